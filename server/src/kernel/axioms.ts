import { makeRational } from "../logic/numbers";
import { acl2 } from "../logic/standard-packages";
import text from "./axioms.lisp";
import { call, FALSE, IF, LESS, MINUS, NOT, PLUS, Term, TIMES, TRUE } from "./terms";

/** A word, or a list in parentheses. */
type Form = string | Form[];

export interface Axiom {
  /** How the prover is to use it, which the kernel does not care about. */
  readonly use: string;
  readonly name: string;
  readonly form: Form;
}

function readForms(words: string[]): Form[] {
  const forms: Form[] = [];
  for (let word = words.pop(); word !== undefined && word !== ")"; word = words.pop())
    forms.push(word === "(" ? readForms(words) : word);
  return forms;
}

let axioms: Map<string, Axiom> | undefined;

export function allAxioms(): ReadonlyMap<string, Axiom> {
  if (axioms) return axioms;
  const words = text.replace(/;.*/g, "").match(/[()]|[^\s()]+/g)!;
  const forms = readForms(words.reverse()) as [string, string, Form][];
  return (axioms = new Map(forms.map(([use, name, form]) => [name, { use, name, form }])));
}

export function axiomNamed(name: string): Term | undefined {
  const axiom = allAxioms().get(name);
  return axiom && translate(axiom.form);
}

const MACROS: Record<string, (args: Term[]) => Term> = {
  and: (args) => args.reduceRight((rest, first) => call(IF, first, rest, FALSE)),
  or: (args) => args.reduceRight((rest, first) => call(IF, first, TRUE, rest)),
  "+": (args) => args.reduceRight((rest, first) => call(PLUS, first, rest)),
  "*": (args) => args.reduceRight((rest, first) => call(TIMES, first, rest)),
  "-": ([only]) => call(MINUS, only),
  "<=": ([low, high]) => call(NOT, call(LESS, high, low)),
};

function translate(form: Form): Term {
  if (typeof form !== "string") {
    const [head, args] = [form[0] as string, form.slice(1).map(translate)];
    return MACROS[head]?.(args) ?? Term.call(acl2(head), args);
  }
  const [, numerator, denominator = "1"] = /^(-?\d+)(?:\/(\d+))?$/.exec(form) ?? [];
  if (numerator) return Term.constant(makeRational(BigInt(numerator), BigInt(denominator)));
  return form === "t" ? TRUE : form === "nil" ? FALSE : Term.variable(acl2(form));
}
