import { type Demand, sharedMegabytes } from "../host/memory-plan";
import type { CheckedFile, CheckProgress, CheckTask } from "./checked-file";
import { TaskWorker } from "./task";

export type CheckWorker = TaskWorker<CheckTask, CheckedFile, CheckProgress>;

const SCRIPT = "check-worker";

// A thread takes longer to start than the arguments take to parse, so the first one starts before they are, unless its
// size depends on them.
const [, , command, ...args] = process.argv;
const isPlainCheck = command === "check" && !args.some((arg) => arg.startsWith("--memory-limit"));
const started: CheckWorker[] = isPlainCheck && sharedMegabytes() === Infinity ? [new TaskWorker(SCRIPT)] : [];

export function takeCheckWorker(demand: Demand): CheckWorker {
  return started.pop() ?? new TaskWorker(SCRIPT, demand);
}
