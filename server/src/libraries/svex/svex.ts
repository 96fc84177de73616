import { isInteger } from "../../logic/numbers";
import { print, type PrintOptions } from "../../logic/printer";
import { isKeyword, keyword, NIL, QUOTE, Sym, T } from "../../logic/symbols";
import { Cons, toArray, type Value } from "../../logic/values";

const VAR = keyword("var");

/** Why an expression was not simplified. `part` is the piece of it, or of the result, that is at fault. */
export class SvexError extends Error {
  constructor(
    message: string,
    readonly part?: Value,
  ) {
    super(message);
  }

  describe({ packages, packageName }: PrintOptions): string {
    const { message, part } = this;
    return part === undefined ? `${message}.` : `${message}: ${print(part, { packages, packageName, maxLength: 160 })}`;
  }
}

export type Svex =
  | { readonly kind: "variable" | "constant" }
  | { readonly kind: "call"; readonly operator: Sym; readonly operands: Value[] };

/** Looks at the top of an expression, as `sv::svex-p` defines them. */
export function svexOf(value: Value): Svex {
  if (isVariable(value)) return { kind: "variable" };
  if (isVector(value)) return { kind: "constant" };
  if (!(value instanceof Cons)) throw new SvexError("This is neither a variable nor a four-valued constant", value);
  const operator = value.car;
  if (isInteger(operator)) throw new SvexError("A constant is an integer, or a pair of two different ones", value);
  if (operator === VAR) throw new SvexError("A variable with properties has the form (:var name . integer)", value);
  if (!(operator instanceof Sym) || operator === QUOTE || isKeyword(operator)) {
    throw new SvexError("A call must start with an operator's name", value);
  }
  if (endOf(value) !== NIL) throw new SvexError("The operands of a call must be a proper list", value);
  return { kind: "call", operator, operands: toArray(value.cdr) };
}

export function isVector(value: Value): boolean {
  if (!(value instanceof Cons)) return isInteger(value);
  return isInteger(value.car) && isInteger(value.cdr) && value.car !== value.cdr;
}

function isVariable(value: Value): boolean {
  if (value instanceof Cons) return value.car === VAR && value.cdr instanceof Cons && isInteger(value.cdr.cdr);
  return typeof value === "string" || (value instanceof Sym && value !== NIL && value !== T);
}

/** The pairs of a list that binds variables to expressions; undefined for a single expression. */
export function bindingsOf(value: Value): Cons[] | undefined {
  if (!(value instanceof Cons && value.car instanceof Cons)) return undefined;
  const pairs = toArray(value);
  const stray = pairs.find((pair) => !(pair instanceof Cons && isVariable(pair.car)));
  if (stray === undefined && endOf(value) === NIL) return pairs as Cons[];
  throw new SvexError("Each element of an alist must pair a variable with an expression", stray ?? value);
}

/** The expression itself, or those that an alist binds. */
export function expressionsIn(value: Value): Value[] {
  return bindingsOf(value)?.map((pair) => pair.cdr) ?? [value];
}

function endOf(list: Value): Value {
  while (list instanceof Cons) list = list.cdr;
  return list;
}

/** The number of different calls in an expression or an alist, which is its size when equal parts are shared. */
export function sizeOf(root: Value): number {
  const numbers = new Map<string, number>();
  const keys = new Map<Value, string>();
  const keyOf = (value: Value): string => {
    let key = keys.get(value);
    if (key === undefined) keys.set(value, (key = newKey(value)));
    return key;
  };
  const newKey = (value: Value): string => {
    const svex = svexOf(value);
    if (svex.kind !== "call") return print(value, { maxLength: Infinity });
    const call = `${svex.operator.id} ${svex.operands.map(keyOf).join(" ")}`;
    if (!numbers.has(call)) numbers.set(call, numbers.size);
    return `#${numbers.get(call)}`;
  };
  expressionsIn(root).forEach(keyOf);
  return numbers.size;
}
