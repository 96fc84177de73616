import type { FunctionRules, MetaRule } from "../rules/rule";
import { IN_MEMOIZED_CALL } from "../terms/layout";
import { listOf, TermEmitter, variableOf } from "./emit-terms";
import { call, field, Listing } from "./listing";
import type { Program, RewriteProgram } from "./program";

/** Writes a program out as JavaScript, which returns its `CompiledRules` when it is run. */
export function emit(program: Program): Listing {
  return new FunctionEmitter(program).write();
}

/**
 * The code is one function, `code`. Each rule is a block labelled `rule`, which is left for the next when the rule does
 * not apply; one that does sets `result` and leaves the block `rules`. `left` is the limit that is left for hypotheses.
 */
class FunctionEmitter {
  private readonly listing = new Listing();
  private readonly terms: TermEmitter;
  private readonly args: string[];
  private readonly fn: string;

  constructor(private readonly program: Program) {
    const { listing } = this;
    const codeOf = (fn: FunctionRules): string => (fn === program.fn ? "code" : `${listing.nameOf("fn", fn)}.code`);
    this.terms = new TermEmitter(listing, codeOf);
    this.args = Array.from({ length: program.fn.head.arity }, (_, register) => variableOf(register));
    this.fn = listing.nameOf("fn", program.fn);
  }

  write(): Listing {
    const { listing, args } = this;
    listing.block(`function code(context, dontRw, limit, isRound, ${args.join(", ")})`, () => {
      listing.add(`let cells = ${field("store", "cells")}, result, frame;`);
      listing.block("if (!isRound)", () => this.entry());
      this.body();
    });
    listing.block("function round(context, dontRw, limit, base)", () => {
      const onStack = args.map((_, index) => `${field("stack", "cells")}[base + ${index}]`);
      listing.add(`return code(context, dontRw, limit, true, ${onStack.join(", ")});`);
    });
    listing.add(`return { code, round, heads: ${this.program.heads} };`);
    return listing;
  }

  /** A call that is watched for a loop, or that the context bears on, goes to the rewriter. A memoized one is recalled. */
  private entry(): void {
    const { listing, fn, args } = this;
    listing.add(
      `if (limit < ${field("loopWatch", "below")} || context.mayChange(${this.program.heads}))`,
      `  return ${call("runtime", "reduce", fn, "context", "dontRw", "limit", listOf(args))};`,
    );
    const mayBeKnown = [...args.map((arg) => `cells[${arg}]`), IN_MEMOIZED_CALL].join(" & ");
    listing.block(`if (${fn}.isMemoized && ${mayBeKnown})`, () =>
      listing.add(
        `result = ${call("runtime", "recall", fn, "context", "dontRw", listOf(args))};`,
        "if (result) return result;",
      ),
    );
  }

  private body(): void {
    const { listing, terms, program, fn, args } = this;
    const work = field("memo", "work");
    listing.add(`const workBefore = ${work};`, `${call("state", "takeSteps", 1, "limit")};`, "let left = --limit;");
    if (program.fn.hasMeta) listing.add("let latestDontRw = dontRw;");
    if (program.fn.counterpart)
      listing.add(`result = ${terms.execution(program.fn, args)};`, "if (result) return result;");
    listing.block("rules:", () => {
      for (const rule of program.rules)
        listing.block("rule:", () => (rule.kind === "meta" ? this.metaRule(rule) : this.rewriteRule(rule)));
      listing.add(`result = ${terms.interned(program.fn.head, args)};`);
    });
    listing.add(
      `if (!isRound && ${work} - workBefore >= ${fn}.workWorthKeeping)`,
      `  ${call("runtime", "keep", fn, "context", "dontRw", listOf(args), "result", "workBefore")};`,
      "return result;",
    );
  }

  private rewriteRule(program: RewriteProgram): void {
    const { listing, terms } = this;
    const { rule, needsFrame, tailCall } = program;
    const name = listing.nameOf("rule", rule);
    const leaveFrame = needsFrame ? [`${field("stack", "top")} = frame;`] : [];
    listing.add(`cells = ${field("store", "cells")};`);
    if (rule.readsContext) listing.add(`${call("matcher", "startMatch")};`);
    for (const step of program.match) terms.match(step, rule.readsContext);
    listing.add(`${name}.tries++;`);
    if (needsFrame) this.pushFrame(program.bindings.map((binding) => terms.operand(binding)));
    if (rule.hypotheses.length > 0)
      listing.block(`if (!(${this.hypotheses(program)}))`, () => listing.add(...leaveFrame, "left--;", "break rule;"));

    listing.add(`${name}.fires++;`);
    if (program.steps > 0) listing.add(`${call("state", "takeSteps", program.steps, "limit")};`);
    const results = program.results.map((result) => terms.compute(result));
    listing.add(...leaveFrame);
    if (!tailCall) return listing.add(`result = ${results[0]};`, "break rules;");
    const next = listing.nameOf("tailCall", tailCall);
    this.pushFrame(results);
    listing.add(
      `if (isRound) return ${next};`,
      `result = ${call("runtime", "follow", next, "frame", "context", "limit")};`,
      "break rules;",
    );
  }

  private hypotheses({ rule, tests, properties }: RewriteProgram): string {
    const { listing, terms } = this;
    const isBackchaining = `${field("state", "mode")}.backchainingFor !== undefined`;
    const conditions = tests.map((test) => `${listing.nameOf("syntaxp", test)}(frame, ${isBackchaining})`);
    if (tests.length === rule.hypotheses.length) return conditions.join(" && ");
    const relieved = call("runtime", "relieve", listing.nameOf("rule", rule), tests.length, "frame", "context", "left");
    const carried = properties?.map(({ subject, predicate }) =>
      call("runtime", "carries", terms.operand(subject), listing.nameOf("head", predicate)),
    );
    return [...conditions, carried ? `(${carried.join(" && ")} || ${relieved})` : relieved].join(" && ");
  }

  private metaRule(rule: MetaRule): void {
    const { listing, args } = this;
    const name = listing.nameOf("rule", rule);
    listing.add(`${name}.tries++;`);
    if (rule.run.shortcut) {
      listing.add(`result = ${listing.nameOf("shortcut", rule.run.shortcut)}(${args.join(", ")});`);
      listing.block("if (result)", () => listing.add(`${name}.fires++;`, "break rules;"));
    }
    listing.add(
      `const term = ${this.terms.interned(this.program.fn.head, args)};`,
      "const metaCall = { dontRw: latestDontRw, context, iff: false, limit: left };",
      `result = ${name}.run(term, metaCall);`,
      "latestDontRw = metaCall.dontRw;",
    );
    listing.block("if (result === term)", () => listing.add("left--;", "break rule;"));
    listing.add(
      `${name}.fires++;`,
      `result = ${call("engine", "rewrite", "result", "latestDontRw", "context", "false", "limit")};`,
      "break rules;",
    );
  }

  /** Puts terms on the stack, from the place `frame` on. */
  private pushFrame(terms: readonly string[]): void {
    this.listing.add(
      `frame = ${call("stack", "reserve", terms.length)};`,
      ...terms.map((term, index) => `${field("stack", "cells")}[frame + ${index}] = ${term};`),
    );
  }
}
