import { NIL, Sym } from "../../logic/symbols";
import { isCallOf, nth, type Value } from "../../logic/values";
import { isCall } from "../../rewrite/rules/formula-walks";
import { EQUAL } from "../../rewrite/names";
import { survey } from "./claim";
import { type Domain, domainOf, withShapes } from "./domains";
import { isTame, valuesNear, variantOf } from "./edge-values";
import { Shaper } from "./recognized";
import { Random } from "./random";
import type { Probe, Tester } from "./tester";

/** A value for each variable, in the order of `Sampler.variables`. */
export type Sample = readonly Value[];

/** A value made for a recognizer is drawn from so many of the smallest. */
const SHAPES_FAVOURED = [15, 60, 400, Infinity];
const DRAWS_FOR_A_VARIABLE = 12;
/** After so many evaluations have run out of steps, large numbers are no longer drawn. */
const EXHAUSTIONS_BEFORE_TAMING = 12;

/** A term that is evaluated on part of a sample. */
interface Part {
  readonly term: Value;
  /** The places of its variables. */
  readonly places: readonly number[];
  readonly probe: Probe;
}

/** How one variable gets its value, once those before it have theirs. */
interface Slot {
  /** The hypotheses about it alone. */
  readonly own: Part[];
  /** Those that tie it to earlier variables. */
  readonly ties: Part[];
  /** The other side of a hypothesis that equates it with a term in earlier variables. */
  definition?: Part;
  domain?: Domain;
}

/** Draws values for variables so that some hypotheses hold. */
export class Sampler {
  /** A variable that a hypothesis defines comes after those in its definition. */
  readonly variables: readonly Sym[];
  private readonly places: ReadonlyMap<Value, number>;
  private readonly slots: Slot[];
  private readonly closed: Part[] = [];
  private readonly random: Random;

  constructor(
    variables: readonly Sym[],
    hypotheses: readonly Value[],
    private readonly candidates: readonly Value[],
    private readonly tester: Tester,
    seed?: number,
    /** How many values to make for a recognizer. */
    private readonly shapes = 150,
  ) {
    const equations = hypotheses.flatMap(equationsIn);
    const defined = new Set(equations.filter(([, term]) => isCall(term)).map(([variable]) => variable));
    this.variables = variables.toSorted((first, second) => Number(defined.has(first)) - Number(defined.has(second)));
    this.places = new Map(this.variables.map((variable, place) => [variable, place]));
    this.slots = variables.map(() => ({ own: [], ties: [] }));
    this.random = new Random(seed);
    for (const part of hypotheses.map((hypothesis) => this.partOf(hypothesis))) {
      const slot = this.slots[Math.max(...part.places)];
      (part.places.length === 0 ? this.closed : part.places.length === 1 ? slot.own : slot.ties).push(part);
    }
    for (const [variable, term] of equations) {
      const [place, part] = [this.places.get(variable)!, this.partOf(term)];
      if (part.places.every((other) => other < place)) this.slots[place].definition ??= part;
    }
  }

  /** How many samples there are, when the hypotheses seem to allow only so many. */
  count(): number {
    const sizeOf = ({ values, isFinite }: Domain): number => (isFinite ? values.length : Infinity);
    return this.freePlaces().reduce((count, place) => count && count * sizeOf(this.domainAt(place)), 1) || 0;
  }

  /** Whether some variable ranges over a data type of the book's own. */
  hasShapes(): boolean {
    return this.freePlaces().some((place) => this.domainAt(place).isShaped);
  }

  /** Every sample made of the plainest values, with as many values to a variable as keep them within `most`. */
  *plainest(most: number): Generator<Sample | undefined> {
    const places = this.freePlaces();
    const domains = places.map((place) => this.domainAt(place).values);
    const widths = widthsWithin(
      most,
      domains.map(({ length }) => length),
    );
    const total = widths.reduce((product, width) => product * width, 1);
    for (let row = 0; row < total; row++) {
      const sample = this.slots.map((): Value => NIL);
      for (let index = 0, rest = row; index < places.length; rest = Math.floor(rest / widths[index++])) {
        sample[places[index]] = domains[index][rest % widths[index]];
      }
      yield this.completed(sample);
    }
  }

  /** Undefined when the hypotheses were not met this time. */
  draw(): Sample | undefined {
    const sample = this.slots.map((): Value => NIL);
    return holdAll(this.closed, sample) && this.slots.every((_, place) => this.fill(sample, place))
      ? sample
      : undefined;
  }

  /** With the defined variables brought up to date; undefined unless every hypothesis is then known to hold. */
  completed(given: Sample): Sample | undefined {
    const sample = [...given];
    const fits = (slot: Slot, place: number): boolean =>
      accepts(slot, sample, place, slot.definition ? valueOf(slot.definition, sample) : sample[place]);
    return holdAll(this.closed, sample) && this.slots.every(fits) ? sample : undefined;
  }

  private fill(sample: Value[], place: number): boolean {
    const slot = this.slots[place];
    if (slot.definition) return accepts(slot, sample, place, valueOf(slot.definition, sample));
    for (let draws = 0; draws < DRAWS_FOR_A_VARIABLE; draws++) {
      const value = this.propose(sample, place);
      const isTooCostly = this.tester.exhausted > EXHAUSTIONS_BEFORE_TAMING && !isTame(value);
      if (!isTooCostly && accepts(slot, sample, place, value)) return true;
    }
    return false;
  }

  private propose(sample: Sample, place: number): Value {
    const { random } = this;
    const { values, isFinite, isShaped } = this.domainAt(place);
    if (isShaped) return values[random.below(Math.min(values.length, random.pick(SHAPES_FAVOURED)))];
    if (isFinite && values.length > 0) return random.pick(values);
    if (place > 0 && random.oneIn(4)) return random.pick(valuesNear(sample[random.below(place)]));
    const models = values.length > 0 ? values : this.candidates;
    // Favouring the plainest values makes variables coincide, which many claims turn on.
    const model = models[random.below(random.oneIn(3) ? Math.min(models.length, 6) : models.length)];
    return random.oneIn(2) ? model : variantOf(model, random);
  }

  private domainAt(place: number): Domain {
    const slot = this.slots[place];
    const allows = (value: Value): boolean => slot.own.every(({ probe }) => isTrue(probe([value])));
    return (slot.domain ??= this.withShapes(domainOf(this.candidates, allows), place, allows));
  }

  /** Adds values that are made to fit a variable's recognizers, when few of the usual ones are of their kind. */
  private withShapes(domain: Domain, place: number, allows: (value: Value) => boolean): Domain {
    const { tester } = this;
    const hypotheses = this.slots[place].own.map(({ term }) => term);
    if (hypotheses.length === 0) return domain;
    const shaper = new Shaper(tester.definitions, tester, this.candidates, new Random());
    const draw = (depth: number): Value | undefined => shaper.draw(this.variables[place], hypotheses, depth);
    return withShapes(domain, draw, allows, this.shapes);
  }

  private freePlaces(): number[] {
    return this.slots.flatMap(({ definition }, place) => (definition ? [] : [place]));
  }

  private partOf(term: Value): Part {
    const { variables } = survey([term], Infinity);
    return {
      term,
      places: variables.map((variable) => this.places.get(variable)!),
      probe: this.tester.probe(variables, term),
    };
  }
}

function isTrue(value: Value | undefined): boolean {
  return value !== undefined && value !== NIL;
}

function valueOf({ places, probe }: Part, sample: Sample): Value | undefined {
  return probe(places.map((place) => sample[place]));
}

function holdAll(parts: readonly Part[], sample: Sample): boolean {
  return parts.every((part) => isTrue(valueOf(part, sample)));
}

function accepts({ own, ties }: Slot, sample: Value[], place: number, value: Value | undefined): boolean {
  if (value === undefined) return false;
  sample[place] = value;
  return holdAll(own, sample) && holdAll(ties, sample);
}

function equationsIn(hypothesis: Value): [Sym, Value][] {
  if (!isCallOf(EQUAL, hypothesis)) return [];
  const [left, right] = [nth(1, hypothesis), nth(2, hypothesis)];
  const asEquation = (side: Value, other: Value): [Sym, Value][] => (side instanceof Sym ? [[side, other]] : []);
  return [...asEquation(left, right), ...asEquation(right, left)];
}

/** How many values of each domain to take, as evenly as can be, so that their product stays within `most`. */
function widthsWithin(most: number, sizes: readonly number[]): number[] {
  const widths: number[] = sizes.map((size) => Math.min(size, 1));
  for (let product = 1, grew = true; grew;) {
    grew = false;
    widths.forEach((width, index) => {
      if (width === sizes[index] || (product / width) * (width + 1) > most) return;
      product = (product / width) * ++widths[index];
      grew = true;
    });
  }
  return widths;
}
