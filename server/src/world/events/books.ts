import { acl2Exports, commonLispSymbols } from "../../logic/standard-packages";
import { isKeyword, Sym } from "../../logic/symbols";
import { toArray, type Value } from "../../logic/values";
import { fromBytes } from "../../syntax/bytes";
import { readForms } from "../../syntax/read";
import type { Change } from "../book-world";
import { RECORDED_BOOKS } from "../built-in/recorded";
import type { Context } from "../context";
import { show } from "../evaluation";
import { Fault } from "../faults";
import { splitOptions } from "../forms";
import type { IncludedBook } from "../included";
import { packageDefinition } from "../packages";
import { differ } from "../redefinition";
import { readTopLevel } from "../top-level";
import { evaluate, type EventCall, type EventKinds } from "./event";

const TOP = "projects/rp-rewriter/top.lisp";
/** These give only events that we run ourselves, so they need not be installed. */
const TESTING_BOOKS = /^(std\/testing\/(must-fail|must-succeed|must-succeed-star|eval)|misc\/eval)\.lisp$/;

const loadRp: Change = (world) => world.withSettings({ rpLoaded: true });

function textOf(value: Value, what: string): string {
  if (typeof value === "string") return value;
  throw new Fault("bad-event", `The name of a ${what} is a string.`, { culprit: value });
}

function definePackage(context: Context, name: string, imports: readonly Sym[]): void {
  const definition = packageDefinition(name, imports);
  context.change((world) => world.withSettings({ packages: world.packages.with(definition) }));
}

function inPackage({ context, args }: EventCall): void {
  const packageName = textOf(args[0], "package");
  if (!context.world.packages.has(packageName)) {
    const cause = `the package "${packageName}", whose \`defpkg\` was not found`;
    const message = `No \`defpkg\` for "${packageName}" was found in a \`.acl2\` file or a certificate beside this book.`;
    context.report(
      new Fault("unchecked", `${message} It is taken to import ACL2's usual symbols.`, { culprit: packageName, cause }),
    );
    definePackage(context, packageName, [...commonLispSymbols(), ...acl2Exports()]);
    context.leaveGap(cause);
  }
  context.set({ packageName });
}

/** Lisp takes quadratic time over a union, and these have thousands of symbols. */
function symbolsOf(context: Context, form: Value): Sym[] {
  const [head, ...args] = toArray(form);
  const word = head instanceof Sym ? head.name : "";
  const lists = (): Sym[][] => splitOptions(args).rest.map((arg) => symbolsOf(context, arg));
  if (/^(UNION(\$|-EQ|-EQUAL)|APPEND)$/.test(word)) return lists().flat();
  if (!/^SET-DIFFERENCE(\$|-EQ|-EQUAL)$/.test(word))
    return toArray(evaluate(context, form)).filter((item) => item instanceof Sym);
  const [all = [], unwanted] = lists();
  const dropped = new Set(unwanted);
  return all.filter((item) => !dropped.has(item));
}

function defpkg({ context, args }: EventCall): void {
  const name = textOf(args[0], "package");
  if (context.world.packages.has(name)) return;
  definePackage(context, name, symbolsOf(context, args[1]));
}

/** The path of a file that an event names, or undefined when its `:dir` is not known. */
function resolve(context: Context, name: string, dir: Value | undefined): string | undefined {
  const { host } = context.library;
  const key = isKeyword(dir) ? dir.name : undefined;
  const added = key === undefined ? undefined : context.world.settings.folders.get(key);
  return added
    ? host.resolve(fromBytes(`${added.folder}/${name}`), added.from)
    : host.resolve(fromBytes(name), context.around.file ?? context.path, key);
}

function includeBook({ context, args }: EventCall): void {
  const written = textOf(args[0], "book");
  const name = `${written}.lisp`;
  const dir = splitOptions(args.slice(1)).options.get("dir");
  const isBuiltIn =
    isKeyword(dir) && dir.name === "SYSTEM" && (RECORDED_BOOKS.includes(name) || TESTING_BOOKS.test(name));
  const path = isBuiltIn ? undefined : resolve(context, name, dir);
  const builtInName = isBuiltIn ? name : path === undefined ? undefined : context.library.builtInNameOf(path);
  if (builtInName === TOP) context.change(loadRp);
  const found = builtInName === undefined && takeIn(context, written, path, dir);
  context.emit(() => ({ kind: "include", ...context.located(written), path: found ? path : undefined }));
}

function takeIn(context: Context, written: string, path: string | undefined, dir: Value | undefined): boolean {
  const { library } = context;
  const gap = `the book "${written}", which was not read`;
  const open = path === undefined ? undefined : library.cycleTo(path);
  if (path !== undefined) context.lookedAt(path);
  const book = path === undefined || open ? undefined : library.bookAt(path);
  const cycle = open ?? (book && cycleThrough(context, book));
  if (!book || cycle) {
    const fault = cycle ? cycleFault(cycle) : missingFault(context, written, path, dir);
    context.report(new Fault(fault.code, fault.message, { culprit: written, cause: gap }));
    context.leaveGap(gap);
    return false;
  }
  if (book.fault)
    context.report(
      new Fault(book.fault.code, book.fault.message, { culprit: written }),
      book.fault.code === "include-cycle" ? "error" : "warning",
    );
  const before = context.world;
  context.include(book);
  if (context.checks && context.world.parts.included !== before.parts.included) reportClash(context, before, written);
  return true;
}

/** A book that was read earlier may include the one at hand, which has only now come to include it. */
function cycleThrough({ checks, path, world }: Context, book: IncludedBook): string[] | undefined {
  if (!checks || path === undefined) return undefined;
  return world.parts.included.with(book).included.latest.has(path) ? [path, book.path] : undefined;
}

function cycleFault(cycle: readonly string[]): Fault {
  return new Fault("include-cycle", `A book cannot include itself: ${[...cycle, cycle[0]].join(" includes ")}.`);
}

function missingFault(context: Context, written: string, path: string | undefined, dir: Value | undefined): Fault {
  const where = context.checks ? "" : `, which ${context.path} includes`;
  if (path !== undefined) return new Fault("missing-book", `There is no book ${path}${where}.`);
  const remedy = !isKeyword(dir)
    ? "Save this book to include others beside it."
    : dir.name === "SYSTEM"
      ? "Name the folder of ACL2's system books in the settings, with --books or in ACL2_SYSTEM_BOOKS."
      : `The folder ${show(dir, context.world)} is not known.`;
  return new Fault("unchecked", `The book "${written}" was not read, so what uses it is not checked. ${remedy}`);
}

/** ACL2 refuses a book that gives a name another meaning. Certified system books are taken not to. */
function reportClash(context: Context, before: Context["world"], written: string): void {
  const systemFolder = context.library.host.resolve("", undefined, "SYSTEM");
  const books = [...context.world.parts.included.latest.values()];
  const seen = new Map(before.parts.own.values().map((meaning) => [meaning.name, meaning]));
  for (const book of books) {
    const trusted = systemFolder !== undefined && book.path.startsWith(systemFolder);
    for (const meaning of trusted ? [] : book.names.values()) {
      const { name } = meaning;
      context.consulted([name]);
      const old = seen.get(name) ?? before.meaningOf(name);
      seen.set(name, old ?? meaning);
      if (!old || !differ(old, meaning)) continue;
      context.change((world) => world.withAmbiguity(name));
      if (!old.origin) continue;
      const message = `${book.path} defines ${show(name, before)}, which already means something else.`;
      return context.report(new Fault("redefinition", message, { culprit: written }));
    }
  }
}

/** `ld` is no event, but the files that define packages use it. */
function load({ context, args, process }: EventCall): void {
  const name = textOf(args[0], "file");
  const path = resolve(context, name, splitOptions(args.slice(1)).options.get("dir"));
  if (path !== undefined) context.lookedAt(path);
  const text = path === undefined || context.library.cycleTo(path) ? undefined : context.library.host.read(path);
  if (text === undefined) throw new Fault("unchecked", `The file "${name}" was not read.`);
  const { packageName } = context.world;
  context.library.whileReading(path!, () =>
    context.within({ generated: true, file: path }, () => {
      for (const { node, problem } of readForms(text)) if (node && !problem) process(readTopLevel(node, context).value);
    }),
  );
  context.set({ packageName });
}

function addFolder({ context, args: [key, folder] }: EventCall): void {
  if (!isKeyword(key) || typeof folder !== "string") throw new Fault("unchecked", "Only ACL2 can find this folder.");
  const folders = new Map(context.world.settings.folders).set(key.name, { folder, from: context.path });
  context.change((world) => world.withSettings({ folders }));
}

export const BOOK_EVENTS: EventKinds = {
  "in-package": { parameters: "name", run: inPackage },
  defpkg: { parameters: "name imports &optional doc book-path hidden", run: defpkg },
  ld: { parameters: "file &rest options", run: load },
  "include-book": {
    parameters: "name &key dir load-compiled-file uncertified-okp defaxioms-okp skip-proofs-okp ttags",
    run: includeBook,
  },
  "acl2::add-include-book-dir acl2::add-include-book-dir!": { parameters: "keyword folder", run: addFolder },
};
