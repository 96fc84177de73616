import { basename, dirname, isAbsolute, sep } from "node:path";
import { statsOf } from "../../host/files";
import type { ReleaseChoice } from "../../releases/names";
import { toBytes } from "../../syntax/bytes";
import { LineIndex } from "../../syntax/lines";
import { itemsOf, wordOf } from "../../syntax/nodes";
import { readForms } from "../../syntax/read";
import type { ProcessedBook } from "../../world/book";
import { isScratch } from "../../world/checking/file-kinds";
import { certificatePathOf } from "../../world/including/certificates";
import type { Library } from "../../world/including/library";
import { ReleaseChooser } from "../../world/releases/chooser";
import { lispString } from "../printed-values";

export interface BookToCertify {
  readonly path: string;
  /** What ACL2 is to load: the book's portcullis, and then `certify-book`. */
  readonly script: string;
  /** The start of each top-level form's text, and its line, counted from 1. */
  readonly forms: readonly { readonly opening: string; readonly line: number }[];
}

export type CertificationPlan = { readonly books: readonly BookToCertify[] } | { readonly refusal: string };

const RP_PACKAGE = '(include-book "projects/rp-rewriter/portcullis" :dir :system)';
const OPENING_LENGTH = 200;

class CannotCertify extends Error {}

/**
 * The books that lack a valid certificate, among those given and all that they need, each after those that it includes.
 * A system book that has any certificate is left alone.
 */
export function planCertification(
  paths: readonly string[],
  library: Library,
  installed: ReleaseChoice | undefined,
): CertificationPlan {
  const { host } = library;
  const books: BookToCertify[] = [];
  const isPlanned = new Map<string, boolean>();

  /** Whether the book is to be certified. */
  function visit(path: string): boolean {
    if (isPlanned.has(path)) return isPlanned.get(path)!;
    isPlanned.set(path, false);
    if (!isAbsolute(path))
      throw new CannotCertify(`${basename(path)} is built in to RP Rules, so ACL2 cannot include it.`);
    const certifiedAt = statsOf(certificatePathOf(path))?.mtimeMs;
    if (certifiedAt !== undefined && library.isSystemBook(path) && !paths.includes(path)) return false;
    const text = host.read(path);
    if (text === undefined) throw new CannotCertify(`Cannot read the book ${path}.`);
    const forms = readForms(text);
    if (!path.endsWith(".lisp") || isScratch(forms))
      throw new CannotCertify(`${path} is no book for ACL2, which needs a .lisp file that starts with in-package.`);
    const book = new ReleaseChooser(library, path).process(forms, installed);
    const judge = library.under(book.world.release);
    const needs = includesOf(book, path, judge).map(visit);
    const hasNewPortcullis = host.portcullisOf(path).some((file) => statsOf(file.path)!.mtimeMs > (certifiedAt ?? 0));
    if (!needs.includes(true) && !hasNewPortcullis && judge.standingOf(path) !== "uncertified") return false;
    const lines = new LineIndex(text);
    books.push({
      path,
      script: scriptFor(path, text, host.portcullisOf(path)[0]?.text ?? ""),
      forms: forms.map((form) => ({ opening: form.text.slice(0, OPENING_LENGTH), line: lines.lineAt(form.start) + 1 })),
    });
    isPlanned.set(path, true);
    return true;
  }

  try {
    paths.forEach(visit);
    return { books };
  } catch (error) {
    if (error instanceof CannotCertify) return { refusal: error.message };
    throw error;
  }
}

/** Local ones too, and those of its portcullis. */
function includesOf({ forms }: ProcessedBook, path: string, library: Library): string[] {
  const ofPortcullis = library.portcullisOf(path).effects.flatMap((effect) => ("path" in effect ? effect.path : []));
  const events = forms.flatMap(({ steps }) => steps.map(({ event }) => event));
  return [...ofPortcullis, ...events.flatMap((event) => (event.kind === "include" && event.path) || [])];
}

/** The options of `certify-book` come from a `; cert-flags:` line, as for cert.pl, or from a call in the portcullis. */
function scriptFor(path: string, text: string, portcullis: string): string {
  const forms = readForms(portcullis);
  const call = forms.find(({ node }) => wordOf(node) === "certify-book");
  const written = call?.text
    .slice(itemsOf(call.node)[1]?.end, -1)
    .replace(/^\s*\d+/, "?")
    .trim();
  const flags = /^\s*;+\s*cert-flags:(.*)/m.exec(portcullis)?.[1] ?? (written || "? t");
  const lacksRp = /"RP"|rp::|#!rp/i.test(text) && !/projects\/rp-rewriter/.test(portcullis);
  const commands = [
    `(set-cbd ${lispString(`${dirname(path).replaceAll(sep, "/")}/`)})`,
    ...(lacksRp ? [RP_PACKAGE] : []),
    ...forms.filter((form) => form !== call).map((form) => form.text),
    `(acl2::in-package "ACL2")`,
    `(certify-book ${lispString(basename(path, ".lisp"))} ${flags}\n)`,
  ];
  return toBytes(`${commands.join("\n")}\n`);
}
