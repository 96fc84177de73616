import { Sym } from "../../logic/symbols";
import { car, type Value } from "../../logic/values";
import { isCall } from "../../rewrite/rules/formula-walks";
import type { World } from "../../world/world";
import { Display } from "../explain/display";
import { argumentsOf, unwrapped } from "../explain/terms";
import { type Marking, viewOf } from "./term-view";
import type { StepSection, TermQuery, TermView } from "./view";

const CALLS_TO_SEARCH = 100_000;
const MOST_FOUND = 8;

export interface Found extends Required<Omit<StepSection, "title">> {
  /** False when the terms were too large to search to the end. */
  readonly isComplete: boolean;
}

/** The terms that are in sight together. They share their badges, and are searched as one. */
export class TermPane {
  readonly display: Display;
  private readonly badged = new Map<Value, readonly string[]>();
  private readonly terms: Value[] = [];

  constructor(
    readonly world: World,
    private readonly query: TermQuery = {},
  ) {
    this.display = new Display(world);
  }

  /** @param key is the same for the same term when the pane is drawn again, and is part of the keys of its folds */
  view(key: string, term: Value, marking: Marking = {}): TermView {
    const { world, badged } = this;
    this.terms.push(term);
    return viewOf(term, this.display, { ...marking, key, unfolded: this.query.unfolded ?? [], world, badged });
  }

  /** The calls of the terms so far whose function, variables or constants hold the text that is searched for. */
  found(): Found | undefined {
    const wanted = this.query.search?.trim().toLowerCase();
    if (!wanted) return undefined;
    const verdicts = new Map<Value, boolean>();
    const holdsIt = (leaf: Value): boolean => {
      const holds = verdicts.get(leaf) ?? this.display.term(leaf).toLowerCase().includes(wanted);
      if (leaf instanceof Sym) verdicts.set(leaf, holds);
      return holds;
    };
    const depths = new Map<Value, number>(
      this.terms
        .map(unwrapped)
        .filter(isCall)
        .map((call) => [call, 0]),
    );
    const places: [Value, number][] = [];
    for (const [call, depth] of depths) {
      const parts = argumentsOf(call).map(unwrapped);
      if (holdsIt(car(call)) || parts.some((part) => !isCall(part) && holdsIt(part))) places.push([call, depth]);
      for (const part of parts)
        if (isCall(part) && !depths.has(part) && depths.size < CALLS_TO_SEARCH) depths.set(part, depth + 1);
    }
    const terms = places
      .slice(0, MOST_FOUND)
      .map(([call, depth], index) => ({ name: `depth ${depth}`, term: this.view(`found.${index}`, call) }));
    return { terms, omitted: places.length - terms.length, isComplete: depths.size < CALLS_TO_SEARCH };
  }
}
