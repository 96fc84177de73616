import { answersAt } from "../../src/analysis/lemmas/answers";
import { backgroundOf, Inquiry } from "../../src/analysis/lemmas/inquiry";
import { analyzerFor } from "../support/check";
import trueLemmas from "./true-lemmas.lisp";

/** The formulas of true-lemmas.lisp, and a background that has its definitions, no lemmas, and no tests. */
export function sample() {
  const { outline, book } = analyzerFor().update(trueLemmas);
  const standings = { isAdmitted: () => true, isUsable: () => false, isSolid: () => false, isAtHand: () => false };
  const ask = new Inquiry().asking(answersAt(book.world, outline, standings));
  return {
    world: book.world,
    formulas: outline.theorems.map(({ event }) => event.statement.formula),
    background: backgroundOf(ask, book.world, { screens: false }),
  };
}
