import type { TextDocument } from "vscode-languageserver-textdocument";
import type { BookReport, Diagnostic, TheoremReport } from "../analysis/report";
import { markOf, summary, type Mark } from "../ide/verdict";
import type { Span } from "../syntax/tree";
import type { Target } from "./protocol";
import { pathOf } from "./uris";
import type { Problem } from "./worker/messages";
import type { Casualty } from "./worker/proving";
import type { BookState } from "./worker/workspace";

let revisionCount = 0;

/** What the protocol thread knows of an open book. */
export class OpenBook {
  readonly uri: string;
  readonly path: string | undefined;
  revision = ++revisionCount;
  dependencies: ReadonlySet<string> = new Set();
  /** The index of the theorem that is being proved. */
  running: number | undefined;
  stage: string | undefined;
  /** Present while proofs run or wait to. */
  run: AbortController | undefined;
  /** Whether that run goes through the whole book. */
  provingAll = false;
  /** Whether such a run has come to its end on this revision. */
  isProved = false;
  casualties: Casualty[] = [];
  /** Why checking this revision stopped, when no one theorem was the cause. */
  failure: Problem | undefined;
  /** Whether a worker has reported on any revision. */
  wasChecked = false;
  /** The worker's latest report on this revision. */
  received: BookReport | undefined;
  /** A report on this very text from an earlier run of the server. It is shown until the proofs have caught up. */
  private earlier: BookReport | undefined;
  private current: BookReport | undefined;
  private amend: ((report: BookReport) => BookReport) | undefined;
  /** The names of the theorems that have had a verdict. */
  private readonly judged = new Set<string | null>();

  constructor(readonly document: TextDocument) {
    this.uri = document.uri;
    this.path = pathOf(document.uri);
  }

  /** Always of the present revision: undefined from a change until the check that follows it. */
  get report(): BookReport | undefined {
    return this.current;
  }

  /** As a worker is given it. */
  get state(): BookState {
    const { uri, revision, document } = this;
    return { uri, revision, version: document.version, text: document.getText() };
  }

  /** Lays what another source knows of this revision over each of its reports. */
  setAmend(amend: (report: BookReport) => BookReport): void {
    this.amend = amend;
    this.present();
  }

  accept(received: BookReport): void {
    [this.received, this.wasChecked] = [received, true];
    this.present();
  }

  setEarlier(report: BookReport | undefined): void {
    if (report === this.earlier || (!report && !this.received)) return;
    this.earlier = report;
    this.present();
  }

  private present(): void {
    const given = this.earlier ?? this.received;
    if (!given) return;
    const report = (this.current = this.amend?.(given) ?? given);
    const judged = report.theorems.filter(({ name, status }) => status || this.judged.has(name));
    if (!report.diagnostics.some(({ code }) => code === "syntax")) this.judged.clear();
    for (const { name } of judged) this.judged.add(name);
  }

  invalidate(): void {
    this.revision = ++revisionCount;
    this.received = this.earlier = this.current = this.amend = undefined;
    this.casualties = [];
    this.isProved = false;
    this.failure = undefined;
    this.cancelProofs();
  }

  cancelProofs(): void {
    this.run?.abort();
    this.run = this.running = undefined;
    this.provingAll = false;
  }

  get diagnostics(): readonly Diagnostic[] {
    const found = this.current?.diagnostics ?? [];
    return this.failure ? [{ ...this.failure, severity: "error", start: 0, end: 0 }, ...found] : found;
  }

  errorsIn(span: Span): Diagnostic[] {
    return this.diagnostics.filter(
      ({ severity, start }) => severity === "error" && span.start <= start && start < span.end,
    );
  }

  summaryOf(theorem: TheoremReport): string {
    const mark = this.markOf(theorem);
    return summary(theorem, mark) + (mark === "running" && this.stage ? ` ${this.stage}` : "");
  }

  markOf(theorem: TheoremReport): Mark {
    if (theorem.status === "assumed" && theorem.index === this.running) return "running";
    if (theorem.status) return markOf(theorem, theorem.status === "failed" && this.errorsIn(theorem).length > 0);
    if (theorem.index === this.running) return "running";
    return this.judged.has(theorem.name) ? "stale" : "unproved";
  }
}

/** A name comes first, because a lens keeps its old position for a moment after an edit. */
export function theoremAt(report: BookReport, document: TextDocument, target: Target): TheoremReport | undefined {
  const offset = target.position ? document.offsetAt(target.position) : -1;
  const named = report.theorems.filter(({ name }) => target.name === undefined || name === target.name);
  const around = named.findLast(({ start, end }) => start <= offset && offset <= end);
  return around ?? (target.name === undefined ? undefined : named[0]);
}
