import { hashOf } from "../../logic/equality";
import { acl2 } from "../../logic/standard-packages";
import { Cons, cons, type Value } from "../../logic/values";

// A value of a recursive type has parts of the same type. With those cut out it is a constructor, from which all the
// small values of the type can be made in turn.

const GAP = acl2("-gap-");
const MOST_LEAVES = 6;
const MOST_CONSTRUCTORS = 10;
const MOST_GAPS = 3;
const LARGEST_SIZE = 8;

interface Constructor {
  readonly shape: Value;
  readonly gaps: number;
}

function constructorOf(root: Value, isOfType: (value: Value) => boolean): Constructor {
  let gaps = 0;
  const cut = (part: Value): Value => (isOfType(part) ? (gaps++, GAP) : within(part));
  const within = (part: Value): Value => (part instanceof Cons ? cons(cut(part.car), cut(part.cdr)) : part);
  const shape = within(root);
  return { shape, gaps };
}

function filled(shape: Value, parts: readonly Value[]): Value {
  let next = 0;
  const fill = (part: Value): Value =>
    part === GAP ? parts[next++] : part instanceof Cons ? cons(fill(part.car), fill(part.cdr)) : part;
  return fill(shape);
}

/** Up to `count` values of a type, by the number of their constructors. The examples come the plainest first. */
export function enumerated(examples: readonly Value[], isOfType: (value: Value) => boolean, count: number): Value[] {
  const found = new Map<number, Constructor>();
  for (const each of examples.map((example) => constructorOf(example, isOfType)))
    if (each.gaps <= MOST_GAPS && !found.has(hashOf(each.shape))) found.set(hashOf(each.shape), each);
  const leaves = [...found.values()].filter(({ gaps }) => gaps === 0).slice(0, MOST_LEAVES);
  const constructors = [...found.values()].filter(({ gaps }) => gaps > 0).slice(0, MOST_CONSTRUCTORS);
  const build = (some: readonly Constructor[], most: number): Value[] => builtFrom(some, constructors, isOfType, most);
  // Values that repeat one leaf get deep sooner, and claims often turn on parts being equal.
  const uniform = leaves.length > 1 ? leaves.map((leaf) => build([leaf], count / 32)) : [];
  const inTurn = uniform[0]?.flatMap((_, index) => uniform.flatMap((values) => values[index] ?? [])) ?? [];
  const all = build(leaves, count);
  return [...all.slice(0, count / 64), ...inTurn, ...all];
}

function builtFrom(
  leaves: readonly Constructor[],
  constructors: readonly Constructor[],
  isOfType: (value: Value) => boolean,
  count: number,
): Value[] {
  const bySize: Value[][] = [[], leaves.map(({ shape }) => shape)];

  function* choices(gaps: number, size: number): Generator<Value[]> {
    if (gaps === 1) for (const value of bySize[size]) yield [value];
    for (let first = 1; gaps > 1 && first < size; first++)
      for (const value of bySize[first]) for (const rest of choices(gaps - 1, size - first)) yield [value, ...rest];
  }

  for (let size = 2, tries = 0; size <= LARGEST_SIZE && tries < count; size++) {
    const values: Value[] = (bySize[size] = []);
    for (const { shape, gaps } of constructors) {
      for (const parts of choices(gaps, size - 1)) {
        if (tries++ >= count) break;
        const value = filled(shape, parts);
        if (isOfType(value)) values.push(value);
      }
    }
  }
  return bySize.flat();
}
