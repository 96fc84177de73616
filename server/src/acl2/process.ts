import type { ChildProcess } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import type { Socket } from "node:net";
import { join } from "node:path";
import type { Acl2Command } from "./command";
import { DRIVER } from "./driver";
import { Acl2Failure, Interrupted } from "./failure";
import { makeFolder, startKeeper } from "./keeper";

export interface Reply {
  /** Records, as `records.ts` reads them. */
  readonly bytes: Buffer;
  /** The end of what ACL2 printed meanwhile. */
  readonly output: string;
}

export interface Patience {
  readonly seconds: number;
  readonly signal?: AbortSignal;
  /** Aborting it gives up the request, and keeps the process if that can be interrupted. */
  readonly interruption?: AbortSignal;
}

const OUTPUT_KEPT = 2 ** 20;
const OUTPUT_QUOTED = 600;
/** The driver heeds a signal only while it runs a form, so the signal is repeated. */
const MILLISECONDS_BETWEEN_SIGNALS = 200;
const SIGNALS_BEFORE_STOPPING = 25;
const START = ':q\n(progn (load "driver.lisp") (funcall (find-symbol "SERVE" "RP-RULES-DRIVER")))\n';

/** One ACL2 with our driver in it. It answers one request at a time, and any failure ends it. */
export class Acl2Process {
  /** Requests and replies pass through it. */
  private readonly folder = makeFolder({ "driver.lisp": DRIVER });
  private readonly keeper: ChildProcess;
  private readonly ended: Promise<Acl2Failure>;
  private failure: Acl2Failure | undefined;
  private pending: { readonly secret: string; done(): void } | undefined;
  private output = "";
  private partialLine = "";

  constructor(
    command: Acl2Command,
    private readonly onOutput: (text: string) => void,
  ) {
    this.keeper = startKeeper(command, this.folder);
    this.ended = this.watchEnd();
    for (const stream of [this.keeper.stdout!, this.keeper.stderr!]) {
      stream.setEncoding("latin1").on("data", (text: string) => this.receive(text));
    }
    // A write fails only when the process has ended, which `ended` reports.
    this.keeper.stdin!.on("error", () => undefined).write(START);
  }

  get isAlive(): boolean {
    return this.failure === undefined;
  }

  /** Rejects with an `Acl2Failure`, once the process is gone, or with `Interrupted`. */
  async request(text: string, { seconds, signal, interruption }: Patience): Promise<Reply> {
    if (interruption?.aborted) throw new Interrupted();
    if (signal?.aborted) await this.stop();
    if (this.failure) throw await this.ended;
    const cancel = (): void => void this.stop();
    const hang = new Acl2Failure("hang", `ACL2 gave no answer in ${seconds} s, so it was stopped.`);
    const timer = setTimeout(() => this.stop(hang), Math.min(seconds * 1000, 2 ** 31 - 1));
    signal?.addEventListener("abort", cancel);
    let signalling: NodeJS.Timeout | undefined;
    const interrupt = (): void => void (signalling = this.interrupt());
    interruption?.addEventListener("abort", interrupt);
    this.holdEventLoop(true);
    try {
      await Promise.race([this.send(text), this.ended]);
      if (this.failure) await this.ended;
      if (interruption?.aborted) throw new Interrupted();
      if (this.failure) throw this.failure;
      return { bytes: readFileSync(join(this.folder, "reply")), output: this.output };
    } finally {
      clearTimeout(timer);
      clearInterval(signalling);
      interruption?.removeEventListener("abort", interrupt);
      signal?.removeEventListener("abort", cancel);
      this.holdEventLoop(false);
    }
  }

  async stop(failure = new Acl2Failure("cancelled", "The check was cancelled, and ACL2 was stopped.")): Promise<void> {
    this.failure ??= failure;
    this.holdEventLoop(true);
    if (this.keeper.connected) this.keeper.send("stop", () => undefined);
    await this.ended;
  }

  /** Where there are no signals, or the Lisp does not survive them, this ends the process. */
  private interrupt(): NodeJS.Timeout {
    let count = 0;
    const signal = (): void => {
      if (++count > SIGNALS_BEFORE_STOPPING) void this.stop();
      else if (this.keeper.connected) this.keeper.send("interrupt", () => undefined);
    };
    try {
      writeFileSync(join(this.folder, "interrupt"), "");
    } catch {
      // The folder has gone with the process.
    }
    signal();
    return setInterval(signal, MILLISECONDS_BETWEEN_SIGNALS);
  }

  private send(text: string): Promise<void> {
    rmSync(join(this.folder, "interrupt"), { force: true });
    this.output = "";
    writeFileSync(join(this.folder, "request"), text, "latin1");
    const secret = crypto.randomUUID();
    this.keeper.stdin!.write(`${secret}\n`);
    return new Promise((done) => (this.pending = { secret, done }));
  }

  private receive(text: string): void {
    const unseen = this.partialLine + text;
    const end = unseen.length > OUTPUT_KEPT ? unseen.length : unseen.lastIndexOf("\n") + 1;
    const lines = unseen.slice(0, end);
    this.partialLine = unseen.slice(end);
    const marker = this.pending && new RegExp(`(done|broke) ${this.pending.secret}\\r?\\n`).exec(lines);
    const printed = marker ? lines.replace(marker[0], "") : lines;
    this.output += printed;
    if (this.output.length > 2 * OUTPUT_KEPT) this.output = this.output.slice(-OUTPUT_KEPT);
    if (printed) this.onOutput(printed);
    if (marker?.[1] === "done") this.pending!.done();
    else if (marker) void this.stop(this.rawLispFailure());
  }

  private rawLispFailure(): Acl2Failure {
    const cause = this.output.split("Raw Lisp error:").at(-1)!.trim().slice(0, OUTPUT_QUOTED);
    return new Acl2Failure("raw-lisp", `ACL2 broke into raw Lisp, so it was stopped. The error was:\n${cause}`);
  }

  private watchEnd(): Promise<Acl2Failure> {
    let cause = "it was killed";
    this.keeper.on("message", (message) => (cause = String(message)));
    this.keeper.on("error", (error) => (cause = error.message));
    return new Promise((resolve) => {
      this.keeper.on("close", () => {
        const last = (this.output + this.partialLine).trim().slice(-OUTPUT_QUOTED);
        const message = `ACL2 ended unexpectedly (${cause}).${last && ` Its last output was:\n${last}`}`;
        resolve((this.failure ??= new Acl2Failure("crash", message)));
      });
    });
  }

  /** An idle ACL2 must not keep our own process alive. */
  private holdEventLoop(holds: boolean): void {
    const { keeper } = this;
    for (const handle of [keeper, keeper.channel, ...(keeper.stdio as unknown as (Socket | null)[])]) {
      if (holds) handle?.ref();
      else handle?.unref();
    }
  }
}
