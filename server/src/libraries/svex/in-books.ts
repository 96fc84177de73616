import { EvaluationError, Evaluator } from "../../logic/evaluator";
import { rp } from "../../logic/standard-packages";
import type { Sym } from "../../logic/symbols";
import type { Value } from "../../logic/values";
import type { BookNative } from "../../world/including/book-host";
import type { World } from "../../world/world";
import { simplifySvex } from "./simplify";
import { SvexError } from "./svex";

const SVEX_SIMPLIFY = rp("svex-simplify");

function svexSimplify(world: World, ...args: Value[]): Value {
  // A book that does not include the library may have a function of this name.
  if (!world.meaningOf(rp("*svex-spreading-rules*"))) {
    return new Evaluator(world, { guards: false, hardErrorReturnsNil: false }).call(SVEX_SIMPLIFY, args);
  }
  try {
    return simplifySvex(args[0], world).svex;
  } catch (error) {
    if (!(error instanceof SvexError)) throw error;
    throw new EvaluationError("hard-error", SVEX_SIMPLIFY, error.describe(world));
  }
}

/** What the library's book leaves to us. Its results depend on the rules, so it makes books and is no part of proofs. */
export const SVEX_FUNCTIONS = new Map<Sym, BookNative>([[SVEX_SIMPLIFY, svexSimplify]]);
