import { equal } from "../../logic/equality";
import { quotedValue } from "../../logic/printer";
import { Sym, symbol } from "../../logic/symbols";
import { untranslate } from "../../logic/untranslate";
import { Cons, isCallOf, list, nth, quote, toArray, type Value } from "../../logic/values";
import { isCall, mapArguments } from "../../rewrite/rules/formula-walks";
import type { World } from "../../world/world";
import type { Display } from "../explain/display";
import { argumentsOf, callsNear, isSmall, sameTerm, unwrapped } from "../explain/terms";
import { propertiesOf } from "./properties";
import type { TermView } from "./view";

/** How many calls are shown at first, and again each time that a fold is opened. */
const CALLS_IN_SIGHT = 40;
/** A subterm with no more calls than this is easier to read again than to look up by a name. */
const CALLS_TOO_FEW_TO_NAME = 3;
/** Around each call on the way to a marked part. */
const CALLS_BESIDE_A_MARK = 6;
const CALLS_TO_COMPARE = 400;
const LONGEST_ATOM = 200;
/** `(note 'index term)` carries a note through `untranslate`. No book can read a symbol of this package. */
const NOTE = symbol("", "NOTE");

export interface Marking {
  /** The parts of the term that this other one lacks are marked as changed. */
  readonly other?: Value;
  /** The way to the one part that is opened and compared with `other`: an argument's index at each level. */
  readonly path?: readonly number[];
  /** Whether only the term's truth matters. */
  readonly iff?: boolean;
}

export interface ViewOptions extends Marking {
  /** Tells this term's folds from those of the others in sight. */
  readonly key: string;
  /** In the order in which they were opened. */
  readonly unfolded: readonly string[];
  readonly world: World;
  /** For each subterm, the side-conditions that have a badge already. It is added to. */
  readonly badged: Map<Value, readonly string[]>;
}

/** The top of a term of any size, with its shared subterms named once and its side-conditions as badges. */
export function viewOf(term: Value, display: Display, options: ViewOptions): TermView {
  return new Viewer(display, options).view(term);
}

class Viewer {
  /** The calls in sight, each with the number of places in sight where it occurs. */
  private readonly occurrences = new Map<Value, number>();
  private readonly folds = new Map<Value, string>();
  private foldCount = 0;
  private readonly labels = new Map<Value, number>();
  private readonly notes: TermView[] = [];
  private readonly carriedOver: readonly Value[];

  constructor(
    private readonly display: Display,
    private readonly options: ViewOptions,
  ) {
    const { other, path } = options;
    const calls = other === undefined ? [] : callsNear(other, path ? 1 : CALLS_TO_COMPARE);
    this.carriedOver = other === undefined ? [] : [other, ...calls.flatMap(argumentsOf)].map(unwrapped);
  }

  view(term: Value): TermView {
    const { other, path, iff, unfolded } = this.options;
    let part = unwrapped(term);
    this.reveal(part, CALLS_IN_SIGHT);
    for (const index of path ?? []) {
      part = unwrapped(argumentsOf(part)[index]);
      if (this.folds.delete(part)) this.reveal(part, CALLS_BESIDE_A_MARK);
    }
    for (const key of unfolded) {
      const folded = [...this.folds].find(([, fold]) => fold === key)?.[0];
      if (folded !== undefined && this.folds.delete(folded)) this.reveal(folded, CALLS_IN_SIGHT);
    }
    const changed = other !== undefined && !path;
    return this.read(untranslate(this.annotate(term, changed, path), { iff }), changed);
  }

  /** Brings the calls nearest to `root` into sight, and folds those below them. */
  private reveal(root: Value, count: number): void {
    const found = [root].filter(isCall);
    found.forEach((call) => this.occurrences.set(call, this.occurrences.get(call) ?? 1));
    for (const [position, call] of found.entries()) {
      if (position >= count) {
        this.folds.set(call, `${this.options.key}.${this.foldCount++}`);
        continue;
      }
      for (const argument of argumentsOf(call).map(unwrapped).filter(isCall)) {
        if (isSmall(argument, CALLS_TOO_FEW_TO_NAME)) continue;
        if (!this.occurrences.has(argument)) found.push(argument);
        this.occurrences.set(argument, (this.occurrences.get(argument) ?? 0) + 1);
      }
    }
  }

  /** The part of a term that is in sight, with a note around each subterm that needs one. */
  private annotate(wrapped: Value, withinChange: boolean, path?: readonly number[]): Value {
    const term = unwrapped(wrapped);
    const isSame = this.options.path ? sameTerm : isIdentical;
    const changed = path?.length === 0 || (withinChange && !this.carriedOver.some((other) => isSame(term, other)));
    const note: TermView = { ...(changed !== withinChange && { changed }), ...this.sideConditionsOf(wrapped) };
    const inside = (call: Cons): Value =>
      mapArguments(call, (part, index) =>
        this.annotate(part, changed, index === path?.[0] ? path.slice(1) : undefined),
      );
    if (this.labels.has(term))
      return path?.length
        ? this.noted(note, inside(term as Cons))
        : this.noted({ ...note, text: `#${this.labels.get(term)}#` });
    const isShared = (this.occurrences.get(term) ?? 0) > 1;
    const named = isShared ? { ...note, label: `#${this.labels.set(term, this.labels.size + 1).size}=` } : note;
    const fold = this.folds.get(term);
    if (fold !== undefined) return this.noted({ ...named, fold, text: `(${this.display.value(nth(0, term))} …)` });
    const inner = isCall(term) ? inside(term) : term;
    return Object.keys(named).length > 0 ? this.noted(named, inner) : inner;
  }

  private sideConditionsOf(wrapped: Value): TermView {
    const properties = propertiesOf(wrapped).map((property) => this.display.value(property));
    if (properties.length === 0) return {};
    const { badged } = this.options;
    const known = badged.get(unwrapped(wrapped)) ?? [];
    const [carries, badges] = [true, false].map((isKnown) =>
      properties.filter((each) => known.includes(each) === isKnown),
    );
    badged.set(unwrapped(wrapped), [...known, ...badges]);
    return { ...(badges.length > 0 && { badges }), ...(carries.length > 0 && { carries }) };
  }

  private noted(note: TermView, term: Value = quote(0)): Value {
    return list(NOTE, quote(this.notes.push(note) - 1), term);
  }

  private read(form: Value, changed: boolean): TermView {
    const marks = changed ? { changed } : {};
    if (isCallOf(NOTE, form)) {
      const note = this.notes[nth(1, form) as number];
      return { ...(note.text === undefined ? this.read(nth(2, form), note.changed ?? changed) : marks), ...note };
    }
    if (form instanceof Cons && quotedValue(form) === undefined) {
      const items = toArray(form).map((item) => this.read(item, changed));
      if (form.car instanceof Sym && this.options.world.meaningOf(form.car)?.origin)
        items[0] = { ...items[0], link: true };
      return { ...marks, items };
    }
    const text = this.display.value(form);
    return { ...marks, text: text.length > LONGEST_ATOM ? `${text.slice(0, LONGEST_ATOM)}…` : text };
  }
}

/** The rewriter hands out one object for each call, but a new one for each constant. */
function isIdentical(first: Value, second: Value): boolean {
  return first === second || (!isCall(first) && equal(first, second));
}
