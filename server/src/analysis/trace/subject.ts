import { Sym } from "../../logic/symbols";
import { isCallOf, type Value } from "../../logic/values";
import { IMPLIES } from "../../rewrite/names";
import type { ProveOptions } from "../../rewrite/prove";
import { readForms } from "../../syntax/read";
import type { Span } from "../../syntax/tree";
import { betaReduce } from "../../world/translation/beta";
import type { Occurrence } from "../../world/book";
import { Fault } from "../../world/faults";
import type { Goal } from "../../world/goal";
import { valueOf, type ReadingScope } from "../../world/reading/read-values";
import { translateTerm } from "../../world/translation/translate";
import type { World } from "../../world/world";
import type { Analysis } from "../analysis";
import { Display } from "../explain/display";
import { inBook, type Theorem } from "../outline";

/** Something to rewrite, with all that decides the result. */
export interface Subject {
  readonly title: string;
  /** The conjecture, or the part of it that is rewritten. */
  readonly term: Value;
  readonly goal: Goal;
  readonly world: World;
  readonly options: ProveOptions;
  /** Whether the aim is to reach `t`. */
  readonly isTheorem: boolean;
}

/** There is nothing to rewrite. The message tells the user why. */
export class NoSubject extends Error {}

/** Finds what to rewrite in one version of a book. */
export class Subjects {
  /** @param refuted the indices of the refuted theorems, which another thread may have been the one to test */
  constructor(
    private readonly analysis: Analysis,
    private readonly refuted: readonly number[] = [],
  ) {}

  theorem(index: number): Subject {
    const { event, step } = this.analysis.outline.theorems[index];
    const world = step.before;
    const title = event.name ? new Display(world).name(event.name) : event.word;
    const goal = this.analysis.goalOf(index);
    if (!goal) {
      const reason = event.statement.kind === "unchecked" ? event.statement.reason : "Its formula has an error.";
      throw new NoSubject(`${title} cannot be rewritten. ${reason}`);
    }
    return { title, term: betaReduce(goal.conjecture), goal, world, options: this.optionsIn(world), isTheorem: true };
  }

  /** The smallest subterm of a conjecture around an offset, under the facts that hold there. */
  subtermAt(offset: number): (Subject & { readonly span: Span }) | undefined {
    for (const theorem of this.analysis.outline.theorems) {
      const occurrence = occurrenceIn(theorem, offset);
      if (!occurrence) continue;
      const { term, path, span } = occurrence;
      const whole = this.theorem(theorem.index);
      const title = new Display(whole.world).term(term);
      const options = { ...whole.options, focus: path };
      return { ...whole, title, term, options, isTheorem: false, span: inBook(theorem.form, span) };
    }
    return undefined;
  }

  /** A subterm of a conjecture keeps its context. Any other text is read as a term of its own. */
  selection({ start, end }: Span): Subject {
    const text = this.analysis.text.slice(start, end);
    const subterm = this.subtermAt(start + text.length - text.trimStart().length);
    if (subterm && (start === end || subterm.span.end - subterm.span.start === text.trim().length)) return subterm;
    if (start === end) throw new NoSubject("Select a term, or put the cursor in a conjecture.");
    return this.term(text, start);
  }

  /** A term in the world at an offset. */
  term(text: string, offset: number): Subject {
    const world = this.worldAt(offset);
    const conjecture = readTerm(text, world);
    const term = betaReduce(conjecture);
    // The conclusion of an implication is rewritten under its hypotheses only where truth is all that matters.
    const options = { ...this.optionsIn(world), iff: isCallOf(IMPLIES, term) };
    return {
      title: new Display(world).term(term),
      term,
      goal: { conjecture, world },
      world,
      options,
      isTheorem: false,
    };
  }

  worldAt(offset: number): World {
    const { book } = this.analysis;
    const processed = book.forms.find(({ form }) => offset < form.end);
    if (!processed) return book.world;
    const passed = processed.steps.findLast(({ event }) => processed.form.start + event.span.end <= offset);
    return passed && !passed.event.expectation ? passed.after : (passed ?? processed).before;
  }

  private optionsIn(world: World): ProveOptions {
    const { outline } = this.analysis;
    const options = this.analysis.proveOptions(world);
    const refuted = this.refuted.flatMap((index) => {
      const name = outline.theorems[index]?.event.name;
      return name && outline.theoremIn(world, name)?.index === index ? [name] : [];
    });
    return { ...options, excluded: new Set([...(options.excluded ?? []), ...refuted]) };
  }
}

function occurrenceIn({ event: { statement }, form: { form } }: Theorem, offset: number): Occurrence | undefined {
  if (statement.kind !== "translated" || offset < form.start || offset >= form.end) return undefined;
  return statement.source.occurrenceAt(offset - form.start);
}

function scopeOf(world: World): ReadingScope {
  return {
    packages: world.packages,
    constant(name) {
      const meaning = name instanceof Sym ? world.meaningOf(name) : undefined;
      if (meaning?.kind === "constant" && meaning.value !== undefined) return meaning.value;
      throw new NoSubject(`${new Display(world).value(name)} is no constant with a known value.`);
    },
    unknownPackage(name) {
      throw new NoSubject(`There is no package ${name}.`);
    },
  };
}

/** The forms of a typed text, read in the package of a world. Throws `NoSubject`. */
export function readValues(text: string, world: World): Value[] {
  const forms = readForms(text);
  const problem = forms.find((form) => form.problem)?.problem;
  if (problem) throw new NoSubject(problem.message);
  return refusingFaults(() =>
    forms.flatMap(({ node }) => (node ? [valueOf(node, world.packageName, scopeOf(world))] : [])),
  );
}

/** Throws `NoSubject`. */
export function readTerm(text: string, world: World): Value {
  const values = readValues(text, world);
  if (values.length !== 1) throw new NoSubject(`Give one term to rewrite, not ${values.length}.`);
  return refusingFaults(() => translateTerm(values[0], world));
}

export function refusingFaults<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof Fault ? new NoSubject(error.message) : error;
  }
}
