import type { BookReport, Diagnostic, TheoremReport } from "../../analysis/report";
import { print } from "../../logic/printer";
import type { Span } from "../../syntax/tree";
import { diagnosticAt, withDiagnostics } from "../diagnostics";
import { type Finding, Findings } from "./findings";
import type { Certification } from "./run";

const NAMES_SHOWN = 3;
const DISAGREE = "ACL2 and our rewriter disagree:";
/** Errors that say that a theorem is false or meaningless, unlike those that only say that it is a poor rule. */
const CONTRADICTED = /^(proof-failed|rewrite-loop|limit|unknown-\w+|arity|bad-term|macro-error)$/;

/** Lays ACL2's verdicts over our own. */
export function withCertification(report: BookReport, { commands, failure }: Certification): BookReport {
  const findings = new Findings(commands, report.theorems);
  const findingOn = ({ index }: TheoremReport): Finding | undefined => findings.byTheorem.get(index);
  const certified = report.theorems.filter((theorem) => isCertified(theorem, findingOn(theorem)));
  const ours = report.diagnostics.map((diagnostic): Diagnostic => {
    const isSuspect = diagnostic.severity === "error" && CONTRADICTED.test(diagnostic.code);
    return isSuspect && certified.some((theorem) => holds(theorem, diagnostic))
      ? { ...diagnostic, severity: "information" }
      : diagnostic;
  });
  const theirs = [
    ...findings.refusals.map(({ event, span, message, checkpoints }) => {
      const opening = refusalOf(findings.theoremOf(event));
      return { ...diagnosticAt(event?.head ?? span, "error", "acl2-refused", `${opening}\n${message}`), checkpoints };
    }),
    ...report.theorems.flatMap((theorem) => remarksOn(theorem, findingOn(theorem))),
  ];
  if (failure && failure.cause.kind !== "cancelled") {
    const { command, cause } = failure;
    theirs.push(diagnosticAt(command.events[0]?.head ?? command.span, "error", "acl2-stopped", cause.message));
  }
  const theorems = report.theorems.map((theorem) =>
    amended(theorem, findingOn(theorem), findings.wellFounded.has(theorem.index)),
  );
  return withDiagnostics({ ...report, diagnostics: ours, theorems }, theirs);
}

/** Our rewriter follows ACL2's step by step. Our lemma prover does not, so ACL2 may well need help where that did not. */
function refusalOf(theorem: TheoremReport | undefined): string {
  if (theorem?.status !== "proved") return "ACL2 refused this.";
  if (theorem.provedBy === "lemma-prover") return "ACL2 refused this, though our lemma prover proved it.";
  return `${DISAGREE} we proved this, and ACL2 refused it.`;
}

/** A counterexample can be checked by hand, so it outranks ACL2's word. */
function isCertified({ status }: TheoremReport, finding: Finding | undefined): boolean {
  return finding?.kind === "certified" && status !== "refuted";
}

function amended(theorem: TheoremReport, finding: Finding | undefined, isWellFounded: boolean): TheoremReport {
  if (!finding) return theorem;
  const status = isCertified(theorem, finding) ? "certified" : finding.kind === "refused" ? "failed" : theorem.status;
  const acl2 = remarksOn(theorem, finding)[0]?.message ?? (finding.kind === "refused" ? "ACL2 refused it." : undefined);
  const assumptionsCertified = isWellFounded && theorem.status === "proved" && theorem.assumes.length > 0;
  return { ...theorem, status, ...(acl2 && { acl2 }), ...(assumptionsCertified && { assumptionsCertified }) };
}

function remarksOn({ status, start, nameSpan }: TheoremReport, finding: Finding | undefined): Diagnostic[] {
  const head = { start: Math.min(start, nameSpan.start), end: nameSpan.end };
  const disagreement = (text: string): Diagnostic[] => [
    diagnosticAt(head, "warning", "acl2-disagrees", `${DISAGREE} ${text}`),
  ];
  if (finding?.kind === "certified" && status === "failed") return disagreement("ACL2 proved this, and we did not.");
  if (finding?.kind === "certified" && status === "refuted")
    return disagreement("ACL2 proved this, and we refuted it.");
  if (finding?.kind === "query" && status === (finding.reducedToTrue ? "failed" : "proved")) {
    return disagreement(`only ${finding.reducedToTrue ? "ACL2's" : "ours"} reduced this to true.`);
  }
  if (finding?.kind !== "resting") return [];
  const names = finding.on.slice(0, NAMES_SHOWN).map((name) => print(name));
  const more = finding.on.length > NAMES_SHOWN ? ` and ${finding.on.length - NAMES_SHOWN} more` : "";
  const message = `ACL2 accepted this, but it is not certified: it may rest on ${names.join(", ")}${more}, which ACL2 did not prove.`;
  return [diagnosticAt(head, "information", "acl2-unproved", message)];
}

function holds(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.start < outer.end;
}
