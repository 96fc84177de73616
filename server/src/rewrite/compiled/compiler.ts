import type { Context } from "../contexts/context";
import type { CompiledRules, FunctionRules } from "../rules/rule";
import { emit } from "./emit";
import type { Scope } from "./listing";
import type { Computation, Program } from "./program";
import { type RewriterParts, Runtime } from "./runtime";
import { translate } from "./translate";

/** Turns the inside-out rules of a much-used function into JavaScript, and says when that may run in the rewriter's place. */
export class Compiler {
  private readonly scope: Scope;
  private readonly backchainLimit: number;

  /** @param roundsBeforeCompiling how often a function's rules are tried first; -1 for never to compile */
  constructor(
    private readonly parts: RewriterParts,
    private readonly roundsBeforeCompiling: number,
  ) {
    const { engine, instances, matcher } = parts;
    const { state, workspace } = engine;
    const [{ loopWatch, memo }, { stack, store }] = [state, workspace];
    this.scope = { engine, instances, loopWatch, matcher, memo, runtime: new Runtime(parts), stack, state, store };
    this.backchainLimit = workspace.world.rp.backchainLimit;
  }

  /** The compiled rules that may take this round for a call of `fn`, if there are any. */
  codeFor(fn: FunctionRules, context: Context, limit: number): CompiledRules | undefined {
    if (fn.rounds++ === this.roundsBeforeCompiling) this.compile(fn);
    const { compiled } = fn;
    if (!compiled) return undefined;
    const { loopWatch, mode } = this.scope.state;
    // Compiled rules relieve some hypotheses themselves, without a look at the backchain limit.
    const isFarFromLimits = limit >= loopWatch.below && mode.nesting < this.backchainLimit;
    return isFarFromLimits && !context.mayChange(compiled.heads) ? compiled : undefined;
  }

  private compile(fn: FunctionRules): void {
    const program = translate(fn, this.parts.book, this.backchainLimit);
    if (!program) return;
    const { runtime } = this.scope;
    for (const callee of calleesOf(program))
      callee.code ??= (context, dontRw, limit, _, ...args) => runtime.reduce(callee, context, dontRw, limit, args);
    fn.compiled = emit(program).run(this.scope) as CompiledRules;
    fn.code = fn.compiled.code;
  }
}

function calleesOf({ rules }: Program): FunctionRules[] {
  const within = (computation: Computation): FunctionRules[] => {
    if (computation.op === "reduce") return [computation.fn, ...computation.args.flatMap(within)];
    if (computation.op === "build") return computation.args.flatMap(within);
    if (computation.op === "wrap") return within(computation.inner);
    return computation.op === "select" ? within(computation.otherwise) : [];
  };
  return rules.flatMap((rule) => (rule.kind === "rewrite" ? rule.results.flatMap(within) : []));
}
