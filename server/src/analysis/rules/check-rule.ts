import { isCall } from "../../rewrite/formula-walks";
import { readRules } from "../../rewrite/rule-reading";
import type { Span } from "../../syntax/tree";
import type { RuleEvent } from "../../world/book";
import { Display } from "../display";
import { headOf, inBook, type Outline, type Rule, type Source } from "../outline";
import type { Diagnostic, Dialect, QuickFix, Severity } from "../report";
import { asCall, insert, keywordValue, nodeAt } from "../written";
import { findSelfLoops } from "./loops";
import { checkRestrictions, type Finding } from "./restrictions";
import { fixesFor } from "./rule-fixes";
import { findHiddenConclusion, findSurprises } from "./surprises";

/** Checks the rules of successive versions of a book. Each event is examined once. */
export class RuleChecker {
  private readonly findings = new WeakMap<RuleEvent, readonly Finding[]>();

  constructor(private readonly dialect: Dialect) {}

  /** The rule is rejected when one of these is an error. */
  check(rule: Rule, outline: Outline): Diagnostic[] {
    const findings = this.findingsOf(rule);
    if (findings.length === 0) return [];
    const source = outline.sourceOf(rule.step.after, rule.event.entry.name);
    const diagnostics = findings.flatMap((finding) => this.describe(finding, rule, source));
    // The conjuncts of a formula share their hypotheses.
    return [...new Map(diagnostics.map((found) => [`${found.start} ${found.message}`, found])).values()];
  }

  private findingsOf({ event, step }: Rule): readonly Finding[] {
    let findings = this.findings.get(event);
    if (findings) return findings;
    const display = new Display(step.after);
    const { formula, entry } = event;
    // Splitting lambdas changes what RP-Rewriter refuses, but only the unsplit rules hold the written subterms.
    const stored = formula === undefined ? [] : readRules(formula, entry.splitsLambdas, entry.name);
    const isRefused = stored.some((reading) => reading.problem);
    findings = (formula === undefined ? [] : readRules(formula, false))
      .map((reading) => (isRefused ? reading : { ...reading, problem: undefined }))
      .flatMap((reading) => [
        ...checkRestrictions(reading, this.dialect, display),
        ...findSurprises(reading, display),
        ...findSelfLoops(reading, display),
      ]);
    if (findings.length === 0 && stored.some(({ isOpener }) => isOpener))
      findings = findHiddenConclusion(stored[0], formula!);
    this.findings.set(event, findings);
    return findings;
  }

  private describe(finding: Finding, rule: Rule, source: Source | undefined): Diagnostic[] {
    const { code } = finding;
    const isGoal = rule.theorem?.event.prover === "rp";
    const severity = this.severityOf(finding, isGoal);
    const message = isGoal ? `This theorem also becomes a rule. ${finding.message}` : finding.message;
    if (!source) return [{ ...headOf(rule), severity, code, message }];
    const span = spanOf(finding, source);
    const fixes = [...fixesFor(finding, source, span), ...(isGoal ? keepOutOfRules(rule) : [])];
    const atSubterm = { ...inBook(source.form, span), code, message, fixes };
    if (rule.theorem) return [{ ...atSubterm, severity }];
    // The formula is fine for ACL2; it is the add-rp-rule that fails.
    const related = [{ ...inBook(source.form, span), message: "in this part of the formula" }];
    return [
      { ...headOf(rule), severity, code, message, related, fixes },
      { ...atSubterm, severity: "hint" },
    ];
  }

  /** A `defthmrp` is first of all a goal, so what RP-Rewriter 8.5 lets pass in its rule is no error. */
  private severityOf({ kind }: Finding, isGoal: boolean): Severity {
    if (kind === "refused") return "error";
    if (kind === "surprise") return isGoal ? "hint" : "warning";
    if (kind === "paper") return isGoal ? "warning" : "error";
    return this.dialect === "paper" ? "error" : "warning";
  }
}

function spanOf({ term, within }: Finding, { map }: Source): Span {
  return isCall(term) ? map.spanOf(term) : map.spanOfLeaf(term, within ?? map.reduced);
}

function keepOutOfRules({ form, event }: Rule): QuickFix[] {
  const call = asCall(nodeAt(form, event.span), "defthmrp", "def-rp-thm");
  if (!call || keywordValue(call, ":rule-classes")) return [];
  const edit = insert(form, call.items.at(-1)!.end, " :rule-classes nil");
  return [{ title: "Make no rule of it, with :rule-classes nil", edits: [edit] }];
}
