import { Cons } from "../../logic/values";
import type { Context } from "../context";
import type { DontRw } from "../dont-rw";
import type { MetaFunction } from "../meta/meta-functions";
import { FORCE_FAILED, HARD_ERROR } from "../names";
import type { Pattern } from "../pattern";
import type { FunctionRules, Rule, RuleBook } from "../rule-book";
import { IN_MEMOIZED_CALL } from "../terms/layout";
import type { Term } from "../terms/store";
import { carries, rpEqual, underWrappers } from "../terms/wrappers";
import type { Workspace } from "../workspace";
import { executionOf, InstanceCode } from "./instance-code";
import { MatchCode } from "./match-code";
import { Source } from "./source";

/**
 * Steps 5 to 7 for a call that is no test, given its rewritten arguments. With `isRound` it is one round of
 * `Rewriter.applyRules`: it leaves the memo alone, and gives NO_TERM when `HotPath` holds a call to go on with.
 */
export type Code = (context: Context, dontRw: DontRw, limit: number, isRound: boolean, ...args: Term[]) => Term;

export interface CompiledRules {
  readonly code: Code;
  /** The code as a round, on arguments that are on the stack at `base`. */
  readonly round: (context: Context, dontRw: DontRw, limit: number, base: number) => Term;
  /** It is right only under a context that is silent on these heads. */
  readonly heads: number;
}

/** What generated code calls by name. */
export interface Runtime {
  readonly workspace: Workspace;
  readonly book: RuleBook;
  readonly scope: Record<string, unknown>;
  /** Makes sure that `fn.code` can be called. */
  prepare(fn: FunctionRules): void;
}

const MOST_RULES = 64;
const MOST_NODES_TO_MATCH = 512;
const MOST_ARGUMENTS = 32;

export function canCompile({ head, insideOut }: FunctionRules, { world }: Workspace): boolean {
  const holdsIf = ({ kind, head, args }: Pattern): boolean =>
    kind === "call" && (head.kind === "if" || args.some(holdsIf));
  const isUsual = ({ name, lhs, hypotheses }: Rule): boolean =>
    name !== FORCE_FAILED &&
    !(lhs && holdsIf(lhs)) &&
    hypotheses.every(({ extendedTest }) => !extendedTest && world.rp.backchainLimit > 1);
  return (
    head.kind === "call" &&
    head.name !== HARD_ERROR &&
    head.arity >= 1 &&
    head.arity <= MOST_ARGUMENTS &&
    insideOut.length <= MOST_RULES &&
    insideOut.reduce((nodes, { lhs }) => nodes + (lhs?.size ?? 0), 0) <= MOST_NODES_TO_MATCH &&
    insideOut.every(isUsual)
  );
}

/**
 * Compiles a function's inside-out rules to JavaScript that does what the rewriter would, step for step. It calls the
 * rewriter for all but the plainest parts, and for the whole call when that is watched for loops or the context bears
 * on it.
 */
export function compileRules(fn: FunctionRules, runtime: Runtime): CompiledRules {
  return new FunctionCode(fn, runtime).compiled();
}

class FunctionCode {
  private readonly source = new Source();
  private readonly args: string[];

  constructor(
    private readonly fn: FunctionRules,
    private readonly runtime: Runtime,
  ) {
    this.args = Array.from({ length: fn.head.arity }, (_, index) => `a${index}`);
  }

  compiled(): CompiledRules {
    const { fn, args, source } = this;
    const name = source.nameOf(fn);
    source.heads |= fn.head.bit;
    const rules = fn.insideOut.filter(({ iffOnly }) => !iffOnly).map((rule) => `rule:{${this.rule(rule)}}`);
    const mayBeKnown = [...args.map((arg) => `cells[${arg}]`), IN_MEMOIZED_CALL].join("&");
    const statements = `function self(context,dontRw,limit,isRound,${args}){
        var cells=store.cells,result,frame,left,lastDontRw=dontRw;${source.declarations()}
        if(!isRound){
          if(limit<loopWatch.below||context.mayChange(${source.heads}))
            return hotPath.reduceUsually(${name},context,dontRw,limit,[${args}]);
          if(${name}.isMemoized&&${mayBeKnown}&&(result=hotPath.recall(${name},context,dontRw,[${args}])))return result;
        }
        const work=memo.work;
        rewriter.takeSteps(1,limit);left=--limit;
        ${fn.counterpart ? `if(result=${executionOf(fn, args, source)})return result;` : ""}
        done:{${rules.join("")}result=${source.call(fn.head, args)};}
        if(!isRound&&memo.work-work>=${name}.workWorthKeeping)hotPath.keep(${name},context,dontRw,[${args}],result,work);
        return result;
      }
      return {code:self,heads:${source.heads},round(context,dontRw,limit,base){
        const cells=stack.cells;return self(context,dontRw,limit,true,${args.map((_, index) => `cells[base+${index}]`)});}};`;
    return source.run(statements, { ...this.runtime.scope, Cons, carries, rpEqual, underWrappers }) as CompiledRules;
  }

  /** Statements that break out of `done` with a `result` if the rule applies. `left` is the limit for its hypotheses. */
  private rule(rule: Rule): string {
    const { source, runtime } = this;
    const name = source.nameOf(rule);
    if (rule.meta) return this.metaRule(name, rule.meta);
    const match = new MatchCode(rule, source, runtime.workspace.store);
    const matching = match.statements(this.args);
    const instance = new InstanceCode(match, source, runtime.book, (callee) => this.codeOf(callee));
    const tail = instance.tailCall(rule.rhs!);
    const values = tail ? tail.args : [instance.value(rule.rhs!, 0)];
    const results = values.map(() => source.newVariable());
    const hasFrame = instance.needsFrame || rule.hypotheses.length > 0;
    const leaveFrame = hasFrame ? "stack.top=frame;" : "";
    return `${matching}${name}.tries++;
      ${hasFrame ? `frame=${pushed(match.bindings)}` : ""}
      ${rule.hypotheses.length > 0 ? `if(!(${this.hypotheses(rule, match.bindings)})){${leaveFrame}left--;break rule;}` : ""}
      ${name}.fires++;${instance.steps > 0 ? `rewriter.takeSteps(${instance.steps},limit);` : ""}
      ${values.map((value, index) => `${results[index]}=${value};`).join("")}${leaveFrame}
      ${tail ? this.goingOn(tail.fn, rule.rhs!, results) : `result=${results[0]};`}break done;`;
  }

  private goingOn(fn: FunctionRules, rhs: Pattern, args: readonly string[]): string {
    return `frame=${pushed(args)}hotPath.goOn(${this.source.nameOf(fn)},${this.source.nameOf(rhs.source)},limit);
      if(isRound)return 0;result=hotPath.finish(frame,context);`;
  }

  /** Runs the `syntaxp` tests that come first. The rewriter does the rest, unless side-conditions settle it all. */
  private hypotheses(rule: Rule, bindings: readonly string[]): string {
    const { source } = this;
    const conditions: string[] = [];
    let start = 0;
    for (let test; (test = rule.hypotheses[start]?.syntaxTest); start++) {
      conditions.push(`${source.nameOf(test)}(frame,rewriter.mode.backchainingFor!==undefined)`);
    }
    const properties = rule.hypotheses.slice(start).map(({ template: { kind, head, args } }) => {
      const isProperty = kind === "call" && args.length === 1 && args[0].kind === "bound";
      return isProperty ? `carries(store,${bindings[args[0].slot]},${source.nameOf(head)})` : "false";
    });
    const usually = `hotPath.relieve(${source.nameOf(rule)},${start},frame,context,left)`;
    if (properties.length > 0) conditions.push(`(${properties.join("&&")}||${usually})`);
    return conditions.join("&&");
  }

  private metaRule(name: string, { shortcut }: MetaFunction): string {
    const [term, call] = [this.source.newVariable(), this.source.newVariable()];
    const quickly = shortcut && `if(result=${this.source.nameOf(shortcut)}(${this.args})){${name}.fires++;break done;}`;
    return `${name}.tries++;${quickly ?? ""}${term}=${this.source.call(this.fn.head, this.args)};
      result=${name}.meta(${term},${call}={dontRw:lastDontRw,context,iff:false,limit:left});lastDontRw=${call}.dontRw;
      if(result===${term}){left--;break rule;}
      ${name}.fires++;result=rewriter.rewrite(result,lastDontRw,context,false,limit);break done;`;
  }

  private codeOf(callee: FunctionRules): string {
    this.runtime.prepare(callee);
    return callee === this.fn ? "self" : `${this.source.nameOf(callee)}.code`;
  }
}

/** The rest of a statement that assigns a place on the stack to `frame`, and statements that put the terms there. */
function pushed(terms: readonly string[]): string {
  return `stack.reserve(${terms.length});${terms.map((term, index) => `stack.cells[frame+${index}]=${term};`).join("")}`;
}
