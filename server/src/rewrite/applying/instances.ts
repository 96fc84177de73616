import type { Context } from "../contexts/context";
import type { RuleEngine } from "../engine";
import { LARGEST_PLAIN_TEMPLATE, type Matcher } from "./matcher";
import type { Pattern } from "../rules/pattern";
import type { FunctionRules, RuleLookup } from "../rules/rule";
import type { TermStack } from "../terms/stack";
import type { Term, TermStore } from "../terms/store";
import { carries } from "../terms/wrappers";

/**
 * Rewrites an instance of a rule's right side or hypothesis, with that template as its `dont-rw`. The result is that of
 * building the instance and rewriting it, but most calls in it are never built. The bindings are on the stack at `frame`.
 */
export class Instances {
  private readonly store: TermStore;
  private readonly stack: TermStack;

  constructor(
    private readonly engine: RuleEngine,
    private readonly book: RuleLookup,
    private readonly matcher: Matcher,
  ) {
    this.store = engine.workspace.store;
    this.stack = engine.workspace.stack;
  }

  rewrite(template: Pattern, frame: number, context: Context, iff: boolean, limit: number): Term {
    const { engine, store, stack } = this;
    if (template.kind === "bound") return stack.cells[frame + template.slot];
    if (template.kind === "fixed") return template.term;
    if (template.kind === "wrapper" && limit > 0 && template.size <= LARGEST_PLAIN_TEMPLATE) {
      const inner = this.rewrite(template.args[0], frame, context, false, limit - 1);
      return store.isConstant(inner) ? inner : store.call(template.head, inner);
    }
    const fn = this.book.of(template.head);
    if (iff && limit > 0 && !engine.state.reporter && this.isCarriedProperty(template, frame)) return store.t;
    if (!this.startsAtArguments(template, fn, frame, context, iff, limit))
      return engine.rewrite(this.matcher.instantiate(template, frame), template.source, context, iff, limit);
    const base = this.pushArguments(template, frame, context, limit);
    const result = engine.reduce(fn, base, template.source, context, iff, limit);
    stack.top = base;
    return result;
  }

  /** Whether the steps before the arguments, 2 and 3 and the outside-in rules, are sure to leave this instance alone. */
  startsAtArguments(
    template: Pattern,
    fn: FunctionRules,
    frame: number,
    context: Context,
    iff: boolean,
    limit: number,
  ): boolean {
    if (!fn.isPlain || limit <= 0 || template.size > LARGEST_PLAIN_TEMPLATE || context.mayReplace(fn.head, iff))
      return false;
    if (!iff || template.args.length !== 1) return true;
    const [arg] = template.args;
    return arg.kind === "bound" ? !this.store.isWrapper(this.stack.cells[frame + arg.slot]) : arg.kind !== "wrapper";
  }

  /** Step 4 for an instance. Gives the place of its rewritten arguments on the stack. */
  pushArguments({ args }: Pattern, frame: number, context: Context, limit: number): number {
    const { stack } = this;
    const base = stack.reserve(args.length);
    for (let index = 0; index < args.length; index++) {
      const arg = args[index];
      const term =
        arg.kind === "bound" ? stack.cells[frame + arg.slot] : this.rewrite(arg, frame, context, false, limit - 2);
      stack.cells[base + index] = term;
    }
    return base;
  }

  /** Whether the instance is `(p x)` for an `x` that has the side-condition `p`, as most hypotheses are. */
  private isCarriedProperty({ head, args }: Pattern, frame: number): boolean {
    return (
      args.length === 1 && args[0].kind === "bound" && carries(this.store, this.stack.cells[frame + args[0].slot], head)
    );
  }
}
