import type { TermView } from "../../../../server/src/analysis/trace/view";
import { badge, button, element } from "./dom";
import { tell } from "./extension-link";

export interface TermContext {
  /** In lower case. The atoms that hold it are highlighted. */
  readonly search: string;
  /** Asks for a part that the server left out. */
  unfold(key: string): void;
}

/** `closing` is the parentheses that end after this term: they stay on its last line, wherever it wraps. */
export function termElement(term: TermView, context: TermContext, closing = ""): HTMLElement {
  const marks = (): (HTMLElement | undefined)[] => [
    ...(term.badges ?? []).map(badge),
    term.label ? element("span", "label", term.label) : undefined,
  ];
  if (term.fold !== undefined) {
    const unfold = button(`fold ${term.changed ? "changed" : ""}`, term.text!, "Show this part", () =>
      context.unfold(term.fold!),
    );
    return element("span", "atom", ...marks(), unfold, closing);
  }
  if (!term.items) return element("span", "atom", ...marks(), own(term, word(term, context)), closing);

  const [head] = term.items;
  const named = term.items.length > 1 && !head.items;
  const rest = term.items.slice(named ? 1 : 0);
  const parts = rest.map((item, index) => termElement(item, context, index === rest.length - 1 ? `)${closing}` : ""));
  const opening = button("paren", "(", "Fold this part", () => swap(whole, folded));
  const whole = element(
    "span",
    named ? "call named" : "call",
    element("span", "atom", ...marks(), own(term, opening, named ? word(head, context) : "")),
    element("span", "arguments", ...parts),
  );
  const unfold = button("fold", `(${named ? `${head.text} ` : ""}…)`, "Show this part", () => swap(folded, whole));
  const folded = element("span", "atom", ...marks(), unfold, closing);
  return whole;
}

function swap(shown: HTMLElement, hidden: HTMLElement): void {
  shown.replaceWith(hidden);
  hidden.querySelector("button")?.focus();
}

function own({ changed, carries }: TermView, ...children: (HTMLElement | string)[]): HTMLElement {
  const made = element("span", `${changed ? "changed" : ""} ${carries ? "carries" : ""}`, ...children);
  if (carries) made.title = `It carries ${carries.join(", ")}`;
  return made;
}

function word({ text = "", link }: TermView, { search }: TermContext): HTMLElement | string {
  const made = link ? button("symbol", text, "Go to its definition", () => tell("openName", { name: text })) : text;
  return search && text.toLowerCase().includes(search) ? element("mark", "", made) : made;
}
