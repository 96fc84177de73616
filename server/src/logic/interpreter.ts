import { EvaluationError } from "./evaluation-error";
import { RP_STATE, STATE, type Machine } from "./machine";
import { print } from "./printer";
import { acl2, rp } from "./standard-packages";
import { NIL, QUOTE, Sym } from "./symbols";
import { IF, isDisjunction, isMbe, lambdaParts, RETURN_LAST } from "./terms";
import { car, Cons, toArray, type Value } from "./values";

export type Bindings = ReadonlyMap<Sym, Value>;

/** Past this many calls the interpreter remembers values, so that a shared subterm is evaluated once. */
const CALLS_BEFORE_REMEMBERING = 10_000;

interface Frame {
  readonly bindings: Bindings;
  known?: Map<Cons, Value>;
}

/** Evaluates a term that is not worth compiling. */
export function interpret(machine: Machine, term: Value, bindings: Bindings, checksGuards: boolean, depth = 0): Value {
  return new Interpreter(machine, checksGuards).evaluate(term, { bindings }, depth);
}

export function bindAll(formals: readonly Sym[], values: readonly Value[]): Bindings {
  return new Map(formals.map((formal, index) => [formal, values[index]]));
}

class Interpreter {
  private calls = 0;

  constructor(
    private readonly machine: Machine,
    private readonly checksGuards: boolean,
  ) {}

  evaluate(term: Value, frame: Frame, depth: number): Value {
    if (term instanceof Sym) return frame.bindings.get(term) ?? globalValue(term);
    if (!(term instanceof Cons)) return term;
    if (term.car === QUOTE) return car(term.cdr);
    this.machine.enter(depth);
    const value = frame.known?.get(term) ?? this.evaluateCall(term, frame, depth + 1);
    if (++this.calls > CALLS_BEFORE_REMEMBERING) (frame.known ??= new Map()).set(term, value);
    return value;
  }

  private evaluateCall(term: Cons, frame: Frame, depth: number): Value {
    const { machine } = this;
    const fn = term.car;
    const args = toArray(term.cdr);
    if (fn === IF) {
      const test = this.evaluate(args[0], frame, depth);
      if (test !== NIL && isDisjunction(args)) return test;
      return this.evaluate(args[test === NIL ? 2 : 1], frame, depth);
    }
    if (fn === RETURN_LAST && isMbe(args)) return this.evaluate(args[machine.runsExec() ? 1 : 2], frame, depth);
    if (fn === RETURN_LAST) {
      machine.attaching++;
      this.evaluate(args[1], { bindings: frame.bindings }, depth);
      machine.attaching--;
      return this.evaluate(args[2], frame, depth);
    }
    for (let index = 0; index < args.length; index++) args[index] = this.evaluate(args[index], frame, depth);
    if (fn instanceof Sym) return machine.link(fn, this.checksGuards).code(machine, ...args, depth);
    const { formals, body } = lambdaParts(fn);
    return this.evaluate(body, { bindings: bindAll(formals, args) }, depth);
  }
}

function globalValue(variable: Sym): Value {
  if (variable === acl2("state")) return STATE;
  if (variable === rp("rp-state")) return RP_STATE;
  throw new EvaluationError("unknown", undefined, `The variable ${print(variable)} has no value.`);
}
