import type { Judge } from "./judge";
import { inBook, type Outline, type Placed, type Theorem } from "../outline";
import type { Diagnostic } from "../report";

/** Under `must-fail`, an error is what the author asked for. */
export function asExpected({ event }: Placed, diagnostic: Diagnostic): Diagnostic {
  if (event.expectation?.kind !== "must-fail" || diagnostic.severity !== "error") return diagnostic;
  return {
    ...diagnostic,
    severity: "hint",
    message: `As expected, this fails. ${diagnostic.message}`,
    fixes: undefined,
  };
}

/** Each `must-fail` around proofs that all succeed. What ACL2's own prover would fail to prove, we cannot tell. */
export function brokenExpectations(outline: Outline, judge: Judge): Diagnostic[] {
  const groups = new Map<number, Placed[]>();
  for (const placed of outline.events) {
    const { expectation } = placed.event;
    if (expectation?.kind !== "must-fail") continue;
    const { start } = inBook(placed.form, expectation.span);
    groups.set(start, [...(groups.get(start) ?? []), placed]);
  }
  const isProved = (placed: Placed): boolean =>
    placed.event.kind === "theorem" && placed.event.prover === "rp" && judge.statusOf(placed as Theorem) === "proved";
  const isItsRule = ({ event }: Placed): boolean => event.kind === "rule" && event.word !== "add-rp-rule";
  return [...groups]
    .filter(([, events]) => events.some(isProved) && events.every((placed) => isProved(placed) || isItsRule(placed)))
    .map(([start, [{ form, event }]]) => ({
      start,
      end: inBook(form, event.nameSpan).end,
      severity: "error",
      code: "must-fail",
      message: "This was meant to fail, but the proof succeeds.",
    }));
}
