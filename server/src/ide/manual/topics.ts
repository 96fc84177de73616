import type { SyntaxNode } from "../../syntax/tree";
import type { Meaning } from "../../world/world";
import type { Files } from "../files";
import type { Book } from "../navigation/project";
import { asWord, headOf, itemsOf } from "../navigation/shapes";
import { filesBeside, installedBookOf, lowerName, systemPath } from "./definitions";
import { findEvent, type WrittenEvent } from "./written-events";
import { asXml } from "./xdoc";

/** In xdoc's markup. */
export interface Topic {
  readonly short: string;
  readonly long: string;
}

const ACL2_MANUAL = "system/doc/acl2-doc.lisp";
const TOPIC_WORD = /^def(xdoc\+?|section(-progn)?)$/;
const TAG_WORD = /^(p|[uod]l|li|d[td]|h\d|blockquote|box|tt|v|code|table_?|t[rdh]|br)$/;

/** The xdoc topic of a name: in its own event, else in or beside its book, else in ACL2's manual. No code is run. */
export function topicOf(
  book: Book,
  meaning: Meaning,
  definition: WrittenEvent | undefined,
  files: Files,
): Topic | undefined {
  const own = definition && topicIn(definition.node);
  if (own) return own;
  const found = findEvent(files.host, placesFor(book, meaning, files), lowerName(meaning), (word) =>
    TOPIC_WORD.test(word),
  );
  return found && topicIn(found.node);
}

function placesFor({ id, processed }: Book, meaning: Meaning, files: Files): string[] {
  const { origin } = meaning;
  const home = origin ? (origin.path ?? id) : installedBookOf(meaning, processed.world.release, files);
  if (home === undefined) return [systemPath(files, ACL2_MANUAL) ?? []].flat();
  if (home === id) return [id];
  // A user's folder may hold unrelated books, with namesakes.
  const system = systemPath(files, ".");
  const included = system !== undefined && home.startsWith(system) ? undefined : processed.dependencies();
  return [home, ...filesBeside(files, home).filter((path) => included?.has(path) ?? true)];
}

function topicIn(event: SyntaxNode): Topic | undefined {
  const items = itemsOf(event);
  const slashes = items.findIndex((item) => asWord(item) === "///");
  const [short, long] = [":short", ":long"].map((keyword) => {
    const index = items.findIndex((item) => asWord(item) === keyword);
    return index < 0 || (slashes >= 0 && index > slashes) ? "" : markupOf(items[index + 1]);
  });
  return short || long ? { short, long } : undefined;
}

/** Of a string, or of calls of xdoc's constructors. */
function markupOf(node: SyntaxNode | undefined): string {
  if (node?.kind === "string") return node.text;
  const word = headOf(node).replace(/^topstring-/, "");
  const parts = itemsOf(node).slice(1).map(markupOf);
  if (word === "codeblock" || word === "@{}") return `<code>${asXml(parts.join("\n"))}</code>`;
  if (word === "@''") return `<v>${asXml(parts.join(""))}</v>`;
  if (/^@[a-z]+$/.test(word)) return `@(${word.slice(1)} ${parts.join("")})`;
  if (/^(seetopic|ahref)$/.test(word)) return parts.slice(1).join("");
  return TAG_WORD.test(word) ? `<${word}>${parts.join("")}</${word}>` : parts.join("");
}
