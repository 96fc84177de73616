import type { Definitions } from "./definitions";
import { EvaluationError, limitError } from "./evaluation-error";
import { interpret, type Bindings } from "./interpreter";
import { Linker, type EvaluatorOptions, type NativeFunction } from "./linker";
import type { Link, Machine } from "./machine";
import { print } from "./printer";
import { isOutOfRoom } from "./room";
import type { Sym } from "./symbols";
import type { Value } from "./values";

export { EvaluationError } from "./evaluation-error";
export type { NativeFunction } from "./linker";
export { RP_STATE, STATE, WORLD } from "./machine";

const NO_BINDINGS: Bindings = new Map();

/** Runs functions and translated terms. Whatever cannot be run is an `EvaluationError`. Multiple values are a list. */
export class Evaluator {
  /** Every function that was called and every formula that was asked for, but for primitives, which never change. */
  readonly consulted: Set<Sym>;
  private readonly arities = new Map<Sym, number | undefined>();
  private readonly linker: Linker;

  constructor(definitions: Definitions, options: EvaluatorOptions) {
    this.linker = new Linker(definitions, options);
    this.consulted = this.linker.consulted;
  }

  call(fn: Sym, args: readonly Value[]): Value {
    const { linker, arities } = this;
    if (!arities.has(fn)) arities.set(fn, linker.definitions.functionOf(fn)?.formals.length);
    const arity = arities.get(fn) ?? args.length;
    if (arity !== args.length) {
      throw new EvaluationError("guard", fn, `${print(fn)} takes ${arity} arguments, and was given ${args.length}.`);
    }
    return run(linker, linker.link(fn, this.linker.checksGuards), args);
  }

  /** The variables `state` and `rp-state` need no binding. */
  evaluate(term: Value, bindings: Bindings = NO_BINDINGS): Value {
    const { linker } = this;
    return run(linker, { code: () => interpret(linker, term, bindings, linker.checksGuards) }, []);
  }

  /** For repeated calls. The caller passes exactly as many arguments as the function takes. */
  functionOf(fn: Sym): NativeFunction {
    const link = this.linker.link(fn, this.linker.checksGuards);
    return (...args) => run(this.linker, link, args);
  }

  /** For repeated evaluation of a term: a compiled function of the values of its variables. */
  functionOfTerm(formals: readonly Sym[], body: Value): NativeFunction {
    const link = {
      code: this.linker.codeOfTerm({ formals, body, checksGuards: this.linker.checksGuards, isProgram: false }),
    };
    return (...args) => run(this.linker, link, args);
  }

  refuel(): void {
    this.linker.refuel();
  }
}

function run(machine: Machine, link: Link, args: readonly Value[]): Value {
  const { attaching } = machine;
  machine.tookLogicSide = false;
  try {
    // Spreading costs more than most syntaxp tests do.
    if (args.length === 1) return link.code(machine, args[0], 0);
    if (args.length === 2) return link.code(machine, args[0], args[1], 0);
    return link.code(machine, ...args, 0);
  } catch (error) {
    machine.attaching = attaching;
    const isStuck = error instanceof EvaluationError && error.kind === "undefined" && machine.tookLogicSide;
    if (!isStuck || machine.trustsMbe || !runsByExecSides(machine, link, args)) throw asEvaluationError(error);
    const message = `${error.message} The :exec side of an mbe can be run, but only ACL2 can prove that it agrees.`;
    throw new EvaluationError("unknown", error.fn, message);
  }
}

/** Whether ACL2, which runs the :exec sides once their guards are verified, may get a value. */
function runsByExecSides(machine: Machine, link: Link, args: readonly Value[]): boolean {
  const { attaching } = machine;
  machine.trustsMbe = true;
  try {
    link.code(machine, ...args, 0);
    return true;
  } catch (error) {
    if (error instanceof EvaluationError || isOutOfRoom(error)) return false;
    throw error;
  } finally {
    machine.trustsMbe = false;
    machine.attaching = attaching;
  }
}

function asEvaluationError(error: unknown): unknown {
  return isOutOfRoom(error) ? limitError(`Evaluation ran out of room: ${error.message}.`) : error;
}
