import type { Definitions } from "./definitions";
import { limitError } from "./evaluation-error";
import { symbol, type Sym } from "./symbols";
import { cons, type Cons, ShortList, type Value } from "./values";

/** Enough for a `make-event` to build a term of eight million calls. */
export const DEFAULT_FUEL = 160_000_000;
const MAX_CALL_DEPTH = 4_000_000;
export const MAX_STRING_LENGTH = 2 ** 26;

/** A cons costs several steps, so that the fuel bounds memory too. */
export const STEPS_PER_CONS = 4;
const STEPS_BETWEEN_INTERRUPTS = 2 ** 12;

/** Stand-ins for the objects that Lisp code passes around but cannot look into. */
export const STATE = symbol("ACL2_INVISIBLE", "The Live State Itself");
export const WORLD = symbol("ACL2_INVISIBLE", "The Current World");
export const RP_STATE = symbol("ACL2_INVISIBLE", "The Rewriter's State");

/** A function's code. After its arguments it is passed the depth of the call, which built-in code may ignore. */
export type Code = (machine: Machine, ...args: Value[]) => Value;

/** How code calls a function. The first call finds or compiles the code, and puts it here. */
export interface Link {
  code: Code;
}

/** What running code sees of an evaluator. */
export abstract class Machine {
  abstract readonly definitions: Definitions;
  abstract readonly consulted: Set<Sym>;
  abstract readonly checksGuards: boolean;
  abstract trustsMbe: boolean;
  /** Whether `apply$` runs any function, as at ACL2's top level. In the logic it would need a warrant for each. */
  abstract readonly assumesWarrants: boolean;
  abstract hardErrorReturnsNil: boolean;

  /** Above 0 where attachments run: in top-level code, and in code whose value is dropped. */
  attaching = 0;

  /** Whether the :logic side of an `mbe` was run. */
  tookLogicSide = false;

  private slice = 0;
  private reserve: number;

  constructor(
    private readonly fuel: number,
    private readonly interrupt?: () => void,
  ) {
    this.reserve = fuel;
  }

  abstract link(fn: Sym, checksGuards: boolean): Link;

  /** Which side of an `mbe` to run. */
  runsExec(): boolean {
    if (!this.trustsMbe) this.tookLogicSide = true;
    return this.trustsMbe;
  }

  refuel(): void {
    this.reserve = this.fuel - this.slice;
  }

  spend(steps: number): void {
    if ((this.slice -= steps) < 0) this.takeSlice();
  }

  enter(depth: number): void {
    if (depth > MAX_CALL_DEPTH) throw limitError(`Evaluation nested more than ${MAX_CALL_DEPTH} calls.`);
    this.spend(1);
  }

  cons(head: Value, tail: Value): Cons {
    this.slice -= STEPS_PER_CONS;
    return cons(head, tail);
  }

  shortList(first: Value, second: Value, third?: Value): Cons {
    this.slice -= (third === undefined ? 2 : 3) * STEPS_PER_CONS;
    return new ShortList(first, second, third);
  }

  private takeSlice(): void {
    const left = this.reserve + this.slice;
    this.slice = Math.max(0, Math.min(left, STEPS_BETWEEN_INTERRUPTS));
    this.reserve = left - this.slice;
    if (left < 0) throw limitError(`Evaluation took more than ${this.fuel} steps.`);
    this.interrupt?.();
  }
}
