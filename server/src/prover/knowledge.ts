import { Term, termOf } from "../kernel/terms";
import { evaluatorFor } from "../kernel/theorem";
import type { Sym } from "../logic/symbols";
import type { Background } from "./background";
import { type Definition, readDefinition } from "./definitions";
import { derived, type Fact } from "./derivation";
import type { Effort } from "./effort";
import { axiomRules, type Rule, RuleIndex, rulesOf, type Use } from "./rules";

/** Fewer than the kernel allows, so that it can repeat each evaluation. */
const STEPS_OF_AN_EVALUATION = 10_000;
const LARGEST_LEMMA = 20_000;
const STEPS_TO_READ_A_LEMMA = 4;

/** The definitions and lemmas that one proof has come across. Each is read when it is first needed. */
export class Knowledge {
  private readonly definitions = new Map<Sym, Definition | undefined>();
  private readonly values = new Map<Term, Term | undefined>();
  private readonly met = new Set<Sym | undefined>();
  private readonly read = new Set<Sym>();
  private readonly rules = new RuleIndex(axiomRules());
  private readonly evaluate: ReturnType<typeof evaluatorFor>;

  constructor(
    readonly background: Background,
    readonly effort: Effort,
  ) {
    this.evaluate = evaluatorFor(background, STEPS_OF_AN_EVALUATION);
  }

  definitionOf(fn: Sym): Definition | undefined {
    if (!this.definitions.has(fn)) this.definitions.set(fn, readDefinition(fn, this.background, this.effort));
    return this.definitions.get(fn);
  }

  /** The definition of a call's function, if that is recursive. */
  recursionOf({ fn }: Term): Definition | undefined {
    const definition = fn && this.definitionOf(fn);
    return definition?.recursiveCalls.length ? definition : undefined;
  }

  /** The recursive functions of the book that were met so far. */
  recursions(): Definition[] {
    const isOwn = ({ call, recursiveCalls }: Definition): boolean =>
      recursiveCalls.length > 0 && !this.background.isBuiltIn(call.fn!);
    return [...this.definitions.values()].filter((definition) => definition !== undefined).filter(isOwn);
  }

  lemma(name: Sym): Fact | undefined {
    const formula = this.background.lemmaOf(name);
    return formula === undefined ? undefined : derived(termOf(formula), { rule: "lemma", name });
  }

  rulesFor(use: Use, fn: Sym): readonly Rule[] {
    if (!this.met.has(fn)) [undefined, fn].forEach((each) => this.meet(each));
    return this.rules.for(use, fn);
  }

  /** Of a call on constants. */
  valueOf(call: Term): Term | undefined {
    if (!this.values.has(call)) {
      const value = this.evaluate(
        call.fn!,
        call.args.map((arg) => arg.value!),
      );
      this.effort.spend(value === undefined ? 20 : 1);
      this.values.set(call, value === undefined ? undefined : Term.constant(value));
    }
    return this.values.get(call);
  }

  private meet(fn: Sym | undefined): void {
    if (this.met.has(fn)) return;
    this.met.add(fn);
    let count = 0;
    for (const { name, needs } of this.background.offersFor(fn)) {
      if (this.read.has(name) || !needs.every((other) => this.met.has(other))) continue;
      this.read.add(name);
      const lemma = this.lemma(name);
      if (lemma && lemma.term.size <= LARGEST_LEMMA) this.rules.add(rulesOf(lemma, name));
      count++;
    }
    this.effort.spend(count * STEPS_TO_READ_A_LEMMA);
  }
}
