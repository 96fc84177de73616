import { NIL, type Sym } from "../../logic/symbols";
import { car, type Cons } from "../../logic/values";
import { isBindFree } from "../../rewrite/extended/synp";
import { isQuoted } from "../../rewrite/rules/formula-walks";
import { Display } from "./display";
import type { Outline, Theorem } from "../outline";
import type { Proof } from "../verdicts/proof-cache";
import { callsNear, firstMismatch, match, sameTerm, unwrapped } from "./terms";
import { type Idleness, type IdleRule, RulesAround } from "./idle-rules";
import { findLostProperties, type LostProperty } from "./lost-property";
import { chainOf, type Failure, type NearMisses, type StuckCall } from "./near-misses";

/** Why one rule did not apply to a call that is left in the result. */
export interface Reason {
  readonly rule: Sym;
  /** A sentence that starts with the rule's name. */
  readonly message: string;
  /** The higher, the likelier that this is what the author must mend. */
  readonly weight: number;
  readonly idle?: IdleRule;
  readonly failure?: Failure;
  readonly lost?: readonly LostProperty[];
}

const WEIGHTS = { hypothesis: 10, rewrittenFirst: 9, needsIff: 8, preempted: 7, syntaxp: 6, mismatch: 1 };
const IN_DIFFERENCE = 10;
const BUILT_IN = -15;
const CALLS_IN_A_REMAINDER = 10;

const IDLENESS: Record<Idleness, readonly [weight: number, words: string]> = {
  excluded: [9, "is not used, because it is refuted or rejected"],
  disabled: [12, "is disabled"],
  "not-in-runes": [11, "is not among the :runes"],
  "not-added": [11, "is no RP rule until add-rp-rule adds it"],
  "iff-conclusion": [11, "concludes an iff, which RP-Rewriter does not rewrite with"],
  "stated-later": [8, "is stated only after this proof"],
  "meta-disabled": [5, "is disabled"],
  "closed-definition": [4, "its definition stays closed until it is enabled or added as a rule"],
};

/** The rules that nearly applied in a stuck proof, each once, the best reason first. */
export function findReasons(theorem: Theorem, proof: Proof, outline: Outline, excluded: ReadonlySet<Sym>): Reason[] {
  if (!proof.nearMisses) return [];
  const finder = new ReasonFinder(theorem, proof, proof.nearMisses, new RulesAround(theorem, outline, excluded));
  const isBuiltIn = ({ rule, idle }: Reason): boolean => !idle?.later && !theorem.step.before.meaningOf(rule)?.origin;
  // Inner calls come first, and win ties: an outer call is often stuck only because an inner one is.
  const ranked = proof.nearMisses.calls
    .toReversed()
    .flatMap((call) =>
      finder.reasonsFor(call).map((reason) => reweighed(reason, call.isInDifference ? IN_DIFFERENCE : 0)),
    )
    .filter((reason) => !isBuiltIn(reason) || reason.failure || reason.idle?.why === "disabled")
    .map((reason) => reweighed(reason, isBuiltIn(reason) ? BUILT_IN : 0))
    .sort((first, second) => second.weight - first.weight);
  const seen = new Set<Sym>();
  return ranked.filter(({ rule }) => !seen.has(rule) && seen.add(rule));
}

function reweighed(reason: Reason, change: number): Reason {
  return { ...reason, weight: reason.weight + change };
}

class ReasonFinder {
  private readonly display: Display;

  constructor(
    private readonly theorem: Theorem,
    private readonly proof: Proof,
    private readonly nearMisses: NearMisses,
    private readonly rules: RulesAround,
  ) {
    this.display = new Display(theorem.step.before);
  }

  reasonsFor(call: StuckCall): Reason[] {
    return [
      ...call.failures.flatMap((failure) => [this.failed(failure), ...this.idleUnder(failure)]),
      ...this.rules.idleFor(call.term).map((idle) => this.idle(idle, call.term, "")),
      ...this.untried(call),
      ...this.preempted(call),
    ];
  }

  private failed(failure: Failure): Reason {
    const { display } = this;
    const chain = chainOf(failure);
    const deepest = chain.at(-1)!;
    const lost = chain.flatMap((link) => findLostProperties(link, this.theorem.step.goal!, this.proof.outcome));
    const sentences = [
      `${display.name(failure.rule)} matches ${display.term(failure.term)}, but ${this.obstacle(failure)}.`,
    ];
    if (deepest !== failure) {
      sentences.push(`Backchaining ends at ${display.name(deepest.rule)}, where ${this.obstacle(deepest)}.`);
    }
    if (lost[0]?.isExact) {
      sentences.push(
        `${display.name(lost[0].rule)} made that term, and retains no ${display.term(car(lost[0].property))} of it.`,
      );
    }
    return { rule: failure.rule, message: sentences.join(" "), weight: WEIGHTS[failure.reason], failure, lost };
  }

  private obstacle({ reason, hypothesis, remainder }: Failure): string {
    const { display } = this;
    if (isBindFree(hypothesis)) return `${display.term(hypothesis)} finds no binding`;
    if (reason === "syntaxp") return `its test ${display.term(hypothesis)} is false`;
    const shown = display.term(hypothesis);
    if (isQuoted(NIL, remainder)) return `its hypothesis ${shown} is false here`;
    if (sameTerm(hypothesis, remainder)) return `nothing shows its hypothesis ${shown}`;
    return `its hypothesis ${shown} rewrote only to ${display.term(remainder)}`;
  }

  /** The rules that could have relieved a hypothesis. */
  private idleUnder(failure: Failure): Reason[] {
    return chainOf(failure).flatMap(({ rule, remainder }) => {
      const role = `, which ${this.display.name(rule)} needs`;
      return callsNear(remainder, CALLS_IN_A_REMAINDER).flatMap((call) =>
        this.rules.idleFor(call).map((idle) => this.idle(idle, call, call === unwrapped(remainder) ? role : "")),
      );
    });
  }

  private idle(idle: IdleRule, call: Cons, role: string): Reason {
    const [weight, words] = IDLENESS[idle.why];
    const [name, term] = [this.display.name(idle.rule), this.display.term(call)];
    const verb = idle.why === "closed-definition" ? "is called in" : idle.isMeta ? "is triggered by" : "matches";
    return { rule: idle.rule, message: `${name} ${verb} ${term}${role}, but ${words}.`, weight, idle };
  }

  /** The enabled rules for this function that never got as far as their hypotheses. */
  private untried({ term, failures, isInDifference }: StuckCall): Reason[] {
    const { display } = this;
    return this.rules.activeFor(term.car).flatMap(({ entry: { name: rule }, reading }): Reason[] => {
      if (failures.some((failure) => failure.rule === rule)) return [];
      const mismatch = firstMismatch(reading.lhs, term);
      if (!mismatch && !reading.iffOnly) return [];
      if (!mismatch) {
        const message =
          `${display.name(rule)} matches ${display.term(term)}, but shows only that it is not nil, and here its ` +
          "value matters. Conclude (equal ... t) if it is Boolean.";
        return [{ rule, message, weight: WEIGHTS.needsIff }];
      }
      const origin = this.nearMisses.calls.find((call) => call.term === mismatch.term)?.origin;
      const wanted = `${display.name(rule)} wants ${display.term(mismatch.pattern)}`;
      const found = `${wanted} where ${display.term(term)} has ${display.term(mismatch.term)}`;
      if (!origin || !match(mismatch.pattern, origin.from)) {
        const weight = WEIGHTS.mismatch + 1 - 1 / mismatch.matched;
        return isInDifference || mismatch.matched > 1 ? [{ rule, message: `${found}.`, weight }] : [];
      }
      const message = `${found}: ${display.name(origin.rule)} got there first, and rewrote ${display.term(origin.from)} to it.`;
      return [{ rule, message, weight: WEIGHTS.rewrittenFirst }];
    });
  }

  /** The rules that also matched what this call was made from. */
  private preempted({ term, origin }: StuckCall): Reason[] {
    if (!origin) return [];
    const { display } = this;
    const from = unwrapped(origin.from);
    const rules = this.rules.activeFor(car(from));
    return rules
      .slice(rules.findLastIndex(({ entry }) => entry.name === origin.rule) + 1)
      .filter(({ reading }) => match(reading.lhs, from))
      .map(({ entry: { name: rule } }) => {
        const first = `${display.name(origin.rule)} got there first, and made it ${display.term(term)}`;
        const message = `${display.name(rule)} matches ${display.term(from)}, but ${first}. The rule added last is tried first.`;
        return { rule, message, weight: WEIGHTS.preempted };
      });
  }
}
