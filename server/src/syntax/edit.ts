import type { Span } from "./tree";

/** The span of the old text that was replaced, and how much longer the text has become. */
export interface Edit extends Span {
  readonly growth: number;
}

/** Comparing slices is much faster than comparing characters. */
const CHUNK = 1024;

/** The smallest single edit that turns one text into another. */
export function editBetween(before: string, after: string): Edit {
  const [shorter, growth] = [Math.min(before.length, after.length), after.length - before.length];
  let [start, end] = [0, before.length];
  for (const step of [CHUNK, 1])
    while (start + step <= shorter && before.slice(start, start + step) === after.slice(start, start + step))
      start += step;
  const least = Math.max(start, start - growth);
  for (const step of [CHUNK, 1])
    while (end - step >= least && before.slice(end - step, end) === after.slice(end + growth - step, end + growth))
      end -= step;
  return { start, end, growth };
}
