import type { Pattern } from "../pattern";
import type { Rule } from "../rule-book";
import { IS_WRAPPER } from "../terms/layout";
import type { TermStore } from "../terms/store";
import { argumentOf, hasHead, type Source } from "./source";

/** What `Matcher` does for one left side that holds no `if`. A mismatch breaks out of the block labelled `rule`. */
export class MatchCode {
  /** By slot, the variable that holds each binding. */
  readonly bindings: string[] = [];

  constructor(
    private readonly rule: Rule,
    private readonly source: Source,
    private readonly store: TermStore,
  ) {}

  statements(args: readonly string[]): string {
    const { lhs, readsContext } = this.rule;
    const matches = lhs!.args.map((pattern, index) => this.match(pattern, args[index]));
    return `cells=store.cells;${readsContext ? "matcher.startMatch();" : ""}${matches.join("")}`;
  }

  private match(pattern: Pattern, term: string): string {
    if (pattern.kind === "bound") return `if(!rpEqual(store,${this.bindings[pattern.slot]},${term}))break rule;`;
    const subject = this.source.newVariable();
    if (pattern.kind === "bind") return `${(this.bindings[pattern.slot] = subject)}=${term};`;
    const uncovered = this.rule.readsContext ? `matcher.lookThrough(${subject})` : `underWrappers(store,${subject})`;
    const read = `if(cells[${subject}=${term}]&${IS_WRAPPER})${subject}=${uncovered};`;
    if (pattern.kind === "fixed") return `${read}if(${subject}!==${pattern.term})break rule;`;
    if (pattern.head === this.store.consHead) return read + this.matchPair(pattern, subject);
    const matches = pattern.args.map((arg, index) => this.match(arg, argumentOf(subject, index)));
    return `${read}if(!(${hasHead(subject, pattern.head)}))break rule;${matches.join("")}`;
  }

  /** A `cons` in a left side matches a quoted pair too. */
  private matchPair({ head, args }: Pattern, subject: string): string {
    const [first, rest] = args.map(() => this.source.newVariable());
    return `if(${hasHead(subject, head)}){${first}=${argumentOf(subject, 0)};${rest}=${argumentOf(subject, 1)};}
      else if(store.isConstant(${subject})&&(${rest}=store.valueOf(${subject})) instanceof Cons){
        ${first}=store.constant(${rest}.car);${rest}=store.constant(${rest}.cdr);cells=store.cells;}
      else break rule;
      ${this.match(args[0], first)}${this.match(args[1], rest)}`;
  }
}
