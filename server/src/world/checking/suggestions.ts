import { distance } from "fastest-levenshtein";
import type { Sym } from "../../logic/symbols";
import type { BookWorld } from "../model/book-world";
import type { Included } from "../model/included";
import type { Meaning } from "../world";

interface Candidate {
  readonly name: Sym;
  readonly cost: number;
}

/** The last few answers among the included and built-in names, which are many and seldom change. */
const remembered = new WeakMap<Included, Map<string, Candidate | undefined>>();
const MAX_REMEMBERED = 500;

/** The known name that a misspelt one is most likely meant to be. The book's own names win a tie. */
export function nearestName(name: Sym, kinds: readonly Meaning["kind"][], world: BookWorld): Sym | undefined {
  const { own, included, builtIns } = world.parts;
  const answers = remembered.get(included) ?? new Map<string, Candidate | undefined>();
  remembered.set(included, answers);
  const key = `${name.id} ${kinds.join()}`;
  if (!answers.has(key)) {
    if (answers.size === MAX_REMEMBERED) answers.clear();
    const others = [...included.books().flatMap((book) => book.names.values()), ...builtIns.meanings()];
    answers.set(key, nearestAmong(others, name, kinds));
  }
  const [mine, theirs] = [nearestAmong(own.values(), name, kinds), answers.get(key)];
  return (mine && (!theirs || mine.cost <= theirs.cost) ? mine : theirs)?.name;
}

function nearestAmong(meanings: readonly Meaning[], wanted: Sym, kinds: readonly string[]): Candidate | undefined {
  const { length } = wanted.name;
  const tolerance = Math.min(3, Math.ceil((length + 1) / 3));
  let best: Candidate | undefined;
  for (const { name, kind } of meanings) {
    if (name === wanted || Math.abs(name.name.length - length) > tolerance || !kinds.includes(kind)) continue;
    const cost = distance(name.name, wanted.name);
    if (cost > tolerance || cost >= length) continue;
    if (!best || cost < best.cost || (cost === best.cost && name.name < best.name.name)) best = { name, cost };
  }
  return best;
}
