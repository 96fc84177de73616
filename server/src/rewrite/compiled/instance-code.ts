import { LARGEST_PLAIN_TEMPLATE } from "../matcher";
import { CAR, CDR, HARD_ERROR } from "../names";
import type { Pattern } from "../pattern";
import type { FunctionRules, RuleBook } from "../rule-book";
import type { MatchCode } from "./match-code";
import { isConstant, type Source } from "./source";

/** The calls of a right side beyond so many are left to the rewriter. So no compiled part can reach a depth limit. */
const MOST_CALLS = 64;

/** What `Rewriter.rewriteInstance` does for one right side, where its value matters. */
export class InstanceCode {
  /** The steps that the code takes without counting them. */
  steps = 0;
  /** Whether the code reads the bindings from the stack, at `frame`. */
  needsFrame = false;
  private calls = 0;

  constructor(
    private readonly match: MatchCode,
    private readonly source: Source,
    private readonly book: RuleBook,
    /** The expression for the code of a function. */
    private readonly codeOf: (fn: FunctionRules) => string,
  ) {}

  /** The function and the arguments of a right side that takes the place of the old call; otherwise undefined. */
  tailCall(rhs: Pattern): { fn: FunctionRules; args: string[] } | undefined {
    const fn = rhs.kind === "call" && this.isPlain(rhs) ? this.book.of(rhs.head) : undefined;
    if (!fn?.insideOut.length) return undefined;
    this.source.heads |= rhs.head.bit;
    return { fn, args: rhs.args.map((arg) => this.value(arg, 2)) };
  }

  /** @param depth how much of the limit is spent on the way to this part */
  value(template: Pattern, depth: number): string {
    if (template.kind === "fixed") return String(template.term);
    if (template.kind === "bound") return this.match.bindings[template.slot];
    if (++this.calls > MOST_CALLS || !this.isPlain(template)) {
      this.needsFrame = true;
      return `rewriter.rewriteInstance(${this.source.nameOf(template)},frame,context,false,limit-${depth})`;
    }
    if (template.kind === "wrapper") return this.wrapper(template, depth);
    return this.selection(template, depth) ?? this.call(template, depth);
  }

  private wrapper({ head, args }: Pattern, depth: number): string {
    const inner = this.source.newVariable();
    return `(${inner}=${this.value(args[0], depth + 1)},${isConstant(inner)}?${inner}:${this.source.call(head, [inner])})`;
  }

  private call(template: Pattern, depth: number): string {
    const { source } = this;
    const fn = this.book.of(template.head);
    const values = template.args.map((arg) => this.value(arg, depth + 2));
    if (fn.insideOut.length > 0) return this.reduction(template, values, depth);
    this.steps++;
    source.heads |= fn.head.bit;
    const args = values.map(() => source.newVariable());
    const call = source.call(fn.head, args);
    const result = fn.counterpart ? `${executionOf(fn, args, source)}||${call}` : call;
    return `(${[...values.map((value, index) => `${args[index]}=${value}`), result]})`;
  }

  private reduction({ head, source: dontRw }: Pattern, args: string[], depth: number): string {
    this.source.heads |= head.bit;
    return `${this.codeOf(this.book.of(head))}(context,${this.source.nameOf(dontRw)},limit-${depth},false,${args})`;
  }

  /** The `car` of some `cdr`s of a constant is taken at once, so that the tails on the way need no terms. */
  private selection(template: Pattern, depth: number): string | undefined {
    if (!this.computes(template, CAR)) return undefined;
    const chain = [template];
    let [list] = template.args;
    for (; this.computes(list, CDR) && chain.length < MOST_CALLS; [list] = list.args) chain.push(list);
    if (list.kind !== "bound") return undefined;
    const [binding, half] = [this.match.bindings[list.slot], this.match.quotedHalves[list.slot]];
    const stepwise = chain.reduceRight((arg, call, index) => this.reduction(call, [arg], depth + 2 * index), binding);
    const select = (value: string): string => `hotPath.select(${value},${chain.length - 1},limit)`;
    const ofTerm = `store.isConstant(${binding})?${select(`store.valueOf(${binding})`)}:${stepwise}`;
    return half ? `(${half}!==undefined?${select(half)}:${ofTerm})` : `(${ofTerm})`;
  }

  private computes(template: Pattern, name: unknown): boolean {
    const { kind, head } = template;
    const isCall = kind === "call" && head.name === name && head.arity === 1;
    return isCall && this.isPlain(template) && this.book.of(head).counterpart !== undefined;
  }

  private isPlain({ kind, head, size }: Pattern): boolean {
    // A `hard-error` acts before all its arguments are constants.
    return (
      size <= LARGEST_PLAIN_TEMPLATE && (kind === "wrapper" || (this.book.of(head).isPlain && head.name !== HARD_ERROR))
    );
  }
}

/** An expression for step 5: a term, or else something false. */
export function executionOf(fn: FunctionRules, args: readonly string[], source: Source): string {
  return [...args.map(isConstant), `hotPath.execute(${source.nameOf(fn)},context,[${args}])`].join("&&");
}
