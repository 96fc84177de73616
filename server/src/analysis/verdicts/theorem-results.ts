import { warningsOn } from "../../libraries";
import type { Sym } from "../../logic/symbols";
import { type Assumptions, rulesFired } from "./assumptions";
import { Display } from "../explain/display";
import { asExpected } from "./expectations";
import { describeEnding } from "../explain/describe-ending";
import { describeStuck } from "../explain/describe-stuck";
import { findReasons, type Reason } from "../explain/reasons";
import type { Claim, Judge } from "./judge";
import { describeLemma } from "../lemmas/describe";
import { hintFor } from "../lemmas/write-hints";
import { headOf, inBook, type Outline, type Theorem } from "../outline";
import type { Proof } from "./proof-cache";
import { counterexampleDiagnostic } from "../counterexamples/refutations";
import type { Diagnostic, TheoremReport } from "../report";

export interface TheoremResult {
  readonly report: TheoremReport;
  readonly diagnostics: readonly Diagnostic[];
  /** Why it is stuck, if it is. */
  readonly reasons: readonly Reason[];
}

type Printed = Pick<
  TheoremReport,
  "result" | "readable" | "rulesUsed" | "lemmasUsed" | "ruleCounts" | "extensions" | "milliseconds"
>;

/** A proof outlives many versions of its book, and is printed once. */
const printedProofs = new WeakMap<Proof, Printed>();

/** Puts the evidence on each theorem into words. */
export class TheoremResults {
  private readonly settled = new Map<Theorem, TheoremResult>();
  private exclusions = 0;

  constructor(
    private readonly outline: Outline,
    private readonly judge: Judge,
    private readonly assumptions: Assumptions,
  ) {}

  of(theorem: Theorem): TheoremResult {
    const { report, diagnostics, reasons } = this.withoutLemmas(theorem);
    const world = theorem.step.before;
    const assumes = sortedNames([...this.assumptions.of(theorem)], new Display(world));
    const status = this.judge.statusOf(theorem);
    const provedBy = status === "certified" ? "certificate" : status === "proved" ? "rewriter" : undefined;
    const lemma = status === "proved" || status === "assumed" ? this.judge.lemmaOf(theorem) : undefined;
    const full = { ...report, status, assumes, provedBy } satisfies TheoremReport;
    return {
      report: lemma ? { ...full, ...describeLemma(lemma, world) } : full,
      diagnostics: lemma ? [...diagnostics, ...hintFor(theorem, lemma)] : diagnostics,
      reasons,
    };
  }

  /** What stays as it is while the lemma prover runs. */
  private withoutLemmas(theorem: Theorem): TheoremResult {
    if (this.exclusions !== this.judge.exclusions) this.settled.clear();
    this.exclusions = this.judge.exclusions;
    let result = this.settled.get(theorem);
    if (result) return result;
    const proof = this.judge.proofOf(theorem);
    const reasons = proof ? findReasons(theorem, proof, this.outline, this.judge.excludedIn(theorem.step.before)) : [];
    const diagnostics = proof
      ? [
          ...this.proofDiagnostics(theorem, proof, reasons),
          ...notReplayable(theorem, proof),
          ...designWarnings(theorem),
        ]
      : [];
    result = {
      report: this.reportOf(theorem, proof),
      diagnostics: [...this.counterexampleTo(theorem), ...diagnostics.map((found) => asExpected(theorem, found))],
      reasons,
    };
    if (this.judge.isSettled(theorem)) this.settled.set(theorem, result);
    return result;
  }

  counterexampleTo(claim: Claim): Diagnostic[] {
    const refutation = this.judge.refutationOf(claim);
    return refutation ? [asExpected(claim, counterexampleDiagnostic(claim, refutation, this.outline))] : [];
  }

  private reportOf(theorem: Theorem, proof: Proof | undefined): TheoremReport {
    const { event, form, index, step } = theorem;
    const display = new Display(step.before);
    const { start, end } = inBook(form, event.span);
    // Each keystroke makes all reports again, and adding fields to a spread object is slow.
    return {
      start,
      end,
      index,
      name: event.name ? display.name(event.name) : null,
      nameSpan: inBook(form, event.nameSpan),
      unprovedBy: event.skipProofs ? "skip-proofs" : event.word === "defaxiom" ? "defaxiom" : undefined,
      reason: event.statement.kind === "unchecked" ? event.statement.reason : undefined,
      status: undefined,
      provedBy: undefined,
      rulesUsed: [],
      assumes: [],
      ...(proof && printed(proof, display)),
    };
  }

  private proofDiagnostics(
    theorem: Theorem,
    { outcome, nearMisses, finding }: Proof,
    reasons: readonly Reason[],
  ): Diagnostic[] {
    const { ending } = outcome;
    if (ending.kind === "cancelled" || (ending.kind === "finished" && ending.isTrue)) return [];
    // A library's counterexample, or the restriction on the theorem's rule, has said all that there is to say.
    const status = this.judge.statusOf(theorem);
    const isMalformed = ending.kind === "error" && ending.cause === "conjecture";
    if ((finding && status === "refuted") || (isMalformed && status === "rejected")) return [];
    const description =
      ending.kind === "finished"
        ? {
            code: "proof-failed" as const,
            ...describeStuck(theorem, ending.result, nearMisses?.place, reasons, this.outline),
            ...(finding && { message: finding.message }),
          }
        : describeEnding(ending, outcome, theorem, this.outline);
    const found = { ...headOf(theorem), ...description };
    if (ending.kind === "unsupported") return [{ ...found, severity: "information" }];
    if (ending.kind === "finished" && theorem.event.prover === "query") return [{ ...found, severity: "information" }];
    if (status === "assumed")
      return [{ ...found, severity: "information", message: `ACL2's own prover gets what is left.\n${found.message}` }];
    if (status === "certified")
      return [
        {
          ...found,
          severity: "information",
          message: `ACL2 certified this, but our rewriter fails.\n${found.message}`,
        },
      ];
    if (status !== "unchecked") return [{ ...found, severity: "error" }];
    const gap = theorem.step.before.gap ?? "events that could not be read here";
    const message = `Not checked: ACL2 may have rules for this proof from ${gap}.\n${found.message}`;
    return [{ ...found, severity: "information", code: "unchecked", message }];
  }
}

function designWarnings(theorem: Theorem): Diagnostic[] {
  const { before, goal } = theorem.step;
  const warnings = goal ? warningsOn(before, goal) : [];
  return warnings.map((message) => ({ ...headOf(theorem), severity: "warning", code: "design", message }));
}

function notReplayable(theorem: Theorem, { outcome: { extensions } }: Proof): Diagnostic[] {
  if (extensions.size === 0) return [];
  const message = `Real RP-Rewriter will not replay this proof, which used ${[...extensions].join(", ")}.`;
  return [{ ...headOf(theorem), severity: "information", code: "not-replayable", message }];
}

function printed(proof: Proof, display: Display): Printed {
  let fields = printedProofs.get(proof);
  if (fields) return fields;
  const { outcome } = proof;
  const result = outcome.ending.kind === "finished" ? outcome.ending.result : undefined;
  fields = {
    ...(result !== undefined && { result: display.value(result), readable: display.block(result, { wrappers: true }) }),
    rulesUsed: sortedNames(rulesFired(outcome), display),
    lemmasUsed: sortedNames([...outcome.lemmas], display),
    ruleCounts: [...outcome.rules].map(([rule, { tries, fires }]) => ({ rule: display.name(rule), tries, fires })),
    extensions: outcome.extensions.size > 0 ? [...outcome.extensions] : undefined,
    milliseconds: Math.round(proof.milliseconds * 100) / 100,
  };
  printedProofs.set(proof, fields);
  return fields;
}

function sortedNames(names: readonly Sym[], display: Display): string[] {
  return names.map((name) => display.name(name)).sort();
}
