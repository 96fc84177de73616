import type { Sym } from "../../logic/symbols";
import type { Failure, Success } from "../../prover/prove";
import type { World } from "../../world/world";
import { Display } from "../explain/display";
import type { TheoremReport } from "../report";
import { type LemmaResult, USUAL_STEPS } from "./attempt";

type Described = Pick<TheoremReport, "provedBy" | "outline" | "subgoal" | "rulesUsed" | "milliseconds">;

const MOST_INDUCTIONS_SHOWN = 4;
const MOST_NAMES_SHOWN = 8;

/** A result outlives many versions of its book, and is put into words once. */
const described = new WeakMap<LemmaResult, Described>();

export function describeLemma(result: LemmaResult, world: World): Described {
  if (!described.has(result)) {
    const { attempt, stepsAllowed } = result;
    const fields = attempt.kind === "proved" ? ofSuccess(attempt, world) : ofFailure(attempt, stepsAllowed, world);
    described.set(result, { ...fields, milliseconds: Math.round(result.milliseconds * 100) / 100 });
  }
  return described.get(result)!;
}

function ofSuccess({ theorem, inductions, opened, usesArithmetic }: Success, world: World): Described {
  const display = new Display(world);
  const own = opened.filter((fn) => world.meaningOf(fn)?.origin);
  const listed = (verb: string, names: readonly Sym[]): string[] => {
    const more = names.length - MOST_NAMES_SHOWN;
    const shown =
      more > 0
        ? `${names
            .slice(0, MOST_NAMES_SHOWN)
            .map((name) => display.name(name))
            .join(", ")} and ${more} more`
        : display.names(names);
    return names.length > 0 ? [`${verb} ${shown}.`] : [];
  };
  const steps = inductions.map(({ call, formula, isGeneralized }, index) => {
    const how = `induction on ${display.term(call)}`;
    if (isGeneralized) return `Shows the more general ${display.term(formula)}, by ${how}.`;
    return index === 0 ? `By ${how}.` : `Settles a case by ${how}.`;
  });
  const distinct = [...new Set(steps)];
  const rest = distinct.length - MOST_INDUCTIONS_SHOWN;
  const outline = [
    ...(steps.length > 0 ? [] : [usesArithmetic ? "By simplification and arithmetic." : "By simplification."]),
    ...distinct.slice(0, MOST_INDUCTIONS_SHOWN),
    ...(rest > 0 ? [`Makes ${rest} more ${rest === 1 ? "induction" : "inductions"}.`] : []),
    ...listed("Opens", own),
    ...listed("Uses", theorem.lemmas),
  ];
  return {
    provedBy: "lemma-prover",
    outline,
    rulesUsed: [...own, ...theorem.lemmas].map((name) => display.name(name)).sort(),
  };
}

function ofFailure({ checkpoints, isOutOfSteps, refusal }: Failure, stepsAllowed: number, world: World): Described {
  const [before, under] = checkpoints;
  const steps = `${stepsAllowed.toLocaleString("en-US")} steps`;
  const outline = [
    isOutOfSteps
      ? `No proof found in ${steps}.`
      : stepsAllowed > USUAL_STEPS
        ? "No proof found, and more steps would not help."
        : "No proof found.",
    ...(refusal ? [`The kernel refused one, which is a fault of the search. ${refusal}`] : []),
    ...(under !== undefined ? ["The subgoal is a case of an induction."] : []),
  ];
  const subgoal = under ?? before;
  return {
    outline,
    subgoal: subgoal === undefined ? undefined : new Display(world).wholeBlock(subgoal),
    rulesUsed: [],
  };
}
