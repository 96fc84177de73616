import { closest, distance } from "fastest-levenshtein";
import { keyword } from "../../logic/symbols";
import { Fault } from "../faults";
import type { Options } from "../reading/forms";

/** The keywords of an event, separated by spaces. No other may pass, since it could change what the event means. */
export interface Keywords {
  /** Those that we follow exactly, and those that only steer ACL2's prover or its output. */
  readonly understood: string;
  /** Those that ACL2 has and we do not model. */
  readonly beyondUs?: string;
}

/** Throws a fault for the first keyword that is not understood. */
export function checkKeywords(word: string, options: Options, { understood, beyondUs = "" }: Keywords): void {
  const known = understood.split(/\s+/);
  const stray = [...options.keys()].find((key) => !known.includes(key));
  if (stray === undefined) return;
  const culprit = keyword(stray);
  if (beyondUs.split(/\s+/).includes(stray))
    throw new Fault("unchecked", `Only ACL2 can follow \`:${stray}\` in a \`${word}\`.`, { culprit });
  const nearest = closest(stray, known);
  const replacement = distance(stray, nearest) <= 2 ? `:${nearest}` : undefined;
  const advice = replacement ? ` Did you mean \`${replacement}\`?` : "";
  throw new Fault("bad-event", `\`${word}\` has no keyword \`:${stray}\`.${advice}`, { culprit, replacement });
}
