import type { Sym } from "../logic/symbols";
import type { Outcome } from "../rewrite/results/outcome";
import type { ProveOptions } from "../rewrite/prove";
import type { ProcessedBook } from "../world/book";
import type { Goal, RuleWorld } from "../world/goal";
import type { Library } from "../world/including/library";
import type { World } from "../world/world";
import { brokenDefinitions, testDefinitions } from "./counterexamples/definition-tests";
import { Assumptions } from "./verdicts/assumptions";
import { brokenExpectations } from "./verdicts/expectations";
import type { Reason } from "./explain/reasons";
import { Advice } from "./fixes/advice";
import { type AnalyseIncluded, IncludedBooks } from "./verdicts/included-books";
import { Judge, type Memory } from "./verdicts/judge";
import { LemmaProofs } from "./lemmas/lemma-proofs";
import type { LiveFindings } from "./live/live-checks";
import { headOf, type Outline } from "./outline";
import type { BookReport, Diagnostic, TheoremReport } from "./report";
import { proveOptions } from "./verdicts/run-proof";
import type { Settings, Work } from "./settings";
import { DoubtfulDefinitions } from "./termination/doubtful-definitions";
import { TheoremResults } from "./verdicts/theorem-results";
import { findVacuity } from "./vacuity/vacuity";
import { runsRewriter } from "./verdicts/verdict";

export interface RunOptions extends Partial<Work> {
  /** The index of the one theorem to settle, with those that it rests on. */
  readonly only?: number;
}

/** One version of a book: its live diagnostics, and the results of the proofs that have run or still hold. */
export class Analysis {
  readonly book: ProcessedBook;
  readonly included: IncludedBooks;
  private readonly judge: Judge;
  private readonly results: TheoremResults;
  private readonly definitions: DoubtfulDefinitions;
  private readonly advice: Advice;
  private readonly lemmas: LemmaProofs;
  private readonly abandoned: Diagnostic[] = [];

  constructor(
    readonly text: string,
    readonly outline: Outline,
    private readonly live: LiveFindings,
    memory: Memory,
    library: Library,
    private readonly settings: Settings,
    analyseTrial: (text: string) => Analysis,
    analyseIncluded: AnalyseIncluded,
    hasCertificate: boolean,
  ) {
    this.book = outline.book;
    this.included = new IncludedBooks(outline, library.under(this.book.world.release), settings, analyseIncluded);
    this.judge = new Judge(outline, live.rejectedRules, memory, settings, this.included, hasCertificate);
    this.definitions = new DoubtfulDefinitions(outline, library);
    const assumptions = new Assumptions(outline, this.judge, this.definitions, library);
    this.results = new TheoremResults(outline, this.judge, assumptions);
    this.lemmas = new LemmaProofs(outline, this.judge, assumptions, this.definitions, memory, settings);
    this.advice = new Advice(this, analyseTrial);
  }

  /** Everything known so far. It runs no proof. */
  report(): BookReport {
    const results = this.outline.theorems.map((theorem) => this.results.of(theorem));
    const conjectures = this.lemmas.obligations.reports();
    const diagnostics = [
      ...this.live.diagnostics,
      ...this.abandoned,
      ...results.flatMap(({ diagnostics }, index) => this.advice.addTo(diagnostics, index)),
      ...this.outline.metaRules.flatMap((rule) => this.results.counterexampleTo(rule)),
      ...this.definitions.diagnostics(),
      ...brokenDefinitions(this.outline),
      ...this.outline.theorems.flatMap(findVacuity),
      ...this.included.diagnostics(),
      ...brokenExpectations(this.outline, this.judge),
    ];
    return {
      release: this.book.choice,
      diagnostics: diagnostics.sort((first, second) => first.start - second.start),
      theorems: results.map((result) => result.report),
      ...(conjectures.length > 0 && { conjectures }),
    };
  }

  /** Rewrites, tests, seeks fixes, and then proves lemmas. False when it was cancelled; running again goes on from there. */
  run({ only, interrupt = () => false, ...listeners }: RunOptions = {}): boolean {
    const work = { ...listeners, interrupt };
    const theorems = this.outline.theorems.filter((theorem) =>
      only === undefined ? !this.judge.isCertified(theorem) : theorem.index === only,
    );
    const proofsFirst = theorems.toSorted((a, b) => Number(runsRewriter(b.event)) - Number(runsRewriter(a.event)));
    const claims = [
      ...proofsFirst,
      ...(only === undefined && !this.judge.hasCertificate ? this.outline.metaRules : []),
    ];
    if (!claims.every((claim) => !interrupt() && this.judge.settle(claim, work))) return false;
    const testsDefinitions =
      only === undefined && !this.judge.hasCertificate && this.settings.counterexamples !== false;
    if (testsDefinitions && !testDefinitions(this.outline, interrupt)) return false;
    if (this.settings.quickFixes !== false && !this.advice.seek(theorems, this.judge.exclusions, work)) return false;
    if (only !== undefined) return theorems.every((theorem) => this.lemmas.run(theorem, work));
    return this.included.run(work) && this.lemmas.run(undefined, work);
  }

  /** How many errors were found, without a proof, before an offset. */
  liveErrorsBefore(offset: number): number {
    return this.live.diagnostics.filter(({ severity, start }) => severity === "error" && start < offset).length;
  }

  /** Marks a theorem on which a worker died, so that the next one passes over it. */
  abandon(index: number, cause: Pick<Diagnostic, "code" | "message">): void {
    const theorem = this.outline.theorems[index];
    this.judge.giveUp(theorem);
    // A lemma stays as ACL2 will find it, whatever became of our attempt.
    if (theorem.event.prover === "acl2") return;
    this.abandoned.push({ ...headOf(theorem), severity: "error", code: cause.code, message: cause.message });
  }

  theorem(index: number): TheoremReport {
    return this.results.of(this.outline.theorems[index]).report;
  }

  /** The rules that nearly applied in a stuck proof, the best reason first. */
  reasonsOf(index: number): readonly Reason[] {
    return this.results.of(this.outline.theorems[index]).reasons;
  }

  /** For a lemma too, as if it were a `defthmrp`. */
  goalOf(index: number): Goal | undefined {
    const { event, step } = this.outline.theorems[index];
    if (event.statement.kind !== "translated") return undefined;
    return step.goal ?? { conjecture: event.statement.formula, world: step.before };
  }

  outcomeOf(index: number): Outcome | undefined {
    return this.judge.proofOf(this.outline.theorems[index])?.outcome;
  }

  /** To be spread into the options of any further run of the rewriter in a world of this book. */
  proveOptions(world: World): ProveOptions {
    return proveOptions(world, this.excludedIn(world), this.settings);
  }

  /** The rejected and refuted rules and lemmas of a world. */
  excludedIn(world: RuleWorld): ReadonlySet<Sym> {
    return this.judge.excludedIn(world);
  }
}
