import { equal } from "../../logic/equality";
import { isCallOf, list, nth, quote, toArray, type Value } from "../../logic/values";
import type { Release } from "../../releases/releases";
import { conjunctsIn } from "../../world/formulas/cutting";
import { findCallOf, hasLambda } from "../../world/translation/walks";
import { isCall, replaceSubterms } from "./formula-walks";
import { IMPLIES, RP } from "../names";
import { reservedFunctions, type RuleReading, withoutForce } from "./rule-reading";
import { canBeAttached } from "../terms/loader";

/** Why a lemma, or one conjunct of it, attaches nothing. `term` is the part of the lemma at fault. */
export interface AttachmentProblem {
  readonly kind: "hypotheses" | "not-unary" | "no-match" | "lambda" | "reserved-function";
  readonly term: Value;
}

export interface Attachment {
  /** The rule with `rp` wrappers in its right side; the same object when nothing was attached. */
  readonly rule: RuleReading;
  readonly problems: readonly AttachmentProblem[];
}

/** Section 2.2 of the paper: wraps each subterm of the right side of which the lemma concludes a property. */
export function attachSideCondition(rule: RuleReading, lemma: Value, release: Release): Attachment {
  const problems = problemsOfWholeLemma(rule, lemma, release);
  if (problems.length > 0) return { rule, problems };
  let { rhs } = rule;
  for (const property of conjunctsIn(release, isCallOf(IMPLIES, lemma) ? nth(2, lemma) : lemma)) {
    const [predicate, subject, ...others] = toArray(property);
    if (!isCall(property) || subject === undefined || others.length > 0 || !canBeAttached(predicate)) {
      problems.push({ kind: "not-unary", term: property });
      continue;
    }
    const before = rhs;
    const isConstant = !isCall(subject) && toArray(subject).length > 0;
    const wrap = (term: Value): Value | undefined =>
      equal(term, subject) ? list(RP, quote(predicate), term) : undefined;
    if (!isConstant) rhs = replaceSubterms(rhs, wrap);
    if (rhs === before) problems.push({ kind: "no-match", term: subject });
  }
  return { rule: rhs === rule.rhs ? rule : { ...rule, rhs }, problems };
}

function problemsOfWholeLemma(rule: RuleReading, lemma: Value, release: Release): AttachmentProblem[] {
  if (hasLambda(lemma)) return [{ kind: "lambda", term: lemma }];
  const reserved = findCallOf(lemma, ...reservedFunctions(release));
  if (reserved) return [{ kind: "reserved-function", term: reserved }];
  if (!isCallOf(IMPLIES, lemma)) return [];
  const available = rule.hypotheses.map(withoutForce);
  return conjunctsIn(release, withoutForce(nth(1, lemma)))
    .filter((hypothesis) => !available.some((other) => equal(other, hypothesis)))
    .map((term) => ({ kind: "hypotheses", term }));
}
