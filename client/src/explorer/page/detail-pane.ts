import type { StepDetail, StepSection, TermView } from "../../../../server/src/analysis/trace/view";
import { badge, button, element } from "./dom";
import { ask, tell } from "./extension-link";

/** Shows one step: what happened, the terms before and after, the bindings and the context. */
export class DetailPane {
  private step = 0;
  private unfolded: string[] = [];
  private rule: string | undefined;

  constructor(private readonly pane: HTMLElement) {}

  clear(): void {
    this.rule = undefined;
    this.pane.replaceChildren();
  }

  async show(step: number, unfolded: string[] = []): Promise<void> {
    this.step = step;
    this.unfolded = unfolded;
    const detail = await ask("step", { step, unfolded });
    this.rule = detail.rule;
    const sections = detail.sections.map((section) => this.section(section));
    this.pane.replaceChildren(this.heading(detail), element("p", "", detail.explanation), ...sections);
    if (unfolded.length === 0) this.pane.scrollTop = 0;
  }

  openRule(): void {
    if (this.rule !== undefined) tell("openRule", { rule: this.rule });
  }

  private heading({ title, rule }: StepDetail): HTMLElement {
    return element("h2", "", rule ? button("link", title, "Go to the rule (Enter)", () => this.openRule()) : title);
  }

  private section({ title, terms, omitted }: StepSection): HTMLElement {
    const entries = terms.map(({ name, term }) =>
      element("div", "entry", name && element("span", "variable", name), this.term(term, "")),
    );
    const more = omitted ? element("div", "quiet", `and ${omitted} more`) : undefined;
    return element("section", title.toLowerCase().replace(/ /g, "-"), element("h3", "", title), ...entries, more);
  }

  /** `closing` is the parentheses that end after this term: they stay on its last line, wherever it wraps. */
  private term(term: TermView, closing: string): HTMLElement {
    const marks = [...(term.badges ?? []).map(badge), term.label && element("span", "label", term.label)];
    const own = (text: string): HTMLElement => element("span", term.changed ? "changed" : "", text);
    if (term.fold !== undefined) {
      const unfold = button("fold", term.text!, "Show this part", () => {
        this.pane.focus();
        void this.show(this.step, [...this.unfolded, term.fold!]);
      });
      return element("span", "atom", ...marks, unfold, closing);
    }
    if (!term.items) return element("span", "atom", ...marks, own(term.text!), closing);
    const named = term.items.length > 1 && !term.items[0].items;
    const rest = term.items.slice(named ? 1 : 0);
    const parts = rest.map((item, index) => this.term(item, index === rest.length - 1 ? `)${closing}` : ""));
    const head = element("span", "atom", ...marks, own(named ? `(${term.items[0].text}` : "("));
    return element("span", named ? "call named" : "call", head, element("span", "arguments", ...parts));
  }
}
