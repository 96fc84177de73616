import { acl2 } from "../../logic/standard-packages";
import type { Sym } from "../../logic/symbols";
import type { SourceMap } from "../book";
import type { TermOptions } from "../context";
import { show } from "../running/evaluation";
import { Fault } from "../faults";
import type { Translation } from "../translation/translate";
import { calls, freeVariables } from "../translation/walks";
import type { Meaning, World } from "../world";

const WORMHOLE_EVAL = acl2("wormhole-eval");

/**
 * What is wrong with a translated term only because of where it stands. `lasting` has a world for each scope that its
 * event outlives: the one that is left when that scope ends.
 */
export function* misuses(
  { term, names }: Translation,
  source: SourceMap,
  { formals, logical, recursive = [] }: TermOptions,
  world: World,
  lasting: readonly World[],
): Generator<Fault> {
  for (const variable of formals ? freeVariables(term!) : []) {
    if (formals!.includes(variable)) continue;
    const span = source.spanOfLeaf(variable, source.reduced);
    // ACL2 puts other variables in place of the last argument of this function.
    if (calls(term!, WORMHOLE_EVAL))
      yield new Fault("unchecked", "Only ACL2 can translate this `wormhole-eval`.", { span });
    else yield new Fault("bad-term", `The variable ${show(variable, world)} is not bound here.`, { span });
  }
  for (const [culprit, meaning] of names) {
    if (!meaning?.origin || recursive.includes(meaning)) continue;
    const local = lasting.map((left) => localityFault(culprit, meaning, left)).find(Boolean);
    if (local) yield local;
    else if (logical && world.complete && isOwnProgram(meaning) && calls(term!, culprit)) {
      const message = `${show(culprit, world)} is in program mode, so the logic cannot speak of it.`;
      yield new Fault("bad-term", message, { culprit });
    }
  }
}

/** A fact about a local function must not outlive it: the name may be given another meaning afterwards. */
function localityFault(culprit: Sym, meaning: Meaning, lasting: World): Fault | undefined {
  const kept = lasting.meaningOf(culprit);
  const isOwn = meaning.origin?.path === undefined;
  if (kept?.origin || (!isOwn && (kept || !lasting.complete))) return undefined;
  const shown = show(culprit, lasting);
  return !kept && lasting.complete
    ? new Fault("bad-event", `${shown} is local, so an event that is not local cannot mention it.`, { culprit })
    : new Fault("unchecked", `${shown} is local, and only ACL2 knows what it means outside.`, { culprit });
}

function isOwnProgram(meaning: Meaning): boolean {
  return meaning.kind === "function" && meaning.origin?.path === undefined && meaning.definition.mode === "program";
}
