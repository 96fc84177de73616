import type { Release } from "../../releases/releases";
import { recordedNamesOf } from "../../world/built-in/recorded";
import type { Meaning } from "../../world/world";
import type { Files } from "../files";
import type { Book } from "../navigation/project";
import { definedBy, definedName, headOf } from "../navigation/shapes";
import { eventAt, findEvent, type WrittenEvent } from "./written-events";

/** Beside ACL2's sources lie its manual as text, and code for the host Lisp alone. */
const NO_LOGIC = /^(doc|init|acl2-(init|proclaims|check))\.lisp$|-(raw|trace|startup)\.lisp$/;

export const lowerName = ({ name }: Pick<Meaning, "name">): string => name.name.toLowerCase();

export function systemPath({ host }: Files, name: string): string | undefined {
  return host.resolve(name, undefined, "SYSTEM");
}

/** The Lisp files in the folder of a file. */
export function filesBeside(files: Files, path: string): string[] {
  const names = files.entriesIn(files.host.resolve(".", path) ?? "").map(({ name }) => name);
  return names.filter((name) => name.endsWith(".lisp")).flatMap((name) => files.host.resolve(name, path) ?? []);
}

function acl2Sources(files: Files): string[] {
  const axioms = systemPath(files, "../axioms.lisp");
  if (axioms === undefined || files.host.versionOf(axioms) === undefined) return [];
  return [axioms, ...filesBeside(files, axioms).filter((path) => !NO_LOGIC.test(path.split(/[/\\]/).at(-1)!))];
}

/** The installed book that defines a name which is built in here. Undefined for ACL2's own names. */
export function installedBookOf({ name }: Meaning, release: Release, files: Files): string | undefined {
  const book = recordedNamesOf(release).recordOf(name)?.book;
  return book && systemPath(files, book);
}

function defines(word: string): boolean {
  return (definedBy(word) ?? "other") !== "other" || /^def(n|theory|stobj|un-.*|macro-.*|const-.*)$/.test(word);
}

/** The event that defines a name, in this book, an included one or ACL2's sources. Undefined if a macro made it. */
export function writtenDefinition(book: Book, meaning: Meaning, files: Files): WrittenEvent | undefined {
  const place = book.processed.placeOf(meaning);
  if (place) {
    const source = place.path === undefined ? book : { id: place.path, text: files.host.read(place.path) ?? "" };
    const event = eventAt(source, place.span.start);
    if (event && defines(headOf(event.node)) && definedName(event.node)?.name === meaning.name.name) return event;
    return place.path === undefined ? undefined : findEvent(files.host, [place.path], lowerName(meaning), defines);
  }
  const installed = installedBookOf(meaning, book.processed.world.release, files);
  return findEvent(files.host, installed ? [installed] : acl2Sources(files), lowerName(meaning), defines);
}
