import { termOf } from "../../kernel/terms";
import type { Sym } from "../../logic/symbols";
import { NO_HINTS } from "../../prover/background";
import { subtermsOf } from "../../prover/walks";
import { ORDINAL_LESS } from "../../world/admission/admission";
import { formulaOf } from "../../world/admission/conjectures";
import type { BookEvent } from "../../world/book";
import type { BookWorld } from "../../world/model/book-world";
import { ambiguityOf } from "../../world/events/theorems";
import type { World } from "../../world/world";
import type { Assumptions } from "../verdicts/assumptions";
import { type Obligation, obligationsOf } from "../counterexamples/definition-tests";
import { Display } from "../explain/display";
import { inBook, type Placed } from "../outline";
import type { ConjectureReport } from "../report";
import type { Work } from "../settings";
import type { DoubtfulDefinitions } from "../termination/doubtful-definitions";
import { attemptLemma, type LemmaResult } from "./attempt";
import { describeLemma } from "./describe";
import type { Answers } from "./inquiry";

/** For all the conjectures of one kind about one function. */
const STEPS_OF_AN_OBLIGATION = 20_000;

/** An obligation that has conjectures, with what became of them. It holds no world, so it outlives edits. */
interface Entry extends Omit<Obligation, "world"> {
  /** The step of its form after which its conjectures are stated. */
  readonly stepIndex: number;
  /** They end with the first conjecture that was not proved. */
  results?: readonly LemmaResult[];
}

/** By their event, which stays the same object while all that it names is unchanged. */
export type RememberedObligations = WeakMap<BookEvent, readonly Entry[]>;

/** Runs the lemma prover on the measure and guard conjectures of a book. */
export class Obligations {
  private readonly settled = new Map<Entry, { placed: Placed; world: World; results: readonly LemmaResult[] }>();

  constructor(
    private readonly answersFor: (placed: Placed, world: World) => Answers,
    private readonly assumptions: Assumptions,
    private readonly definitions: DoubtfulDefinitions,
    private readonly remembered: RememberedObligations,
    private readonly screens: boolean,
  ) {}

  /** Without `work`, only by what is remembered. False when the work was cancelled. */
  settle(placed: Placed, about: Obligation["about"], work?: Work): boolean {
    for (const entry of this.entriesOf(placed, work).filter((each) => each.about === about)) {
      const world = placed.form.steps[entry.stepIndex].after;
      const answers = this.answersAbout(entry, placed, world);
      if (!entry.results?.every(({ inquiry }) => inquiry.agreesWith(answers))) {
        const results = work && this.attempt(entry, world, answers, work);
        if (!results) return !work;
        entry.results = results;
      }
      this.settled.set(entry, { placed, world, results: entry.results });
      const used = usedBy(entry.results);
      if (about === "termination" && used && this.assumed(used.lemmas, world).length === 0 && coversRecursion(entry))
        this.definitions.admit(entry.of, world, [...used.lemmas, ...used.definitions]);
    }
    return true;
  }

  reports(): ConjectureReport[] {
    const reports = [...this.settled].map(([{ of, about }, { placed, world, results }]): ConjectureReport => {
      const [display, used] = [new Display(world), usedBy(results)];
      return {
        ...inBook(placed.form, placed.event.nameSpan),
        name: display.name(of.name),
        about,
        status: used ? "proved" : "open",
        assumes: this.assumed(used?.lemmas ?? [], world).map((name) => display.name(name)),
        ...(!used && { subgoal: describeLemma(results.at(-1)!, world).subgoal }),
      };
    });
    return reports.sort((first, second) => first.start - second.start || second.about.localeCompare(first.about));
  }

  private assumed(lemmas: readonly Sym[], world: World): Sym[] {
    return [...new Set(lemmas.flatMap((name) => this.assumptions.behindLemma(name, world)))];
  }

  private entriesOf(placed: Placed, work: Work | undefined): readonly Entry[] {
    const { event, form } = placed;
    if (work && !this.remembered.has(event)) {
      const stated = obligationsOf(placed).filter(({ conjectures }) => conjectures?.length);
      const indexOf = (world: World): number => form.steps.findIndex(({ after }) => after === world);
      this.remembered.set(
        event,
        stated.map(({ world, ...rest }) => ({ ...rest, stepIndex: indexOf(world) })),
      );
    }
    return ambiguityOf(placed.step.after as BookWorld) ? [] : (this.remembered.get(event) ?? []);
  }

  /** Nothing is known of a function while its termination is in question. */
  private answersAbout({ of, about }: Entry, placed: Placed, world: World): Answers {
    const answers = this.answersFor(placed, world);
    const hidden = about === "termination" ? of.admission!.clique : [];
    return { ...answers, definition: (name) => (hidden.includes(name) ? undefined : answers.definition(name)) };
  }

  private attempt({ conjectures }: Entry, world: World, answers: Answers, work: Work): LemmaResult[] | undefined {
    const results: LemmaResult[] = [];
    let steps = STEPS_OF_AN_OBLIGATION;
    for (const conjecture of conjectures!) {
      const task = { formula: formulaOf(conjecture), world, hints: NO_HINTS, answers, screens: this.screens };
      const result = work.interrupt() ? undefined : attemptLemma(task, { steps, interrupt: work.interrupt });
      if (!result) return undefined;
      results.push(result);
      if (result.attempt.kind !== "proved") break;
      steps -= result.attempt.steps;
    }
    return results;
  }
}

/** Undefined unless every result is a proof. */
function usedBy(results: readonly LemmaResult[]): { lemmas: Sym[]; definitions: Sym[] } | undefined {
  const theorems = results.flatMap(({ attempt }) => (attempt.kind === "proved" ? [attempt.theorem] : []));
  if (theorems.length < results.length) return undefined;
  return {
    lemmas: theorems.flatMap(({ lemmas }) => lemmas),
    definitions: theorems.flatMap(({ definitions }) => definitions),
  };
}

/** Whether the conjectures say that an ordinal falls in every recursive call that the kernel can see. */
function coversRecursion({ of: { admission, definition }, conjectures }: Entry): boolean {
  const covered = conjectures!.filter(({ kind }) => kind === "measure").map(({ subject }) => termOf(subject));
  const calls = [...subtermsOf([termOf(definition.body!)])].filter(({ fn }) => admission!.clique.includes(fn!));
  const hasOrdinal = conjectures!.some(({ kind }) => kind === "ordinal");
  return admission!.relation === ORDINAL_LESS && hasOrdinal && calls.every((call) => covered.includes(call));
}
