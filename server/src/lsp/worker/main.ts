// The entry point of the server's workers. Only they run code from a book.
import { parentPort, workerData } from "node:worker_threads";
import { causeOfDeath } from "../../host/worker";
import { JOBS } from "./jobs";
import { Refusal, type JobContext, type JobReply, type JobRequest } from "./messages";
import { Workspace } from "./workspace";

const cancelFlag: Int32Array = workerData;
const reply = (message: JobReply): void => parentPort!.postMessage(message);

const context: JobContext = {
  workspace: new Workspace(),
  cancelled: () => Atomics.load(cancelFlag, 0) !== 0,
  progress: (progress) => reply({ kind: "progress", progress }),
};

parentPort!.on("message", async ({ name, input, workspace }: JobRequest) => {
  try {
    context.workspace.update(workspace);
    reply({ kind: "done", output: await JOBS[name](input as never, context) });
  } catch (error) {
    if (error instanceof Refusal) return reply({ kind: "refused", message: error.message, reason: error.reason });
    console.error(error);
    reply({ kind: "failed", problem: causeOfDeath(error) });
  }
});
