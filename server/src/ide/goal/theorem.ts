import type { Analysis } from "../../analysis/analysis";
import { describeEnding } from "../../analysis/explain/describe-ending";
import type { Reason } from "../../analysis/explain/reasons";
import type { Theorem } from "../../analysis/outline";
import type { Diagnostic } from "../../analysis/report";
import type { Subjects } from "../../analysis/trace/subject";
import type { TermPane } from "../../analysis/trace/term-pane";
import { runsRewriter } from "../../analysis/verdicts/verdict";
import { headline, wasRewritten } from "../verdict";
import { assumptionTree } from "./assumptions";
import { type Attempt, attemptAt } from "./attempt";
import { nameBlocks, nameNode, quiet, section, termBlock } from "./blocks";
import { checkpointSections, diagnosticsIn, fixSections, printedClaim, problemSections } from "./problems";
import { claimBlocks } from "./remainder";
import type { Standing, SummedVerdict } from "./request";
import { ruleSections, times } from "./rule";
import type { Block, Goal, Section } from "./view";

const REASONS_SHOWN = 5;
/** A proof that took longer is not repeated for the view. */
const SLOW_MILLISECONDS = 1000;
/** A longer one is traced only while its steps are in sight. */
const STEPS_TO_TRACE_UNASKED = 50_000;

export function theoremGoal(
  theorem: Theorem,
  pane: TermPane,
  subjects: Subjects,
  analysis: Analysis,
  { verdicts, diagnostics: all }: Standing,
): Goal {
  const { index, event } = theorem;
  const verdict = verdicts[index];
  const diagnostics = diagnosticsIn(verdict, all);
  const isRewritten = runsRewriter(event) && verdict.status !== "rejected";
  const isSlow = (verdict.milliseconds ?? 0) > SLOW_MILLISECONDS;
  const mayAttempt = isRewritten && (!isSlow || analysis.outcomeOf(index));
  const attempt = mayAttempt ? attemptAt(theorem, subjects.theorem(index), analysis) : undefined;
  const isExplained = ({ code }: Diagnostic): boolean => code === "proof-failed" && attempt !== undefined;
  return {
    title: verdict.name ?? event.word,
    mark: verdict.mark,
    verdict: [headline(verdict, verdict.mark).replace(/^[✓✗] /, ""), judgeOf(verdict, diagnostics)]
      .filter(Boolean)
      .join(" · "),
    theorem: {
      index,
      name: verdict.name,
      isQuick: attempt !== undefined && attempt.outcome.steps < STEPS_TO_TRACE_UNASKED,
    },
    sections: [
      ...problemSections(diagnostics.filter((diagnostic) => !isExplained(diagnostic) && !isEcho(diagnostic))),
      ...(attempt ? attemptSections(attempt, theorem, verdict, diagnostics.find(isExplained), pane, analysis) : []),
      ...checkpointSections(diagnostics, pane),
      ...lemmaSections(verdict, pane),
      ...fixSections(diagnostics),
      ...problemSections(
        diagnostics.filter((found) => isEcho(found) && !found.checkpoints?.length),
        "What ACL2 said",
      ),
      ...section("What it assumes", isAssuming(verdict) ? nameBlocks(assumptionTree(verdict, verdicts)) : []),
      ...(attempt ? usedSections(attempt, pane) : []),
      ...(event.name && !diagnostics.some(isExplained) ? ruleSections(event.name, pane, analysis, verdicts) : []),
    ],
  };
}

/** ACL2's refusal of what has an error of ours already. */
function isEcho({ code, severity }: Diagnostic): boolean {
  return code === "acl2-refused" && severity !== "error";
}

/** ACL2 certifies nothing that rests on an assumption, and a failure has none to speak of. */
function isAssuming({ status }: SummedVerdict): boolean {
  return status === "proved";
}

/** Who gave a verdict, where its words do not say. */
function judgeOf(verdict: SummedVerdict, diagnostics: readonly Diagnostic[]): string | undefined {
  const ours = wasRewritten(verdict) && "by our rewriter";
  const isRefused = diagnostics.some(({ code }) => code === "acl2-refused");
  switch (verdict.status) {
    case "proved":
      return verdict.assumptionsCertified
        ? `${ours || "checked by our kernel"}, and ACL2 has certified what it assumes`
        : ours || "checked by our kernel";
    case "failed":
      if (!isRefused) return ours || undefined;
      return diagnostics.some(({ code }) => code === "proof-failed")
        ? "by our rewriter, and ACL2 agrees"
        : "ACL2 refused it";
    case "certified":
      return verdict.provedBy === "certificate" ? "as the book's certificate shows" : undefined;
    case "refuted":
      return "found by evaluation";
    case "rejected":
      return "by our check of its form";
    default:
      return undefined;
  }
}

function attemptSections(
  { outcome, reasons }: Attempt,
  theorem: Theorem,
  verdict: SummedVerdict,
  failure: Diagnostic | undefined,
  pane: TermPane,
  { outline }: Analysis,
): Section[] {
  const { ending } = outcome;
  const isPreview = verdict.status === undefined;
  if (ending.kind === "cancelled") return [];
  if (ending.kind !== "finished") {
    const { message } = describeEnding(ending, outcome, theorem, outline);
    return isPreview ? section("Where rewriting stops", [{ kind: "code", text: message }]) : [];
  }
  if (ending.isTrue)
    return isPreview ? section("What is left", [quiet("Nothing: as it stands, it rewrites to t.")]) : [];
  // Nearly every function is closed, which is worth saying only when there is no better reason.
  const isClosed = (reason: Reason): boolean => reason.idle?.why === "closed-definition";
  const telling = reasons.filter((reason) => !isClosed(reason) || isClosed(reasons[0]));
  const why = nameBlocks(
    telling.slice(0, REASONS_SHOWN).map(({ rule, message, idle }) => {
      const node = nameNode(pane, rule, message.slice(pane.display.name(rule).length + 1));
      return idle?.later ? { ...node, isBuiltIn: false } : node;
    }),
  );
  if (theorem.event.prover === "query")
    return [
      ...section("It rewrites to", [termBlock(pane, "result", undefined, ending.result)]),
      ...section("Why it is stuck", why),
    ];
  const told: Block = { kind: "text", text: failure?.message.split("\nWhat is left:")[0] ?? "No rule applies to it." };
  return [
    ...section("What is left", claimBlocks(pane, "left", ending.result)),
    ...section("Why it is stuck", why.length > 0 ? why : [told]),
  ];
}

function lemmaSections({ status, outline = [], subgoal }: SummedVerdict, pane: TermPane): Section[] {
  const lines: Block[] = outline.length > 0 ? [{ kind: "code", text: outline.join("\n") }] : [];
  if (status === "proved") return section("Its proof", lines);
  if (status !== "assumed") return [];
  return section("Where our lemma prover stopped", [
    ...(subgoal ? printedClaim(subgoal, "subgoal", pane) : []),
    ...lines,
  ]);
}

function usedSections({ outcome }: Attempt, pane: TermPane): Section[] {
  const used = [...outcome.rules]
    .filter(([, { fires }]) => fires > 0)
    .map(([rule, { fires }]) => nameNode(pane, rule, times(fires)));
  return section("Rules that fired", nameBlocks(used.filter(({ isBuiltIn }) => !isBuiltIn)));
}
