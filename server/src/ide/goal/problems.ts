import type { Diagnostic } from "../../analysis/report";
import { NoSubject, readTerm } from "../../analysis/trace/subject";
import type { TermPane } from "../../analysis/trace/term-pane";
import type { Span } from "../../syntax/tree";
import { betaReduce } from "../../world/translation/beta";
import { section } from "./blocks";
import { claimBlocks } from "./remainder";
import type { Block, Section } from "./view";

const MOST_PROBLEMS = 12;

export function diagnosticsIn(span: Span, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.filter(({ start }) => span.start <= start && start < span.end);
}

/** The messages, but for the checkpoints in them, which have sections of their own. */
export function problemSections(diagnostics: readonly Diagnostic[], title?: string): Section[] {
  const blocks = diagnostics.slice(0, MOST_PROBLEMS).flatMap(({ message, severity, checkpoints }): Block[] => {
    const [first, ...rest] = (checkpoints?.length ? message.split("\n*** Key checkpoint")[0] : message).split("\n");
    const tone = severity === "error" || severity === "warning" ? severity : undefined;
    return [
      { kind: "text", text: first, tone },
      ...(rest.length > 0 ? [{ kind: "code", text: rest.join("\n") } as const] : []),
    ];
  });
  return section(title ?? (diagnostics.some(({ severity }) => severity === "error") ? "Problems" : "Notes"), blocks);
}

export function fixSections(diagnostics: readonly Diagnostic[]): Section[] {
  return section(
    "Fixes",
    diagnostics.flatMap(({ fixes = [] }) => fixes.map((fix): Block => ({ kind: "fix", fix }))),
  );
}

/** The goals at which ACL2's prover gave up. */
export function checkpointSections(diagnostics: readonly Diagnostic[], pane: TermPane): Section[] {
  return diagnostics
    .flatMap(({ checkpoints = [] }) => checkpoints)
    .flatMap(({ name, text }, index) =>
      section(`ACL2's checkpoint: ${name}`, printedClaim(text, `checkpoint.${index}`, pane)),
    );
}

/** A claim that a prover printed: as a term if it reads as one here, or else as it is. */
export function printedClaim(text: string, key: string, pane: TermPane): Block[] {
  try {
    return claimBlocks(pane, key, betaReduce(readTerm(text, pane.world)));
  } catch (error) {
    if (error instanceof NoSubject) return [{ kind: "code", text }];
    throw error;
  }
}
