import { EQUALITIES, INLINES, RUNTIME } from "./inline-primitives";
import { Scope } from "./compiler-scope";
import type { Code, Machine } from "./machine";
import { quotedValue } from "./printer";
import { acl2 } from "./standard-packages";
import { NIL, QUOTE, Sym, T } from "./symbols";
import { CONS, IF, isDisjunction, isMbe, lambdaParts, NOT, RETURN_LAST } from "./terms";
import { car, cdr, Cons, cons, nth, toArray, type Value } from "./values";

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
const MOST_MEMBERS = 12;

const [ATOM, CONSP, ENDP, HIDE] = ["atom", "consp", "endp", "hide"].map(acl2);
const [MEMBER_EQUAL, MV_NTH, THE_CHECK] = ["member-equal", "mv-nth", "the-check"].map(acl2);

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
  // As parameters, these need no test for being initialized wherever they are used.
  const names = [...Object.keys(RUNTIME), ...generator.constants.values(), ...generator.callees.values()];
  const factory = new Function(names.join(), text) as (...given: unknown[]) => Code;
  const given = [...Object.values(RUNTIME), ...generator.constants.keys()];
  const callees = [...generator.callees.keys()];
  return (machine) => factory(...given, ...callees.map((callee) => machine.link(callee, source.checksGuards)));
}

/** A boolean expression, safe as any operand, and what is known where it is true and where it is false. */
interface Test {
  readonly code: string;
  readonly yes: Scope;
  readonly no: Scope;
}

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
    const scope = new Scope(new Map(this.source.formals.map((formal, index) => [formal, this.parameters[index]])));
    const body = this.tail(this.source.body, scope);
    const locals = this.locals.length > 0 ? `let ${this.locals.join()};` : "";
    return `"use strict";
      return function self(${["m", ...this.parameters, "depth"].join()}){${locals}for(;;){m.enter(depth);${body}}}`;
  }

  /** Statements that return the term's value, or go round the function's loop for a call of itself. */
  private tail(written: Value, scope: Scope): string {
    const term = this.chosen(written);
    const fn = car(term);
    if (term instanceof Sym || fn === QUOTE) return `return ${this.value(term, scope)};`;
    return this.nested(() => {
      const args = toArray(cdr(term));
      if (fn === IF) return this.tailIf(args, scope);
      if (fn === RETURN_LAST && !isMbe(args)) return `${this.dropped(args[1], scope)};${this.tail(args[2], scope)}`;
      if (fn === RETURN_LAST) return `if(m.runsExec()){${this.tail(args[1], scope)}}${this.tail(args[2], scope)}`;
      if (fn === this.source.name) return this.loopAgain(args, scope);
      if (fn instanceof Sym) return `return ${this.value(term, scope)};`;
      const { steps, inner, body } = this.bind(fn, args, scope);
      return [...steps, this.tail(body, inner)].join(";");
    });
  }

  /** The one argument of a call that needs to be run, where there is such a one. */
  private chosen(term: Value): Value {
    const { isProgram, checksGuards } = this.source;
    for (;;) {
      const fn = car(term);
      if (fn === RETURN_LAST && isProgram && isMbe(toArray(cdr(term)))) term = nth(2, term);
      else if (fn === THE_CHECK && !checksGuards) term = nth(3, term);
      else if (fn === HIDE) term = nth(1, term);
      else return term;
    }
  }

  private tailIf(args: Value[], scope: Scope): string {
    const [test, consequent, alternative] = args;
    if (!isDisjunction(args)) {
      const { code, yes, no } = this.test(test, scope);
      return `if(${code}){${this.tail(consequent, yes)}}${this.tail(alternative, no)}`;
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
  private value(written: Value, scope: Scope): string {
    const term = this.chosen(written);
    if (term instanceof Sym) return this.variable(term, scope);
    const fn = car(term);
    const constant = constantValueOf(term);
    if (constant !== undefined) return this.constant(constant);
    if (isTest(fn)) return `(${this.test(term, scope).code}?T:NIL)`;
    const selected = scope.selection(term);
    if (selected) return selected;
    const items = itemsOfShortList(term);
    if (items) return this.nested(() => `m.shortList(${items.map((item) => this.value(item, scope)).join()})`);
    return this.nested(() => {
      const args = toArray(cdr(term));
      if (fn === IF) return this.conditional(args, scope);
      if (fn === RETURN_LAST && !isMbe(args)) return `(${this.dropped(args[1], scope)},${this.value(args[2], scope)})`;
      if (fn === RETURN_LAST) return `(m.runsExec()?${this.value(args[1], scope)}:${this.value(args[2], scope)})`;
      if (fn === MV_NTH) return this.oneOfValues(args, scope);
      if (fn instanceof Sym) return this.call(fn, args, scope);
      const { steps, inner, body } = this.bind(fn, args, scope);
      return `(${[...steps, this.value(body, inner)].join()})`;
    });
  }

  private oneOfValues(args: Value[], scope: Scope): string {
    const index = quotedValue(args[0]);
    const isNear = typeof index === "number" && index >= 0 && index <= MAX_FOLDED_DEPTH;
    if (!isNear || this.source.checksGuards) return this.call(MV_NTH, args, scope);
    return `nth(${index},${this.value(args[1], scope)})`;
  }

  /** An expression that runs a term for its effects alone. Attachments may run there, since no value comes of them. */
  private dropped(term: Value, scope: Scope): string {
    return `(m.attaching++,${this.value(term, scope)},m.attaching--)`;
  }

  private conditional(args: Value[], scope: Scope): string {
    const [test, consequent, alternative] = args;
    if (!isDisjunction(args)) {
      const { code, yes, no } = this.test(test, scope);
      return `(${code}?${this.value(consequent, yes)}:${this.value(alternative, no)})`;
    }
    const first = this.newLocal();
    return `((${first}=${this.value(test, scope)})!==NIL?${first}:${this.value(alternative, scope)})`;
  }

  /** Whether the term is true. */
  private test(written: Value, scope: Scope): Test {
    const term = this.chosen(written);
    const fn = car(term);
    const plain = (code: string): Test => ({ code, yes: scope, no: scope });
    if (fn === QUOTE) return plain(String(car(cdr(term)) !== NIL));
    const members = fn === MEMBER_EQUAL ? fewUniqueConstants(nth(2, term)) : undefined;
    if (members) return plain(this.nested(() => this.isAmong(nth(1, term), members, scope)));
    if (fn !== IF && !isTest(fn)) return plain(`(${this.value(term, scope)}!==NIL)`);
    return this.nested(() => {
      const args = toArray(cdr(term));
      if (fn === NOT) return negated(this.test(args[0], scope));
      if (fn === IF) return this.testIf(args, scope);
      if (fn === CONSP) return this.isCons(args[0], scope);
      if (fn === ATOM || (fn === ENDP && !this.source.checksGuards)) return negated(this.isCons(args[0], scope));
      if (EQUALITIES.has(fn) && !this.mustCheckGuard(fn) && args.some(isUniqueConstant)) {
        return plain(`(${this.value(args[0], scope)}===${this.value(args[1], scope)})`);
      }
      return plain(`(${this.call(fn as Sym, args, scope)})`);
    });
  }

  private testIf(args: Value[], scope: Scope): Test {
    const first = this.test(args[0], scope);
    if (isDisjunction(args) || quotedValue(args[1]) === T) {
      const { code, no } = this.test(args[2], first.no);
      return { code: `(${first.code}||${code})`, yes: scope, no };
    }
    const { code, yes } = this.test(args[1], first.yes);
    if (quotedValue(args[2]) === NIL) return { code: `(${first.code}&&${code})`, yes, no: scope };
    return { code: `(${first.code}?${code}:${this.test(args[2], first.no).code})`, yes: scope, no: scope };
  }

  private isCons(term: Value, scope: Scope): Test {
    const [path, value] = [scope.pathOf(term), this.value(term, scope)];
    if (path === undefined) return { code: `(${value} instanceof Cons)`, yes: scope, no: scope };
    const local = path === value ? value : this.newLocal();
    const subject = local === value ? value : `(${local}=${value})`;
    return { code: `(${subject} instanceof Cons)`, yes: scope.withCons(path, local), no: scope };
  }

  private isAmong(term: Value, members: readonly Value[], scope: Scope): string {
    const local = this.newLocal();
    return `(${local}=${this.value(term, scope)},${members.map((member) => `${local}===${this.constant(member)}`).join("||")})`;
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
    const variables = new Map<Sym, string>();
    const steps: string[] = [];
    args.forEach((arg, index) => {
      const value = this.value(arg, scope);
      const local = arg instanceof Sym || car(arg) === QUOTE ? value : this.newLocal();
      if (local !== value) steps.push(`${local}=${value}`);
      variables.set(formals[index], local);
    });
    return { steps, inner: scope.withVariables(variables), body };
  }

  private mustCheckGuard(fn: Value): boolean {
    return this.source.checksGuards && INLINES.get(fn)?.surelyWithinGuard !== undefined;
  }

  private variable(name: Sym, scope: Scope): string {
    const found = scope.pathOf(name);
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

  private nested<Result>(generate: () => Result): Result {
    if (++this.nodes > MAX_NODES || ++this.nesting > MAX_NESTING) throw new Unsuitable();
    const result = generate();
    this.nesting--;
    return result;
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

function negated({ code, yes, no }: Test): Test {
  return { code: `(!${code})`, yes: no, no: yes };
}

/** Whether `===` is `equal` on it. */
function isUnique(value: Value | undefined): boolean {
  return value instanceof Sym || typeof value === "number";
}

function isUniqueConstant(term: Value): boolean {
  return isUnique(quotedValue(term));
}

/** The items of a short constant list of such values. */
function fewUniqueConstants(term: Value): Value[] | undefined {
  const items: Value[] = [];
  let rest = quotedValue(term);
  for (; rest instanceof Cons && items.length < MOST_MEMBERS; rest = rest.cdr) items.push(rest.car);
  return rest === NIL && items.length > 0 && items.every(isUnique) ? items : undefined;
}
