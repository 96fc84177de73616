import { readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, resolve } from "node:path";
import { decodeBook } from "../host/decode";
import { itemsOf, wordOf } from "../syntax/nodes";
import { readForms } from "../syntax/read";
import type { Form, Span, SyntaxNode } from "../syntax/tree";
import type { BookHost } from "../world/including/book-host";
import { isScratch } from "../world/checking/file-kinds";
import { lispString } from "./printed-values";

/** One form for ACL2 to run. Two commands with the same fields but for `span` do the same. */
export interface Command {
  /** A `setup` command may be any ACL2 form, and may fail. A `query` leaves the world as it was. */
  readonly kind: "setup" | "include" | "event" | "query";
  readonly text: string;
  readonly encoding: "utf8" | "latin1";
  readonly packageName: string;
  readonly folder: string;
  /** An event is sent as it is, not inside the forms that limit its time and keep it an event. */
  readonly isBare?: boolean;
  /** Of the book's form that it stands for. */
  readonly span?: Span;
}

const ANYWHERE = { encoding: "utf8", packageName: "ACL2", folder: tmpdir() } as const;
const setUp = (book: string): Command => ({ ...ANYWHERE, kind: "setup", text: includeOf(book, ":system") });

/** What ACL2 must run to get through a book: its packages, and then each form that can be read. */
export function scriptOf(path: string | undefined, forms: readonly Form[], host: BookHost): Command[] {
  const commands = (path === undefined ? [] : host.portcullisOf(path)).flatMap((file) =>
    commandsOf(file.path, readForms(file.text), "ACL2")
      .filter(({ text }) => !/^\(\s*certify-book/i.test(text))
      .map((command): Command => ({ ...command, kind: "setup", span: undefined })),
  );
  const start = setUp(isScratch(forms) ? "projects/rp-rewriter/top" : "projects/rp-rewriter/portcullis");
  return [...commands, start, ...commandsOf(path, forms, "RP")];
}

export function keyOf({ text, encoding, packageName, folder }: Command): string {
  return JSON.stringify([text, encoding, packageName, folder]);
}

/** The first words of a command, to show progress. */
export function describeCommand({ text }: Command): string {
  return text
    .slice(0, 200)
    .split(/[\s()]+/)
    .filter(Boolean)
    .slice(0, 2)
    .join(" ");
}

function commandsOf(path: string | undefined, forms: readonly Form[], packageName: string): Command[] {
  const folder = path === undefined ? tmpdir() : dirname(path);
  const commands: Command[] = [];
  for (const { node, problem, text, start, end } of forms) {
    if (problem || !node) continue;
    const [head, span] = [wordOf(node), { start, end }];
    const include = plainInclude(node, folder);
    const name = itemsOf(node)[1];
    if (head === "in-package" && name?.kind === "string") packageName = name.text;
    else if (include) commands.push({ ...ANYWHERE, kind: "include", text: include, span });
    else commands.push({ kind: kindOf(head), text, encoding: encodingOf(text, path), packageName, folder, span });
  }
  return commands;
}

function kindOf(head: string): Command["kind"] {
  if (head === "rp-thm") return "query";
  return head === "include-book" ? "include" : "event";
}

/** One spelling for every way to include a book, so that books in any package and folder share ACL2's work. */
function plainInclude(node: SyntaxNode, folder: string): string | undefined {
  const [, book, ...options] = itemsOf(node);
  if (wordOf(node) === "local") return book && options.length === 0 ? plainInclude(book, folder) : undefined;
  if (wordOf(node) !== "include-book" || book?.kind !== "string") return undefined;
  const words = options.map((item) => (item.kind === "symbol" && item.packageName === "KEYWORD" ? item.name : "?"));
  if (words.length === 0) return includeOf(book.text.startsWith("~") ? book.text : resolve(folder, book.text));
  return words.join(" ") === "DIR SYSTEM" ? includeOf(book.text, ":system") : undefined;
}

function includeOf(book: string, dir?: string): string {
  return `(include-book ${lispString(book)}${dir ? ` :dir ${dir}` : ""})`;
}

/** ACL2 reads bytes, so it must be given those that the file has. */
function encodingOf(text: string, path: string | undefined): Command["encoding"] {
  if (path === undefined || !/[\x80-\xff]/.test(text) || /[^\0-\xff]/.test(text)) return "utf8";
  try {
    return decodeBook(readFileSync(path)).encoding === "latin1" ? "latin1" : "utf8";
  } catch {
    return "utf8";
  }
}
