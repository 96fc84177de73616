import type { Definitions } from "../../logic/definitions";
import { equal } from "../../logic/equality";
import { acl2 } from "../../logic/standard-packages";
import { NIL, QUOTE, Sym, T } from "../../logic/symbols";
import { car, cdr, cons, isCallOf, list, nth, quote, toArray, type Value } from "../../logic/values";
import { conjunctsOf, isCall } from "../rules/formula-walks";
import { EQUAL, IFF, IMPLIES } from "../names";

/** What a theorem of class `:meta` says: `fn` keeps a term's value, or truth, wherever `hypothesisFn`'s term holds. */
interface MetaTheorem {
  readonly fn: Sym;
  readonly hypothesisFn: Sym | undefined;
  readonly iffOnly: boolean;
  /** Whether the functions take `mfc` and `state` after the term. */
  readonly isExtended: boolean;
}

/** Why a formula is no such theorem. `term` is the part at fault. */
interface Misshapen {
  readonly problem: string;
  readonly term: Value;
}

const PSEUDO_TERMP = acl2("pseudo-termp");
const ALISTP = acl2("alistp");
const GLOBAL_FACT = acl2("meta-extract-global-fact+");
const CONTEXTUAL_FACT = acl2("meta-extract-contextual-fact");

const CONCLUSION =
  "Its conclusion must be (equal (ev term a) (ev (fn term) a)), or the same with iff, where fn may also take mfc and state.";
const HYPOTHESES =
  "Its hypotheses may only be (pseudo-termp term), (alistp a), those of meta-extract, and one (ev (hyp-fn term) a) " +
  "with the arguments of the meta function.";

/** The rule runs without any hypothesis but `hypothesisFn`'s, so each other one must be of a kind that always holds. */
export function readMetaTheorem(name: Sym, world: Definitions): MetaTheorem | Misshapen {
  const formula = world.formulaOf(name) ?? NIL;
  const [hypotheses, conclusion] = isCallOf(IMPLIES, formula)
    ? [allConjuncts(nth(1, formula)), nth(2, formula)]
    : [[], formula];
  const [relation, before = NIL, after = NIL] = toArray(conclusion);
  const [evaluator, term, environment = NIL] = toArray(before);
  const call = nth(1, after);
  const args = isCall(call) ? toArray(call.cdr) : [];
  const evaluated = (part: Value): Value => list(evaluator, part, environment);
  const callsLikeIt = (part: Value): boolean => {
    const fn = car(nth(1, part));
    return fn instanceof Sym && fn !== QUOTE && equal(part, evaluated(cons(fn, cdr(call))));
  };
  const hasItsArguments =
    [1, 3].includes(args.length) && args[0] === term && areDistinctVariables([...args, environment]);
  if (
    (relation !== EQUAL && relation !== IFF) ||
    !hasItsArguments ||
    !equal(before, evaluated(term)) ||
    !callsLikeIt(after)
  )
    return { problem: CONCLUSION, term: conclusion };
  if (!(evaluator instanceof Sym) || world.functionOf(evaluator)?.body !== undefined)
    return { problem: "The function that gives terms their values must come from defevaluator.", term: before };
  const alwaysHolds = (hypothesis: Value): boolean =>
    [quote(T), list(PSEUDO_TERMP, term), list(ALISTP, environment)].some((known) => equal(known, hypothesis)) ||
    (car(hypothesis) === evaluator && isCallOf(GLOBAL_FACT, nth(1, hypothesis))) ||
    (isCallOf(CONTEXTUAL_FACT, nth(1, hypothesis)) && equal(hypothesis, evaluated(nth(1, hypothesis))));
  const conditions = hypotheses.filter((hypothesis) => !alwaysHolds(hypothesis));
  const stray = conditions.find((condition) => !callsLikeIt(condition)) ?? conditions[1];
  if (stray !== undefined) return { problem: HYPOTHESES, term: stray };
  return {
    fn: car(call) as Sym,
    hypothesisFn: conditions.length > 0 ? (car(nth(1, conditions[0])) as Sym) : undefined,
    iffOnly: relation === IFF,
    isExtended: args.length > 1,
  };
}

function allConjuncts(term: Value): Value[] {
  const conjuncts = conjunctsOf(term);
  return conjuncts.length > 1 ? conjuncts.flatMap(allConjuncts) : conjuncts;
}

function areDistinctVariables(terms: readonly Value[]): boolean {
  return terms.every((term) => term instanceof Sym) && new Set(terms).size === terms.length;
}
