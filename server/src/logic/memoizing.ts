import { equal, hashOf, mix } from "./equality";
import type { Code, Machine } from "./machine";
import { NIL } from "./symbols";
import type { Value } from "./values";

/** A full table starts afresh. */
const MOST_ENTRIES = 4_000_000;
/** About what an entry's memory is worth. */
const STEPS_PER_ENTRY = 16;

interface Entry {
  /** As the code was passed them, with the depth last. */
  readonly args: readonly Value[];
  readonly circumstances: number;
  readonly value: Value;
  readonly next: Entry | undefined;
}

/**
 * Code that remembers its values, as `memoize` asks.
 * @param keyLength how many of the first arguments decide the value
 * @param condition says, of the same arguments, whether to remember
 */
export function memoized(code: Code, keyLength: number, condition: Code | undefined): Code {
  const entries = new Map<number, Entry>();
  return (machine, ...args) => {
    if (condition && condition(machine, ...args) === NIL) return code(machine, ...args);
    const circumstances = circumstancesOf(machine);
    let hash = 0;
    for (let index = 0; index < keyLength; index++) hash = mix(hash, hashOf(args[index]));
    for (let entry = entries.get(hash); entry; entry = entry.next) {
      if (entry.circumstances === circumstances && startAlike(entry.args, args, keyLength)) return entry.value;
    }
    const value = code(machine, ...args);
    machine.spend(STEPS_PER_ENTRY);
    if (entries.size >= MOST_ENTRIES) entries.clear();
    entries.set(hash, { args, circumstances, value, next: entries.get(hash) });
    return value;
  };
}

/** A value that rests on an attachment, or on a hard error giving nil, must not be used where those do not hold. */
function circumstancesOf({ attaching, hardErrorReturnsNil }: Machine): number {
  return (attaching > 0 ? 1 : 0) | (hardErrorReturnsNil ? 2 : 0);
}

function startAlike(left: readonly Value[], right: readonly Value[], length: number): boolean {
  for (let index = 0; index < length; index++) if (!equal(left[index], right[index])) return false;
  return true;
}
