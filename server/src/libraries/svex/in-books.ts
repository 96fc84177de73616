import { EvaluationError } from "../../logic/evaluation-error";
import { rp } from "../../logic/standard-packages";
import type { Sym } from "../../logic/symbols";
import type { Value } from "../../logic/values";
import type { World } from "../../world/world";
import { simplifySvex } from "./simplify";
import { SvexError } from "./svex";

const SVEX_SIMPLIFY = rp("svex-simplify");

function svexSimplify(world: World, svex: Value): Value {
  try {
    return simplifySvex(svex, world).svex;
  } catch (error) {
    if (!(error instanceof SvexError)) throw error;
    throw new EvaluationError("hard-error", SVEX_SIMPLIFY, error.describe(world));
  }
}

/** What the library's book leaves to us. Its results depend on the rules, so it makes books and is no part of proofs. */
export const SVEX_FUNCTIONS = new Map<Sym, (world: World, ...args: Value[]) => Value>([[SVEX_SIMPLIFY, svexSimplify]]);
