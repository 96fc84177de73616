import type { Sym } from "../../logic/symbols";
import type { Value } from "../../logic/values";
import type { Context } from "../contexts/context";
import type { Attempt, Observer, StepKind } from "./observer";
import type { Rule } from "../rules/rule";
import type { Term } from "../terms/store";
import type { Workspace } from "../workspace";

/** Turns the rewriter's own data into what an observer is shown. */
export class Reporter {
  constructor(
    readonly observer: Observer,
    private readonly workspace: Workspace,
  ) {}

  shown(term: Term): Value {
    return this.workspace.resultViews.of(term);
  }

  /** @param frame where the bindings are, if the left side matched */
  attempt(rule: Rule, term: Term, frame: number | undefined, context: Context, iff: boolean): Attempt {
    const bound = frame === undefined ? [] : this.boundAt(frame, rule);
    return new RecordedAttempt(this, rule, term, bound, context, iff);
  }

  stepped(kind: StepKind, before: Term, after: Term, context: Context, iff: boolean): void {
    this.observer.stepped?.(kind, this.shown(before), this.shown(after), () => this.factsOf(context), iff);
  }

  tookFact(question: Value, answer: Value): void {
    this.observer.tookFact?.(question, answer);
  }

  /** Brings the attempt's bindings up to date after a hypothesis has added to them. */
  rebind(attempt: Attempt, rule: Rule, frame: number): void {
    if (attempt instanceof RecordedAttempt) attempt.bound = this.boundAt(frame, rule);
  }

  private boundAt(frame: number, { slots }: Rule): Term[] {
    return Array.from(slots.values(), (slot) => this.workspace.stack.cells[frame + slot]);
  }

  factsOf(context: Context): Value[] {
    return context.facts().map((fact) => this.shown(fact));
  }
}

class RecordedAttempt implements Attempt {
  constructor(
    private readonly reporter: Reporter,
    private readonly compiled: Rule,
    private readonly call: Term,
    public bound: readonly Term[],
    private readonly facts: Context,
    readonly iff: boolean,
  ) {}

  get rule(): Sym {
    return this.compiled.name;
  }

  get part(): number {
    return this.compiled.source.kind === "rewrite" ? this.compiled.source.part : 0;
  }

  get isMeta(): boolean {
    return this.compiled.kind === "meta";
  }

  term(): Value {
    return this.reporter.shown(this.call);
  }

  bindings(): ReadonlyMap<Sym, Value> {
    const names = [...this.compiled.slots.keys()] as Sym[];
    return new Map(this.bound.map((term, slot) => [names[slot], this.reporter.shown(term)]));
  }

  context(): readonly Value[] {
    return this.reporter.factsOf(this.facts);
  }
}
