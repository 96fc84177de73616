import type { Sym } from "../../logic/symbols";
import type { BookWorld } from "../../world/model/book-world";
import { isEnabledAfter } from "../../world/model/theories";
import type { FunctionMeaning } from "../../world/world";
import type { Outline } from "../outline";
import type { Answers } from "./inquiry";
import { offersIn } from "./offers";

/** What has been found out about the events above a place. */
export interface Standings {
  isAdmitted(fn: Sym): boolean;
  /** Whether a theorem may be built on: it has been tested, and is not known to be false. */
  isUsable(lemma: Sym): boolean;
  isSolid(lemma: Sym): boolean;
  /** Whether ACL2 has a function enabled just here, as it has within its own `define`. */
  isAtHand(fn: Sym): boolean;
}

export function answersAt(world: BookWorld, outline: Outline, standings: Standings): Answers {
  const functionOf = (name: Sym): FunctionMeaning | undefined => {
    const meaning = world.meaningOf(name);
    return meaning?.kind === "function" && !meaning.guessed && !meaning.contests ? meaning : undefined;
  };
  return {
    definition: (name) => (functionOf(name) && standings.isAdmitted(name) ? functionOf(name)!.definition : undefined),
    home(name) {
      const origin = world.meaningOf(name)?.origin;
      return origin && (origin.path ?? "");
    },
    lemma(name) {
      const meaning = world.meaningOf(name);
      return meaning?.kind === "theorem" && !meaning.guessed && standings.isUsable(name) ? meaning.formula : undefined;
    },
    isSolid: (name) => standings.isSolid(name),
    isEnabled(name) {
      const meaning = world.meaningOf(name);
      if (meaning?.kind === "theorem" && meaning.ruleClass === undefined) return false;
      return !meaning || standings.isAtHand(name) || isEnabledAfter(world.parts.switches, meaning);
    },
    offers: (fn) => offersIn(world, outline, fn),
  };
}
