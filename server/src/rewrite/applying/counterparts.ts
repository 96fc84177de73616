import { EvaluationError } from "../../logic/evaluation-error";
import { isInteger } from "../../logic/numbers";
import { acl2 } from "../../logic/standard-packages";
import { fromBoolean, NIL, Sym } from "../../logic/symbols";
import { car, cdr, type Value } from "../../logic/values";
import { namesLambdaFunction } from "../../world/formulas/lambda-splitting";
import type { RuleWorld } from "../../world/goal";
import { lazy } from "../../world/lazy";
import { CAR, CDR, HARD_ERROR } from "../names";
import { Stop } from "../results/stop";
import type { Head } from "../terms/head";
import { NO_TERM, type Term } from "../terms/store";
import type { Workspace } from "../workspace";

/** Runs a call whose arguments are on the stack at `base`; NO_TERM when it has no value. */
export type Counterpart = (base: number) => Term;

/** RP-Rewriter computes these itself, so that a broken guard does not stop them. */
const UNGUARDED = new Map<Sym, (value: Value) => Value>([
  [CAR, car],
  [CDR, cdr],
  [acl2("not"), (value) => fromBoolean(value === NIL)],
  [acl2("zp"), (value) => fromBoolean(!isInteger(value) || value <= 0)],
  [acl2("natp"), (value) => fromBoolean(isInteger(value) && value >= 0)],
  [acl2("bitp"), (value) => fromBoolean(value === 0 || value === 1)],
  [acl2("integerp"), (value) => fromBoolean(isInteger(value))],
]);

export function counterpartOf(head: Head, workspace: Workspace): Counterpart | undefined {
  const { store, stack, world } = workspace;
  if (head.name === HARD_ERROR && head.arity === 3) return (base) => raise(workspace, base);
  if ((head.kind !== "call" && head.kind !== "hide") || !world.rp.mayExecute(head.name)) return undefined;
  const unguarded = head.arity === 1 ? UNGUARDED.get(head.name) : undefined;
  if (!unguarded) return guardedCounterpart(head, workspace);
  return (base) =>
    store.isConstant(stack.cells[base]) ? store.constant(unguarded(store.valueOf(stack.cells[base]))) : NO_TERM;
}

/** A meta function can make a call that no definition fits. */
function fitsDefinition({ name, arity }: Head, world: RuleWorld): boolean {
  const definition = world.functionOf(name);
  if (!definition) return !namesLambdaFunction(name);
  return definition.formals.length === arity && definition.mode !== "program" && !definition.usesStobjs;
}

function guardedCounterpart(head: Head, workspace: Workspace): Counterpart {
  const { name, arity } = head;
  const { store, stack, world } = workspace;
  const isFit = lazy(() => fitsDefinition(head, world));
  let isRunnable = true;
  return (base) => {
    for (let index = 0; index < arity; index++) if (!store.isConstant(stack.cells[base + index])) return NO_TERM;
    if (!isRunnable || !isFit()) return NO_TERM;
    const args: Value[] = [];
    for (let index = 0; index < arity; index++) args.push(store.valueOf(stack.cells[base + index]));
    try {
      return store.constant(valueOfCall(name, args, workspace));
    } catch (error) {
      if (!(error instanceof EvaluationError)) throw error;
      if (error.kind === "unknown") throw new Stop({ kind: "unsupported", fn: error.fn ?? name });
      if (error.kind === "limit") throw new Stop({ kind: "limit", limit: "evaluation", message: error.message });
      if (error.kind === "undefined" && error.fn === name) isRunnable = false;
      return NO_TERM;
    }
  };
}

/** As in ACL2, a call within its guards runs as code, and only one that breaks them runs in the logic. */
function valueOfCall(name: Sym, args: readonly Value[], { counterparts, unguarded }: Workspace): Value {
  try {
    counterparts.refuel();
    return counterparts.call(name, args);
  } catch (error) {
    if (!unguarded || !(error instanceof EvaluationError && error.kind === "guard")) throw error;
    unguarded.refuel();
    return unguarded.call(name, args);
  }
}

/** A `hard-error` with a constant text stops the proof. Rules use that to complain about terms that they meet. */
function raise({ store, stack, resultViews }: Workspace, base: number): Term {
  const [source, text, details] = [0, 1, 2].map((index) => stack.cells[base + index]);
  if (!store.isConstant(source) || !store.isConstant(text)) return NO_TERM;
  const [culprit, message] = [store.valueOf(source), store.valueOf(text)];
  throw new Stop({
    kind: "error",
    cause: "hard-error",
    culprit: culprit instanceof Sym ? culprit : HARD_ERROR,
    message: typeof message === "string" ? message : "",
    term: resultViews.of(details),
  });
}
