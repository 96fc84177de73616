import type { Sym } from "../../logic/symbols";
import type { BookWorld } from "../model/book-world";
import type { Context } from "../context";
import { show } from "../running/evaluation";
import { Fault } from "../faults";
import type { Included } from "../model/included";
import type { Library } from "../including/library";
import { likenessOf, noveltyOf, wasUsedAsBuiltIn, type Likeness } from "../model/names";
import type { Meaning } from "../world";

/** A name that a book defines, and that has or may have another meaning. */
interface Clash {
  readonly meaning: Meaning;
  readonly likeness: Likeness;
  readonly other?: Meaning;
}

/** What the last `include-book` brought. */
interface Arrival {
  readonly names: ReadonlyMap<Sym, Meaning>;
  /** The functions that it probably defines. */
  readonly guesses: ReadonlySet<Sym>;
  /** With another included book. */
  readonly clash: Clash | undefined;
}

const arrivals = new WeakMap<Included, Arrival>();

/** ACL2 refuses a book that gives a name another meaning. It has just been included, in the world `before`. */
export function checkClashes(context: Context, before: BookWorld, written: string): void {
  const { library } = context;
  if (context.world.parts.included === before.parts.included) return;
  const clashIn = (world: BookWorld): Clash | undefined =>
    world.settings.ambiguous ? undefined : find(world, library);
  const faultIn = (world: BookWorld): Fault | undefined => {
    const clash = clashIn(world);
    if (!clash) return undefined;
    const { origin, name } = clash.meaning;
    if (clash.likeness !== "different") {
      const doubt = `This may give ${show(name, world)} a second meaning, so no proof after it is checked.`;
      return new Fault("unchecked", doubt);
    }
    const where = clash.other?.origin?.path === undefined ? "" : ` in ${clash.other.origin.path}`;
    const message = `${origin!.path} defines ${show(name, world)}, which already means something else${where}.`;
    return new Fault("redefinition", message);
  };
  context.watch(faultIn, "error", written);
  context.change((world) => {
    const clash = clashIn(world);
    return clash ? world.withAmbiguity(clash.meaning.name) : world;
  });
}

function find(world: BookWorld, library: Library): Clash | undefined {
  const { own, included, builtIns } = world.parts;
  const { names, guesses, clash } = arrivalOf(included, library);
  if (clash) return clash;
  const earlier = world.with({ included: included.earlier ?? included });
  for (const mine of own.values()) {
    const theirs = mine.guessed ? undefined : names.get(mine.name);
    const found = theirs && clashOf(mine.contests ?? mine, theirs, library);
    if (found) return found;
    // The book's terms may call a function that it only seems to define.
    if (mine.kind === "function" && !mine.guessed && guesses.has(mine.name))
      return { meaning: mine, likeness: "unknown" };
  }
  for (const book of included.latest.values()) {
    for (const meaning of library.isSystemBook(book.path) ? [] : book.names.values()) {
      const novelty = noveltyOf(meaning, builtIns.meaningOf(meaning.name), world, library);
      if (novelty === "conflict") return { meaning, likeness: "different" };
      const isHidden =
        !meaning.guessed && novelty === "fresh" && builtIns.prevails(meaning.name, world.settings.rpLoaded);
      if (novelty === "doubtful" || novelty === "shadows" || isHidden || wasUsedAsBuiltIn(meaning, earlier, library))
        return { meaning, likeness: "unknown" };
    }
  }
  return undefined;
}

function arrivalOf(included: Included, library: Library): Arrival {
  let arrival = arrivals.get(included);
  if (arrival) return arrival;
  const earlier: Arrival[] = [];
  for (let each = included.earlier; each; each = each.earlier) earlier.push(arrivalOf(each, library));
  const books = [...included.latest.values()];
  // ACL2 has included the books below a certified one together.
  const agree = books.length === 0 || library.standingOf(books[0].path) !== "uncertified";
  const names = new Map<Sym, Meaning>();
  const guesses = new Set<Sym>();
  let clash: Clash | undefined;
  for (const book of books) {
    for (const meaning of book.names.values()) {
      if (meaning.guessed && meaning.kind === "function") guesses.add(meaning.name);
      if (meaning.guessed) continue;
      const { name } = meaning;
      const old =
        earlier.find((each) => each.names.has(name))?.names.get(name) ?? (agree ? undefined : names.get(name));
      clash ??= old && clashOf(old, meaning, library);
      names.set(name, meaning);
    }
  }
  arrivals.set(included, (arrival = { names, guesses, clash }));
  return arrival;
}

/** System books often repeat each other in ways that only ACL2 can follow, and a theorem of theirs is assumed anyway. */
function clashOf(old: Meaning, meaning: Meaning, library: Library): Clash | undefined {
  const likeness = likenessOf(old, meaning);
  const areOfSystem = [old, meaning].every(({ origin }) => library.isSystemBook(origin?.path ?? ""));
  const isHarmless = likeness === "unknown" && (areOfSystem || meaning.kind === "theorem");
  return likeness === "same" || isHarmless ? undefined : { meaning, likeness, other: old };
}
