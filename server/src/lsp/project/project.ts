import { EventEmitter, once } from "node:events";
import { relative, sep } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { isBookName, isPassedOver } from "../../host/book-folders";
import { isFolder } from "../../host/files";
import { isInside, realPath } from "../../host/paths";
import type { OpenBook } from "../open-book";
import { isUnsaved, type Session } from "../session";
import { uriOf } from "../uris";
import { readClosedBook } from "./closed-book";
import { ClosedBookJudge } from "./judge";

/** A larger workspace, such as the community books, is checked only on request. */
export const MOST_BOOKS_UNASKED = 500;
/** The open books come first, and one change seldom comes alone. */
const PAUSE_MILLISECONDS = 200;

interface ProjectEvents {
  /** A closed book has a report on its file as it is now. */
  judged: [book: OpenBook];
  /** The last report on the book at this path no longer holds. */
  outdated: [path: string];
  /** The book has gone, or is open and speaks for itself. */
  withdrawn: [path: string];
  /** Work on a book starts, or with no path all work has ended. */
  progress: [path: string | undefined, done: number, total: number];
  tooLarge: [];
  failed: [error: unknown];
}

/** Keeps a report on each closed book of the workspace. A change makes due only the books that read what changed. */
export class Project extends EventEmitter<ProjectEvents> {
  /** Each book of the workspace, open or not, with how far its last report went. */
  private readonly books = new Map<string, "checked" | "proved" | undefined>();
  /** In the order in which they are to be taken. */
  private due = new Set<string>();
  /** The due books that are to be proved whatever the settings say. */
  private readonly asked = new Set<string>();
  private readonly judge: ClosedBookJudge;
  private current: OpenBook | undefined;
  private work: Promise<void> | undefined;
  private settings: string;
  private wasAsked = false;
  private isFollowed = false;
  private needsSearch = true;
  private needsOrder = false;
  private hasEnded = false;

  constructor(
    private readonly session: Session,
    private readonly ready: Promise<unknown>,
  ) {
    super();
    this.judge = new ClosedBookJudge(session);
    this.settings = JSON.stringify(session.settings);
    session.on("configured", () => this.configured());
    session.on("opened", ({ path }) => path && this.opened(path));
    session.on("closed", (book) => this.closed(book));
    session.on("ended", () => {
      this.hasEnded = true;
      this.cancel();
    });
    session.watcher.on("stirred", (paths) => [...paths].some((path) => this.mayBeNew(path)) && this.searchAgain());
    void this.resume();
  }

  has(path: string): boolean {
    return this.books.has(path);
  }

  /** Proves each closed book that lacks its proofs. From then on the workspace is followed, whatever its size. */
  async proveAll(): Promise<void> {
    this.wasAsked = true;
    await this.search();
    for (const [path, extent] of this.books) if (extent !== "proved") this.ask(path);
    await this.resume();
  }

  /** Proves a closed book ahead of the others. */
  async prove(path: string): Promise<void> {
    if (this.books.get(path) === "proved") return;
    this.ask(path);
    if (this.due.has(path)) [this.due, this.needsOrder] = [new Set([path, ...this.due]), false];
    void this.resume();
    const isPending = (): boolean => (this.due.has(path) && !this.session.bookAt(path)) || this.current?.path === path;
    while (isPending() && this.work) await once(this, "progress");
  }

  /** The due books wait for the next change that reaches them, or the next request. */
  cancel(): void {
    this.due.clear();
    this.asked.clear();
    if (this.current) this.judge.drop(this.current);
  }

  private ask(path: string): void {
    if (this.session.bookAt(path)) return;
    this.asked.add(path);
    if (this.current?.path === path && this.current.provingAll) return;
    this.needsOrder ||= !this.due.has(path);
    this.due.add(path);
  }

  private reach(path: string): void {
    if (!this.books.has(path)) return;
    if (this.books.get(path)) this.emit("outdated", path);
    this.books.set(path, undefined);
    this.judge.rereadDisk();
    this.due.add(path);
    this.needsOrder = true;
    if (this.current?.path === path) this.judge.drop(this.current);
    void this.resume();
  }

  private configured(): void {
    const settings = JSON.stringify(this.session.settings);
    if (settings !== this.settings) {
      for (const path of this.books.keys()) this.reach(path);
      this.judge.reset();
    }
    this.settings = settings;
    this.searchAgain();
  }

  private opened(path: string): void {
    if (!this.books.has(path)) return;
    this.session.watcher.unwatch(path);
    this.books.set(path, undefined);
    if (this.current?.path === path) this.judge.drop(this.current);
    this.emit("withdrawn", path);
  }

  /** A book that was proved from what is on disk need not be proved again. */
  private closed(book: OpenBook): void {
    const { path, dependencies } = book;
    if (path === undefined || !this.books.has(path) || this.session.bookAt(path)) return;
    const read = [book, ...[...this.session.books.values()].filter((open) => dependencies.has(open.path ?? ""))];
    if (!book.isProved || read.some(isUnsaved)) return this.reach(path);
    this.due.delete(path);
    this.watch(book, Date.now());
    this.books.set(path, "proved");
    this.emit("judged", book);
  }

  private watch({ path, dependencies }: OpenBook, readAt: number): void {
    this.session.watcher.watch(path, [path!, ...dependencies], readAt, () => this.reach(path!));
  }

  private mayBeNew(path: string): boolean {
    if (this.books.has(path) || !(isBookName(path) || isFolder(path))) return false;
    const folder = this.session.folders.map(realPath).find((each) => isInside(each, path));
    return folder !== undefined && this.isFollowed && !relative(folder, path).split(sep).some(isPassedOver);
  }

  private searchAgain(): void {
    this.needsSearch = true;
    void this.resume();
  }

  private async search(): Promise<void> {
    this.needsSearch = false;
    const { settings, folders, queries, watcher } = this.session;
    const most = this.wasAsked || settings.project === "always" ? Infinity : MOST_BOOKS_UNASKED;
    const isWanted = folders.length > 0 && (this.wasAsked || settings.project !== "onRequest");
    const found = isWanted ? await queries.run("workspaceBooks", { most }) : [];
    if (!found) this.emit("tooLarge");
    this.isFollowed = isWanted && found !== undefined;
    watcher.watchTrees(this.isFollowed ? folders.map(realPath) : []);
    const present = new Set(found);
    for (const path of this.books.keys()) if (!present.has(path)) this.forget(path);
    for (const path of present) {
      if (this.books.has(path)) continue;
      this.books.set(path, undefined);
      this.reach(path);
    }
  }

  private forget(path: string): void {
    this.opened(path);
    for (const collection of [this.books, this.due, this.asked]) collection.delete(path);
  }

  private resume(): Promise<void> {
    return (this.work ??= this.run());
  }

  private async run(): Promise<void> {
    let done = 0;
    try {
      await this.ready;
      await delay(PAUSE_MILLISECONDS);
      while (!this.hasEnded) {
        if (this.needsSearch) await this.search();
        for (const { path } of this.session.books.values()) this.due.delete(path!);
        if (this.needsOrder && this.due.size > 1) await this.putInOrder();
        const [path] = this.due;
        if (path === undefined && !this.needsSearch) break;
        if (path === undefined || this.session.bookAt(path)) continue;
        this.emit("progress", path, done, done++ + this.due.size);
        await this.take(path);
      }
    } catch (error) {
      this.emit("failed", error);
    }
    this.work = undefined;
    this.judge.rest();
    this.emit("progress", undefined, done, done);
  }

  private async putInOrder(): Promise<void> {
    this.needsOrder = false;
    const paths = [...this.due];
    // The order is a matter of speed alone.
    const ordered = await this.judge.thread.run("inDependencyOrder", { paths }).catch(() => paths);
    this.due = new Set([...ordered.filter((path) => this.due.has(path)), ...this.due]);
  }

  private async take(path: string): Promise<void> {
    const { judge, session } = this;
    this.due.delete(path);
    const readAt = judge.diskReadAt;
    const book = readClosedBook(path, uriOf(path, session.folders));
    if (book?.path !== path) return this.forget(path);
    this.current = book;
    const proves = session.settings.prove !== "never" || this.asked.has(path);
    await judge.check(book);
    if (book.report) this.watch(book, readAt);
    if (proves) await judge.prove(book);
    this.current = undefined;
    if (book.report) {
      if (proves) this.asked.delete(path);
      this.books.set(path, proves ? "proved" : "checked");
      this.emit("judged", book);
    }
    judge.release(book);
  }
}
