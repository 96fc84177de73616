import { Display } from "../../analysis/explain/display";
import { quotedValue } from "../../logic/printer";
import { T } from "../../logic/symbols";
import type { Value } from "../../logic/values";
import type { Meaning, World } from "../../world/world";
import type { Files } from "../files";
import { codeBlock } from "../markup";
import type { Book } from "../navigation/project";
import { abridged } from "./abridge";
import { lowerName, writtenDefinition } from "./definitions";
import { topicOf } from "./topics";
import { renderXdoc } from "./xdoc";

/** What `:pe` and `:doc` say of a name, in Markdown. A part that is not known is empty. */
export interface Entry {
  readonly short: string;
  readonly definition: string;
  readonly long: string;
  /** The file in which `definition` is written. */
  readonly path: string | undefined;
}

/** @param usage a call with the names of its parameters */
export function entryFor(book: Book, meaning: Meaning, world: World, files: Files, usage?: string): Entry {
  const written = writtenDefinition(book, meaning, files);
  const topic = topicOf(book, meaning, written, files);
  const render = (markup = ""): string => renderXdoc(markup, { name: lowerName(meaning), usage });
  const definition = written ? codeBlock(abridged(written)) : unwritten(meaning, world);
  return { short: render(topic?.short), definition, long: render(topic?.long), path: written?.source.id };
}

/** From the world, for a name that a macro made or whose source is not installed. */
function unwritten(meaning: Meaning, world: World): string {
  // In the package that it was written in, its variables need no prefix.
  const home = meaning.name.packageName === "COMMON-LISP" ? "ACL2" : meaning.name.packageName;
  const display = new Display({ packages: world.packages, packageName: home });
  const part = (label: string, term: Value | undefined, iff = false): string[] =>
    term === undefined ? [] : [label, codeBlock(display.block(term, { wrappers: true, iff }))];
  if (meaning.kind === "theorem") return part("It states", meaning.formula, true).join("\n\n");
  if (meaning.kind !== "function" || meaning.opaque) return "";
  const { guard, body } = meaning.definition;
  const hasGuard = guard !== undefined && quotedValue(guard) !== T;
  return [...(hasGuard ? part("Guard", guard, true) : []), ...part("Body", body)].join("\n\n");
}
