import type { Packages } from "../../logic/definitions";
import { EvaluationError, Evaluator } from "../../logic/evaluator";
import { print } from "../../logic/printer";
import type { Cons, Value } from "../../logic/values";
import type { ProblemCode } from "../book";
import { Fault } from "../faults";
import { argumentCount } from "../reading/forms";
import { MAX_EXPANSION_DEPTH, MAX_EXPANSION_SECONDS, MAX_EXPANSIONS, MAX_MACRO_ARGUMENTS } from "./limits";
import type { World } from "../world";
import { worldQueries } from "./world-queries";

/** For code that makes a book: macros, constants and `make-event`. Guards are not checked, and hard errors stop it. */
export function bookEvaluator(world: World, packages = world.packages, attachments = false): Evaluator {
  const natives = worldQueries(world, (name) => evaluator.consulted.add(name));
  for (const [name, native] of world.natives ?? []) natives.set(name, native.bind(undefined, world));
  const definitions = {
    packages,
    functionOf: world.functionOf.bind(world),
    formulaOf: world.formulaOf.bind(world),
    isApplyPrimitive: world.isApplyPrimitive?.bind(world),
    executionOf: world.executionOf?.bind(world),
  };
  const evaluator: Evaluator = new Evaluator(definitions, {
    guards: false,
    hardErrorReturnsNil: false,
    attachments,
    natives,
  });
  return evaluator;
}

const macroEvaluators = new WeakMap<World, WeakMap<Packages, Evaluator>>();

/** A macro calls the functions of the world that defined it, and makes symbols in the packages of its caller. */
export function macroEvaluator(home: World, packages: Packages): Evaluator {
  const byPackages = macroEvaluators.get(home) ?? new WeakMap<Packages, Evaluator>();
  const evaluator = byPackages.get(packages) ?? bookEvaluator(home, packages);
  macroEvaluators.set(home, byPackages.set(packages, evaluator));
  evaluator.refuel();
  return evaluator;
}

/** Runs a book's code, so that it fails only with a fault. `subject` names the code, as in "the macro `m`". */
export function attempt(subject: () => string, code: ProblemCode, run: () => Value): Value {
  try {
    return run();
  } catch (error) {
    if (!(error instanceof EvaluationError)) throw error;
    if (error.kind === "limit") throw new Fault("limit", `Gave up on ${subject()}. ${error.message}`);
    if (error.kind !== "unknown") throw new Fault(code, `Running ${subject()} failed. ${error.message}`);
    throw new Fault("unchecked", `Only ACL2 can run ${subject()}. ${error.message}`, { cause: subject() });
  }
}

/** A value for a message, as the book would write it. */
export function show(value: Value, world: World): string {
  return `\`${print(value, { packages: world.packages, packageName: world.packageName, maxLength: 120 })}\``;
}

/** A few costly expansions are no sign of a loop, and each has the evaluator's own limit. */
const UNTIMED_EXPANSIONS = 500;

/** Stops macros that never end. */
export class ExpansionBudget {
  private depth = 0;
  private count = 0;
  private deadline: number | undefined;

  /** Runs `use`, which expands `form` once and goes on into the result. */
  spend<Result>(form: Cons, world: World, use: () => Result): Result {
    const reason = this.reasonToStop(form);
    if (reason) throw new Fault("limit", `The expansion of ${show(form.car, world)} seems never to end: ${reason}.`);
    this.depth++;
    try {
      return use();
    } finally {
      this.depth--;
    }
  }

  private reasonToStop(form: Cons): string | undefined {
    if (argumentCount(form)! > MAX_MACRO_ARGUMENTS) return `a call has more than ${MAX_MACRO_ARGUMENTS} arguments`;
    if (this.depth >= MAX_EXPANSION_DEPTH) return `it nests more than ${MAX_EXPANSION_DEPTH} deep`;
    if (++this.count > MAX_EXPANSIONS) return `it took more than ${MAX_EXPANSIONS} expansions`;
    if (this.count < UNTIMED_EXPANSIONS) return undefined;
    this.deadline ??= Date.now() + MAX_EXPANSION_SECONDS * 1000;
    return Date.now() > this.deadline ? `it took more than ${MAX_EXPANSION_SECONDS} s` : undefined;
  }
}
