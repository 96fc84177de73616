import { LARGEST_PLAIN_TEMPLATE } from "../applying/matcher";
import { CAR, CDR, CONS, FORCE_FAILED, HARD_ERROR } from "../names";
import type { Pattern } from "../rules/pattern";
import type { FunctionRules, RewriteRule, Rule, RuleLookup } from "../rules/rule";
import type { Computation, MatchStep, Operand, Program, Property, Register, RewriteProgram } from "./program";

const MOST_RULES = 64;
const MOST_NODES_TO_MATCH = 512;
const MOST_ARGUMENTS = 32;
/** The calls of a right side beyond so many are left to the rewriter. So no compiled part can reach a depth limit. */
const MOST_CALLS = 64;

/** The program for a function's inside-out rules. Undefined if they are too many, or need what only the rewriter does. */
export function translate(fn: FunctionRules, book: RuleLookup, backchainLimit: number): Program | undefined {
  const { head, insideOut } = fn;
  const isUsualCall =
    head.kind === "call" && head.name !== HARD_ERROR && head.arity >= 1 && head.arity <= MOST_ARGUMENTS;
  const nodes = insideOut.reduce((sum, rule) => sum + (rule.kind === "rewrite" ? rule.lhs.size : 0), 0);
  if (!isUsualCall || insideOut.length > MOST_RULES || nodes > MOST_NODES_TO_MATCH) return undefined;
  if (!insideOut.every((rule) => isUsual(rule, backchainLimit))) return undefined;
  let heads = head.bit;
  const rules = insideOut
    .filter((rule) => rule.kind === "meta" || !rule.iffOnly)
    .map((rule) => {
      if (rule.kind === "meta") return rule;
      const translator = new RuleTranslator(rule, book);
      const program = translator.program();
      heads |= translator.heads;
      return program;
    });
  return { fn, rules, heads };
}

function isUsual(rule: Rule, backchainLimit: number): boolean {
  if (rule.kind === "meta") return true;
  const mayBackchain = rule.hypotheses.every(({ extendedTest }) => !extendedTest && backchainLimit > 1);
  return rule.name !== FORCE_FAILED && !holdsIf(rule.lhs) && mayBackchain;
}

function holdsIf({ kind, head, args }: Pattern): boolean {
  return kind === "call" && (head.kind === "if" || args.some(holdsIf));
}

class RuleTranslator {
  heads = 0;
  private readonly steps: MatchStep[] = [];
  private readonly bindings: Operand[] = [];
  private nextRegister: Register;
  private calls = 0;
  private built = 0;
  private interprets = false;

  constructor(
    private readonly rule: RewriteRule,
    private readonly book: RuleLookup,
  ) {
    this.nextRegister = rule.lhs.args.length;
  }

  program(): RewriteProgram {
    const { rule, bindings } = this;
    const { lhs, rhs, hypotheses } = rule;
    lhs.args.forEach((pattern, register) => this.match(pattern, { op: "register", register }));
    const firstOther = hypotheses.findIndex(({ syntaxTest }) => !syntaxTest);
    const tests = hypotheses.slice(0, firstOther < 0 ? undefined : firstOther).map(({ syntaxTest }) => syntaxTest!);
    const properties = hypotheses.slice(tests.length).map(({ template }) => this.propertyOf(template));
    const isTailCall = rhs.kind === "call" && this.isPlain(rhs) && this.book.of(rhs.head).insideOut.length > 0;
    if (isTailCall) this.heads |= rhs.head.bit;
    const results = isTailCall ? rhs.args.map((arg) => this.compute(arg, 2)) : [this.compute(rhs, 0)];
    return {
      kind: "rewrite",
      rule,
      match: this.steps,
      bindings,
      needsFrame: this.interprets || hypotheses.length > 0,
      tests,
      properties: properties.every((property) => property !== undefined) ? properties : undefined,
      steps: this.built,
      results,
      tailCall: isTailCall ? { fn: this.book.of(rhs.head), dontRw: rhs.source } : undefined,
    };
  }

  private match(pattern: Pattern, from: Operand): void {
    const { steps, bindings } = this;
    if (pattern.kind === "bound")
      return void steps.push({ op: "expect-equal", left: bindings[pattern.slot], right: from });
    if (pattern.kind === "bind" && from.op !== "argument") return void (bindings[pattern.slot] = from);
    const subject = this.nextRegister++;
    steps.push({ op: pattern.kind === "bind" ? "copy" : "uncover", from, into: subject });
    if (pattern.kind === "bind") {
      bindings[pattern.slot] = { op: "register", register: subject };
    } else if (pattern.kind === "fixed") {
      steps.push({ op: "expect-term", subject, term: pattern.term });
    } else if (pattern.head.name === CONS && pattern.args.length === 2) {
      const halves = pattern.args.map(() => this.nextRegister++);
      steps.push({ op: "expect-pair", subject, cons: pattern.head, halves });
      pattern.args.forEach((arg, index) => this.match(arg, { op: "half", register: halves[index] }));
    } else {
      steps.push({ op: "expect-head", subject, head: pattern.head });
      pattern.args.forEach((arg, index) => this.match(arg, { op: "argument", of: subject, index }));
    }
  }

  private propertyOf({ kind, head, args }: Pattern): Property | undefined {
    const isProperty = kind === "call" && args.length === 1 && args[0].kind === "bound";
    return isProperty ? { predicate: head, subject: this.bindings[args[0].slot] } : undefined;
  }

  private compute(template: Pattern, depth: number): Computation {
    const { kind, head, args } = template;
    if (kind === "fixed") return { op: "fixed", term: template.term };
    if (kind === "bound") return this.bindings[template.slot];
    if (++this.calls > MOST_CALLS || !this.isPlain(template)) {
      this.interprets = true;
      return { op: "interpret", template, depth };
    }
    if (kind === "wrapper") return { op: "wrap", head, inner: this.compute(args[0], depth + 1) };
    const selection = this.selection(template, depth);
    if (selection) return selection;
    const fn = this.book.of(head);
    const values = args.map((arg) => this.compute(arg, depth + 2));
    if (fn.insideOut.length > 0) return this.reduction(template, values, depth);
    this.heads |= head.bit;
    this.built++;
    return { op: "build", fn, args: values };
  }

  private reduction({ head, source }: Pattern, args: Computation[], depth: number): Computation {
    this.heads |= head.bit;
    return { op: "reduce", fn: this.book.of(head), args, dontRw: source, depth };
  }

  private selection(template: Pattern, depth: number): Computation | undefined {
    if (!this.isRunnable(template, CAR)) return undefined;
    const chain = [template];
    let [inner] = template.args;
    for (; this.isRunnable(inner, CDR) && chain.length < MOST_CALLS; [inner] = inner.args) chain.push(inner);
    if (inner.kind !== "bound") return undefined;
    const list = this.bindings[inner.slot];
    const otherwise = chain.reduceRight<Computation>(
      (arg, call, index) => this.reduction(call, [arg], depth + 2 * index),
      list,
    );
    return { op: "select", list, index: chain.length - 1, otherwise };
  }

  private isRunnable(template: Pattern, name: unknown): boolean {
    const { kind, head } = template;
    const isCall = kind === "call" && head.name === name && head.arity === 1;
    return isCall && this.isPlain(template) && this.book.of(head).counterpart !== undefined;
  }

  /** Whether a call's arguments can be rewritten first. A `hard-error` acts before all of them are constants. */
  private isPlain({ kind, head, size }: Pattern): boolean {
    const startsAtArguments = kind === "wrapper" || (this.book.of(head).isPlain && head.name !== HARD_ERROR);
    return size <= LARGEST_PLAIN_TEMPLATE && startsAtArguments;
  }
}
