import { add, isInteger } from "../../logic/numbers";
import { acl2 } from "../../logic/standard-packages";
import { isKeyword, NIL, Sym, T } from "../../logic/symbols";
import { car, cdr, Cons, fromArray, isCallOf, nth, quote, toArray, type Value } from "../../logic/values";
import { Fault } from "../faults";
import { call, isNamed } from "../reading/forms";

export const DECLARE = acl2("declare");

export interface Declarations {
  readonly ignored: readonly Value[];
  /** For each `(type ...)`, the test that it stands for, untranslated. */
  readonly typeTests: readonly Value[];
  /** All the values given for each `xargs` keyword, by its name in lower case. */
  readonly xargs: ReadonlyMap<string, readonly Value[]>;
  readonly doc: string | undefined;
}

/** Reads the `declare` forms and the doc string that stand between a binding list and a body. */
export function readDeclarations(forms: readonly Value[]): Declarations {
  const stray = forms.find((form) => typeof form !== "string" && !isCallOf(DECLARE, form));
  if (stray !== undefined) {
    const message = "Only `declare` forms may stand before the body, and a body is one expression.";
    throw new Fault("bad-term", message, { culprit: stray });
  }
  const specs = forms.flatMap((form) => toArray(cdr(form)));
  const argumentsOf = (word: string): Value[][] =>
    specs.filter((spec) => isNamed(car(spec), word)).map((spec) => toArray(cdr(spec)));
  return {
    ignored: argumentsOf("IGNORE").flat(),
    typeTests: argumentsOf("TYPE").flatMap(([type, ...variables]) => variables.map((each) => typeTest(type, each))),
    xargs: collectKeywords(argumentsOf("XARGS").flat()),
    doc: forms.find((form) => typeof form === "string"),
  };
}

function collectKeywords(items: readonly Value[]): Map<string, Value[]> {
  const found = new Map<string, Value[]>();
  for (let index = 0; index + 1 < items.length; index += 2) {
    const key = items[index];
    if (isKeyword(key))
      found.set(key.name.toLowerCase(), [...(found.get(key.name.toLowerCase()) ?? []), items[index + 1]]);
  }
  return found;
}

const RECOGNIZERS: Readonly<Record<string, string>> = {
  ATOM: "atom",
  BIT: "bitp",
  CHARACTER: "characterp",
  COMPLEX: "complex-rationalp",
  CONS: "consp",
  "DOUBLE-FLOAT": "dfp",
  INTEGER: "integerp",
  LIST: "listp",
  NUMBER: "acl2-numberp",
  RATIONAL: "rationalp",
  REAL: "rationalp",
  "SIGNED-BYTE": "integerp",
  "STANDARD-CHAR": "standard-char-p+",
  STRING: "stringp",
  SYMBOL: "symbolp",
  "UNSIGNED-BYTE": "natp",
};

const apply = (name: string, ...args: Value[]): Value => call(acl2(name), ...args);

/** The untranslated test that `subject` has a Common Lisp type. */
export function typeTest(type: Value, subject: Value): Value {
  if (type === T || type === NIL) return type;
  if (isNamed(type, "NULL")) return apply("eq", subject, NIL);
  if (isNamed(type, "RATIO"))
    return apply("and", apply("rationalp", subject), apply("not", apply("integerp", subject)));
  const head = type instanceof Cons ? type.car : type;
  const name = head instanceof Sym ? head.name : "";
  const compound = type instanceof Cons ? compoundTest(name, toArray(type.cdr), subject) : undefined;
  if (compound !== undefined) return compound;
  if (Object.hasOwn(RECOGNIZERS, name)) return apply(RECOGNIZERS[name], subject);
  throw new Fault("bad-term", "This is not a type that ACL2 knows.", { culprit: type });
}

function compoundTest(name: string, args: Value[], subject: Value): Value | undefined {
  const [first = NIL] = args;
  switch (name) {
    case "AND":
    case "OR":
    case "NOT":
      return apply(name, ...args.map((each) => typeTest(each, subject)));
    case "SATISFIES":
      return call(first, subject);
    case "MEMBER":
      return apply("member", subject, quote(fromArray(args)));
    case "MOD":
      return compoundTest("INTEGER", [0, call(first)], subject);
    case "SIGNED-BYTE":
    case "UNSIGNED-BYTE":
      return isNamed(first, "*") ? undefined : apply(`${name}-p`, first, subject);
    case "STRING":
      return typeof first === "number"
        ? apply("and", apply("stringp", subject), apply("equal", apply("length", subject), first))
        : undefined;
    case "INTEGER":
    case "RATIONAL":
    case "REAL":
      return apply(
        "and",
        apply(RECOGNIZERS[name], subject),
        ...boundTests(name === "INTEGER" ? args.map(inclusive) : args, subject),
      );
    default:
      return undefined;
  }
}

function inclusive(bound: Value, index: number): Value {
  const limit = car(bound);
  return isInteger(limit) ? add(limit, index === 0 ? 1 : -1) : bound;
}

/** A bound in parentheses is exclusive, and `*` is none. */
function boundTests(bounds: Value[], subject: Value): Value[] {
  return bounds.flatMap((bound, index) => {
    if (bound instanceof Sym) return [];
    const limit = bound instanceof Cons ? nth(0, bound) : bound;
    return apply(bound instanceof Cons ? "<" : "<=", ...(index === 0 ? [limit, subject] : [subject, limit]));
  });
}
