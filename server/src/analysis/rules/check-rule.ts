import { isCallOf, nth, type Value } from "../../logic/values";
import { conjunctsOf, isCall } from "../../rewrite/rules/formula-walks";
import { IMPLIES } from "../../rewrite/names";
import { readRules } from "../../rewrite/rules/rule-reading";
import type { Span } from "../../syntax/tree";
import type { RuleEvent } from "../../world/book";
import type { RewriteEntry } from "../../world/model/rp-tables";
import type { World } from "../../world/world";
import { Display } from "../explain/display";
import { headOf, inBook, type Outline, type Rule, type Source } from "../outline";
import type { Diagnostic, Dialect, Severity } from "../report";
import { abridged, isSmall } from "../explain/terms";
import { runsRewriter } from "../verdicts/verdict";
import { checkExtendedTests } from "./extended-tests";
import { findSelfLoops, mayBeEnded } from "./loops";
import { checkRestrictions, type Finding } from "./restrictions";
import { fixesFor } from "./rule-fixes";
import { findHiddenConclusion, findSurprises } from "./surprises";

const CALLS_IN_A_GOAL = 500;

/** `part` says which conjunct of the conclusion it is about. */
type PartFinding = Finding & { readonly part: number };

/** Checks the rules of successive versions of a book. Each event is examined once. */
export class RuleChecker {
  private readonly findings = new WeakMap<RuleEvent, readonly PartFinding[]>();

  constructor(private readonly dialect: Dialect) {}

  /** The rule is rejected when one of these is an error. */
  check(rule: Rule, outline: Outline): Diagnostic[] {
    const findings = this.findingsOf(rule);
    if (findings.length === 0) return [];
    const diagnostics = findings
      .filter(({ code, term, part }) => code !== "looping-rule" || !mayBeEnded(term, part, rule, outline))
      .flatMap((finding) => this.describe(finding, rule, outline));
    // The conjuncts of a formula share their hypotheses.
    return [...new Map(diagnostics.map((found) => [`${found.start} ${found.message}`, found])).values()];
  }

  private findingsOf({ event, step, theorem }: Rule): readonly PartFinding[] {
    const { formula, entry } = event;
    if (formula === undefined || this.findings.has(event)) return this.findings.get(event) ?? [];
    // Of a huge goal only the shape matters: its proof finds a reserved function, and hints are not worth a walk.
    const findings =
      theorem?.event.prover === "rp" && !isSmall(formula, CALLS_IN_A_GOAL)
        ? examine(abridged(formula, CALLS_IN_A_GOAL), entry, this.dialect, step.after).filter(
            ({ kind }) => kind === "refused",
          )
        : examine(formula, entry, this.dialect, step.after);
    this.findings.set(event, findings);
    return findings;
  }

  private describe(finding: PartFinding, rule: Rule, outline: Outline): Diagnostic[] {
    const { code } = finding;
    const isGoal = rule.theorem?.event.prover === "rp";
    const severity = this.severityOf(finding, isGoal);
    const message = isGoal
      ? `RP-Rewriter makes a rule of every ${rule.event.word}. ${finding.message}`
      : finding.message;
    // What only hints at how a goal would work as a rule is of no concern when no proof follows it.
    if (severity === "hint" && outline.theorems.findLast(({ event }) => runsRewriter(event)) === rule.theorem)
      return [];
    const source = outline.sourceOf(rule.step.after, rule.event.entry.name);
    if (!source) return [{ ...headOf(rule), severity, code, message }];
    const span = spanOf(finding, source);
    const fixes = fixesFor(finding, source, span);
    const atSubterm = { ...inBook(source.form, span), code, message, fixes };
    if (rule.theorem) return [{ ...atSubterm, severity }];
    // The formula is fine for ACL2; it is the add-rp-rule that fails.
    const related = [{ ...inBook(source.form, span), message: "in this part of the formula" }];
    return [
      { ...headOf(rule), severity, code, message, related, fixes },
      { ...atSubterm, severity: "hint" },
    ];
  }

  /** A `defthmrp` is first of all a goal, so what real RP-Rewriter lets pass in its rule is no error. */
  private severityOf({ kind }: Finding, isGoal: boolean): Severity {
    if (kind === "refused") return "error";
    if (kind === "surprise") return isGoal ? "hint" : "warning";
    if (kind === "paper") return isGoal ? "hint" : "error";
    return this.dialect === "paper" ? "error" : "warning";
  }
}

function examine(formula: Value, entry: RewriteEntry, dialect: Dialect, world: World): PartFinding[] {
  const [{ release }, display] = [world, new Display(world)];
  // Splitting lambdas changes what RP-Rewriter refuses, but only the unsplit rules hold the written subterms.
  const stored = readRules(formula, release, entry);
  const isSplit = stored.some(({ isOpener }) => isOpener);
  const isRefused = stored.some(({ problem }) => problem);
  const findings = (isSplit ? readRules(formula, release) : stored).flatMap((written, part) => {
    const rule = isRefused ? written : { ...written, problem: undefined };
    const found = [
      checkRestrictions(rule, dialect, release, display),
      findSurprises(rule, display),
      dialect === "extended" ? checkExtendedTests(rule, display) : [],
      findSelfLoops(rule, display),
    ];
    return found.flat().map((finding) => ({ ...finding, part }));
  });
  if (findings.length > 0 || !isSplit) return findings;
  return findHiddenConclusion(stored, formula, release).map((finding) => ({ ...finding, part: 0 }));
}

function spanOf({ term, within = term, side, part }: PartFinding, { map }: Source): Span {
  if (isCall(term)) return map.spanOf(term);
  if (isCall(within)) return map.spanOfLeaf(term, within);
  if (side === undefined) return map.spanOfLeaf(term, map.reduced);
  const isImplication = isCallOf(IMPLIES, map.reduced);
  const conjuncts = conjunctsOf(isImplication ? nth(2, map.reduced) : map.reduced);
  const toConjunct = [...Array<number>(part).fill(1), ...(part < conjuncts.length - 1 ? [0] : [])];
  return map.spanAt([...(isImplication ? [1] : []), ...toConjunct, side]);
}
