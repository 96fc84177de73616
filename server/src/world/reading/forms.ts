import { isKeyword, NIL, QUOTE, Sym, T } from "../../logic/symbols";
import { Cons, cons, fromArray, isCallOf, nth, type Value } from "../../logic/values";

/** The keyword arguments of a form, by their names in lower case. As in Lisp, the first of a repeated keyword wins. */
export type Options = ReadonlyMap<string, Value>;

export function call(fn: Value, ...args: Value[]): Cons {
  return cons(fn, fromArray(args));
}

/** Takes keyword pairs out from anywhere among the items. */
export function splitOptions(items: readonly Value[]): { options: Options; rest: Value[] } {
  const options = new Map<string, Value>();
  const rest: Value[] = [];
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (!isKeyword(item) || index + 1 === items.length) {
      rest.push(item);
      continue;
    }
    const value = items[++index];
    if (!options.has(item.name.toLowerCase())) options.set(item.name.toLowerCase(), value);
  }
  return { options, rest };
}

export function isSet(options: Options, name: string): boolean {
  return unquoted(options.get(name) ?? NIL) !== NIL;
}

export function unquoted(form: Value): Value {
  return isCallOf(QUOTE, form) ? nth(1, form) : form;
}

/** Whether a value is the symbol of that upper-case name, in any package. */
export function isNamed(value: Value, name: string): boolean {
  return value instanceof Sym && value.name === name;
}

export function symbolsIn(form: Value): Set<Sym> {
  const parts = new Set([form]);
  for (const part of parts) if (part instanceof Cons) parts.add(part.car).add(part.cdr);
  return new Set([...parts].filter((part) => part instanceof Sym));
}

export function isProperList(value: Value): boolean {
  while (value instanceof Cons) value = value.cdr;
  return value === NIL;
}

/** Undefined for a call with a dotted tail. */
export function argumentCount(form: Cons): number | undefined {
  let count = 0;
  let rest = form.cdr;
  for (; rest instanceof Cons; rest = rest.cdr) count++;
  return rest === NIL ? count : undefined;
}

/** Whether a symbol is spelt as a constant is, like `*limit*`. */
export function isConstantName({ name }: { readonly name: string }): boolean {
  return name.length > 1 && name.startsWith("*") && name.endsWith("*");
}

/** Whether a value can name a function, a macro or a theorem. */
export function isName(value: Value): value is Sym {
  return value instanceof Sym && value !== NIL && value !== T && !isKeyword(value);
}

export function isVariable(value: Value): value is Sym {
  return isName(value) && !isConstantName(value) && !value.name.startsWith("&");
}
