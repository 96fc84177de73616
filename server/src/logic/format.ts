import { fromBytes } from "../syntax/bytes";
import { print, type PrintOptions } from "./printer";
import { NIL, Sym } from "./symbols";
import { car, cdr, Char, Cons, toArray, type Value } from "./values";

const MAX_MESSAGE_LENGTH = 2000;
const MAX_VALUE_LENGTH = 400;
const MAX_NESTED_MESSAGES = 20;

const DIRECTIVE = /~(?:\n\s*|#([^])~\[([^]*?)~\]|([XYPQ])([^])[^]|([xypqfFsS@&vnNtc_*])([^])|([^]))/g;

/** The text of one of ACL2's format strings, on one line. `alist` binds characters to the values that it mentions. */
export function formatMessage(template: Value, alist: Value, options: PrintOptions = {}): string {
  const text = new Formatter({ ...options, maxLength: MAX_VALUE_LENGTH }).format(template, toArray(alist), 0);
  return text.replace(/\s+/g, " ").trim().slice(0, MAX_MESSAGE_LENGTH);
}

class Formatter {
  private directivesLeft = MAX_MESSAGE_LENGTH;

  constructor(private readonly options: PrintOptions) {}

  format(template: Value, bindings: Value[], depth: number): string {
    if (depth > MAX_NESTED_MESSAGES) return "...";
    if (template instanceof Cons) return this.format(template.car, [...toArray(template.cdr), ...bindings], depth + 1);
    if (typeof template !== "string") return print(template, this.options);
    const valueOf = (key: string): Value =>
      cdr(bindings.find((binding) => car(binding) === Char.of(key.charCodeAt(0))) ?? NIL);
    return fromBytes(template.slice(0, MAX_MESSAGE_LENGTH)).replace(
      DIRECTIVE,
      (_, ...groups: (string | undefined)[]) => {
        const [selector, cases, wideKind, wideKey, kind = wideKind, key = wideKey, plain] = groups;
        if (--this.directivesLeft < 0) return "";
        if (selector) return this.format(chosenCase(cases!.split("~/"), valueOf(selector)), bindings, depth + 1);
        if (kind === "@") return this.format(valueOf(key!), bindings, depth + 1);
        if (kind) return this.show(kind, valueOf(key!));
        if (plain === undefined || plain === "-") return "";
        return plain === "~" ? "~" : " ";
      },
    );
  }

  private show(kind: string, value: Value): string {
    if (kind === "t" || kind === "_") return " ";
    if (kind === "&" || kind === "v") {
      const items = toArray(value).slice(0, MAX_VALUE_LENGTH);
      return items.map((item) => print(item, this.options)).join(kind === "&" ? " and " : " or ");
    }
    if (kind.toLowerCase() === "s" && typeof value === "string") return fromBytes(value);
    return kind === "s" && value instanceof Sym ? value.name.toLowerCase() : print(value, this.options);
  }
}

/** A number picks a case; a list picks the first when it has one element, and the second otherwise. */
function chosenCase(cases: string[], selector: Value): string {
  if (typeof selector === "number") return cases[selector] ?? "";
  return cases[cdr(selector) instanceof Cons ? 1 : 0] ?? "";
}
