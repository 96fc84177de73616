import { NIL, type Sym } from "../../logic/symbols";

import { lazy } from "../lazy";
import { functionMeaning, NOT_KNOWN, plainFormals, USUAL_WORDS } from "../model/meanings";
import type { Meaning } from "../world";
import { onDemand } from "./on-demand";
import type { NameRecord } from "./recorded";

/** What a system book says of a name, if the system books are installed. */
export type BookReader = (book: string, name: Sym) => Meaning | undefined;

/**
 * The meaning of a name that the prelude lacks. Its kind and arity are on record; for anything more, its own book is
 * read. A name of ACL2's own has no book, and stays opaque.
 */
export function recordedMeaning(record: NameRecord, read: BookReader): Meaning {
  const { name, kind, book } = record;
  if (kind === "unknown") {
    const [what] = record.traits.keys();
    return { name, kind, word: `def${what}`, cause: `a built-in ${what}` };
  }
  const full = lazy(() => {
    const meaning = book === undefined ? undefined : read(book, name);
    return meaning?.kind === kind && !meaning.guessed ? meaning : opaqueMeaning(record, kind);
  });
  const header = {
    name,
    kind,
    word: USUAL_WORDS[kind],
    ...(kind === "function" && { formals: plainFormals(record.arity) }),
  };
  return onDemand(header, full);
}

function opaqueMeaning({ name, arity, isProgram }: NameRecord, kind: keyof typeof USUAL_WORDS): Meaning {
  const header = { name, word: USUAL_WORDS[kind] };
  if (kind === "macro") return { ...header, kind, parameters: NIL };
  if (kind === "constant") return { ...header, kind, value: undefined };
  if (kind === "theorem") return { ...header, kind, formula: undefined };
  return functionMeaning(header, {
    formals: plainFormals(arity),
    body: NOT_KNOWN,
    mode: isProgram ? "program" : "logic",
  });
}
