import type { Sym } from "../../logic/symbols";
import type { Outcome } from "../../rewrite/results/outcome";
import { prove } from "../../rewrite/prove";
import type { Interrupt } from "../../rewrite/workspace";
import type { RuleWorld } from "../../world/goal";
import type { Display } from "../explain/display";
import { SCAFFOLDING_RULE, type Step } from "./recorder";
import type { Subject } from "./subject";
import type { RuleProfile } from "./view";

/** Each of the two runs that measure what side-conditions save is given up after this long. */
const MILLISECONDS_TO_COMPARE = 1000;

export function profileOf(steps: readonly Step[], { rules }: Outcome, display: Display): RuleProfile[] {
  const wasted = new Map<Sym, number>();
  const relieved = new Map<Sym, number>();
  const add = (counts: Map<Sym, number>, rule: Sym, count: number): unknown =>
    counts.set(rule, (counts.get(rule) ?? 0) + count);
  // Going backwards, the steps nested in one have been counted by the time that it is reached.
  const stepsFrom = new Int32Array(steps.length + 1);
  for (let index = steps.length - 1; index > 0; index--) {
    const { kind, attempt, failure, end } = steps[index];
    stepsFrom[index] = stepsFrom[index + 1] + (kind === "mismatch" ? 0 : 1);
    if (kind === "rule" && failure) add(wasted, attempt!.rule, stepsFrom[index + 1] - stepsFrom[end]);
    if (kind === "hypothesis" && !failure && lastChildOf(steps, index)?.kind === "side-condition-used") {
      add(relieved, attempt!.rule, 1);
    }
  }
  return [...rules]
    .filter(([rule, { tries }]) => tries > 0 && rule !== SCAFFOLDING_RULE)
    .map(([rule, { tries, fires }]) => ({
      rule: display.name(rule),
      tries,
      fires,
      wastedSteps: tries - fires + (wasted.get(rule) ?? 0),
      relievedBySideConditions: relieved.get(rule) ?? 0,
    }))
    .sort((first, second) => second.wastedSteps - first.wastedSteps || second.tries - first.tries);
}

function lastChildOf(steps: readonly Step[], parent: number): Step | undefined {
  let last: Step | undefined;
  for (let index = parent + 1; index < steps[parent].end; index = last.end) last = steps[index];
  return last;
}

/** Rewrites again with and without the side-condition lemmas. Like RP-Rewriter, these runs remember no results. */
export function savingsOf(
  { goal, options }: Subject,
  { rules, lemmas }: Outcome,
  interrupt: Interrupt,
): string | undefined {
  const attached = [...rules.keys()].flatMap((rule) => goal.world.rp.sideConditionsOf(rule));
  if (!attached.some((lemma) => lemmas.has(lemma))) return undefined;

  function run(world: RuleWorld): { tries: string; ending: Outcome["ending"] } {
    const deadline = performance.now() + MILLISECONDS_TO_COMPARE;
    const { ending, rules } = prove(
      { ...goal, world },
      {
        ...options,
        memoize: false,
        interrupt: () => (performance.now() > deadline ? "time" : interrupt()),
      },
    );
    const tries = [...rules]
      .reduce((sum, [rule, counts]) => sum + (rule === SCAFFOLDING_RULE ? 0 : counts.tries), 0)
      .toLocaleString("en");
    return { tries: ending.kind === "finished" ? tries : `more than ${tries}`, ending };
  }

  const [kept, dropped] = [run(goal.world), run(withoutSideConditions(goal.world))];
  if (kept.ending.kind !== "finished") return undefined;
  const fails = kept.ending.isTrue && dropped.ending.kind === "finished" && !dropped.ending.isTrue;
  const without = fails ? "the proof fails" : `they would be tried ${dropped.tries} times`;
  return `With the side-condition lemmas, rules are tried ${kept.tries} times. Without them ${without}.`;
}

/** The lemmas stay usable where they are rules too, since those are what backchaining would use. */
function withoutSideConditions(world: RuleWorld): RuleWorld {
  return Object.create(world, { rp: { value: Object.create(world.rp, { sideConditionsOf: { value: () => [] } }) } });
}
