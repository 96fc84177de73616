import { EventEmitter } from "node:events";
import { readFileSync } from "node:fs";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { FoundAcl2 } from "../acl2/find";
import { decodeBook } from "../host/decode";
import { DiskWatcher } from "../host/disk-watcher";
import { Checker } from "./checker";
import { earlierReport, keepReport } from "./earlier-reports";
import { OpenBook } from "./open-book";
import { Renewal } from "./renewal";
import type { Settings } from "./settings";
import { Thread } from "./thread";
import type { WorkspaceState } from "./worker/workspace";
import { SHARES, takeWorker } from "./workers";

/** The pause in typing after which proofs start, when they run while typing. */
const TYPING_PAUSE_MILLISECONDS = 200;

interface SessionEvents {
  /** The settings or the workspace's folders have changed. */
  configured: [];
  opened: [book: OpenBook];
  edited: [book: OpenBook];
  saved: [book: OpenBook];
  /** The book still has its report. */
  closed: [book: OpenBook];
  ended: [];
}

/** The open books and the workers. It turns each change, in the editor or on disk, into checks and proofs. */
export class Session extends EventEmitter<SessionEvents> {
  readonly books = new Map<string, OpenBook>();
  readonly prover = this.newThread(SHARES.prover);
  readonly queries = this.newThread(SHARES.queries);
  readonly explorer = this.newThread(SHARES.explorer);
  readonly checker = new Checker(this.books, this.prover, this.queries, (book) => {
    const earlier = earlierReport(book, this.settings);
    return earlier && !this.hasUnsavedAmong(earlier.dependencies) ? earlier : undefined;
  });
  readonly watcher = new DiskWatcher();
  /** The settings as the client gave them, and the ACL2 that the user allowed for want of one in them. */
  private given: Settings;
  private found: FoundAcl2 | undefined;
  private diskRevision = 0;
  /** The workers have what was on disk at this time, or later. */
  private diskReadAt = Date.now();
  private readonly watched = new WeakSet<OpenBook["dependencies"]>();
  private readonly renewal = new Renewal(this.books, this.checker, this.prover, this.queries);

  constructor(
    public settings: Settings,
    /** As the client spells them. */
    public folders: readonly string[],
  ) {
    super();
    this.given = settings;
    this.checker.on("changed", (book) => this.watchDependencies(book));
  }

  setFolders(folders: readonly string[]): void {
    this.folders = folders;
    this.emit("configured");
  }

  adopt(found: FoundAcl2): void {
    this.found = found;
    this.configure(this.given);
  }

  configure(given: Settings): void {
    this.given = given;
    const found = given.findAcl2 && given.acl2 === undefined ? this.found : undefined;
    const settings = found
      ? { ...given, acl2: found.command, systemBooks: given.systemBooks ?? found.systemBooks }
      : given;
    if (JSON.stringify(settings) === JSON.stringify(this.settings)) return;
    const restarts = settings.memoryMegabytes !== this.settings.memoryMegabytes;
    this.settings = settings;
    for (const book of this.books.values()) book.invalidate();
    if (restarts) for (const thread of [this.prover, this.queries, this.explorer]) thread.stop();
    for (const book of this.books.values()) this.refresh(book, "saved");
    this.emit("configured");
  }

  opened(document: TextDocument): void {
    const book = new OpenBook(document);
    this.books.get(book.uri)?.invalidate();
    this.watcher.unwatch(this.books.get(book.uri));
    this.books.set(book.uri, book);
    this.emit("opened", book);
    this.recheck(book);
    if (isUnsaved(book)) this.refreshDependants(book, "saved");
    // The first hover should find its worker ready. That job's failure is the check's to report.
    this.checker.reportOn(book).then(() => this.queries.run("check", { uri: book.uri }).catch(() => undefined));
  }

  edited(book: OpenBook): void {
    this.refresh(book, "edited");
    this.refreshDependants(book, "edited");
    this.emit("edited", book);
  }

  saved(book: OpenBook): void {
    // An edit would have ended that run, so it is proving this very text.
    if (!book.provingAll) this.recheck(book);
    this.refreshDependants(book, "saved");
    this.emit("saved", book);
  }

  /** Checks a book again, reading afresh whatever it includes. */
  recheck(book: OpenBook): void {
    this.rereadDisk();
    this.refresh(book, "saved");
  }

  closed(book: OpenBook): void {
    this.books.delete(book.uri);
    this.emit("closed", book);
    book.invalidate();
    this.renewal.afterClosing(book);
    this.rereadDisk();
    if (isUnsaved(book)) this.refreshDependants(book, "saved");
    this.watcher.unwatch(book);
  }

  /** Stops all work, for `shutdown`. */
  end(): void {
    for (const book of this.books.values()) {
      book.invalidate();
      this.watcher.unwatch(book);
    }
    this.books.clear();
    this.emit("ended");
  }

  bookAt(path: string): OpenBook | undefined {
    return [...this.books.values()].find((book) => book.path === path);
  }

  private rereadDisk(): void {
    this.diskRevision++;
    this.diskReadAt = Date.now();
  }

  private refreshDependants({ path, uri }: OpenBook, cause: "edited" | "saved"): void {
    if (path === undefined) return;
    for (const book of this.books.values()) {
      if (book.dependencies.has(path) && book.uri !== uri) this.refresh(book, cause);
    }
  }

  private refresh(book: OpenBook, cause: "edited" | "saved"): void {
    book.invalidate();
    const { revision } = book;
    const checked = this.checker.reportOn(book);
    const { prove } = this.settings;
    if (cause === "saved") {
      const done = prove === "never" ? checked : this.checker.proveBook(book);
      void done.then(() => book.revision === revision && (book.isProved || prove === "never") && this.keep(book));
    } else if (prove === "onType") {
      setTimeout(() => book.revision === revision && this.checker.proveBook(book), TYPING_PAUSE_MILLISECONDS);
    }
  }

  private keep(book: OpenBook): void {
    if (book.received && !this.hasUnsavedAmong([...book.dependencies]))
      keepReport(book, book.received, this.settings, this.diskReadAt);
  }

  private hasUnsavedAmong(paths: readonly string[]): boolean {
    return [...this.books.values()].some((open) => paths.includes(open.path ?? "") && isUnsaved(open));
  }

  private watchDependencies(book: OpenBook): void {
    if (this.watched.has(book.dependencies) || this.books.get(book.uri) !== book) return;
    this.watched.add(book.dependencies);
    this.watcher.watch(book, book.dependencies, this.diskReadAt, (paths) => {
      // The text of an open book counts in place of its file.
      if (paths.some((path) => !this.bookAt(path))) this.recheck(book);
    });
  }

  private newThread(share: number): Thread {
    return new Thread(
      (outgrownStack) => takeWorker({ memoryMegabytes: this.settings.memoryMegabytes, share, outgrownStack }),
      () => this.workspaceState(),
    );
  }

  private workspaceState(): WorkspaceState {
    const { settings, folders, diskRevision } = this;
    return { settings, folders, diskRevision, books: [...this.books.values()].map(({ state }) => state) };
  }
}

export function isUnsaved({ path, document }: OpenBook): boolean {
  return path !== undefined && document.getText() !== textOnDisk(path);
}

function textOnDisk(path: string): string | undefined {
  try {
    return decodeBook(readFileSync(path)).text;
  } catch {
    return undefined;
  }
}
