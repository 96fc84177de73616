import { expressionsOf, type Place, placeAt } from "./expressions";

type Motion = (place: Place, offset: number) => number | undefined;

/** At the end of a list, moving on leaves it. */
const MOTIONS = {
  forwardForm: ({ list, after }) => after?.end ?? (list.parent && list.end),
  backwardForm: ({ list, before }) => before?.start ?? (list.parent && list.start),
  upForm: ({ list }) => list.parent && list.start,
  downForm: ({ list }, offset) => {
    const inner = list.items.find(({ open = -1 }) => open >= offset);
    return inner && inner.open! + 1;
  },
} satisfies Record<string, Motion>;

export type MotionName = keyof typeof MOTIONS;
export const MOTION_NAMES = Object.keys(MOTIONS) as MotionName[];

/** Where each cursor goes. One that has nowhere to go stays. */
export function move(name: MotionName, text: string, offsets: readonly number[]): number[] {
  const book = expressionsOf(text);
  return offsets.map((offset) => MOTIONS[name](placeAt(book, offset), offset) ?? offset);
}
