import { explainFailure, nativesOf, type OnProgress } from "../../libraries";
import type { Sym } from "../../logic/symbols";
import type { Ending } from "../../rewrite/results/ending";
import type { Outcome } from "../../rewrite/results/outcome";
import { prove, type ProveOptions } from "../../rewrite/prove";
import type { Goal } from "../../world/goal";
import type { World } from "../../world/world";
import { findNearMisses } from "../explain/near-misses";
import type { Theorem } from "../outline";
import type { Proof } from "./proof-cache";
import { DEFAULT_SECONDS_PER_PROOF, type Interrupt, type Settings, type Work } from "../settings";

/** What every run of the rewriter in a book's world must be given, so that all of them agree. */
export function proveOptions(
  world: World,
  excluded: ReadonlySet<Sym>,
  { dialect }: Settings,
  onProgress?: OnProgress,
): ProveOptions {
  return { excluded, extended: dialect === "extended", natives: nativesOf(world, onProgress) };
}

/** Proves a theorem and, if it gets stuck, finds out why. Undefined when that was cancelled. */
export function runProof(
  theorem: Theorem,
  excluded: ReadonlySet<Sym>,
  settings: Settings,
  work: Work,
): Proof | undefined {
  const { before, goal } = theorem.step;
  const { interrupt } = work;
  const started = performance.now();
  const outcome = proveWithinLimits(
    goal!,
    proveOptions(before, excluded, settings, work.onProgress),
    settings,
    interrupt,
  );
  const proof = { outcome, excluded, milliseconds: performance.now() - started };
  const { ending } = outcome;
  if (ending.kind === "cancelled") return undefined;
  if (ending.kind !== "finished" || ending.isTrue) return proof;
  const finding = explainFailure(before, goal!, outcome, interrupt);
  const nearMisses = finding
    ? undefined
    : findNearMisses(theorem, ending.result, proof.milliseconds, proveOptions(before, excluded, settings), interrupt);
  return interrupt() ? undefined : { ...proof, finding, nearMisses };
}

function proveWithinLimits(goal: Goal, options: ProveOptions, settings: Settings, interrupt: Interrupt): Outcome {
  const { secondsPerProof = DEFAULT_SECONDS_PER_PROOF } = settings;
  const isOutOfMemory = settings.watchMemory?.();
  const deadline = performance.now() + secondsPerProof * 1000;
  let reached: Ending | undefined;
  const outcome = prove(goal, {
    ...options,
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
