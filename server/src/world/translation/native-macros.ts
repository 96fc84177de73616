import { acl2 } from "../../logic/standard-packages";
import { NIL, T, type Sym } from "../../logic/symbols";
import { IF, RETURN_LAST } from "../../logic/terms";
import { quote, type Cons, toArray, type Value } from "../../logic/values";
import { Fault } from "../faults";
import { call, splitOptions } from "../reading/forms";
import { typeTest } from "./declarations";

// The prelude is written with these, so they cannot be part of it.

export interface NativeMacro {
  /** Its argument list, as text. */
  readonly parameters: string;
  readonly expand: (args: Value[], form: Cons) => Value;
}

const [CONS, OR, AND, LET, SYNP, VAR] = ["cons", "or", "and", "let", "synp", "var"].map(acl2);

function chain(args: Value[], empty: Value, link: (first: Value, rest: Value) => Value): Value {
  return args.length === 0 ? empty : args.reduceRight((rest, first) => link(first, rest));
}

function listOf(args: Value[]): Value {
  return args.reduceRight<Value>((rest, first) => call(CONS, first, rest), NIL);
}

function cond(clauses: Value[]): Value {
  return clauses.reduceRight<Value>((rest, clause, index) => {
    const parts = toArray(clause);
    if (parts.length !== 1 && parts.length !== 2) {
      throw new Fault("bad-term", "A `cond` clause is a test and one result: `(test result)`.", { culprit: clause });
    }
    if (parts[0] === T && index === clauses.length - 1) return parts[parts.length - 1];
    return parts.length === 1 ? call(OR, parts[0], rest) : call(IF, parts[0], parts[1], rest);
  }, NIL);
}

function mbe(args: Value[]): Value {
  const { options, rest } = splitOptions(args);
  const [logic, exec] = [options.get("logic"), options.get("exec")];
  if (logic === undefined || exec === undefined || rest.length > 0) {
    throw new Fault("bad-term", "`mbe` takes a `:logic` term and an `:exec` term.");
  }
  return call(RETURN_LAST, quote(acl2("mbe1-raw")), exec, logic);
}

function the([type, value]: Value[]): Value {
  const check = call(acl2("the-check"), typeTest(type, VAR), quote(type), VAR);
  return call(LET, call(call(VAR, value)), check);
}

function bindFree([test, variables = T]: Value[], form: Cons): Value {
  return call(SYNP, quote(variables), quote(form), quote(test));
}

const macros: Record<string, NativeMacro> = {
  and: { parameters: "&rest args", expand: (args) => chain(args, T, (first, rest) => call(IF, first, rest, NIL)) },
  or: { parameters: "&rest args", expand: (args) => chain(args, NIL, (first, rest) => call(IF, first, first, rest)) },
  cond: { parameters: "&rest clauses", expand: cond },
  list: { parameters: "&rest args", expand: listOf },
  mv: { parameters: "first second &rest more", expand: listOf },
  mbe: { parameters: "&key logic exec", expand: mbe },
  the: { parameters: "type value", expand: the },
  syntaxp: {
    parameters: "test",
    expand: ([test], form) => call(SYNP, quote(NIL), quote(form), quote(call(AND, test, T))),
  },
  "bind-free": { parameters: "form &optional variables", expand: bindFree },
};

export const NATIVE_MACROS: ReadonlyMap<Sym, NativeMacro> = new Map(
  Object.entries(macros).map(([name, macro]) => [acl2(name), macro]),
);
