import { EvaluationError } from "../evaluation-error";
import { bindAll, interpret } from "../interpreter";
import type { Code, Machine } from "../machine";
import { print, quotedValue } from "../printer";
import { acl2 } from "../standard-packages";
import { fromBoolean, NIL, Sym } from "../symbols";
import { LAMBDA, lambdaParts } from "../terms";
import { Cons, isCallOf, nth, toArray, type Value } from "../values";

const DECLARE = acl2("declare");

function isPrimitive({ definitions }: Machine, fn: Value): boolean {
  if (definitions.isApplyPrimitive) return fn instanceof Sym && definitions.isApplyPrimitive(fn);
  throw new EvaluationError("unknown", acl2("apply$"), "Only ACL2 can tell which functions apply$ runs.");
}

/** The number of arguments that a function takes, or undefined when we cannot say what `apply$` makes of it. */
function arityOf(machine: Machine, fn: Value): number | undefined {
  if (fn instanceof Sym) {
    return machine.assumesWarrants || isPrimitive(machine, fn)
      ? machine.definitions.functionOf(fn)?.formals.length
      : undefined;
  }
  if (!isLambdaObject(fn)) return undefined;
  const { formals, body } = lambdaParts(fn);
  const areVariables =
    formals.every((formal) => formal instanceof Sym && formal !== NIL) && new Set(formals).size === formals.length;
  return areVariables && isTerm(machine, body, formals) ? formals.length : undefined;
}

/** `(lambda formals body)`, perhaps with a declaration before the body. */
function isLambdaObject(fn: Value): boolean {
  const parts = toArray(fn);
  const hasShape = parts.length === 3 || (parts.length === 4 && isCallOf(DECLARE, parts[2]) && parts[3] !== NIL);
  return isCallOf(LAMBDA, fn) && hasShape && isTrueList(fn) && isTrueList(parts[1]);
}

function isTrueList(list: Value): boolean {
  let rest = list;
  while (rest instanceof Cons) rest = rest.cdr;
  return rest === NIL;
}

/** A lambda object is quoted data, which translation has not looked into. */
function isTerm(machine: Machine, term: Value, variables: readonly Value[]): boolean {
  machine.spend(1);
  if (!(term instanceof Cons)) return variables.includes(term);
  if (quotedValue(term) !== undefined) return true;
  const args = toArray(term.cdr);
  return (
    isTrueList(term) &&
    arityOf(machine, term.car) === args.length &&
    args.every((arg) => isTerm(machine, arg, variables))
  );
}

function apply(machine: Machine, fn: Value, list: Value, depth: Value): Value {
  const arity = arityOf(machine, fn);
  if (arity === undefined) {
    const message = `Only ACL2 can tell what apply$ makes of ${print(fn, { maxLength: 80 })}.`;
    throw new EvaluationError("unknown", acl2("apply$"), message);
  }
  const args = Array.from({ length: arity }, (_, index) => nth(index, list));
  if (fn instanceof Sym) return machine.link(fn, machine.checksGuards).code(machine, ...args, (depth as number) + 1);
  const { formals, body } = lambdaParts(fn);
  return interpret(machine, body, bindAll(formals, args), machine.checksGuards, (depth as number) + 1);
}

export const APPLY: Record<string, Code> = {
  apply$: apply,
  "apply$-primp": (machine, fn) => fromBoolean(isPrimitive(machine, fn)),
  "apply$-prim": (machine, fn, list, depth) => (isPrimitive(machine, fn) ? apply(machine, fn, list, depth) : NIL),
};
