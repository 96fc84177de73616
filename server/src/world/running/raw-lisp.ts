import type { Definitions, FunctionDefinition } from "../../logic/definitions";
import { equal } from "../../logic/equality";
import { EvaluationError, Evaluator } from "../../logic/evaluator";
import type { Sym } from "../../logic/symbols";
import type { Value } from "../../logic/values";
import type { World } from "../world";
import { worldQueries } from "./world-queries";

/** Checking guards is slow, so a longer run is believed. */
const STEPS_FOR_A_SECOND_RUN = 300_000;

/**
 * ACL2 runs program-mode code in raw Lisp, where a call outside its guard may give anything and every `mbe` takes its
 * :exec side. We run it in the logic. This says whether the two may differ on a term that had `value` here.
 * @param ran the functions that it called
 */
export function mayDifferInRawLisp(term: Value, value: Value, ran: ReadonlySet<Sym>, world: World): boolean {
  const isProgram = (name: Sym): boolean =>
    !!world.meaningOf(name)?.origin && world.functionOf(name)?.mode === "program";
  if (![...ran].some(isProgram) || [...ran].some((name) => world.natives?.has(name))) return false;
  const definitions: Definitions = {
    packages: world.packages,
    formulaOf: (name) => world.formulaOf(name),
    executionOf: (name) => world.executionOf?.(name),
    functionOf(name): FunctionDefinition | undefined {
      const definition = world.functionOf(name);
      return isProgram(name) ? { ...definition!, mode: "logic", guardsVerified: false } : definition;
    },
  };
  const natives = worldQueries(world, () => {});
  const options = { natives, guards: true, trustMbe: true, attachments: true, fuel: STEPS_FOR_A_SECOND_RUN };
  try {
    return !equal(new Evaluator(definitions, options).evaluate(term), value);
  } catch (error) {
    if (!(error instanceof EvaluationError)) throw error;
    return error.kind === "guard";
  }
}
