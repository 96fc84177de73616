import { readFileSync } from "node:fs";
import { dirname, extname, isAbsolute } from "node:path";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { decodeBook } from "../host/decode";
import { Checker } from "./checker";
import { FolderWatcher } from "./folder-watcher";
import { OpenBook } from "./open-book";
import { Renewal } from "./renewal";
import type { Settings } from "./settings";
import { Thread } from "./thread";
import type { WorkspaceState } from "./worker/workspace";
import { SHARES, takeWorker } from "./workers";

/** The pause in typing after which proofs start, when they run while typing. */
const TYPING_PAUSE_MILLISECONDS = 200;

/** The open books and the workers. It turns each change, in the editor or on disk, into checks and proofs. */
export class Session {
  readonly books = new Map<string, OpenBook>();
  readonly prover = this.newThread(SHARES.prover);
  readonly queries = this.newThread(SHARES.queries);
  readonly explorer = this.newThread(SHARES.explorer);
  readonly checker = new Checker(this.books, this.prover, this.queries);
  folders: readonly string[] = [];
  private diskRevision = 0;
  private readonly renewal = new Renewal(this.books, this.checker, this.prover, this.queries);
  private readonly watcher = new FolderWatcher((paths) => this.changedOnDisk(paths));

  constructor(public settings: Settings) {
    this.checker.on("changed", () => this.watchDependencies());
  }

  configure(settings: Settings): void {
    if (JSON.stringify(settings) === JSON.stringify(this.settings)) return;
    const restarts = settings.memoryMegabytes !== this.settings.memoryMegabytes;
    this.settings = settings;
    for (const book of this.books.values()) book.invalidate();
    if (restarts) for (const thread of [this.prover, this.queries, this.explorer]) thread.stop();
    for (const book of this.books.values()) this.refresh(book, "saved");
  }

  opened(document: TextDocument): void {
    const book = new OpenBook(document);
    this.books.get(book.uri)?.invalidate();
    this.books.set(book.uri, book);
    this.recheck(book);
    if (book.path && document.getText() !== textOnDisk(book.path)) this.refreshDependants(book, "saved");
    // The first hover should find its worker ready. That job's failure is the check's to report.
    this.checker.reportOn(book).then(() => this.queries.run("check", { uri: book.uri }).catch(() => undefined));
  }

  edited(book: OpenBook): void {
    this.refresh(book, "edited");
    this.refreshDependants(book, "edited");
  }

  saved(book: OpenBook): void {
    // An edit would have ended that run, so it is proving this very text.
    if (!book.provingAll) this.recheck(book);
    this.refreshDependants(book, "saved");
  }

  /** Checks a book again, reading afresh whatever it includes. */
  recheck(book: OpenBook): void {
    this.diskRevision++;
    this.refresh(book, "saved");
  }

  closed(book: OpenBook): void {
    book.invalidate();
    this.books.delete(book.uri);
    this.renewal.afterClosing(book);
    this.diskRevision++;
    if (book.path && book.document.getText() !== textOnDisk(book.path)) this.refreshDependants(book, "saved");
    this.watchDependencies();
  }

  /** Stops all work, for `shutdown`. */
  end(): void {
    for (const book of this.books.values()) book.invalidate();
    this.books.clear();
    this.watchDependencies();
  }

  private bookAt(path: string): OpenBook | undefined {
    return [...this.books.values()].find((book) => book.path === path);
  }

  private changedOnDisk(paths: readonly string[]): void {
    const closed = paths.filter((path) => !this.bookAt(path));
    const affected = [...this.books.values()].filter((book) => closed.some((path) => dependsOn(book, path)));
    if (affected.length > 0) this.diskRevision++;
    for (const book of affected) this.refresh(book, "saved");
  }

  private refreshDependants({ path, uri }: OpenBook, cause: "edited" | "saved"): void {
    if (path === undefined) return;
    for (const book of this.books.values()) {
      const depends = cause === "edited" ? book.dependencies.has(path) : dependsOn(book, path);
      if (depends && book.uri !== uri) this.refresh(book, cause);
    }
  }

  private refresh(book: OpenBook, cause: "edited" | "saved"): void {
    book.invalidate();
    void this.checker.reportOn(book);
    const { prove } = this.settings;
    if (cause === "saved" && prove !== "never") {
      void this.checker.proveBook(book);
    } else if (prove === "onType") {
      const { revision } = book;
      setTimeout(() => book.revision === revision && this.checker.proveBook(book), TYPING_PAUSE_MILLISECONDS);
    }
  }

  private watchDependencies(): void {
    const paths = [...this.books.values()].flatMap((book) => [book.path ?? [], ...book.dependencies].flat());
    this.watcher.watchOnly(new Set(paths.filter(isAbsolute).map((path) => dirname(path))));
  }

  private newThread(share: number): Thread {
    return new Thread(
      (outgrownStack) => takeWorker({ memoryMegabytes: this.settings.memoryMegabytes, share, outgrownStack }),
      () => this.workspaceState(),
    );
  }

  private workspaceState(): WorkspaceState {
    const { settings, folders, diskRevision } = this;
    const books = [...this.books.values()].map(({ uri, revision, document }) => ({
      uri,
      revision,
      version: document.version,
      text: document.getText(),
    }));
    return { settings, folders, diskRevision, books };
  }
}

/** A book also depends on the files beside it that define packages, and on any book that may be its missing one. */
function dependsOn(book: OpenBook, path: string): boolean {
  if (book.dependencies.has(path)) return true;
  if (extname(path) === ".lisp") return book.missesBook;
  return [".acl2", ".lsp"].includes(extname(path)) && book.path !== undefined && dirname(book.path) === dirname(path);
}

function textOnDisk(path: string): string | undefined {
  try {
    return decodeBook(readFileSync(path)).text;
  } catch {
    return undefined;
  }
}
