// The worker's side of a `TaskWorker`.
import { parentPort } from "node:worker_threads";
import { statsOf } from "../host/files";
import { isHeapCrowded, onThisStack } from "../host/own-thread";
import type { TaskReply, TaskRequest } from "./task";

let piped = new Map<string, Uint8Array>();

const reply = (message: TaskReply<unknown, unknown>): void => parentPort!.postMessage(message);

/**
 * A handler that throws ends the worker.
 * @param kindsOf the kinds of work that gave an output, for the cache of bytecode
 */
export function serveTasks<Input, Output, Progress = never>(
  handler: (input: Input, onProgress: (progress: Progress) => void) => Output | Promise<Output>,
  kindsOf: (output: Output) => readonly string[] = (output) => Object.keys(output as object),
): void {
  parentPort!.on("message", async (request: TaskRequest<Input>) => {
    piped = request.piped;
    const ending = await onThisStack(() => handler(request.input, (progress) => reply({ progress })));
    if (!("output" in ending)) return reply(ending);
    // The process may exit as soon as it has the reply.
    keepBytecode(kindsOf(ending.output));
    reply({ ...ending, isCrowded: isHeapCrowded() });
  });
}

/** Has a task that is done again find the same bytes, even when they came from a pipe. */
export function readRepeatably(path: string, read: () => Buffer | undefined): Buffer | undefined {
  const known = piped.get(path);
  if (known) return Buffer.from(known);
  const bytes = read();
  if (bytes && !statsOf(path)?.isFile()) reply({ piped: piped.set(path, bytes) });
  return bytes;
}
