import { call, FALSE, IF, NOT, type Term, TRUE } from "../kernel/terms";
import { BOOLEAN } from "../kernel/type-sets";
import { assumed, byAxiom, byCases, byTypes, link, negated, not, once, type Rewritten, step } from "./derivation";
import type { Why } from "./derivation";
import type { Types } from "./types";

// The proofs that go with rewriting an `if`.

/** An `if` equals one of its branches. The premises settle its test by types. */
export function branchTaken(term: Term, truth: boolean, ...premises: (Why | undefined)[]): Required<Rewritten> {
  const [x, y, z] = term.args;
  const branch = truth ? y : z;
  const why = once(() => {
    const test = byTypes(truth ? x : not(x), ...premises.filter((premise) => premise !== undefined));
    return byAxiom(() => link(term, branch), truth ? "if-true" : "if-false", { x, y, z }, test.why)();
  });
  return { term: branch, why };
}

/** Puts an `if` together again. Each branch was rewritten assuming the new test, or its negation. */
export function rejoined(term: Term, test: Rewritten, branches: Rewritten[], types: Types, iff: boolean): Rewritten {
  const [yes, no] = branches.map((branch) => branch.term);
  const isTrue = ({ value }: Term): boolean => value === TRUE.value || (iff && (value ?? FALSE.value) !== FALSE.value);
  const isItsTest = isTrue(yes) && no === FALSE && (iff || types.is(test.term, BOOLEAN));
  const isItsNegation = yes === FALSE && isTrue(no) && (iff || test.term.fn !== NOT);
  const whole = call(IF, test.term, yes, no);
  const result = yes === no ? yes : isItsTest ? test.term : isItsNegation ? negated(test.term) : whole;
  if (result === term) return { term };

  const inCase = (truth: boolean): Why =>
    once(() => {
      const known = assumed(truth ? test.term : not(test.term)).why;
      const branch = branches[truth ? 0 : 1];
      const links = [branchTaken(term, truth, known, test.why).why, ...(branch.why ? [branch.why] : [])];
      if (result === whole) links.push(branchTaken(whole, truth, known).why);
      else if (yes !== no)
        links.push(byTypes(link(branch.term, result, iff), known, types.typeFact(test.term).why).why);
      return step(link(term, result, iff), { rule: "chain" }, links);
    });
  return { term: result, why: byCases(test.term, inCase(true), inCase(false)) };
}
