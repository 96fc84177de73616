import { Random } from "../../src/analysis/counterexamples/random";
import { findCounterexample, isQuicklyRefuted } from "../../src/analysis/counterexamples/search";
import { IMPLIES, Term, termOf } from "../../src/kernel/terms";
import { makeRational } from "../../src/logic/numbers";
import { print } from "../../src/logic/printer";
import { acl2 } from "../../src/logic/standard-packages";
import { NIL, T } from "../../src/logic/symbols";
import { NO_HINTS } from "../../src/prover/background";
import { prove } from "../../src/prover/prove";
import { subtermsOf, valueOfTerm } from "../../src/prover/walks";
import { sample } from "./support";

/** Any of a family may stand for any other. */
const FAMILIES = [
  "natp posp integerp rationalp acl2-numberp bitp zp evenp oddp consp true-listp booleanp symbolp stringp not rising",
  "car cdr len unary-- unary-/ nfix ifix fix abs lognot flip total triangle mirror leaves",
  "binary-+ binary-* floor mod ceiling max min binary-logand binary-logior binary-logxor add",
  "equal < iff implies xor has logbitp",
  "cons join binary-append put skip nth",
].map((names) => names.split(" ").map(acl2));
const CONSTANTS = [0, 1, -1, 2, 3, makeRational(1n, 2n), NIL, T];

function changed(term, parts, random) {
  const family = FAMILIES.find((names) => names.includes(term.fn));
  return random.pick([
    () => Term.constant(random.pick(CONSTANTS)),
    () => random.pick(parts),
    () => (term.fn ? random.pick(term.args) : Term.call(random.pick(FAMILIES[1]), [term])),
    () => (term.fn ? Term.call(term.fn, term.args.toReversed()) : random.pick(parts)),
    ...Array(3).fill(() => (family ? Term.call(random.pick(family), term.args) : random.pick(parts))),
    () => (term.fn === IMPLIES ? term.args[1] : Term.constant(T)),
  ])();
}

/** Changes one place of the formula, seen as a tree. */
function mutated(root, random) {
  const parts = [...subtermsOf([root])];
  let place = random.below(root.size);
  const visit = (term) =>
    place-- === 0 ? changed(term, parts, random) : term.fn ? Term.call(term.fn, term.args.map(visit)) : term;
  return visit(root);
}

/** Tries to prove distinct mutations of the true lemmas with no testing, and then tests what was proved. */
export function tryMutations(count, steps, prover = prove) {
  const { world, formulas, background } = sample();
  const random = new Random(17);
  const seen = new Set(formulas.map((formula) => print(valueOfTerm(termOf(formula)))));
  const tally = { proved: 0, refuted: 0, wrong: [], refused: [] };
  for (let made = 0; made < count;) {
    const once = mutated(termOf(random.pick(formulas)), random);
    const formula = valueOfTerm(random.oneIn(3) ? mutated(once, random) : once);
    const text = print(formula, { maxLength: Infinity });
    if (seen.has(text)) continue;
    seen.add(text);
    made++;
    const attempt = prover(formula, background, NO_HINTS, { steps });
    if (attempt.refusal) tally.refused.push(text);
    if (attempt.kind === "proved") tally.proved++;
    else if (isQuicklyRefuted(formula, world)) tally.refuted++;
    if (attempt.kind === "proved" && findCounterexample(formula, world)) tally.wrong.push(text);
  }
  return tally;
}
