import { asCall, CONS, IF, MINUS, PLUS, Term, TIMES } from "../kernel/terms";
import { acl2 } from "../logic/standard-packages";
import type { Sym } from "../logic/symbols";
import { cons, fromArray, quote, type Value } from "../logic/values";
import type { Background } from "./background";
import { atomOf } from "./derivation";

/** Each once, and each after its arguments. */
export function subtermsOf(roots: readonly Term[]): Set<Term> {
  const found = new Set<Term>();
  const visit = (term: Term): void => {
    if (found.has(term)) return;
    for (const arg of term.args) visit(arg);
    found.add(term);
  };
  for (const root of roots) visit(root);
  return found;
}

export function variablesOf(...roots: Term[]): Term[] {
  return [...subtermsOf(roots)].filter(({ name }) => name);
}

export function callsOf(fn: Sym, root: Term): Term[] {
  return [...subtermsOf([root])].filter((term) => term.fn === fn);
}

export function occursIn(part: Term, whole: Term): boolean {
  return part === whole || (part.size < whole.size && subtermsOf([whole]).has(part));
}

export function isArithmetic({ fn }: Term): boolean {
  return fn === PLUS || fn === TIMES || fn === MINUS;
}

/** Puts terms for terms, the outermost first. */
export function replaced(root: Term, replacements: ReadonlyMap<Term, Term>): Term {
  const known = new Map(replacements);
  const visit = (term: Term): Term => {
    if (!known.has(term)) known.set(term, term.fn ? Term.call(term.fn, term.args.map(visit)) : term);
    return known.get(term)!;
  };
  return visit(root);
}

/** Extends `bindings` so that the pattern becomes the term. They are spoilt when that fails. */
export function matches(pattern: Term, term: Term, bindings: Map<Term, Term>): boolean {
  if (!pattern.hasVariables) return pattern === term;
  if (pattern.name) return (bindings.get(pattern) ?? (bindings.set(pattern, term), term)) === term;
  const { fn, args } = pattern.fn === CONS ? asCall(term) : term;
  return fn === pattern.fn && pattern.args.every((arg, index) => args[index] && matches(arg, args[index], bindings));
}

const firstTests = new WeakMap<Term, Term | null>();

/** The test of the first `if` that evaluating a term would meet, without its negations. */
export function firstTestOf(term: Term): Term | undefined {
  if (!term.fn) return undefined;
  let test = firstTests.get(term);
  if (test === undefined) {
    if (term.fn === IF) test = firstTestOf(term.args[0]) ?? atomOf(term.args[0]);
    else for (const arg of term.args) test ??= firstTestOf(arg);
    firstTests.set(term, test ?? null);
  }
  return test ?? undefined;
}

/** As a translated term. */
export function valueOfTerm(root: Term): Value {
  const values = new Map<Term, Value>();
  for (const term of subtermsOf([root])) {
    const args = term.args.map((arg) => values.get(arg)!);
    values.set(term, term.fn ? cons(term.fn, fromArray(args)) : (term.name ?? quote(term.value!)));
  }
  return values.get(root)!;
}

/** Gives variables that the terms do not have, each named after a word. */
export function freshVariables(terms: readonly Term[], { variableNamed }: Background): (word: string) => Term {
  const taken = new Set(variablesOf(...terms));
  return (word) => {
    for (let count = 1; ; count++) {
      const variable = Term.variable(variableNamed(`${word}${count}`));
      if (!taken.has(variable)) return (taken.add(variable), variable);
    }
  };
}

export function symbolsNamed(names: string): ReadonlySet<Sym> {
  return new Set(names.trim().split(/\s+/).map(acl2));
}
