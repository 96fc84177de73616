import type { Step } from "./recorder";
import { rowText } from "./text";
import type { Trace } from "./trace";
import type { Divergence } from "./view";
import { titleOf } from "./wording";

/** So many steps are compared with their terms. Of the others, only the rule and its outcome count. */
const STEPS_IN_WORDS = 1000;

/** The way that a trace took. It holds no terms, so it can outlive the trace and be compared with the next. */
export class Course {
  /** For each step but the goal and the rules that did not match, the index of its wording. */
  private readonly route: Int32Array;
  private readonly wordings: string[] = [];

  constructor({ recorder: { steps }, table, display }: Trace) {
    const known = new Map<unknown, Map<string, number>>();
    const briefly = (step: Step): number => {
      const [actor, outcome] = [step.attempt?.rule, step.kind + step.index + step.failure];
      const outcomes = known.get(actor) ?? known.set(actor, new Map()).get(actor)!;
      if (!outcomes.has(outcome))
        outcomes.set(outcome, this.wordings.push(titleOf(step, display) + (step.failure ? " (failed)" : "")) - 1);
      return outcomes.get(outcome)!;
    };
    this.route = stepsTaken(steps).map((index, position) =>
      position < STEPS_IN_WORDS ? this.wordings.push(rowText(table.inWords(index))) - 1 : briefly(steps[index]),
    );
  }

  /** How many steps the two have in common before they part; undefined when they never do. */
  partsFrom(other: Course): number | undefined {
    const length = Math.max(this.route.length, other.route.length);
    for (let position = 0; position < length; position++) if (this.at(position) !== other.at(position)) return position;
    return undefined;
  }

  /** @param trace the one that this is the course of */
  divergenceFrom(old: Course, { recorder: { steps }, table }: Trace): Divergence | undefined {
    const position = this.partsFrom(old);
    if (position === undefined) return undefined;
    const step = stepsTaken(steps).at(position);
    const was = old.at(position);
    return step === undefined
      ? { path: [0], was }
      : { path: pathTo(step, steps), was, now: rowText(table.inWords(step)) };
  }

  private at(position: number): string | undefined {
    return this.wordings[this.route[position]];
  }
}

function stepsTaken(steps: readonly Step[]): Int32Array {
  const taken = new Int32Array(steps.length);
  let count = 0;
  for (let index = 1; index < steps.length; index++) if (steps[index].kind !== "mismatch") taken[count++] = index;
  return taken.subarray(0, count);
}

function pathTo(step: number, steps: readonly Step[]): number[] {
  const path: number[] = [];
  for (let index = 1; index < step; index = steps[index].end > step ? index + 1 : steps[index].end) {
    if (steps[index].end > step) path.push(index);
  }
  return [...path, step];
}
