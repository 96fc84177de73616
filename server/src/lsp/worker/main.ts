// The entry point of the server's workers. Only they run code from a book.
import { parentPort, workerData } from "node:worker_threads";
import { onThisStack } from "../../host/own-thread";
import { type Birthright, causeOfDeath } from "../../host/worker";
import { JOBS } from "./jobs";
import { Refusal, type JobContext, type JobReply, type JobRequest } from "./messages";
import { Workspace } from "./workspace";

const { data: cancelFlag } = workerData as Birthright<Int32Array>;
const reply = (message: JobReply): void => parentPort!.postMessage(message);

const context: JobContext = {
  workspace: new Workspace(),
  cancelled: () => Atomics.load(cancelFlag, 0) !== 0,
  progress: (progress) => reply({ kind: "progress", progress }),
};

parentPort!.on("message", async ({ name, input, workspace }: JobRequest) => {
  try {
    context.workspace.update(workspace);
    const ending = await onThisStack<unknown>(() => JOBS[name](input as never, context));
    if (!("output" in ending)) return reply({ kind: "overflowed", ...ending });
    reply({ kind: "done", ...ending });
    keepBytecode([name]);
  } catch (error) {
    if (error instanceof Refusal) return reply({ kind: "refused", message: error.message, reason: error.reason });
    console.error(error);
    reply({ kind: "failed", problem: causeOfDeath(error) });
  }
});
