import { DEFAULT_RELEASE, type Release } from "../../releases/releases";
import { tableOfDefaults } from "../admission/defaults";
import type { BookHost } from "./book-host";
import type { BookWorld } from "../model/book-world";
import { BuiltInNames, startingWorld } from "../built-in/built-ins";
import { recordedNamesOf } from "../built-in/recorded";
import type { BookReader } from "../built-in/recorded-meanings";
import { including, type IncludedBook } from "../model/included";
import type { Certificate } from "./certificate";
import { certificatePathOf, Certificates, type Standing } from "./certificates";
import { IncludingContext } from "./including-context";
import { lazy } from "../lazy";
import { Run } from "../checking/run";
import { takeInCommands, takeInText } from "./take-in";

/** Reads included books, each once for all the books that include it. */
export class Library {
  /** Rises whenever a book that was read has changed. */
  generation = 0;
  /** Before the first form of any book. */
  readonly startingWorld: BookWorld;
  private readonly books = new Map<string, IncludedBook>();
  /** What is read in a cycle depends on where it was entered, so it is kept only until that reading ends. */
  private readonly cyclic = new Map<string, IncludedBook>();
  private readonly portcullises = new Map<string, IncludedBook>();
  /** The versions of the files that the books at hand asked for. */
  private readonly watched = new Map<string, string | undefined>();
  private readonly reading: string[] = [];
  private latestPackage: { readonly path: string; readonly name: string | undefined } | undefined;
  private readonly certificates: Certificates;
  private readonly builtInPaths = lazy(
    () => new Map(recordedNamesOf(this.release).books.map((name) => [this.systemPath(name), name])),
  );

  constructor(
    readonly host: BookHost,
    readonly release = DEFAULT_RELEASE,
    /** The libraries of the other releases that have been asked for, and this one. */
    private readonly siblings = new Map<Release, Library>(),
  ) {
    siblings.set(release, this);
    const read: BookReader = (book, name) => {
      const path = this.systemPath(book);
      if (path === undefined || this.cycleTo(path)) return undefined;
      return this.bookAt(path)?.names.get(name) ?? this.portcullisOf(path).names.get(name);
    };
    this.startingWorld = startingWorld(new BuiltInNames(release, read, host.natives));
    const builtInBooks = lazy(() => new Set(recordedNamesOf(release).books));
    this.certificates = new Certificates({
      host,
      versions: () => [`ACL2 Version ${release.name}`, this.installedVersion() ?? []].flat(),
      isBuiltIn: ({ dir, name }) => dir === "SYSTEM" && builtInBooks().has(name),
      portcullisOf: (path, { commands }) =>
        including(this.takeIn(`${path}#certificate`, path, (context) => takeInCommands(context, commands)))(
          this.startingWorld,
        ),
    });
  }

  /**
   * What the certificate of a book is worth. With `text`, it is to vouch for each event of that text, local ones too, so
   * the book's file must have that text, and its local includes and its portcullis must be as they were.
   */
  standingOf(path: string, text?: string): Standing {
    const standing = this.certificates.standingOf(path);
    if (standing === "uncertified" || (text !== undefined && !this.isAsCertified(path, text))) return "uncertified";
    const book = this.books.get(path);
    return !book || this.fitsCertificate(book) ? standing : "uncertified";
  }

  private isAsCertified(path: string, text: string): boolean {
    const dateOf = (file: string): number => this.host.fileAt?.(file)?.date ?? 0;
    const sources = this.isSystemBook(path) ? [] : [...this.portcullisOf(path).files.keys()];
    const isNewer = (file: string): boolean => dateOf(file) > dateOf(certificatePathOf(path));
    return text === this.host.read(path) && !sources.some(isNewer) && this.certificates.hasItsLocalBooks(path);
  }

  /** The books that a certificate lists may all be as they were, while an `include-book` now finds another. */
  private fitsCertificate({ path, effects }: IncludedBook): boolean {
    // The first effect is the portcullis, for which ACL2 goes by the certificate.
    return effects
      .slice(1)
      .every((effect) => typeof effect === "function" || this.certificates.covers(path, effect.path));
  }

  private installedVersion(): string | undefined {
    const path = this.systemPath("std/portcullis.lisp");
    return path && this.certificates.read(path)?.version;
  }

  /** The same books as another release reads them. */
  under(release: Release): Library {
    return this.siblings.get(release) ?? new Library(this.host, release, this.siblings);
  }

  /** Forgets each book that has changed, and each that includes one. Gives the paths of the files that changed. */
  refresh(): string[] {
    return [...new Set([...this.siblings.values()].flatMap((library) => library.forgetChanged()))];
  }

  private forgetChanged(): string[] {
    const versions = new Map<string, string | undefined>();
    const changed = new Set<string>();
    const hasChanged = ([path, version]: [string, string | undefined]): boolean => {
      if (!versions.has(path)) versions.set(path, this.host.versionOf(path));
      if (versions.get(path) !== version) changed.add(path);
      return versions.get(path) !== version;
    };
    const verdicts = new Map<IncludedBook, boolean>();
    const isStale = (book: IncludedBook): boolean => {
      if (!verdicts.has(book)) {
        const own = [...book.files].filter(hasChanged).length > 0;
        verdicts.set(book, own || book.effects.some((effect) => typeof effect !== "function" && isStale(effect)));
      }
      return verdicts.get(book)!;
    };
    for (const cache of [this.books, this.portcullises]) {
      for (const [path, book] of cache) if (isStale(book)) cache.delete(path);
    }
    for (const entry of this.watched) if (hasChanged(entry)) this.watched.delete(entry[0]);
    [...this.certificates.files].forEach(hasChanged);
    if (changed.size > 0) {
      this.generation++;
      this.certificates.forget(changed);
    }
    return [...changed];
  }

  /** Has `refresh` notice when a file changes, comes or goes. */
  watch(path: string): void {
    if (!this.watched.has(path)) this.watched.set(path, this.host.versionOf(path));
  }

  /** Undefined when there is no such file. */
  bookAt(path: string): IncludedBook | undefined {
    const known = this.books.get(path) ?? this.cyclic.get(path);
    if (known) return known;
    const text = this.host.read(path);
    if (text === undefined) return undefined;
    let certificate: Certificate | undefined;
    const validCertificate = lazy(
      () =>
        (certificate = this.certificates.standingOf(path) === "uncertified" ? undefined : this.certificates.read(path)),
    );
    const take = (expansions?: () => Certificate | undefined): IncludedBook =>
      this.takeIn(path, path, (context) => {
        for (const file of [path, certificatePathOf(path)]) context.lookedAt(file);
        // ACL2 runs the commands that a valid certificate holds, whatever the `.acl2` file says by now.
        const commands = this.isSystemBook(path) ? undefined : expansions?.()?.commands;
        context.include(
          commands
            ? this.takeIn(`${path}#portcullis`, path, (before) => takeInCommands(before, commands))
            : this.portcullisOf(path),
        );
        takeInText(context, { path, text }, expansions);
      });
    let book = take(validCertificate);
    if (certificate && !this.fitsCertificate(book)) book = take();
    if (book.fault?.code !== "include-cycle") this.books.set(path, book);
    else if (this.reading.length > 0) this.cyclic.set(path, book);
    return book;
  }

  /** What is done before a book's first form: mostly, packages are defined. */
  portcullisOf(path: string): IncludedBook {
    if (!this.portcullises.has(path)) this.portcullises.set(path, this.readPortcullis(path));
    return this.portcullises.get(path)!;
  }

  /** The certificate has the packages too. That helps where their files are not installed, or `cert.pl` found them. */
  private readPortcullis(path: string): IncludedBook {
    const key = `${path}#portcullis`;
    const sources = this.host.portcullisOf(path);
    const take = (body: (context: IncludingContext) => void): IncludedBook =>
      this.takeIn(key, path, (context) => {
        for (const name of [path.replace(/\.lisp$/, ".acl2"), this.host.resolve("cert.acl2", path)])
          if (name) context.lookedAt(name);
        body(context);
      });
    let certificate: Certificate | undefined;
    const written = take((context) => {
      for (const source of sources) takeInText(context, source);
      const { complete, packages } = context.world;
      const own = this.packageOf(path);
      if (!complete || packages === this.startingWorld.packages || (own !== undefined && !packages.has(own))) {
        context.lookedAt(certificatePathOf(path));
        certificate = this.certificates.read(path);
      }
    });
    const commands = certificate?.commands;
    return commands ? take((context) => takeInCommands(context, commands)) : written;
  }

  /** The name, under the system books, of a book that is part of projects/rp-rewriter/top. */
  builtInNameOf(path: string): string | undefined {
    return this.builtInPaths().get(path);
  }

  /** The package that a book is written in. */
  packageOf(path: string): string | undefined {
    if (this.latestPackage?.path !== path)
      this.latestPackage = { path, name: /^\s*\(in-package\s+"([^"]*)"/im.exec(this.host.read(path) ?? "")?.[1] };
    return this.latestPackage.name;
  }

  isSystemBook(path: string): boolean {
    const folder = this.systemPath("");
    return folder !== undefined && path.startsWith(folder) && /[/\\]/.test(path[folder.length]);
  }

  /** The books being read that lead from `path` back to itself, if there are any. */
  cycleTo(path: string): readonly string[] | undefined {
    const index = this.reading.indexOf(path);
    return index < 0 ? undefined : this.reading.slice(index);
  }

  /** Runs `body` while `path` counts as being read. */
  whileReading<Result>(path: string, body: () => Result): Result {
    this.reading.push(path);
    try {
      return body();
    } finally {
      this.reading.pop();
      if (this.reading.length === 0) this.forgetCyclic();
    }
  }

  private forgetCyclic(): void {
    for (const path of this.cyclic.keys()) this.watch(path);
    this.cyclic.clear();
  }

  private systemPath(name: string): string | undefined {
    return this.host.resolve(name, undefined, "SYSTEM");
  }

  private takeIn(key: string, path: string, body: (context: IncludingContext) => void): IncludedBook {
    const context = new IncludingContext(this, path, new Run(this.startingWorld.withSettings({ packageName: "ACL2" })));
    this.whileReading(path, () => body(context));
    const { effects, files, fault, world } = context;
    const isBulkData = context.isBulkData && world.complete && !world.settings.ambiguous;
    return {
      path: key,
      names: world.parts.own,
      effects,
      files,
      fault,
      isBulkData,
      defaults: tableOfDefaults(world.settings),
    };
  }
}
