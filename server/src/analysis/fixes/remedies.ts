import { equal } from "../../logic/equality";
import { QUOTE, type Sym } from "../../logic/symbols";
import { isCallOf, type Value } from "../../logic/values";
import { withoutForce } from "../../rewrite/rules/rule-reading";
import { chainOf } from "../explain/near-misses";
import type { Reason } from "../explain/reasons";
import { isSmall, withoutWrappers } from "../explain/terms";

const CALLS_IN_A_HYPOTHESIS = 12;

export interface NewLemma {
  readonly kind: "side-condition";
  readonly rule: Sym;
  readonly property: Value;
}

/** A change to a book that may unstick a proof. It holds no place in the text, so that a trial can suggest more. */
export type Remedy =
  | { readonly kind: "enable" | "enable-meta" | "add"; readonly rule: Sym }
  | NewLemma
  | { readonly kind: "hypothesis"; readonly term: Value };

/** One fix takes its remedies from one family. A hypothesis weakens the theorem, so it is the last resort. */
export const FAMILIES: readonly (readonly Remedy["kind"][])[] = [
  ["enable", "enable-meta", "add"],
  ["side-condition"],
  ["hypothesis"],
];

/** In the order of the reasons. */
export function remediesFor(reasons: readonly Reason[]): Remedy[] {
  const remedies = reasons.flatMap((reason) => [...ruleRemedies(reason), ...lemmas(reason), ...hypotheses(reason)]);
  return remedies.filter((remedy, position) => remedies.findIndex((other) => sameRemedy(remedy, other)) === position);
}

export function lemmasIn(remedies: readonly Remedy[]): NewLemma[] {
  return remedies.filter((remedy) => remedy.kind === "side-condition");
}

export function sameRemedy(first: Remedy, second: Remedy): boolean {
  const others = Object.values(second);
  return Object.values(first).every((field, index) => equal(field, others[index]));
}

function ruleRemedies({ idle, rule }: Reason): Remedy[] {
  if (idle?.why === "disabled" || idle?.why === "closed-definition") return [{ kind: "enable", rule }];
  if (idle?.why === "meta-disabled") return [{ kind: "enable-meta", rule }];
  return idle?.why === "not-added" ? [{ kind: "add", rule }] : [];
}

function lemmas({ lost = [] }: Reason): Remedy[] {
  return lost.map(({ rule, property }) => ({ kind: "side-condition", rule, property }));
}

/** The deepest failure asks for the least. A hypothesis that is false would prove anything, so it is never offered. */
function hypotheses({ failure }: Reason): Remedy[] {
  return (failure ? chainOf(failure) : [])
    .reverse()
    .filter(({ reason, remainder }) => reason === "hypothesis" && !isCallOf(QUOTE, remainder))
    .filter(({ remainder }) => isSmall(remainder, CALLS_IN_A_HYPOTHESIS))
    .map(({ remainder }) => ({ kind: "hypothesis", term: withoutForce(withoutWrappers(remainder)) }));
}
