import { equal } from "../../logic/equality";
import { acl2 } from "../../logic/standard-packages";
import { NIL, Sym, T } from "../../logic/symbols";
import { IF, isCall, NOT, SYNP } from "../../logic/terms";
import { car, cdr, isCallOf, nth, quote, toArray, type Value } from "../../logic/values";
import { unquoted } from "../reading/forms";
import { freeVariables } from "../translation/walks";
import { Effort, negated } from "./recursion";

const [IMPLIES, IFF, LESS] = ["implies", "iff", "<"].map(acl2);
const EQUALITIES: readonly Value[] = ["equal", "eq", "eql", "="].map(acl2);
const COMPARISONS: readonly Value[] = [...EQUALITIES, LESS, ...["/=", "zerop", "plusp", "minusp"].map(acl2)];
const SUMS: readonly Value[] = ["binary-+", "unary--"].map(acl2);
const FOLDED: readonly Value[] = [
  ...SUMS,
  LESS,
  ...["binary-*", "unary-/", "equal", "car", "cdr", "cons", "consp"].map(acl2),
];
const FALSE = quote(NIL);

/** One of the implications that ACL2 cuts a formula into. */
interface Clause {
  readonly hypotheses: readonly Value[];
  readonly conclusion: Value;
}

/** Why no rule can be made of a formula. */
export interface Illegality {
  /** The subterm at fault. */
  readonly term: Value;
  readonly reason: string;
  /** Whether RP-Rewriter refuses it for the same reason. */
  readonly isBadLeftSide?: boolean;
}

type Show = (term: Value) => string;

function conjuncts(term: Value): Value[] {
  if (!isCallOf(IF, term)) return [term];
  const [test, left, right] = toArray(term.cdr);
  if (equal(left, FALSE)) return [negated(test), right].flatMap(conjuncts);
  return equal(right, FALSE) ? [test, left].flatMap(conjuncts) : [term];
}

function clausesOf(formula: Value, hypotheses: readonly Value[] = []): Clause[] {
  return conjuncts(formula).flatMap((term) =>
    isCallOf(IMPLIES, term)
      ? clausesOf(nth(2, term), [...hypotheses, ...conjuncts(nth(1, term))])
      : [{ hypotheses, conclusion: term }],
  );
}

function asRewrite({ hypotheses, conclusion: term }: Clause, show: Show): Illegality | undefined {
  const isEquation = EQUALITIES.includes(car(term)) || isCallOf(IFF, term);
  const [left, right] = isEquation
    ? [nth(1, term), nth(2, term)]
    : isCallOf(NOT, term)
      ? [nth(1, term), FALSE]
      : [term, quote(T)];
  if (isGround(term)) return { term, reason: "it is about constants alone" };
  if (equal(left, right)) return { term, reason: `it would rewrite ${show(left)} to itself` };
  if (left instanceof Sym) return { term, reason: `it would rewrite the variable ${show(left)}`, isBadLeftSide: true };
  if (isGround(left)) return { term, reason: `it would rewrite the constant ${show(left)}`, isBadLeftSide: true };
  return unboundInTest(hypotheses, freeVariables(left), show);
}

/** A `syntaxp` test reads only what the left side and the hypotheses before it bind. */
function unboundInTest(hypotheses: readonly Value[], matched: readonly Sym[], show: Show): Illegality | undefined {
  const bound = new Set<Value>([...matched, acl2("mfc"), acl2("state")]);
  for (const term of hypotheses) {
    const [binds, , test] = isCallOf(SYNP, term) ? toArray(term.cdr).map(unquoted) : [];
    const unbound = test === undefined ? undefined : freeVariables(test).find((variable) => !bound.has(variable));
    if (unbound)
      return {
        term,
        reason: `this test reads ${show(unbound)}, which neither the left side nor an earlier hypothesis binds`,
      };
    if (binds === T) return undefined;
    for (const variable of binds === undefined ? freeVariables(term) : toArray(binds)) bound.add(variable);
  }
  return undefined;
}

function asLinear({ conclusion: term }: Clause): Illegality | undefined {
  const atom = isCallOf(NOT, term) ? nth(1, term) : term;
  if (!COMPARISONS.includes(car(atom))) return { term, reason: "this conclusion is no inequality" };
  return toArray(cdr(atom)).every(isSumOfVariables)
    ? { term, reason: "this conclusion has no call to set it off" }
    : undefined;
}

function isSumOfVariables(term: Value): boolean {
  return !isCall(term) || (SUMS.includes(term.car) && toArray(term.cdr).every(isSumOfVariables));
}

/** ACL2 computes these calls as it reads a rule. */
function isGround(term: Value): boolean {
  return isCall(term) ? FOLDED.includes(term.car) && toArray(term.cdr).every(isGround) : !(term instanceof Sym);
}

function asForwardChaining(formula: Value): Illegality | undefined {
  if (!isCallOf(IMPLIES, formula))
    return { term: formula, reason: "it has no hypothesis to set it off, and no `:trigger-terms`" };
  const [term] = conjuncts(nth(1, formula));
  return isCall(isCallOf(NOT, term) ? nth(1, term) : term)
    ? undefined
    : { term, reason: "its first hypothesis is no call, and so cannot set it off" };
}

function relatesVariables(term: Value): boolean {
  return isCall(term) && toArray(term.cdr).length === 2 && toArray(term.cdr).every((arg) => arg instanceof Sym);
}

function asCongruence({ hypotheses, conclusion: term }: Clause): Illegality | undefined {
  const fits =
    hypotheses.length === 1 &&
    relatesVariables(hypotheses[0]) &&
    isCall(nth(1, term)) &&
    car(nth(1, term)) === car(nth(2, term));
  return fits ? undefined : { term, reason: "it is not of the form `(implies (r x y) (s (f x) (f y)))`" };
}

function asRefinement({ hypotheses, conclusion: term }: Clause): Illegality | undefined {
  const fits = hypotheses.length === 1 && [hypotheses[0], term].every(relatesVariables);
  return fits ? undefined : { term, reason: "it is not of the form `(implies (r x y) (s x y))`" };
}

function asDefinition({ conclusion: term }: Clause): Illegality | undefined {
  const isEquation = isCall(term) && toArray(term.cdr).length === 2 && isCall(nth(1, term));
  return isEquation || isCallOf(NOT, term)
    ? undefined
    : { term, reason: "this conclusion does not equate a call with its body" };
}

function asElimination({ conclusion: term }: Clause): Illegality | undefined {
  return nth(2, term) instanceof Sym && nth(2, term) !== NIL && isCall(nth(1, term))
    ? undefined
    : { term, reason: "this conclusion does not equate a call with a variable" };
}

function asRecognizer(formula: Value): Illegality | undefined {
  return freeVariables(formula).length === 1
    ? undefined
    : { term: formula, reason: "it does not have exactly one variable" };
}

/** @param options the keywords that the class is given */
export function illegalityOf(
  ruleClass: string,
  written: Value,
  options: readonly string[],
  show: Show,
): Illegality | undefined {
  const formula = new Effort().instance(written, new Map());
  const clauses = clausesOf(formula);
  const first = (judge: (clause: Clause, show: Show) => Illegality | undefined): Illegality | undefined =>
    clauses.map((clause) => judge(clause, show)).find(Boolean);
  switch (ruleClass) {
    case "rewrite":
      return first(asRewrite);
    case "linear":
      return options.includes("trigger-terms") ? undefined : first(asLinear);
    case "definition":
      return first(asDefinition);
    case "elim":
      return first(asElimination);
    case "compound-recognizer":
      return asRecognizer(formula);
    case "forward-chaining":
      return options.includes("trigger-terms") ? undefined : asForwardChaining(formula);
    case "congruence":
      return first(asCongruence);
    case "refinement":
      return first(asRefinement);
    case "equivalence":
      return clauses.length > 1 ? undefined : { term: formula, reason: "it lacks the claims that `defequiv` makes" };
    case "type-prescription":
      return options.includes("typed-term") ? undefined : first(asTypePrescription);
    default:
      return undefined;
  }
}

/** Every test in the conclusion is about one call. */
function asTypePrescription({ conclusion: term }: Clause): Illegality | undefined {
  const atom = isCallOf(NOT, term) ? nth(1, term) : term;
  const isAboutVariable = atom instanceof Sym || (TYPE_TESTS.includes(car(atom)) && nth(1, atom) instanceof Sym);
  if (isAboutVariable) return { term, reason: "this conclusion gives the type of a variable, and not of a call" };
  const sides = isCallOf(LESS, atom) || car(atom) === EQUALITIES[0] ? toArray(cdr(atom)) : [];
  const comparesCalls = sides.length > 0 && sides.every((side) => isCall(side) && freeVariables(side).length > 0);
  return comparesCalls ? { term, reason: "this conclusion compares two calls, and gives no type" } : undefined;
}

const TYPE_TESTS: readonly Value[] = ["consp", "integerp", "rationalp", "acl2-numberp", "symbolp", "stringp"].map(acl2);
