import {
  call,
  EQUAL,
  FALSE,
  IF,
  IMPLIES,
  LESS,
  MINUS,
  PLUS,
  substitute,
  Term,
  TIMES,
  ZERO_TERM,
} from "../kernel/terms";
import { acl2 } from "../logic/standard-packages";
import type { Definition } from "./definitions";
import { link, not } from "./derivation";
import type { Knowledge } from "./knowledge";
import { subtermsOf } from "./walks";

const [NATP, FLOOR, MOD, EXPT] = ["natp", "floor", "mod", "expt"].map(acl2);
const SAMPLES = [
  [2, 3, 1],
  [3, 2, 4],
  [0, 0, 0],
  [3, 3, 2],
  [0, 2, 3],
  [1, 0, 1],
  [4, 1, 0],
  [5, 2, 2],
];

/** What a recursion on numbers often computes. */
function candidatesOver(formals: readonly Term[]): Term[] {
  const [x, y, z] = formals;
  const two = Term.constant(2);
  if (!y) {
    const isEven = link(call(MOD, x, two), ZERO_TERM);
    return [x, call(TIMES, two, x), call(TIMES, x, x), call(FLOOR, x, two), call(EXPT, two, x), isEven, not(isEven)];
  }
  if (z) return [call(PLUS, x, call(PLUS, y, z)), call(PLUS, z, call(TIMES, x, y)), call(TIMES, z, call(EXPT, x, y))];
  return [formals, formals.toReversed()].flatMap(([a, b]) => [
    ...[PLUS, TIMES, EXPT, EQUAL, LESS].map((fn) => call(fn, a, b)),
    ...[EQUAL, LESS].map((fn) => not(call(fn, a, b))),
    ...[a, b].map((branch, index) => call(IF, call(LESS, a, b), branch, index === 0 ? b : a)),
    call(IF, call(LESS, a, b), ZERO_TERM, call(PLUS, a, call(MINUS, b))),
  ]);
}

/** The conjecture that a function of natural numbers is plain arithmetic, if one fits a few of its values. */
export function closedFormOf({ call: own, recursiveCalls }: Definition, knowledge: Knowledge): Term | undefined {
  const counts = recursiveCalls.some((each) => each.call.args.some(({ fn }) => fn === PLUS));
  if (!counts || own.args.length > SAMPLES[0].length) return undefined;
  const valueAt = (root: Term, sample: readonly number[]): Term | undefined => {
    const closed = substitute(root, new Map(own.args.map((formal, place) => [formal, Term.constant(sample[place])])));
    const values = new Map<Term, Term | undefined>();
    for (const term of subtermsOf([closed])) {
      const args = term.args.flatMap((arg) => values.get(arg) ?? []);
      values.set(
        term,
        !term.fn ? term : args.length < term.args.length ? undefined : knowledge.valueOf(Term.call(term.fn, args)),
      );
    }
    return values.get(closed);
  };
  const fits = (candidate: Term): boolean =>
    SAMPLES.every(
      (sample) => valueAt(own, sample) !== undefined && valueAt(own, sample) === valueAt(candidate, sample),
    );
  const form = candidatesOver(own.args).find(fits);
  const naturals = own.args
    .map((formal) => call(NATP, formal))
    .reduceRight((rest, each) => call(IF, each, rest, FALSE));
  return form && call(IMPLIES, naturals, link(own, form));
}
