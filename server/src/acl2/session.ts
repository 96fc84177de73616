import { fromBytes, toBytes } from "../syntax/bytes";
import { type Answer, readAnswer } from "./answer";
import { type Acl2Command, findCommand } from "./command";
import { areCurrent, type Digests } from "./digests";
import { lispString } from "./printed-values";
import { Acl2Process, type Reply } from "./process";
import { type Command, keyOf } from "./script";

const DEFAULT_SECONDS = 600;
/** ACL2's prover stops itself at the limit, and then needs time to say so. */
const PATIENCE = 1.25;
const SECONDS_TO_START = 60;
/** The compiled code of a book stays loaded after an undo, and GCL has room for only so much. */
const MOST_FILES_UNDONE = 200;

export interface SessionOptions {
  readonly command: string;
  /** For one event. */
  readonly seconds?: number;
  readonly onOutput?: (text: string) => void;
}

/** One caller's use of ACL2, during which all others wait. */
export interface Turn {
  /** Aborting it ends the process. */
  readonly signal?: AbortSignal;
  /** Aborting it gives up the form at hand, with `Interrupted`, and keeps the process. */
  readonly interruption?: AbortSignal;
  /** Asked between forms; true ends the work and keeps the process. */
  isObsolete?(): boolean;
  /** Called before each command that ACL2 has to run. */
  onCommand?(command: Command, done: number, total: number): void;
}

/** Sends a text in place of a command. */
export type Submit = (text: string) => Promise<Answer>;
/** Gets a command through ACL2, in as many tries as it takes. The last answer stands. */
export type Attempt = (submit: Submit) => Promise<readonly Answer[]>;

interface Point {
  readonly key: string;
  readonly proved: boolean;
  readonly answers: readonly Answer[];
  /** The answers to the queries that were made here, by key. */
  readonly queries: Map<string, readonly Answer[]>;
}

const startingPoint = (): Point => ({ key: "", proved: true, answers: [], queries: new Map() });

/** A warm ACL2 and the commands that it has run. Going through another script undoes only what differs. */
export class Acl2Session {
  private process: Acl2Process | undefined;
  private points = [startingPoint()];
  /** How far the script at hand has come in `points`. */
  private position = 0;
  private filesUndone = 0;
  private turn: Turn = {};
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly options: SessionOptions) {}

  /** Throws an `Acl2Failure` when there is no such program. */
  get command(): Acl2Command {
    return findCommand(this.options.command);
  }

  /** The books that the script has included so far. */
  get books(): Digests {
    return booksOf(this.points.slice(0, this.position + 1));
  }

  /** Runs `work` after all earlier turns, from the start of a script. */
  take<Result>(turn: Turn, script: readonly Command[], work: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(async () => {
      if (this.needsRestart(script)) await this.stop();
      if (!this.process?.isAlive) [this.process, this.points, this.filesUndone] = [undefined, [startingPoint()], 0];
      [this.turn, this.position] = [turn, 0];
      return work();
    });
    this.queue = result.catch(() => undefined);
    return result;
  }

  /** Moves past a command. `onRun` is called only if ACL2 has to run it. */
  async advance(command: Command, prove: boolean, onRun: () => void, attempt?: Attempt): Promise<readonly Answer[]> {
    const key = keyOf(command);
    const [here, next] = this.points.slice(this.position);
    if (here.queries.has(key)) return here.queries.get(key)!;
    if (next?.key === key && (next.proved || !prove) && stillHolds(next, command)) {
      this.position++;
      return next.answers;
    }
    onRun();
    this.points.length = this.position + 1;
    const submit: Submit = async (text) => readAnswer(await this.submit({ ...command, text }, prove));
    const answers = attempt ? await attempt(submit) : [await submit(command.text)];
    // An include of certified books has nothing to prove, so importing and certifying share it.
    const proved = prove || (command.kind !== "event" && answers.every(({ installed }) => installed.length === 0));
    if (command.kind === "query") here.queries.set(key, answers);
    else this.points[++this.position] = { key, proved, answers, queries: new Map() };
    return answers;
  }

  /** What ACL2 prints for a command, which is then undone. */
  async outputOf(command: Command): Promise<string> {
    this.points.length = this.position + 1;
    return fromBytes((await this.submit(command, true)).output);
  }

  /** The records of what the last command added to the world, or before any command, of the whole world. */
  async facts(): Promise<Buffer> {
    const { position } = this;
    this.points.length = position + 1;
    const process = await this.started();
    const since = position > 0 ? position - 1 : "nil";
    return (await process.request(`(:facts ${since} ${position})`, this.patience())).bytes;
  }

  async stop(): Promise<void> {
    await this.process?.stop();
  }

  private async submit({ kind, text, encoding, packageName, folder, isBare }: Command, prove: boolean): Promise<Reply> {
    const request = [
      `:run ${this.position} ${lispString(encoding === "utf8" ? toBytes(text) : text)}`,
      `:package ${lispString(toBytes(packageName))} :folder ${lispString(toBytes(`${folder}/`))}`,
      `:prove ${flag(prove || kind !== "event")} :vet ${flag(prove)} :command ${flag(kind === "setup" || isBare === true)}`,
      `:seconds ${Math.ceil(this.seconds)}`,
    ];
    const process = await this.started();
    return process.request(`(${request.join(" ")})`, { ...this.patience(), interruption: this.turn.interruption });
  }

  private async started(): Promise<Acl2Process> {
    if (this.process) return this.process;
    this.process = new Acl2Process(this.command, (text) => this.options.onOutput?.(fromBytes(text)));
    const patience = this.patience();
    await this.process.request("(:hello)", { ...patience, seconds: Math.min(patience.seconds + 10, SECONDS_TO_START) });
    return this.process;
  }

  private get seconds(): number {
    return this.options.seconds ?? DEFAULT_SECONDS;
  }

  private patience(): { seconds: number; signal?: AbortSignal } {
    return { seconds: Math.ceil(this.seconds * PATIENCE) + 1, signal: this.turn.signal };
  }

  /** Whether going to a script means undoing something that ACL2 cannot quite undo. */
  private needsRestart(script: readonly Command[]): boolean {
    const events = script.filter(({ kind }) => kind !== "query");
    const kept = events.findIndex((command, index) => this.points[index + 1]?.key !== keyOf(command));
    const undone = kept < 0 ? [] : this.points.slice(kept + 1);
    this.filesUndone += Object.keys(booksOf(undone)).length;
    // A package can never be given other imports.
    return this.filesUndone > MOST_FILES_UNDONE || undone.some(({ key }) => /^\["\(\s*defpkg/i.test(key));
  }
}

function flag(truth: boolean): string {
  return truth ? "t" : "nil";
}

function booksOf(points: readonly Point[]): Digests {
  return Object.assign({}, ...points.flatMap(({ answers }) => answers.map(({ books }) => books)));
}

/** An include that failed may work now, and one that worked may mean something else. */
function stillHolds({ answers }: Point, { text, kind }: Command): boolean {
  const mayHaveMissedBook = kind !== "setup" && answers[0].refusal !== undefined && /include-book/i.test(text);
  return !mayHaveMissedBook && answers.every(({ books }) => areCurrent(books));
}
