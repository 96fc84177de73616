import type { Sym } from "../../logic/symbols";
import type { Value } from "../../logic/values";
import type { BookEvent, MetaRuleEvent } from "../../world/book";
import { describeCounterexample } from "./describe";
import { describeMetaCounterexample, findMetaCounterexample } from "./meta-function";
import { findCounterexample } from "./search";
import { Display } from "../explain/display";
import { headOf, inBook, type Outline, type Placed, type Theorem } from "../outline";
import type { Diagnostic } from "../report";
import { proveOptions } from "../verdicts/run-proof";
import type { Interrupt, Settings } from "../settings";

/** A counterexample in words. It holds no place in the text, so it outlives edits. */
export interface Refutation {
  readonly message: string;
  /** The part of a theorem's conclusion that is false. */
  readonly claim?: Value;
  /** The meta function that changed a term's value. */
  readonly fn?: Sym;
}

/** The outcome of each test, by its event, which stays the same object while all that it names is unchanged. */
export type TestResults = WeakMap<BookEvent, Refutation | undefined>;

export function refuteTheorem({ event: { statement }, step }: Theorem, interrupt: Interrupt): Refutation | undefined {
  const found =
    statement.kind === "translated" ? findCounterexample(statement.formula, step.before, interrupt) : undefined;
  return found && { message: describeCounterexample(found, new Display(step.before)), claim: found.claim };
}

export function refuteMetaRule(
  { event, step }: Placed<MetaRuleEvent>,
  settings: Settings,
  interrupt: Interrupt,
): Refutation | undefined {
  const options = proveOptions(step.after, new Set(), settings);
  const found = findMetaCounterexample(event.entry, step.after, options, interrupt);
  return found && { message: describeMetaCounterexample(found, new Display(step.after)), fn: found.fn };
}

/** On the theorem, or on the meta function's definition where this book has it. */
export function counterexampleDiagnostic(
  placed: Placed,
  { message, claim, fn }: Refutation,
  outline: Outline,
): Diagnostic {
  const { event, form, step } = placed;
  const found = { severity: "error", code: "counterexample", message } as const;
  const definition = fn && outline.definitionOf(step.after, fn);
  if (definition)
    return { ...headOf(definition), ...found, related: [{ ...headOf(placed), message: "added as a rule here" }] };
  const source = event.kind === "theorem" && event.statement.kind === "translated" ? event.statement.source : undefined;
  const related = source && claim ? [{ ...inBook(form, source.spanOf(claim)), message: "this is false there" }] : [];
  return { ...headOf(placed), ...found, related };
}
