import { equal } from "../../logic/equality";
import { QUOTE } from "../../logic/symbols";
import { lambdaParts } from "../../logic/terms";
import { car, Cons, isCallOf, nth, toArray, type Value } from "../../logic/values";
import type { Span } from "../../syntax/tree";
import { betaReduce } from "../translation/beta";
import type { Occurrence, SourceMap, TermPath } from "../book";
import { lazy } from "../lazy";
import type { Locations } from "./locations";
import { runTranslator } from "../translation/translate";
import { TracingTranslator } from "../translation/tracing";
import type { World } from "../world";

/** A term with more written subterms than this, counted as a tree, is mapped only in part. */
const MAX_PLACES = 100_000;

/** A subterm of the reduced term, at one of its paths. */
interface Place {
  readonly term: Value;
  readonly parent: Place | undefined;
  readonly index: number;
  /** What was written for it, outermost first: a bound variable and then its value, or a `let` and then its body. */
  readonly spans: Span[];
  readonly children: Place[];
}

/** A subterm of the traced translation, with what its variables stand for and the written form around it. */
interface Closure {
  readonly term: Value;
  readonly bindings: ReadonlyMap<Value, Closure> | undefined;
  readonly site: Value;
  /** Where it is, if it is an argument of a call that was written just so. */
  readonly exact?: Span;
}

export interface WrittenForm {
  readonly form: Value;
  readonly world: World;
  readonly locations: Locations;
  /** The written event around it. */
  readonly site: Value;
}

/** Maps a term by translating its form again, with tracing, and walking that beside the reduced term. */
export class TermSource implements SourceMap {
  private readonly mapped: () => Mapping;

  /** `written` is absent for a generated term, all of which has the span of what generated it. */
  constructor(
    private readonly term: Value,
    private readonly whole: () => Span,
    written: WrittenForm | undefined,
  ) {
    this.mapped = lazy(() => new Mapping(this.reduced, written));
  }

  get span(): Span {
    return this.whole();
  }

  get reduced(): Value {
    return betaReduce(this.term);
  }

  spanOf(subterm: Value): Span {
    const place = this.placeOf(subterm);
    return place ? this.nearestSpan(place) : (this.mapped().spanOfUnreduced(subterm) ?? this.span);
  }

  spanOfLeaf(leaf: Value, within: Value): Span {
    const search = (place: Place): Place | undefined => {
      if (equal(place.term, leaf)) return place;
      for (const child of place.children) {
        const found = search(child);
        if (found) return found;
      }
      return undefined;
    };
    const around = this.placeOf(within) ?? this.mapped().places[0];
    return this.nearestSpan(search(around) ?? around);
  }

  spanAt(path: TermPath): Span {
    let place = this.mapped().places[0];
    for (const index of path) {
      if (!place.children[index]) break;
      place = place.children[index];
    }
    return this.nearestSpan(place);
  }

  occurrenceAt(offset: number): Occurrence | undefined {
    let best: { span: Span; place: Place } | undefined;
    for (const place of this.mapped().places) {
      for (const span of place.spans) {
        if (offset < span.start || offset >= span.end) continue;
        if (!best || span.end - span.start < best.span.end - best.span.start) best = { span, place };
      }
    }
    return best && { span: best.span, path: pathOf(best.place), term: best.place.term };
  }

  private placeOf(subterm: Value): Place | undefined {
    const { places } = this.mapped();
    return places.find(({ term }) => term === subterm) ?? places.find(({ term }) => equal(term, subterm));
  }

  private nearestSpan(place: Place | undefined): Span {
    while (place && place.spans.length === 0) place = place.parent;
    return place?.spans.at(-1) ?? this.span;
  }
}

function pathOf(place: Place): TermPath {
  const path: number[] = [];
  for (let step = place; step.parent; step = step.parent) path.push(step.index);
  return path.reverse();
}

class Mapping {
  /** The root first, then level by level. */
  readonly places: Place[];
  private readonly tracer: TracingTranslator | undefined;
  /** How often each leaf was met in each written form. */
  private readonly leafCounts = new Map<Value, Map<Value, number>>();

  constructor(
    reduced: Value,
    private readonly written: WrittenForm | undefined,
  ) {
    this.places = [{ term: reduced, parent: undefined, index: 0, spans: [], children: [] }];
    if (!written) return;
    this.tracer = new TracingTranslator(written.world, written.locations, written.site);
    const { term } = runTranslator(this.tracer, written.form);
    if (term === undefined) return;
    const closures: Closure[] = [{ term, bindings: undefined, site: written.site }];
    for (let next = 0; next < closures.length && closures.length < MAX_PLACES; next++) {
      closures.push(...this.visit(this.places[next], closures[next]));
    }
  }

  spanOfUnreduced(subterm: Value): Span | undefined {
    const found = [...(this.tracer?.sources ?? [])].find(([term]) => equal(term, subterm));
    return found && this.written!.locations.of(found[1]);
  }

  /** Notes what was written for a place, makes places for its arguments, and gives their closures. */
  private visit(place: Place, closure: Closure): Closure[] {
    const { locations } = this.written!;
    const { term, bindings } = closure;
    const source = this.tracer!.sources.get(term);
    const site = source ?? closure.site;
    const isLeaf = !(term instanceof Cons) || term.car === QUOTE;
    const span = closure.exact ?? (source ? locations.of(source) : isLeaf ? this.leafSpan(term, site) : undefined);
    if (span) place.spans.push(span);
    const bound = bindings?.get(term);
    if (bound) return this.visit(place, bound);
    if (isLeaf) return [];
    const literal = source !== undefined && source.car === term.car;
    const args = toArray(term.cdr).map((arg, index): Closure => {
      return { term: arg, bindings, site, exact: literal ? locations.ofElement(source, index + 1) : undefined };
    });
    if (term.car instanceof Cons) {
      const { formals, body } = lambdaParts(term.car);
      return this.visit(place, { term: body, bindings: new Map(formals.map((name, at) => [name, args[at]])), site });
    }
    toArray(place.term)
      .slice(1)
      .forEach((arg, index) => place.children.push({ term: arg, parent: place, index, spans: [], children: [] }));
    this.places.push(...place.children);
    return args;
  }

  /** Atoms have no identity, so one that went through a macro is matched with those written in its call, in order. */
  private leafSpan(leaf: Value, site: Value): Span | undefined {
    const atom = isCallOf(QUOTE, leaf) ? nth(1, leaf) : leaf;
    const counts = this.leafCounts.get(site) ?? new Map<Value, number>();
    const met = counts.get(atom) ?? 0;
    this.leafCounts.set(site, counts.set(atom, met + 1));
    const within = car(site) === atom && site instanceof Cons ? site.cdr : site;
    const spans = [...this.written!.locations.occurrences(atom, within, (list) => this.tracer!.written.has(list))];
    return spans.sort((left, right) => left.start - right.start)[Math.min(met, spans.length - 1)];
  }
}
