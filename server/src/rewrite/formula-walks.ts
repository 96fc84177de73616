import { NIL, QUOTE, Sym } from "../logic/symbols";
import { Cons, cons, fromArray, isCallOf, nth, toArray, type Value } from "../logic/values";
import { CostlyResults } from "../world/costly-results";
import { EQUAL, IF, IMPLIES, LAMBDA } from "./names";

// Walks over translated terms that are still Lisp values. They visit a shared subterm once.

export function isCall(term: Value): term is Cons {
  return term instanceof Cons && term.car !== QUOTE;
}

export function isQuoted(value: Value, term: Value): boolean {
  return isCallOf(QUOTE, term) && nth(1, term) === value;
}

/** The call with each argument changed; the same object when none was. */
export function mapArguments(call: Cons, change: (argument: Value, index: number) => Value): Cons {
  const args = toArray(call.cdr);
  const changed = args.map(change);
  return changed.every((arg, index) => arg === args[index]) ? call : cons(call.car, fromArray(changed));
}

/** Replaces each outermost subterm for which `replace` gives a term. */
export function replaceSubterms(root: Value, replace: (term: Value) => Value | undefined): Value {
  const known = new Map<Value, Value>();
  const visit = (term: Value): Value => {
    let result = known.get(term);
    if (result === undefined)
      known.set(term, (result = replace(term) ?? (isCall(term) ? mapArguments(term, visit) : term)));
    return result;
  };
  return visit(root);
}

/** The first call, from the left and from the outside, that passes the test. */
export function findCall(root: Value, test: (call: Cons) => boolean): Cons | undefined {
  const searched = new CostlyResults<true>();
  const search = (term: Value): Cons | undefined => {
    if (!isCall(term) || searched.get(term)) return undefined;
    if (test(term)) return term;
    const started = searched.start();
    for (let args = term.cdr; args instanceof Cons; args = args.cdr) {
      const found = search(args.car);
      if (found) return found;
    }
    searched.finish(started, term, true);
    return undefined;
  };
  return search(root);
}

/** What a term's calls start with, and its free variables. */
interface Vocabulary {
  /** Any lambda counts as the symbol `lambda`, and its body is not looked into. */
  readonly functions: ReadonlySet<Value>;
  readonly variables: ReadonlySet<Sym>;
}

const vocabularies = new WeakMap<Cons, Vocabulary>();

/** Several checks ask this of one formula, which may have millions of nodes. */
function vocabularyOf(root: Cons, depth = 0): Vocabulary {
  const known = vocabularies.get(root);
  if (known) return known;
  const vocabulary = { functions: new Set<Value>(), variables: new Set<Sym>() };
  // A formula's sides are asked about too, so each is walked once and the formula is put together from them.
  const isFormula = root.car === IMPLIES || root.car === EQUAL;
  for (const side of isFormula && depth < 2 ? toArray(root.cdr).filter(isCall) : []) {
    const { functions, variables } = vocabularyOf(side, depth + 1);
    functions.forEach((fn) => vocabulary.functions.add(fn));
    variables.forEach((variable) => vocabulary.variables.add(variable));
  }
  findCall(root, ({ car: fn, cdr: args }) => {
    vocabulary.functions.add(fn instanceof Cons ? LAMBDA : fn);
    for (; args instanceof Cons; args = args.cdr) if (args.car instanceof Sym) vocabulary.variables.add(args.car);
    return isFormula && depth < 2;
  });
  vocabularies.set(root, vocabulary);
  return vocabulary;
}

export function callsAny(term: Value, ...functions: Sym[]): boolean {
  return term instanceof Cons && functions.some((fn) => vocabularyOf(term).functions.has(fn));
}

/** The conjuncts of an `and`. As in RP-Rewriter, an `and` nested anywhere but last stays one conjunct. */
export function conjunctsOf(term: Value): Value[] {
  const conjuncts: Value[] = [];
  for (; isCallOf(IF, term) && isQuoted(NIL, nth(3, term)); term = nth(2, term)) conjuncts.push(nth(1, term));
  return [...conjuncts, term];
}

/** The free variables of the terms,  each once. */
export function variablesOf(terms: readonly Value[]): Sym[] {
  const inTerm = (term: Value): Sym[] =>
    isCall(term) ? [...vocabularyOf(term).variables] : term instanceof Sym ? [term] : [];
  return [...new Set(terms.flatMap(inTerm))];
}
