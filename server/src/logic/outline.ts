import { DEFAULT_MAX_LENGTH, printAtom, quotedValue, type PrintOptions } from "./printer";
import { NIL } from "./symbols";
import { Cons, type Value } from "./values";

/** As much of a value as is to be shown. */
export type Outline = string | Group;

export interface Group {
  /** The quote marks before the parenthesis. */
  readonly prefix: string;
  readonly items: Outline[];
}

const MAX_DEPTH = 200;
const MAX_QUOTES = 4;
/** Lists are opened this many elements at a time, so that a long one does not use up the room of its neighbours. */
const ELEMENTS_PER_TURN = 8;

interface Unfinished {
  readonly group: Group;
  readonly rest: Value;
  readonly depth: number;
}

/** Takes the value's upper levels, evenly, until about `room` characters are used. What is left out is `...`. */
export function outline(value: Value, room: number, options: PrintOptions): Outline {
  const { maxLength = DEFAULT_MAX_LENGTH } = options;
  const queue: Unfinished[] = [];

  function open(part: Value, depth: number): Outline {
    let prefix = "";
    for (let quoted; prefix.length < MAX_QUOTES && (quoted = quotedValue(part)) !== undefined; part = quoted) {
      prefix += "'";
    }
    if (!(part instanceof Cons)) return spend(prefix + cut(printAtom(part, options), maxLength));
    const group: Group = { prefix, items: [] };
    spend(`${prefix}(...)`);
    // A call that is cut short should still show its function.
    if (!(part.car instanceof Cons)) group.items.push(open(part.car, depth));
    queue.push({ group, rest: group.items.length > 0 ? part.cdr : part, depth });
    return group;
  }

  function spend(text: string): string {
    room -= text.length + 1;
    return text;
  }

  function extend({ group, rest, depth }: Unfinished): void {
    for (let taken = 0; rest instanceof Cons; taken++, rest = rest.cdr) {
      if (room <= 0 || depth >= MAX_DEPTH) return void group.items.push("...");
      if (taken === ELEMENTS_PER_TURN) return void queue.push({ group, rest, depth });
      group.items.push(open(rest.car, depth + 1));
    }
    room += "...".length;
    if (rest !== NIL) group.items.push(`. ${open(rest, depth) as string}`);
  }

  const root = open(value, 0);
  for (const unfinished of queue) extend(unfinished);
  return root;
}

function cut(text: string, maxLength: number): string {
  return text.length > maxLength ? `${text.slice(0, maxLength)}...` : text;
}
