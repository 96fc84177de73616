import { quotedValue } from "../../logic/printer";
import { acl2 } from "../../logic/standard-packages";
import { NIL, Sym, symbol, T } from "../../logic/symbols";
import { IF, isCall, LAMBDA } from "../../logic/terms";
import { type Cons, cons, fromArray, isCallOf, list, nth, quote, toArray, type Value } from "../../logic/values";
import type { Release } from "../../releases/releases";
import { betaReduce } from "../translation/beta";
import type { LambdaSplitting } from "../model/rp-tables";
import { findCallOf, freeVariables, hasLambda, mapArguments } from "../translation/walks";
import { cutFormula, EQUAL, equationOf, IFF, IMPLIES, isConjunction, lastReturned } from "./cutting";
import { withSharedCallsBound } from "./sharing";

// Example 5 of the paper: each lambda becomes a function with a rule that opens it, so its arguments are rewritten once.

export interface LambdaFunction {
  readonly name: Sym;
  readonly formals: readonly Sym[];
  readonly body: Value;
}

export interface SplitFormula {
  readonly main: Value;
  /** Innermost first. There is at least one. */
  readonly functions: readonly LambdaFunction[];
}

/** Always in the rule's own package, so that two rules never share one. ACL2 8.5 puts them all in RP. */
export function lambdaFunctionName(rule: Sym, index: number): Sym {
  return symbol(rule.packageName, `${rule.name}_LAMBDA-FNC_${index}`);
}

/** ACL2 has such a function only as a signature, so it is opened by its rule and never run. */
export function namesLambdaFunction({ name }: Sym): boolean {
  return /_LAMBDA-FNC_\d+$/.test(name);
}

export function openerOf({ name, formals, body }: LambdaFunction): Value {
  return list(EQUAL, cons(name, fromArray(formals)), body);
}

export function conjoined(terms: readonly Value[]): Value {
  return terms.length === 0 ? quote(T) : terms.reduceRight((rest, term) => list(IF, term, rest, quote(NIL)));
}

/** What RP-Rewriter stores as NAME-FOR-RP for a rule. Undefined when it finds nothing to split. */
export function splitRule(name: Sym, formula: Value, how: LambdaSplitting, release: Release): SplitFormula | undefined {
  if (!how || (how !== "max" && !hasLambda(formula))) return undefined;
  const splitter = new Splitter(name, how, release);
  return splitter.result(
    release.splitsLambdasIn === "formula" ? splitter.wholeFormula(formula) : splitter.eachRule(formula),
  );
}

/** What a `defthmrp` gives the rewriter to prove. Undefined when that is its formula as it stands. */
export function splitGoal(name: Sym, formula: Value, how: LambdaSplitting, release: Release): SplitFormula | undefined {
  if (release.splitsLambdasIn === "formula") return splitRule(name, formula, how, release);
  if (!how || (how !== "max" && !hasLambda(formula))) return undefined;
  const splitter = new Splitter(name, how, release);
  return splitter.result(splitter.part(formula));
}

/**
 * Where a formula is split as a whole, ACL2 derives it from the split one, which is a rule by then. If that rule is an
 * abbreviation and the opener of its left side is none, it rewrites itself to true before it can be used.
 */
export function mayNotBeDerived({ main, functions }: SplitFormula): boolean {
  const { lhs, rhs } = equationOf(nth(2, main));
  const outer = functions.find(({ name }) => isCallOf(name, lhs));
  if (!outer || quotedValue(nth(1, main)) !== T) return false;
  return fitsIn(rhs, occurrences(lhs, MAX_OCCURRENCES)) && !fitsIn(outer.body, outer.formals.length);
}

const NOT = acl2("not");
const MAX_OCCURRENCES = 1000;

/** Whether a term may be the right side of an abbreviation whose left side has so many occurrences of variables. */
function fitsIn(term: Value, allowed: number): boolean {
  return !findCallOf(term, IF, IMPLIES, NOT) && occurrences(term, allowed) <= allowed;
}

/** Counts the occurrences of variables, and stops once there are more than `most`. */
function occurrences(term: Value, most: number): number {
  if (!isCall(term)) return Number(term instanceof Sym);
  if (freeVariables(term).length === 0) return 0;
  return toArray(term.cdr).reduce<number>((sum, arg) => (sum > most ? sum : sum + occurrences(arg, most - sum)), 0);
}

class Splitter {
  private readonly functions: LambdaFunction[] = [];
  private readonly known = new Map<Value, Value>();
  private count = 0;

  constructor(
    private readonly rule: Sym,
    private readonly how: LambdaSplitting,
    private readonly release: Release,
  ) {}

  result(main: Value): SplitFormula | undefined {
    return this.functions.length > 0 ? { main, functions: this.functions } : undefined;
  }

  wholeFormula(formula: Value): Value {
    const [condition, conclusion] = isCallOf(IMPLIES, formula) ? toArray(formula).slice(1) : [quote(T), formula];
    const { relation, lhs, rhs } = equationOf(conclusion);
    const [newCondition, newRhs, newLhs] = [condition, rhs, lhs].map((part) => this.part(part));
    return list(IMPLIES, newCondition, list(relation, newLhs, newRhs));
  }

  eachRule(formula: Value): Value {
    const whole = lastReturned(formula);
    const pieces = cutFormula(withoutUnusedFormals(withLambdasInside(whole, []) ?? whole), this.release);
    const rules = pieces.map(({ conditions, conclusion }) => {
      const { relation, lhs, rhs } = equationOf(conclusion);
      const [newRhs, newCondition] = [rhs, conjoined(conditions)].map((part) => this.part(part));
      return list(IMPLIES, newCondition, list(relation, betaReduce(lhs), newRhs));
    });
    return conjoined(rules);
  }

  part(term: Value): Value {
    return this.split(this.how === "max" ? withSharedCallsBound(term) : term);
  }

  private split(term: Value): Value {
    if (!isCall(term)) return term;
    if (!this.known.has(term)) this.known.set(term, this.splitCall(term));
    return this.known.get(term)!;
  }

  /** The arguments of a lambda are left as they are, as RP-Rewriter leaves them. */
  private splitCall(call: Cons): Value {
    if (!isCallOf(LAMBDA, call.car)) return mapArguments(call, (arg) => this.split(arg));
    const name = lambdaFunctionName(this.rule, this.count++);
    const body = this.split(nth(2, call.car));
    this.functions.push({ name, formals: toArray(nth(1, call.car)) as Sym[], body });
    return cons(name, call.cdr);
  }
}

/**
 * Moves the lambdas around an implication, a conjunction or an equation onto its parts. Undefined when the term is no
 * lambda around one of those. `outer` has the calls of the lambdas that the term stands in, innermost first.
 */
function withLambdasInside(wrapped: Value, outer: readonly Cons[]): Value | undefined {
  const term = lastReturned(wrapped);
  if (!isCall(term) || !isCallOf(LAMBDA, term.car)) return undefined;
  const lambdas = [term, ...outer];
  const body = nth(2, term.car);
  const enclosed = (part: Value): Value =>
    lambdas.reduce((inner, { car, cdr }) => cons(list(LAMBDA, nth(1, car), inner), cdr), part);
  const moved = (part: Value): Value => withLambdasInside(part, lambdas) ?? enclosed(part);
  const [fn, first, second] = toArray(body);
  if (fn === IMPLIES) return list(IMPLIES, enclosed(first), moved(second));
  if (isConjunction(body)) return conjoined([moved(first), moved(second)]);
  if (fn === EQUAL || fn === IFF) return list(fn, enclosed(first), enclosed(second));
  return isCallOf(LAMBDA, fn ?? NIL) ? withLambdasInside(body, lambdas) : undefined;
}

function withoutUnusedFormals(term: Value): Value {
  if (!isCall(term) || !hasLambda(term)) return term;
  if (!isCallOf(LAMBDA, term.car)) return mapArguments(term, withoutUnusedFormals);
  const body = withoutUnusedFormals(nth(2, term.car));
  const used: readonly Value[] = freeVariables(body);
  const formals = toArray(nth(1, term.car));
  const kept = (items: Value[]): Value => fromArray(items.filter((_, index) => used.includes(formals[index])));
  return used.length === 0 ? body : cons(list(LAMBDA, kept(formals), body), kept(toArray(term.cdr)));
}
