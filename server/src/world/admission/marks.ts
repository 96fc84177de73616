import type { Sym } from "../../logic/symbols";
import type { BookWorld, Change } from "../model/book-world";
import type { IncludedBook } from "../model/included";
import { SymbolMap } from "../model/symbol-map";

/** What later events say of a name without changing its meaning. Each is one bit. */
const MARKS = {
  /** By `verify-guards`. */
  verified: 1,
  /** By `verify-termination`. */
  logical: 2,
  badged: 4,
  /** It is gone when this book is included. */
  local: 8,
  /** An event that is not local repeats it. */
  exported: 16,
  /** A macro that stands for a function in theories. */
  aliased: 32,
};

export type Mark = keyof typeof MARKS;

export function marksOf({ parts: { marks, lasting, included, own } }: BookWorld, name: Sym): number {
  const given = marks?.get(name) ?? 0;
  const isLocal = (given & MARKS.local) !== 0 || (lasting && !own.get(name) && included.meaningOf(name));
  return isLocal && !(lasting ?? included).meaningOf(name) ? given | MARKS.local : given & ~MARKS.local;
}

export function hasMark(world: BookWorld, name: Sym, mark: Mark): boolean {
  return (marksOf(world, name) & MARKS[mark]) !== 0;
}

export function marking(name: Sym, mark: Mark): Change {
  return (world) => {
    const { marks = new SymbolMap<number>() } = world.parts;
    return world.with({ marks: marks.with(name, (marks.get(name) ?? 0) | MARKS[mark]) });
  };
}

/** To be made just before the book is included. */
export function notingInclude(book: IncludedBook, isLocal: boolean): Change {
  return (world) => {
    const { lasting, included } = world.parts;
    if (isLocal) return lasting ? world : world.with({ lasting: included });
    return lasting ? world.with({ lasting: lasting.with(book).included }) : world;
  };
}
