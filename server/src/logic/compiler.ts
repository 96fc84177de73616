import { EQUALITIES, INLINES, RUNTIME } from "./inline-primitives";
import type { Code, Link, Machine } from "./machine";
import { quotedValue } from "./printer";
import { NIL, QUOTE, Sym, T } from "./symbols";
import { CONS, IF, isDisjunction, isMbe, lambdaParts, NOT, RETURN_LAST } from "./terms";
import { car, cdr, cons, nth, toArray, type Value } from "./values";

export interface Source {
  /** The name by which the body calls itself. Such calls check no guard, as in ACL2. */
  readonly name?: Sym;
  readonly formals: readonly Sym[];
  readonly body: Value;
  readonly checksGuards: boolean;
  /** Program-mode code has no logical meaning to keep to, so it always runs the :exec side of `mbe`. */
  readonly isProgram: boolean;
}

/** Compiled code belongs to no world. This joins it to the functions of one. */
export type Compiled = (machine: Machine) => Code;

/** Beyond these a body is left to the interpreter, which copes with shared subterms and any depth. */
const MAX_NODES = 20_000;
const MAX_NESTING = 400;

const MAX_FOLDED_DEPTH = 8;

/**
 * Compiles a term to JavaScript, or returns undefined when it does not suit. Constants, variables and functions appear
 * in the source by number alone, so no text from a book is ever part of it.
 */
export function compile(source: Source): Compiled | undefined {
  const generator = new Generator(source);
  let text: string;
  try {
    text = generator.factory();
  } catch (error) {
    if (error instanceof Unsuitable) return undefined;
    throw error;
  }
  const factory = new Function("runtime", "constants", "links", text) as Factory;
  const constants = [...generator.constants.keys()];
  const callees = [...generator.callees.keys()];
  const linksIn = (machine: Machine): Link[] => callees.map((callee) => machine.link(callee, source.checksGuards));
  return (machine) => factory(RUNTIME, constants, linksIn(machine));
}

type Factory = (runtime: typeof RUNTIME, constants: Value[], links: Link[]) => Code;

/** The JavaScript variable of each Lisp variable. */
type Scope = ReadonlyMap<Sym, string>;

class Unsuitable extends Error {}

class Generator {
  readonly constants = new Map<Value, string>();
  readonly callees = new Map<Sym, string>();
  private readonly locals: string[] = [];
  private readonly parameters: string[];
  private nodes = 0;
  private nesting = 0;

  constructor(private readonly source: Source) {
    this.parameters = source.formals.map((_, index) => `p${index}`);
  }

  factory(): string {
    const scope = new Map(this.source.formals.map((formal, index) => [formal, this.parameters[index]]));
    const body = this.tail(this.source.body, scope);
    const declarations = [
      `{${Object.keys(RUNTIME).join()}}=runtime`,
      ...[...this.constants.values()].map((name, index) => `${name}=constants[${index}]`),
      ...[...this.callees.values()].map((name, index) => `${name}=links[${index}]`),
    ];
    const locals = this.locals.length > 0 ? `let ${this.locals.join()};` : "";
    return `"use strict";const ${declarations.join()};
      return function self(${["m", ...this.parameters, "depth"].join()}){${locals}for(;;){m.enter(depth);${body}}}`;
  }

  /** Statements that return the term's value, or go round the function's loop for a call of itself. */
  private tail(term: Value, scope: Scope): string {
    const fn = car(term);
    if (term instanceof Sym || fn === QUOTE) return `return ${this.value(term, scope)};`;
    return this.nested(() => {
      const args = toArray(cdr(term));
      if (fn === IF) return this.tailIf(args, scope);
      if (fn === RETURN_LAST && !isMbe(args)) return `${this.dropped(args[1], scope)};${this.tail(args[2], scope)}`;
      if (fn === RETURN_LAST) {
        return `if(${this.runsExec()}){${this.tail(args[1], scope)}}${this.tail(args[2], scope)}`;
      }
      if (fn === this.source.name) return this.loopAgain(args, scope);
      if (fn instanceof Sym) return `return ${this.value(term, scope)};`;
      const { steps, inner, body } = this.bind(fn, args, scope);
      return [...steps, this.tail(body, inner)].join(";");
    });
  }

  private tailIf(args: Value[], scope: Scope): string {
    const [test, consequent, alternative] = args;
    if (!isDisjunction(args)) {
      return `if(${this.test(test, scope)}){${this.tail(consequent, scope)}}${this.tail(alternative, scope)}`;
    }
    const first = this.newLocal();
    return `if((${first}=${this.value(test, scope)})!==NIL)return ${first};${this.tail(alternative, scope)}`;
  }

  private loopAgain(args: Value[], scope: Scope): string {
    const next = args.map(() => this.newLocal());
    const evaluations = args.map((arg, index) => `${next[index]}=${this.value(arg, scope)};`);
    const assignments = next.map((local, index) => `${this.parameters[index]}=${local};`);
    return `${evaluations.join("")}${assignments.join("")}continue;`;
  }

  /** An expression, safe as any operand, for the term's value. */
  private value(term: Value, scope: Scope): string {
    if (term instanceof Sym) return this.variable(term, scope);
    const fn = car(term);
    const constant = constantValueOf(term);
    if (constant !== undefined) return this.constant(constant);
    if (isTest(fn)) return `(${this.test(term, scope)}?T:NIL)`;
    const items = itemsOfShortList(term);
    if (items) return this.nested(() => `m.shortList(${items.map((item) => this.value(item, scope)).join()})`);
    return this.nested(() => {
      const args = toArray(cdr(term));
      if (fn === IF) return this.conditional(args, scope);
      if (fn === RETURN_LAST && !isMbe(args)) return `(${this.dropped(args[1], scope)},${this.value(args[2], scope)})`;
      if (fn === RETURN_LAST) return `(${this.runsExec()}?${this.value(args[1], scope)}:${this.value(args[2], scope)})`;
      if (fn instanceof Sym) return this.call(fn, args, scope);
      const { steps, inner, body } = this.bind(fn, args, scope);
      return `(${[...steps, this.value(body, inner)].join()})`;
    });
  }

  /** An expression that runs a term for its effects alone. Attachments may run there, since no value comes of them. */
  private dropped(term: Value, scope: Scope): string {
    return `(m.attaching++,${this.value(term, scope)},m.attaching--)`;
  }

  private conditional(args: Value[], scope: Scope): string {
    const [test, consequent, alternative] = args;
    if (!isDisjunction(args)) {
      return `(${this.test(test, scope)}?${this.value(consequent, scope)}:${this.value(alternative, scope)})`;
    }
    const first = this.newLocal();
    return `((${first}=${this.value(test, scope)})!==NIL?${first}:${this.value(alternative, scope)})`;
  }

  /** A boolean expression, safe as any operand, for whether the term is true. */
  private test(term: Value, scope: Scope): string {
    const fn = car(term);
    if (fn === QUOTE) return String(car(cdr(term)) !== NIL);
    if (fn !== IF && !isTest(fn)) return `(${this.value(term, scope)}!==NIL)`;
    return this.nested(() => {
      const args = toArray(cdr(term));
      const testOf = (index: number): string => this.test(args[index], scope);
      if (fn === NOT) return `(!${testOf(0)})`;
      if (fn === IF) {
        return isDisjunction(args) ? `(${testOf(0)}||${testOf(2)})` : `(${testOf(0)}?${testOf(1)}:${testOf(2)})`;
      }
      if (EQUALITIES.has(fn) && !this.mustCheckGuard(fn) && args.some(isUniqueConstant)) {
        return `(${this.value(args[0], scope)}===${this.value(args[1], scope)})`;
      }
      return `(${this.call(fn as Sym, args, scope)})`;
    });
  }

  private call(fn: Sym, args: Value[], scope: Scope): string {
    const values = args.map((arg) => this.value(arg, scope));
    const inline = INLINES.get(fn);
    if (!inline) return this.linkedCall(fn, values);
    if (!this.mustCheckGuard(fn)) return inline.emit(...values);
    const locals = values.map(() => this.newLocal());
    const steps = values.map((value, index) => `${locals[index]}=${value}`);
    const checked = this.linkedCall(fn, locals) + (inline.isTest ? "!==NIL" : "");
    return `(${steps.join()},${inline.surelyWithinGuard!(...locals)}?${inline.emit(...locals)}:${checked})`;
  }

  private linkedCall(fn: Sym, values: string[]): string {
    const callee = fn === this.source.name ? "self" : `${nameIn(this.callees, fn, "f")}.code`;
    return `${callee}(${["m", ...values, "depth+1"].join()})`;
  }

  private bind(lambda: Value, args: Value[], scope: Scope): { steps: string[]; inner: Scope; body: Value } {
    const { formals, body } = lambdaParts(lambda);
    const inner = new Map<Sym, string>();
    const steps: string[] = [];
    args.forEach((arg, index) => {
      const local = arg instanceof Sym ? this.variable(arg, scope) : this.newLocal();
      if (!(arg instanceof Sym)) steps.push(`${local}=${this.value(arg, scope)}`);
      inner.set(formals[index], local);
    });
    return { steps, inner, body };
  }

  private mustCheckGuard(fn: Value): boolean {
    return this.source.checksGuards && INLINES.get(fn)?.surelyWithinGuard !== undefined;
  }

  private runsExec(): string {
    return this.source.isProgram ? "true" : "m.runsExec()";
  }

  private variable(name: Sym, scope: Scope): string {
    const found = scope.get(name);
    if (found === undefined) throw new Unsuitable();
    return found;
  }

  private constant(value: Value): string {
    if (value === NIL) return "NIL";
    if (value === T) return "T";
    return nameIn(this.constants, value, "k");
  }

  private newLocal(): string {
    const name = `v${this.locals.length}`;
    this.locals.push(name);
    return name;
  }

  private nested(generate: () => string): string {
    if (++this.nodes > MAX_NODES || ++this.nesting > MAX_NESTING) throw new Unsuitable();
    const text = generate();
    this.nesting--;
    return text;
  }
}

/** Conses of constants are made once, as the constant parts of a backquoted form should be. */
function constantValueOf(term: Value, depth = 0): Value | undefined {
  if (car(term) !== CONS || depth > MAX_FOLDED_DEPTH) return quotedValue(term);
  const head = constantValueOf(nth(1, term), depth + 1);
  const tail = head === undefined ? undefined : constantValueOf(nth(2, term), depth + 1);
  return tail === undefined ? undefined : cons(head!, tail);
}

/** The items of what `(list a b)` or `(list a b c)` expands to. */
function itemsOfShortList(term: Value): Value[] | undefined {
  const items: Value[] = [];
  for (; car(term) === CONS && items.length < 3; term = nth(2, term)) items.push(nth(1, term));
  return items.length >= 2 && quotedValue(term) === NIL ? items : undefined;
}

function isTest(fn: Value): boolean {
  return fn === NOT || INLINES.get(fn)?.isTest === true;
}

function nameIn<Key>(names: Map<Key, string>, key: Key, prefix: string): string {
  if (!names.has(key)) names.set(key, `${prefix}${names.size}`);
  return names.get(key)!;
}

function isUniqueConstant(term: Value): boolean {
  const value = quotedValue(term);
  return value instanceof Sym || typeof value === "number";
}
