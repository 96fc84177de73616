import type { Sym } from "../../logic/symbols";
import { wasDropped } from "../../syntax/nodes";
import { readForms } from "../../syntax/read";
import type { Change } from "../model/book-world";
import { recordedNamesOf } from "../built-in/recorded";
import { checkClashes } from "../checking/clashes";
import type { Context } from "../context";
import { Fault } from "../faults";
import type { IncludedBook } from "../model/included";
import { movedBookFault } from "../releases/foreign";
import { readTopLevel } from "../reading/top-level";
import { textOf, type EventCall, type EventKinds } from "./event";
import { dirOf, remedyFor, resolve } from "./folders";
import { giveUp } from "./opaque";

const TOP = "projects/rp-rewriter/top.lisp";
/** These give only events that we run ourselves, so they need not be installed. */
const TESTING_BOOKS = /^(std\/testing\/(must-fail|must-succeed|must-succeed-star|eval)|misc\/eval)\.lisp$/;

const loadRp: Change = (world) => world.withSettings({ rpLoaded: true });
const noteLibraryBook: Change = (world) => world.withSettings({ hasLibraryBook: true });
const noteTestingBook: Change = (world) => world.withSettings({ hasTestingBook: true });
/** ACL2 does not have our own libraries, so it will not be asked to certify a book that includes one. */
const noteOwnLibrary: Change = (world) => world.withSettings({ isBook: false });

function includeBook({ context, args }: EventCall): void {
  const written = textOf(args[0], "book");
  const name = `${written}.lisp`;
  const dir = dirOf(args);
  const { books } = recordedNamesOf(context.world.release);
  const isBuiltIn = dir?.name === "SYSTEM" && (books.includes(name) || TESTING_BOOKS.test(name));
  const path = isBuiltIn ? undefined : resolve(context, name, dir);
  const builtInName = isBuiltIn ? name : path === undefined ? undefined : context.library.builtInNameOf(path);
  if (builtInName === TOP) context.change(loadRp);
  if (builtInName !== undefined) context.change(TESTING_BOOKS.test(builtInName) ? noteTestingBook : noteLibraryBook);
  if (dir?.name === "RP-RULES") context.change(noteOwnLibrary);
  const found = builtInName === undefined && takeIn(context, written, path, dir);
  context.emit(() => ({ kind: "include", ...context.located(written), path: found ? path : undefined }));
}

function takeIn(context: Context, written: string, path: string | undefined, dir: Sym | undefined): boolean {
  const { library } = context;
  const gap = `the book "${written}", which was not read`;
  const open = path === undefined ? undefined : library.cycleTo(path);
  if (path !== undefined) context.lookedAt(path);
  const book = path === undefined || open ? undefined : library.bookAt(path);
  const cycle = open ?? (book && cycleThrough(context, book));
  if (!book || cycle) {
    const moved = dir?.name === "SYSTEM" ? movedBookFault(written, context.world.release) : undefined;
    const fault = cycle ? cycleFault(cycle) : (moved ?? missingFault(context, written, path, dir));
    context.report(new Fault(fault.code, fault.message, { ...fault.details, culprit: written, cause: gap }));
    context.leaveGap(gap);
    return false;
  }
  if (book.fault) {
    const { code, message, details } = book.fault;
    const fault = new Fault(code, message, { culprit: written, elsewhere: details.elsewhere });
    context.report(fault, code === "missing-book" ? "warning" : "error");
  }
  const before = context.world;
  context.include(book);
  if (context.checks) checkClashes(context, before, written);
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

function missingFault(context: Context, written: string, path: string | undefined, dir: Sym | undefined): Fault {
  const where = context.checks ? "" : `, which ${context.path} includes`;
  if (path !== undefined && context.library.host.versionOf(path) !== undefined) {
    const causes = "It is binary or too large, or reading it is not permitted.";
    return new Fault("missing-book", `Cannot read the book ${path}${where}. ${causes}`);
  }
  const advice = written.endsWith(".lisp") ? " Leave out the `.lisp`, which `include-book` adds." : "";
  if (path !== undefined) return new Fault("missing-book", `There is no book ${path}${where}.${advice}`);
  const remedy = dir ? remedyFor(context, dir) : "Save this book to include others beside it.";
  return new Fault("unchecked", `The book "${written}" was not read, so what uses it is not checked. ${remedy}`);
}

/** `ld` is no event, but the files that define packages use it. */
function load({ context, args, process }: EventCall): void {
  const name = textOf(args[0], "file");
  const path = resolve(context, name, dirOf(args));
  if (path !== undefined) context.lookedAt(path);
  const text = path === undefined || context.library.cycleTo(path) ? undefined : context.library.host.read(path);
  if (text === undefined) throw new Fault("unchecked", `The file "${name}" was not read.`);
  const { packageName } = context.world;
  context.library.whileReading(path!, () =>
    context.within({ generated: true, file: path }, () => {
      for (const { node, problem } of readForms(text)) {
        if (!node || problem || wasDropped(node)) continue;
        const { value, fault } = readTopLevel(node, context);
        if (node.guess) giveUp(context, value, new Fault("unchecked", fault!.message));
        else process(value);
      }
    }),
  );
  context.set({ packageName });
}

export const BOOK_EVENTS: EventKinds = {
  ld: { parameters: "file &rest options", run: load },
  "include-book": {
    parameters: "name &key dir load-compiled-file uncertified-okp defaxioms-okp skip-proofs-okp ttags",
    run: includeBook,
  },
};
