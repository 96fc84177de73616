import type { Context } from "./context";
import { HARD_ERROR } from "./names";
import type { Pattern } from "./pattern";
import type { FunctionRules, Rule, RuleBook } from "./rule-book";
import type { Term, TermStore } from "./terms/store";

/** Steps 5 to 7 for a call that is no test, given its rewritten arguments. */
export type Code = (context: Context, limit: number, ...args: Term[]) => Term;

/** So shallow that no part of a rule can reach the depth limit unwatched. */
const MOST_NODES = 64;
const MOST_RULES = 16;

/** What generated code needs of the rewriter. */
export interface Engine {
  readonly memo: { readonly work: number };
  /** False when the call must go the usual way, as it is watched for loops or may have a kept result. */
  mayHurry(fn: FunctionRules, limit: number, youngestArgument: Term): boolean;
  takeStep(limit: number): void;
  reduceUsually(fn: FunctionRules, context: Context, limit: number, args: Term[]): Term;
  keepCall(fn: FunctionRules, call: Term, context: Context, result: Term, workBefore: number): void;
}

/**
 * Compiles the rules of a much-used function to JavaScript. It covers only the plainest case: unconditional rules on
 * arguments with no wrappers, under a context that says nothing of these functions. Before it has done anything it
 * hands every other case back, so it changes no result. The source holds numbers alone, and no text from a book.
 */
export function compileHotRules(fn: FunctionRules, book: RuleBook, store: TermStore, engine: Engine): Code {
  const generator = new Generator(fn, book, store, engine);
  const source = generator.source();
  const names = generator.objects.map((_, index) => `o${index}`);
  return new Function("store", "engine", ...names, source)(store, engine, ...generator.objects);
}

export function canBeHot({ isPlain, hasMeta, head, insideOut }: FunctionRules): boolean {
  // A `hard-error` acts before all its arguments are constants.
  return (
    isPlain &&
    !hasMeta &&
    head.name !== HARD_ERROR &&
    head.arity >= 1 &&
    head.arity <= 3 &&
    insideOut.length <= MOST_RULES
  );
}

class Generator {
  readonly objects: unknown[] = [];
  private readonly args: string[];
  private readonly usually: string;
  private heads: number;

  constructor(
    private readonly fn: FunctionRules,
    private readonly book: RuleBook,
    private readonly store: TermStore,
    private readonly engine: Engine,
  ) {
    this.args = Array.from({ length: fn.head.arity }, (_, index) => `a${index}`);
    this.usually = `return engine.reduceUsually(${this.name(fn)},context,limit,[${this.args}]);`;
    this.heads = fn.head.bit;
  }

  source(): string {
    const { fn, args } = this;
    const call = `store.call(${this.name(fn.head)},${args})`;
    const rules = fn.insideOut.filter(({ iffOnly }) => !iffOnly).map((rule) => this.rule(rule));
    const obstacles = [
      `!engine.mayHurry(${this.name(fn)},limit,Math.max(${args}))`,
      `context.mayChange(${this.heads})`,
      args.map((arg) => `store.isConstant(${arg})`).join("&&"),
      ...(rules.length > 0 ? args.map((arg) => `store.holdsWrapper(${arg})`) : []),
    ];
    return `"use strict";return function(context,limit,${args}){if(${obstacles.join("||")})${this.usually}
      const work=engine.memo.work;let result;
      ${rules.join("")}{engine.takeStep(limit);return ${call};}
      if(engine.memo.work-work>=${this.name(fn)}.workWorthKeeping)engine.keepCall(${this.name(fn)},${call},context,result,work);
      return result;}`;
  }

  /** An `if` statement that ends in `else`. */
  private rule(rule: Rule): string {
    const [lhs, rhs] = [rule.lhs!, rule.rhs!];
    if (lhs.size > MOST_NODES) return `if(true){${this.usually}}else `;
    const bindings: string[] = [];
    const tests = lhs.args.flatMap((arg, index) => this.tests(arg, this.args[index], bindings));
    const matches = tests.map(({ test }) => test).join("&&") || "true";
    // A `cons` in a left side matches a quoted pair too.
    const doubts = tests.flatMap(({ pair }, index) =>
      pair ? [[...tests.slice(0, index).map(({ test }) => test), `store.isConstant(${pair})`].join("&&")] : [],
    );
    const start = `if(${doubts.join("||") || "false"}){${this.usually}}else if(${matches})`;
    // The usual way needs no stack for a right side that is rewritten further at its root.
    const goesOn = rhs.kind === "call" && this.book.of(rhs.head).insideOut.length > 0;
    if (rule.hypotheses.length > 0 || goesOn || !this.isPlain(rhs)) return `${start}{${this.usually}}else `;
    const counts = `${this.name(rule)}.tries++;${this.name(rule)}.fires++;`;
    return `${start}{engine.takeStep(limit);${counts}result=${this.instance(rhs, bindings, 1)};}else `;
  }

  private tests(pattern: Pattern, term: string, bindings: string[]): { test: string; pair?: string }[] {
    if (pattern.kind === "fixed") return [{ test: `${term}===${pattern.term}` }];
    if (pattern.kind === "bound") return [{ test: `${term}===${bindings[pattern.slot]}` }];
    if (pattern.kind === "bind") bindings[pattern.slot] = term;
    const inner = pattern.args.flatMap((arg, index) => this.tests(arg, `store.arg(${term},${index})`, bindings));
    const pair = pattern.head === this.store.consHead ? term : undefined;
    return pattern.kind === "bind"
      ? []
      : [{ test: `store.hasHead(${term},${this.name(pattern.head)})`, pair }, ...inner];
  }

  private instance(template: Pattern, bindings: string[], depth: number): string {
    if (template.kind === "fixed") return String(template.term);
    if (template.kind === "bound") return bindings[template.slot];
    const callee = this.book.of(template.head);
    this.heads |= template.head.bit;
    callee.code ??= (...args) => (callee.code = compileHotRules(callee, this.book, this.store, this.engine))(...args);
    const args = template.args.map((arg) => this.instance(arg, bindings, depth + 2));
    return `${this.name(callee)}.code(context,limit-${depth},${args})`;
  }

  private isPlain(template: Pattern): boolean {
    if (template.kind === "wrapper" || template.size > MOST_NODES) return false;
    return (
      template.kind !== "call" ||
      (canBeHot(this.book.of(template.head)) && template.args.every((arg) => this.isPlain(arg)))
    );
  }

  private name(object: unknown): string {
    return `o${this.objects.includes(object) ? this.objects.indexOf(object) : this.objects.push(object) - 1}`;
  }
}
