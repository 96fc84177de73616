import { NIL } from "../../logic/symbols";
import { list } from "../../logic/values";
import { FUNCTION_LEMMAS } from "../../rewrite/extended/lemmas";
import { FORCE } from "../../rewrite/names";
import type { Ending, ErrorCause } from "../../rewrite/results/ending";
import type { Outcome } from "../../rewrite/results/outcome";
import { withoutForce } from "../../rewrite/rules/rule-reading";
import type { Code } from "../codes";
import { Display, indented } from "./display";
import type { Outline, Theorem } from "../outline";
import type { Description } from "./describe-stuck";

type Abrupt = Exclude<Ending, { kind: "finished" | "cancelled" }>;

const BUSIEST_RULES = 3;

const ERROR_CODES: Record<ErrorCause, Code> = {
  force: "proof-failed",
  "hard-error": "proof-failed",
  syntaxp: "syntaxp-error",
  meta: "meta-error",
  conjecture: "reserved-function",
};

/** Why a proof stopped with no result. */
export function describeEnding(
  ending: Abrupt,
  outcome: Outcome,
  { step }: Theorem,
  outline: Outline,
): Description & { code: Code } {
  const world = step.before;
  const display = new Display(world);
  switch (ending.kind) {
    case "loop":
      return {
        code: "rewrite-loop",
        message: describeLoop(ending, display),
        related: ending.rules.flatMap((rule) =>
          outline.linkTo(world, rule, `${display.name(rule)} is part of the loop`),
        ),
      };
    case "limit": {
      const busiest = [...outcome.rules]
        .sort(([, first], [, second]) => second.tries - first.tries)
        .slice(0, BUSIEST_RULES);
      const related = busiest.flatMap(([rule, { tries }]) =>
        outline.linkTo(world, rule, `${display.name(rule)} was tried ${tries} times`),
      );
      return { code: "limit", message: ending.message, related };
    }
    case "error": {
      const related = outline.linkTo(world, ending.culprit, `${display.name(ending.culprit)} is stated here`);
      return { code: ERROR_CODES[ending.cause], message: describeError(ending, display), related };
    }
    case "unsupported": {
      const message =
        ending.fn === FUNCTION_LEMMAS
          ? `Not checked: the proof reads a function's lemmas, which only ACL2 has. The extended dialect gives its RP rules instead.`
          : `Not checked: the proof has to run ${display.name(ending.fn)}, whose definition is not known here.`;
      return { code: "unchecked", message, related: [] };
    }
  }
}

function describeError(
  { cause, culprit, message, term }: Extract<Ending, { kind: "error" }>,
  display: Display,
): string {
  const name = display.name(culprit);
  if (cause === "force" && term !== undefined) {
    return `Not proved: ${name} forces a hypothesis, and nothing shows ${display.term(withoutForce(list(FORCE, term)))}.`;
  }
  if (cause === "hard-error") return `Not proved: ${name} raised an error. ${display.message(message, term ?? NIL)}`;
  const subject = { meta: `The meta function ${name} failed. `, syntaxp: `A test in ${name} failed. ` }[
    cause as string
  ];
  const shown = term === undefined ? "" : `\n${indented(display.block(term, { wrappers: false }))}`;
  return `${subject ?? ""}${message}${shown}`;
}

function describeLoop({ term, rules, grows }: Extract<Ending, { kind: "loop" }>, display: Display): string {
  const cycle = rules.map((rule) => display.name(rule)).join(", then ");
  const course = grows
    ? `from ${display.term(term)} on, the term keeps growing through ${cycle}`
    : `${display.term(term)} comes back to itself through ${cycle}`;
  const advice = rules.length > 1 ? "Disable one of these rules, or guard it" : "Disable the rule, or guard it";
  return `Rewriting never ends: ${course}. ${advice} with syntaxp.`;
}
