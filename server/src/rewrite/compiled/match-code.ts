import type { Pattern } from "../pattern";
import type { Rule } from "../rule-book";
import { IS_WRAPPER } from "../terms/layout";
import type { TermStore } from "../terms/store";
import { argumentOf, hasHead, type Source } from "./source";

/** What `Matcher` does for one left side that holds no `if`. A mismatch breaks out of the block labelled `rule`. */
export class MatchCode {
  /** By slot, an expression for each binding. */
  readonly bindings: string[] = [];
  /** By slot, a variable that holds the value, when the binding is half of a quoted pair, and otherwise undefined. */
  readonly quotedHalves: string[] = [];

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
    const pair = this.source.newVariable();
    const [first, rest] = args.map((arg, index) =>
      this.half(arg, argumentOf(subject, index), `${pair}.${index === 0 ? "car" : "cdr"}`),
    );
    return `if(${hasHead(subject, head)}){${first.ofCall}${rest.ofCall}}
      else if(store.isConstant(${subject})&&(${pair}=store.valueOf(${subject})) instanceof Cons){${first.ofPair}${rest.ofPair}}
      else break rule;
      ${first.match}${rest.match}`;
  }

  /** Statements that take a half from a call or from a pair, and then match it. */
  private half(pattern: Pattern, argument: string, value: string): { ofCall: string; ofPair: string; match: string } {
    const term = this.source.newVariable();
    const ofCall = `${term}=${argument};`;
    if (pattern.kind !== "bind")
      return {
        ofCall,
        ofPair: `${term}=store.constant(${value});cells=store.cells;`,
        match: this.match(pattern, term),
      };
    // A right side may want only some parts of it, so it becomes a term when it is first used as one.
    const half = (this.quotedHalves[pattern.slot] = this.source.newVariable());
    this.bindings[pattern.slot] = `(${term}||=store.constant(${half}))`;
    return { ofCall: `${ofCall}${half}=undefined;`, ofPair: `${term}=0;${half}=${value};`, match: "" };
  }
}
