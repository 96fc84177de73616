import { causeOfDeath } from "../host/worker";
import { Refusal } from "./worker/messages";
import type { JobInput, JobName, JobOutput, JobReply, JobRequest, Problem, ProofProgress } from "./worker/messages";
import type { WorkspaceState } from "./worker/workspace";
import type { ServerWorker } from "./workers";

export interface JobOptions {
  readonly signal?: AbortSignal;
  /** A job that takes longer counts as stuck. */
  readonly seconds?: number;
  /** The job cannot be interrupted, so once begun it is left to end even when it is cancelled. */
  readonly patient?: boolean;
  /** Later jobs ask about what this one leaves in the worker, so it is repeated when they move to a larger stack. */
  readonly lasting?: boolean;
  readonly onProgress?: (progress: ProofProgress) => void;
}

/** The job did not finish: its worker died, got stuck or hit a fault. */
export class JobFailure extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

interface Job extends JobOptions {
  readonly name: JobName;
  readonly input: unknown;
  resolve(output: unknown): void;
  reject(reason: unknown): void;
}

/** How long a cancelled job may take to notice, before its worker, and all that it has cached, is given up. */
const GRACE_MILLISECONDS = 1500;

/**
 * Runs jobs, one at a time and in order, in a worker that starts on demand and is replaced when it dies or sticks. A job
 * that overflows the worker's stack is run again in one with a larger stack.
 */
export class Thread {
  private current: ServerWorker | undefined;
  private readonly waiting: Job[] = [];
  private running: Job | undefined;
  private watchdog: NodeJS.Timeout | undefined;
  private readonly sentRevisions = new Map<string, number>();
  private lasting: Job | undefined;
  private outgrownStack: number | undefined;
  private isDueForRenewal = false;
  /** A worker that is being replaced must have given back its memory before the next one starts. */
  private isReplacing = false;

  constructor(
    private readonly spawn: (outgrownStack: number | undefined) => ServerWorker,
    private readonly workspace: () => WorkspaceState,
  ) {}

  /** Rejects with the signal's reason as soon as it is aborted, or with a `Refusal` or a `JobFailure`. */
  run<Name extends JobName>(name: Name, input: JobInput<Name>, options: JobOptions = {}): Promise<JobOutput<Name>> {
    const { signal } = options;
    if (signal?.aborted) return Promise.reject(signal.reason);
    let cancel: () => void;
    return new Promise<JobOutput<Name>>((resolve, reject) => {
      const job: Job = { ...options, name, input, resolve, reject };
      signal?.addEventListener("abort", (cancel = () => this.cancel(job)));
      this.waiting.push(job);
      this.dispatch();
    }).finally(() => signal?.removeEventListener("abort", cancel));
  }

  /** Ends the worker and its job, and frees its memory. The next job starts a new one. */
  stop(reason = new JobFailure(causeOfDeath())): void {
    void this.endWorker();
    this.outgrownStack = this.lasting = undefined;
    this.running?.reject(reason);
    this.finish();
  }

  get isIdle(): boolean {
    return !this.running && this.waiting.length === 0;
  }

  get hasGrown(): boolean {
    return this.outgrownStack !== undefined;
  }

  /** Has the jobs after the present one start afresh, on a small stack. */
  renew(): void {
    this.isDueForRenewal = true;
    this.dispatch();
  }

  private async endWorker(): Promise<void> {
    const worker = this.current?.worker;
    this.current = undefined;
    this.sentRevisions.clear();
    await worker?.terminate();
  }

  private async replaceWorker(outgrownStack: number | undefined): Promise<void> {
    [this.outgrownStack, this.isDueForRenewal, this.isReplacing] = [outgrownStack, false, true];
    await this.endWorker();
    this.isReplacing = false;
    this.dispatch();
  }

  private moveToLargerStack(job: Job, outgrownStack: number): void {
    if (!job.signal?.aborted) this.waiting.unshift(job);
    if (this.lasting && !job.lasting) this.waiting.unshift({ ...this.lasting, signal: undefined });
    void this.replaceWorker(outgrownStack);
  }

  private start(): ServerWorker {
    const started = this.spawn(this.outgrownStack);
    const { worker } = started;
    const died = (error?: unknown): void => {
      if (started === this.current) this.stop(new JobFailure(causeOfDeath(error)));
    };
    worker.on("message", (reply: JobReply) => started === this.current && this.receive(reply));
    worker.on("error", died);
    worker.on("exit", () => died());
    return started;
  }

  private dispatch(): void {
    if (this.running || this.isReplacing) return;
    if (this.isDueForRenewal) return void this.replaceWorker(undefined);
    if (this.waiting.length === 0) return;
    const job = (this.running = this.waiting.shift()!);
    if (job.lasting) this.lasting = job;
    try {
      this.current ??= this.start();
    } catch (error) {
      return this.stop(new JobFailure(causeOfDeath(error)));
    }
    const { worker, cancelFlag } = this.current;
    Atomics.store(cancelFlag, 0, 0);
    if (job.seconds !== undefined) {
      const message = `Checking took more than ${job.seconds} seconds, and was stopped.`;
      this.stopAfter(job.seconds * 1000, new JobFailure({ code: "limit", message }));
    }
    const request: JobRequest = { name: job.name, input: job.input, workspace: this.unsentWorkspace() };
    worker.postMessage(request);
  }

  /** Leaves out the texts that the worker has already. */
  private unsentWorkspace(): WorkspaceState {
    const state = this.workspace();
    const books = state.books.map((book) =>
      this.sentRevisions.get(book.uri) === book.revision ? { ...book, text: undefined } : book,
    );
    this.sentRevisions.clear();
    for (const { uri, revision } of books) this.sentRevisions.set(uri, revision);
    return { ...state, books };
  }

  private receive(reply: JobReply): void {
    const job = this.running!;
    if (reply.kind === "progress") {
      if (!job.signal?.aborted) job.onProgress?.(reply.progress);
      return;
    }
    if (reply.kind === "done") job.resolve(reply.output);
    else if (reply.kind === "overflowed") this.moveToLargerStack(job, reply.outgrownStack);
    else if (reply.kind === "refused") job.reject(new Refusal(reply.message, reply.reason));
    else job.reject(new JobFailure(reply.problem));
    this.finish();
  }

  private cancel(job: Job): void {
    job.reject(job.signal?.reason);
    if (job === this.running) {
      Atomics.store(this.current!.cancelFlag, 0, 1);
      if (!job.patient) this.stopAfter(GRACE_MILLISECONDS);
    } else if (this.waiting.includes(job)) {
      this.waiting.splice(this.waiting.indexOf(job), 1);
    }
  }

  private stopAfter(milliseconds: number, reason?: JobFailure): void {
    clearTimeout(this.watchdog);
    this.watchdog = setTimeout(() => this.stop(reason), milliseconds);
  }

  private finish(): void {
    clearTimeout(this.watchdog);
    this.running = undefined;
    this.dispatch();
  }
}
