import { areCurrent } from "../digests";
import { keyOf } from "../script";
import type { PlannedCommand } from "./plan";
import type { RunCommand } from "./run";

/**
 * What the commands of one plan are in a later one, as far as the two have the same events. Space and comments between
 * forms do not count. A query changes no world, so one that is gone leaves a gap and ends nothing.
 */
export function counterparts(
  old: readonly PlannedCommand[],
  plan: readonly PlannedCommand[],
): (PlannedCommand | undefined)[] {
  const found: (PlannedCommand | undefined)[] = [];
  let next = 0;
  for (const command of old) {
    const isSame = (other: PlannedCommand | undefined): boolean =>
      other !== undefined && keyOf(other) === keyOf(command);
    let candidate = next;
    while (plan[candidate]?.kind === "query" && !isSame(plan[candidate])) candidate++;
    const counterpart = isSame(plan[candidate]) ? plan[candidate] : undefined;
    if (!counterpart && command.kind !== "query") break;
    if (counterpart) next = candidate + 1;
    found.push(counterpart);
  }
  return found;
}

/** Those of ACL2's answers that hold for a later version of a book, at their places in it. */
export function carriedOver(run: readonly RunCommand[], plan: readonly PlannedCommand[]): RunCommand[] {
  const holding = stillCurrent(run);
  return counterparts(
    holding.map(({ command }) => command),
    plan,
  ).flatMap((command, index) => (command ? [{ command, answers: holding[index].answers }] : []));
}

/** Up to the first command that included a book whose files have changed since. */
export function stillCurrent(run: readonly RunCommand[]): readonly RunCommand[] {
  const stale = run.findIndex(({ answers }) => !answers.every(({ books }) => areCurrent(books)));
  return stale < 0 ? run : run.slice(0, stale);
}
