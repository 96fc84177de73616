import type { Analysis } from "../analysis";
import type { Theorem } from "../outline";
import type { Diagnostic, QuickFix } from "../report";
import type { Work } from "../settings";
import { findVacuityByRules } from "../vacuity/vacuity";
import { findProofFixes } from "./proof-fixes";
import { Trials } from "./trials";
import { findUnusedRules } from "./unused-rules";

/** A fix costs several runs of its proof, so none is sought for a slow one, and a whole book gets only so long. */
const SLOWEST_PROOF_MILLISECONDS = 1000;
const MILLISECONDS_FOR_A_BOOK = 10_000;

interface Found {
  readonly fixes: readonly QuickFix[];
  readonly hints: readonly Diagnostic[];
}

/** The quick fixes for the proofs of one version of a book. */
export class Advice {
  private readonly found = new Map<number, Found>();
  private exclusions = 0;

  constructor(
    private readonly analysis: Analysis,
    private readonly analyseTrial: (text: string) => Analysis,
  ) {}

  /** False when it was cancelled. Fixes that were found with fewer `exclusions` are sought anew. */
  seek(theorems: readonly Theorem[], exclusions: number, work: Work): boolean {
    if (exclusions !== this.exclusions) this.found.clear();
    this.exclusions = exclusions;
    const deadline = performance.now() + MILLISECONDS_FOR_A_BOOK;
    const interrupt = (): boolean => work.interrupt() || performance.now() > deadline;
    for (const theorem of theorems.filter(({ index }) => !this.found.has(index))) {
      const found = this.find(theorem, new Trials(this.analysis, theorem, this.analyseTrial, interrupt));
      if (work.interrupt()) return false;
      this.found.set(theorem.index, found);
      if (found.fixes.length + found.hints.length > 0) work.onResult?.(theorem.index);
    }
    return true;
  }

  addTo(diagnostics: readonly Diagnostic[], index: number): readonly Diagnostic[] {
    const { fixes = [], hints = [] } = this.found.get(index) ?? {};
    const withFixes = diagnostics.map((found) =>
      fixes.length > 0 && found.code === "proof-failed" ? { ...found, fixes } : found,
    );
    return [...withFixes, ...hints];
  }

  private find(theorem: Theorem, trials: Trials): Found {
    const { analysis } = this;
    const { index, event } = theorem;
    const { status, milliseconds = Infinity } = analysis.theorem(index);
    const outcome = analysis.outcomeOf(index);
    if (!outcome || milliseconds > SLOWEST_PROOF_MILLISECONDS || event.expectation?.kind === "must-fail") {
      return { fixes: [], hints: [] };
    }
    if (status === "proved") {
      const vacuity = findVacuityByRules(theorem, analysis.proveOptions(theorem.step.before));
      return { fixes: [], hints: [...vacuity, ...findUnusedRules(theorem, outcome, trials)] };
    }
    const reasons = event.prover === "rp" && status !== "unchecked" ? analysis.reasonsOf(index) : [];
    return { fixes: findProofFixes(theorem, reasons, analysis.text, trials), hints: [] };
  }
}
