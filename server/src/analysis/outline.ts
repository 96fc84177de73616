import { equal } from "../logic/equality";
import type { Sym } from "../logic/symbols";
import type { Value } from "../logic/values";
import type { Span } from "../syntax/tree";
import type {
  BookEvent,
  DefinitionEvent,
  MetaRuleEvent,
  ProcessedBook,
  ProcessedForm,
  RuleEvent,
  SourceMap,
  Step,
  TheoremEvent,
} from "../world/book";
import type { RuleWorld } from "../world/goal";
import type { World } from "../world/world";
import type { RelatedPlace } from "./report";

/** An event with the worlds around it and the top-level form from which its spans count. */
export interface Placed<Event extends BookEvent = BookEvent> {
  readonly event: Event;
  readonly step: Step;
  readonly form: ProcessedForm;
}

export interface Theorem extends Placed<TheoremEvent> {
  readonly index: number;
}

export interface Rule extends Placed<RuleEvent> {
  /** The theorem that the same event states, as `def-rp-rule` does and `add-rp-rule` does not. */
  readonly theorem: Theorem | undefined;
}

/** Where a formula of this book was written. */
export interface Source {
  readonly form: ProcessedForm;
  readonly map: SourceMap;
}

/** A span of a form, as offsets into the book. */
export function inBook({ form }: ProcessedForm, { start, end }: Span): Span {
  return { start: form.start + start, end: form.start + end };
}

/** From an event's opening parenthesis to the end of its name. */
export function headOf({ event, form }: Placed): Span {
  const { span, nameSpan } = event;
  const isInside = nameSpan.start >= span.start && nameSpan.end <= span.end;
  return inBook(form, isInside ? { start: span.start, end: nameSpan.end } : span);
}

/** The events of one version of a book, in order and by name. */
export class Outline {
  readonly events: Placed[] = [];
  readonly theorems: Theorem[] = [];
  readonly rules: Rule[] = [];
  readonly metaRules: Placed<MetaRuleEvent>[] = [];
  private readonly theoremsByName = new Map<Sym, Theorem[]>();

  constructor(readonly book: ProcessedBook) {
    for (const form of book.forms) for (const step of form.steps) this.events.push(this.place(step, form));
  }

  /** The theorem of this book that a name stands for in a world. `local` and `must-fail` let a name be used again. */
  theoremIn(world: RuleWorld, name: Sym): Theorem | undefined {
    const candidates = this.theoremsByName.get(name);
    const formula = candidates && world.formulaOf(name);
    if (!candidates || formula === undefined) return undefined;
    const formulaOf = ({ event: { statement } }: Theorem): Value | undefined =>
      statement.kind === "translated" ? statement.formula : undefined;
    const isEqual = (theorem: Theorem): boolean => equal(formulaOf(theorem) ?? 0, formula);
    return candidates.find((theorem) => formulaOf(theorem) === formula) ?? candidates.find(isEqual);
  }

  /** Of a theorem's formula or a function's body, when this book has it. */
  sourceOf(world: World, name: Sym): Source | undefined {
    const theorem = this.theoremIn(world, name);
    if (theorem?.event.statement.kind === "translated")
      return { form: theorem.form, map: theorem.event.statement.source };
    const definition = this.definitionOf(world, name);
    return definition?.event.source && { form: definition.form, map: definition.event.source };
  }

  definitionOf(world: World, name: Sym): Placed<DefinitionEvent> | undefined {
    const meaning = world.meaningOf(name);
    return this.events.find(
      (placed): placed is Placed<DefinitionEvent> =>
        placed.event.kind === "definition" && placed.event.meaning === meaning,
    );
  }

  /** A link to the event that made a name; none for what is built in. */
  linkTo(world: World, name: Sym, message: string): RelatedPlace[] {
    const meaning = world.meaningOf(name);
    const place = meaning && this.book.placeOf(meaning);
    return place ? [{ ...place.nameSpan, ...(place.path && { path: place.path }), message }] : [];
  }

  private place(step: Step, form: ProcessedForm): Placed {
    const { event } = step;
    if (event.kind === "theorem") {
      const theorem = { event, step, form, index: this.theorems.length };
      this.theorems.push(theorem);
      if (event.name) this.theoremsByName.set(event.name, [...(this.theoremsByName.get(event.name) ?? []), theorem]);
      return theorem;
    }
    if (event.kind === "rule") {
      const last = this.theorems.at(-1);
      const isSameEvent = last?.form === form && last.event.name === event.entry.name && event.word !== "add-rp-rule";
      const rule = { event, step, form, theorem: isSameEvent ? last : undefined };
      this.rules.push(rule);
      return rule;
    }
    if (event.kind !== "meta-rule") return { event, step, form };
    this.metaRules.push({ event, step, form });
    return this.metaRules.at(-1)!;
  }
}
