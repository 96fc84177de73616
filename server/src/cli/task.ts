import type { Worker } from "node:worker_threads";
import type { Demand } from "../host/memory-plan";
import { startWorker } from "../host/worker";

export interface TaskRequest<Input> {
  readonly input: Input;
  /** What earlier workers read from pipes, by path. A pipe gives its bytes only once. */
  readonly piped: Map<string, Uint8Array>;
}

type TaskEnding<Output> = { readonly output: Output; readonly isCrowded: boolean } | { readonly outgrownStack: number };

export type TaskReply<Output, Progress> =
  TaskEnding<Output> | { readonly progress: Progress } | Pick<TaskRequest<unknown>, "piped">;

/**
 * A worker thread that runs one task at a time. It starts at once, on a small stack. A task that overflows it is done
 * again in a thread with a larger one, which lasts for that task only, as nothing else gives a stack's memory back.
 */
export class TaskWorker<Input, Output, Progress = never> {
  private worker: Worker | undefined;
  private isSpent = false;
  private outgrownStack: number | undefined;
  private piped = new Map<string, Uint8Array>();

  constructor(
    private readonly script: string,
    private readonly demand: Demand = {},
  ) {
    try {
      this.start();
    } catch {
      // `run` tries again, and reports it.
    }
  }

  /** Rejects, with what `causeOfDeath` can describe, when the worker dies. */
  async run(input: Input, onProgress?: (progress: Progress) => void): Promise<Output> {
    for (;;) {
      if (this.isSpent) await this.worker?.terminate();
      const ending = await this.attempt(input, onProgress);
      this.isSpent = "outgrownStack" in ending || ending.isCrowded || this.outgrownStack !== undefined;
      this.outgrownStack = "outgrownStack" in ending ? ending.outgrownStack : undefined;
      if ("output" in ending) return ending.output;
    }
  }

  private attempt(input: Input, onProgress?: (progress: Progress) => void): Promise<TaskEnding<Output>> {
    const worker = this.worker ?? this.start();
    return new Promise((resolve, reject) => {
      const onMessage = (reply: TaskReply<Output, Progress>): void => {
        if ("progress" in reply) return onProgress?.(reply.progress);
        if ("piped" in reply) return void (this.piped = reply.piped);
        worker.off("message", onMessage).off("error", reject).off("exit", onExit).unref();
        resolve(reply);
      };
      const onExit = (): void => reject(undefined);
      worker.on("message", onMessage).on("error", reject).on("exit", onExit).ref();
      worker.postMessage({ input, piped: this.piped } satisfies TaskRequest<Input>);
    });
  }

  private start(): Worker {
    const worker = startWorker(this.script, { ...this.demand, outgrownStack: this.outgrownStack });
    const forget = (): void => {
      if (this.worker === worker) this.worker = undefined;
    };
    worker.on("error", forget).on("exit", forget).unref();
    return (this.worker = worker);
  }
}
