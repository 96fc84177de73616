import { MessageType } from "vscode-languageserver";
import { counterparts } from "../../acl2/certify/carry-over";
import { type PlannedCommand, planUpTo } from "../../acl2/certify/plan";
import { type Certification, certify } from "../../acl2/certify/run";
import type { Acl2Session } from "../../acl2/session";
import type { Span } from "../../syntax/tree";
import { tell } from "../notices";
import type { OpenBook } from "../open-book";
import type { Acl2Stage } from "../protocol";
import type { Services } from "../services";
import type { Overlays } from "./overlays";
import type { Partner } from "./partner";

const MILLISECONDS_BETWEEN_UPDATES = 150;
/** Past such an error ACL2 would only repeat it, and then refuse all that needs the broken form. */
const UNREADABLE = /^(syntax|unknown-\w+|arity|bad-term|bad-event|macro-error|missing-book)$/;

export interface Extent {
  /** The index of the last theorem to check. */
  readonly last?: number;
  /** Nobody asked for it, so it ends at a form that is still being written. */
  readonly inBackground?: boolean;
}

/** One pass of ACL2 through a book. It outlives the edits that do not reach it. */
class Run {
  readonly interruption = new AbortController();
  soFar: Certification = { commands: [] };
  /** The index of the command that ACL2 is at work on. */
  running: number | undefined;
  /** What its commands are in the present version of the book. It ends where these do. */
  wanted: readonly (PlannedCommand | undefined)[];
  /** It takes up no further command. */
  isOver = false;
  hasEnded = false;

  constructor(
    readonly plan: readonly PlannedCommand[],
    public revision: number,
  ) {
    this.wanted = plan;
  }

  follow(plan: readonly PlannedCommand[], revision: number): void {
    this.revision = revision;
    this.wanted = counterparts(this.plan, plan);
    if (this.running !== undefined && !this.wanted[this.running]) this.interruption.abort();
  }
}

/** Has ACL2 check books, and keeps its work in step with their edits. */
export class Checks {
  /** For each book, the runs whose answers are still to be shown, the latest last. */
  private readonly runs = new WeakMap<OpenBook, Run[]>();
  private readonly plans = new WeakMap<
    OpenBook,
    { readonly revision: number; readonly plan: Promise<PlannedCommand[]> }
  >();
  private readonly updates = new WeakMap<OpenBook, NodeJS.Timeout>();
  private lastComplaint: string | undefined;

  constructor(
    private readonly services: Services,
    private readonly partner: Partner,
    private readonly overlays: Overlays,
  ) {
    services.checker.on("changed", (book) => {
      const isFollowed = this.runsOf(book).length > 0 || overlays.knowsOf(book);
      if (isFollowed && book.report && this.plans.get(book)?.revision !== book.revision) void this.update(book);
    });
    services.session.on("closed", (book) => this.cancel(book));
  }

  async check(book: OpenBook, session: Acl2Session, { last, inBackground }: Extent = {}): Promise<void> {
    const [revision, version] = [book.revision, book.document.version];
    const { theorems, diagnostics } = await this.services.checker.reportOn(book);
    const whole = await this.planOf(book);
    // The same text is checked anew when an included book changes, or an import has news.
    if (book.revision !== revision)
      return book.document.version === version && this.services.books.get(book.uri) === book
        ? this.check(book, session, { last, inBackground })
        : undefined;
    const broken = diagnostics.find(
      ({ severity, code }) => inBackground && severity === "error" && UNREADABLE.test(code),
    );
    const plan =
      last === undefined
        ? whole.filter(({ span }) => !span || !broken || span.end <= broken.start)
        : planUpTo(whole, theorems[last].start);
    const known = this.overlays.certificationOf(book).commands;
    const isAccepted = new Set(
      known.filter(({ answers }) => answers[0].refusal === undefined).map(({ command }) => command),
    );
    if (inBackground && plan.every((command) => isAccepted.has(command) || !command.span)) return;

    const run = new Run(plan, revision);
    for (const earlier of this.runsOf(book)) earlier.follow(whole, revision);
    // An earlier run gives way to one that goes as far, but for the form that it is at.
    for (const earlier of this.runsOf(book))
      earlier.isOver ||= earlier.wanted.every((command) => !command || plan.includes(command));
    this.runs.set(book, [...this.runsOf(book), run]);
    this.updateSoon(book);
    const { cause } = (await this.carryOut(run, book, session)).failure ?? {};
    await this.update(book);
    if (cause && !(inBackground && cause.message === this.lastComplaint))
      tell(this.services.connection, cause.message, cause.kind === "cancelled" ? MessageType.Info : MessageType.Error);
    this.lastComplaint = cause?.message;
  }

  /** Gives up the work on a book, and keeps ACL2 warm. */
  cancel(book: OpenBook): void {
    for (const run of this.runsOf(book)) {
      run.isOver = true;
      run.interruption.abort();
    }
  }

  /** How far ACL2 has come with each form that it has been given. */
  stagesOf(book: OpenBook): { readonly span: Span; readonly stage: Acl2Stage }[] {
    const stages = new Map<Span | undefined, Acl2Stage>();
    const doubts = book.diagnostics.filter(({ code }) => code === "acl2-unproved");
    const isResting = ({ span }: PlannedCommand): boolean =>
      span !== undefined && doubts.some(({ start }) => span.start <= start && start < span.end);
    for (const { wanted } of this.placedRunsOf(book).filter(({ isOver }) => !isOver))
      for (const command of wanted) stages.set(command?.span, "waiting");
    for (const { command, answers } of this.overlays.certificationOf(book).commands)
      stages.set(
        command.span,
        answers[0].refusal !== undefined ? "refused" : isResting(command) ? "resting" : "accepted",
      );
    for (const span of this.runningIn(book)) stages.set(span, "running");
    return [...stages].flatMap(([span, stage]) => (span ? [{ span, stage }] : []));
  }

  runningIn(book: OpenBook): Span[] {
    return this.placedRunsOf(book).flatMap(
      ({ wanted, running }) => (running !== undefined && wanted[running]?.span) || [],
    );
  }

  private async carryOut(run: Run, book: OpenBook, session: Acl2Session): Promise<Certification> {
    const note = (soFar: Certification, running?: number): void => {
      [run.soFar, run.running] = [soFar, running];
      this.updateSoon(book);
    };
    try {
      run.soFar = await this.partner.withProgress("Checking with ACL2", (turn) =>
        certify(session, run.plan, {
          signal: turn.signal,
          interruption: run.interruption.signal,
          isObsolete: () => run.isOver || run.soFar.commands.length >= run.wanted.length,
          onCommand(command, done, total) {
            turn.onCommand?.(command, done, total);
            note(run.soFar, done);
          },
          onAnswer: note,
        }),
      );
      return run.soFar;
    } finally {
      [run.running, run.isOver, run.hasEnded] = [undefined, true, true];
    }
  }

  private runsOf(book: OpenBook): Run[] {
    return this.runs.get(book) ?? [];
  }

  /** Those whose places are in the present text. */
  private placedRunsOf(book: OpenBook): Run[] {
    return this.runsOf(book).filter(({ revision }) => revision === book.revision);
  }

  private planOf(book: OpenBook): Promise<PlannedCommand[]> {
    const { uri, revision } = book;
    if (this.plans.get(book)?.revision !== revision) {
      // What keeps a book from being planned keeps it from being checked too, and is reported there.
      const plan = this.services.queries.run("certifyPlan", { uri }).catch(() => []);
      this.plans.set(book, { revision, plan });
    }
    return this.plans.get(book)!.plan;
  }

  private updateSoon(book: OpenBook): void {
    if (!this.updates.has(book))
      this.updates.set(
        book,
        setTimeout(() => this.update(book), MILLISECONDS_BETWEEN_UPDATES),
      );
  }

  /** Brings the runs and what is shown up to date with the book and with ACL2. */
  private async update(book: OpenBook): Promise<void> {
    clearTimeout(this.updates.get(book));
    this.updates.delete(book);
    const { revision } = book;
    const plan = await this.planOf(book);
    if (book.revision !== revision) return;
    const runs = this.runsOf(book);
    this.runs.set(
      book,
      runs.filter(({ hasEnded }) => !hasEnded),
    );
    for (const run of runs) run.follow(plan, revision);
    for (const { soFar } of runs) this.overlays.place(book, plan, soFar);
    if (runs.length === 0) this.overlays.place(book, plan);
  }
}
