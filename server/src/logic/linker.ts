import { BUILTINS } from "./builtins";
import { compile, type Compiled, type Source } from "./compiler";
import type { Definitions, FunctionDefinition, Memoizing } from "./definitions";
import { EvaluationError, type EvaluationErrorKind } from "./evaluation-error";
import { bindAll, interpret } from "./interpreter";
import { DEFAULT_FUEL, Machine, type Code, type Link } from "./machine";
import { memoized } from "./memoizing";
import { print, quotedValue } from "./printer";
import { acl2, rp } from "./standard-packages";
import { NIL, QUOTE, T, type Sym } from "./symbols";
import { car, cdr, Cons, cons, fromArray, quote, toArray, type Value } from "./values";

export type NativeFunction = (...args: Value[]) => Value;

export interface EvaluatorOptions {
  /** True checks guards as ACL2's top level and `magic-ev-fncall` do. False computes in the logic, where all is total. */
  readonly guards: boolean;
  /**
   * True to get values of the logic, where `(er hard ...)` is nil and `apply$` needs warrants. False to run code as
   * ACL2's top level does. By default it is false when guards are checked.
   */
  readonly hardErrorReturnsNil?: boolean;
  /** Runs the :exec side of `mbe`. Only ACL2's guard proofs make that right, so it is for code that is trusted anyway. */
  readonly trustMbe?: boolean;
  /** Runs what `defattach` attached, as ACL2 does wherever the value cannot become a fact of the logic. */
  readonly attachments?: boolean;
  /** The steps that may be taken between calls of `refuel`. */
  readonly fuel?: number;
  /** Called every few thousand steps. It stops evaluation by throwing. */
  readonly interrupt?: () => void;
  /** Functions that the caller implements. They come before all others, and their guards are not checked. */
  readonly natives?: ReadonlyMap<Sym, NativeFunction>;
}

/** Compiled terms, shared by all evaluators. A term that occurs twice nearly always has the same formals. */
const compiledTerms = new WeakMap<Cons, { source: Source; compiled: Compiled | undefined }[]>();

function compileOnce(source: Source): Compiled | undefined {
  if (!(source.body instanceof Cons)) return compile(source);
  const variants = compiledTerms.get(source.body) ?? [];
  let variant = variants.find((known) => isSameVariant(known.source, source));
  if (!variant) compiledTerms.set(source.body, [...variants, (variant = { source, compiled: compile(source) })]);
  return variant.compiled;
}

function isSameVariant(left: Source, right: Source): boolean {
  return (
    left.name === right.name &&
    left.checksGuards === right.checksGuards &&
    left.isProgram === right.isProgram &&
    left.formals.length === right.formals.length &&
    left.formals.every((formal, index) => formal === right.formals[index])
  );
}

const RP_STATE_FORMAL = rp("rp-state");
const FIELD_ACCESSES: ReadonlySet<Value> = new Set(["nth", "update-nth", "update-nth-array"].map(acl2));
const DEEPEST_FIELD_ACCESS = 4;

/** No recursion gets this deep. */
const NO_BOUND = Number.MAX_SAFE_INTEGER;

/** Whether a formal stands for an object that changes, so that calls on it cannot be remembered. */
function isChanging({ name }: Sym): boolean {
  return name === "STATE" || name === "RP-STATE";
}

/** Whether a function is one that `defstobj` made for `rp-state`. Our stand-in for that has no fields. */
function readsRpState({ formals, body }: FunctionDefinition): boolean {
  const isAccess = (term: Value, depth: number): boolean => {
    const args = toArray(cdr(term));
    if (FIELD_ACCESSES.has(car(term)) && args.includes(RP_STATE_FORMAL)) return true;
    return depth > 0 && car(term) !== QUOTE && args.some((arg) => isAccess(arg, depth - 1));
  };
  return body !== undefined && formals.includes(RP_STATE_FORMAL) && isAccess(body, DEEPEST_FIELD_ACCESS);
}

/** Passes a call on, as one level more of the recursion. */
function deeper(link: Link, machine: Machine, args: Value[]): Value {
  const depth = (args.pop() as number) + 1;
  machine.enter(depth);
  return link.code(machine, ...args, depth);
}

/** Finds the code of each function when it is first called. */
export class Linker extends Machine {
  readonly consulted = new Set<Sym>();
  readonly checksGuards: boolean;
  trustsMbe: boolean;
  readonly assumesWarrants: boolean;
  hardErrorReturnsNil: boolean;
  private readonly checkedLinks = new Map<Sym, Link>();
  private readonly uncheckedLinks = new Map<Sym, Link>();

  constructor(
    readonly definitions: Definitions,
    private readonly options: EvaluatorOptions,
  ) {
    super(options.fuel ?? DEFAULT_FUEL, options.interrupt);
    this.checksGuards = options.guards;
    this.trustsMbe = options.trustMbe ?? false;
    this.hardErrorReturnsNil = options.hardErrorReturnsNil ?? !options.guards;
    this.assumesWarrants = !this.hardErrorReturnsNil;
    this.attaching = options.attachments ? 1 : 0;
  }

  link(fn: Sym, checksGuards: boolean): Link {
    const links = checksGuards ? this.checkedLinks : this.uncheckedLinks;
    const known = links.get(fn);
    if (known) return known;
    const link: Link = { code: (...args) => (link.code = this.codeOf(fn, checksGuards))(...args) };
    links.set(fn, link);
    return link;
  }

  codeOfTerm(source: Source): Code {
    const { formals, body, checksGuards } = source;
    return (
      compileOnce(source)?.(this) ??
      ((machine, ...args) => interpret(machine, body, bindAll(formals, args), checksGuards, args.pop() as number))
    );
  }

  private codeOf(fn: Sym, checksGuards: boolean): Code {
    this.consulted.add(fn);
    const native = this.options.natives?.get(fn);
    if (native) return (_, ...args) => native(...args.slice(0, -1));
    const builtin = BUILTINS.get(fn);
    if (builtin && !checksGuards) return builtin;
    const definition = this.definitions.functionOf(fn);
    if (!definition) return builtin ?? this.refusal("unknown", fn, "has no definition here");
    const { formals, guard } = definition;
    if (readsRpState(definition)) return this.refusal("unknown", fn, "uses a part of `rp-state` that is not kept here");
    const isProgram = definition.mode === "program";
    const checksInside = checksGuards && !isProgram && !builtin && !definition.guardsVerified;
    const source = { formals, isProgram, checksGuards: checksInside };
    const code = builtin ?? this.codeOfBody(definition, source, checksGuards);
    if (!checksGuards || quotedValue(guard) === T) return code;
    return this.guarded(definition, this.codeOfTerm({ ...source, body: guard }), code);
  }

  private codeOfBody(definition: FunctionDefinition, source: Omit<Source, "body">, checksGuards: boolean): Code {
    const { name, formals, body, executable } = definition;
    const execution = this.definitions.executionOf?.(name);
    if (execution?.kind === "attached" && body === undefined) return this.attached(name, execution.fn, checksGuards);
    const memoizing = execution?.kind === "memoized" && !formals.some(isChanging) ? execution : undefined;
    if (memoizing?.total) return this.unbounded(name, memoizing, checksGuards);
    if (body === undefined || !executable) return this.refusalOf(definition);
    // Without its name, the body calls itself through the link, and so through the table.
    const code = this.codeOfTerm({ ...source, name: memoizing?.recursive ? undefined : name, body });
    if (!memoizing) return code;
    const condition = memoizing.condition?.();
    const test = condition === undefined ? undefined : this.codeOfTerm({ ...source, body: condition });
    return memoized(code, formals.length, test);
  }

  private attached(name: Sym, fn: Sym, checksGuards: boolean): Code {
    const reason = `has no body to run, and ACL2 ignores its attachment ${this.show(fn)} here`;
    const [link, refusal] = [this.link(fn, checksGuards), this.refusal("undefined", name, reason)];
    return (machine, ...args) => (machine.attaching > 0 ? deeper(link, machine, args) : refusal(machine));
  }

  /** Only ACL2's checks show that the total function has the same value, so a fact of the logic never rests on it. */
  private unbounded(name: Sym, { total }: Memoizing, checksGuards: boolean): Code {
    const link = this.link(total!, checksGuards);
    const refusal = this.refusal("unknown", name, "is run by `memoize-partial`");
    const code: Code = (machine, ...args) =>
      machine.attaching > 0 ? deeper(link, machine, args.toSpliced(-1, 0, NO_BOUND)) : refusal(machine);
    return memoized(code, this.definitions.functionOf(name)!.formals.length, undefined);
  }

  private guarded({ name }: FunctionDefinition, guard: Code, code: Code): Code {
    return (machine, ...args) => {
      if (guard(machine, ...args) !== NIL) return code(machine, ...args);
      const call = cons(name, fromArray(args.slice(0, -1).map(quote)));
      throw new EvaluationError("guard", name, `The call ${this.show(call)} breaks the guard of ${this.show(name)}.`);
    };
  }

  private refusalOf({ name, body, bodyUnknown }: FunctionDefinition): Code {
    if (bodyUnknown) return this.refusal("unknown", name, "has a definition that could not be expanded here");
    return this.refusal("undefined", name, body === undefined ? "has no body to run" : "is not executable");
  }

  private refusal(kind: EvaluationErrorKind, fn: Sym, reason: string): Code {
    const error = new EvaluationError(kind, fn, `The function ${this.show(fn)} ${reason}.`);
    return () => {
      throw error;
    };
  }

  private show(value: Value): string {
    return print(value, { packages: this.definitions.packages, maxLength: 200 });
  }
}
