import { parentPort, type Worker } from "node:worker_threads";
import { startWorker } from "../host/worker";

type Reply<Output, Progress> = { readonly output: Output } | { readonly progress: Progress };

/** A worker thread that runs one task at a time. It starts at once, and again after it has died. */
export class TaskWorker<Input, Output, Progress = never> {
  private worker: Worker | undefined;

  constructor(
    private readonly script: string,
    private readonly memoryMegabytes?: number,
  ) {
    this.start();
  }

  /** Rejects, with what `causeOfDeath` can describe, when the worker dies. */
  run(input: Input, onProgress?: (progress: Progress) => void): Promise<Output> {
    const worker = this.worker ?? this.start();
    return new Promise((resolve, reject) => {
      const onMessage = (reply: Reply<Output, Progress>): void => {
        if ("progress" in reply) return onProgress?.(reply.progress);
        worker.off("message", onMessage).off("error", reject).off("exit", onExit).unref();
        resolve(reply.output);
      };
      const onExit = (): void => reject(undefined);
      worker.on("message", onMessage).on("error", reject).on("exit", onExit).ref();
      worker.postMessage(input);
    });
  }

  private start(): Worker {
    const worker = startWorker(this.script, undefined, this.memoryMegabytes);
    const forget = (): void => {
      if (this.worker === worker) this.worker = undefined;
    };
    worker.on("error", forget).on("exit", forget).unref();
    return (this.worker = worker);
  }
}

/** The worker's side of a `TaskWorker`. A handler that throws ends the worker. */
export function serveTasks<Input, Output, Progress = never>(
  handler: (input: Input, onProgress: (progress: Progress) => void) => Output | Promise<Output>,
): void {
  const port = parentPort!;
  port.on("message", async (input: Input) => {
    const output = await handler(input, (progress) => port.postMessage({ progress }));
    port.postMessage({ output });
  });
}
