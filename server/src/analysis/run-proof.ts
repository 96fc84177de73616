import type { Sym } from "../logic/symbols";
import type { Ending, Outcome } from "../rewrite/outcome";
import { prove, type ProveOptions } from "../rewrite/prove";
import type { Goal } from "../world/goal";
import { DEFAULT_SECONDS_PER_PROOF, type Interrupt, type Settings } from "./settings";

/** What every run of the rewriter on a book's goal must be given, so that all of them agree. */
export function proveOptions(excluded: ReadonlySet<Sym>): ProveOptions {
  return { excluded };
}

/** Runs the rewriter under the limits on time and memory. */
export function proveWithinLimits(
  goal: Goal,
  excluded: ReadonlySet<Sym>,
  settings: Settings,
  interrupt: Interrupt,
): Outcome {
  const { secondsPerProof = DEFAULT_SECONDS_PER_PROOF, isOutOfMemory } = settings;
  const deadline = performance.now() + secondsPerProof * 1000;
  let reached: Ending | undefined;
  const outcome = prove(goal, {
    ...proveOptions(excluded),
    interrupt() {
      if (interrupt()) return "cancelled";
      if (performance.now() > deadline) {
        reached = {
          kind: "limit",
          limit: "time",
          message: `The proof took more than the ${secondsPerProof} s allowed.`,
        };
      } else if (isOutOfMemory?.()) {
        reached = { kind: "limit", limit: "memory", message: "The proof needs more memory than is allowed." };
      }
      return reached && "time";
    },
  });
  return reached && outcome.ending.kind === "limit" ? { ...outcome, ending: reached } : outcome;
}
