import { fromBytes } from "../../syntax/bytes";
import type { BookHost } from "./book-host";
import { lazy } from "../lazy";
import type { World } from "../world";
import { hasHash } from "./book-hash";
import { readCertificate, type Certificate, type CertifiedBook } from "./certificate";

/** What a book's certificate is worth. */
export type Standing =
  /** ACL2 proved all in the book and below it. */
  | "proved"
  /** ACL2 accepts the certificate, but the book or one below it skipped a proof or has an axiom. */
  | "on-trust"
  | "uncertified";

/** What judging certificates needs of the library around it. */
export interface Surroundings {
  readonly host: BookHost;
  /** The versions of ACL2 whose certificates count. */
  versions(): readonly string[];
  /** Whether we have a book's meaning built in, so that its file does not matter. */
  isBuiltIn(book: CertifiedBook): boolean;
  /** The world after the commands of a book's certificate. */
  portcullisOf(path: string, certificate: Certificate): World;
}

/** A book that a certificate lists. Many certificates share one such object. */
interface Listed {
  readonly path: string | undefined;
  readonly hash: CertifiedBook["hash"];
  readonly takesOnTrust: boolean;
}

/** A certificate that fits its own book. */
interface Fitting {
  readonly own: Listed;
  /** The books that must still be as they were. */
  readonly below: readonly Listed[];
  /** Those that were included only locally, here or below. */
  readonly local: readonly Listed[];
  readonly restsOnTrust: boolean;
}

export function certificatePathOf(book: string): string {
  return book.replace(/(\.[^./\\]*)?$/, ".cert");
}

/** Judges certificates as `include-book` does: the hash of the book, and of each book below it, must be right. */
export class Certificates {
  private readonly fittings = new Map<string, Fitting | undefined>();
  private readonly standings = new Map<string, Standing>();
  private readonly listed = new Map<string, Listed>();
  /** The version of each book and certificate that was read. */
  readonly files = new Map<string, string | undefined>();
  private readonly versions = lazy(() => this.around.versions());

  constructor(private readonly around: Surroundings) {}

  /** Whatever it is worth. */
  read(path: string): Certificate | undefined {
    const bytes = this.around.host.fileAt?.(certificatePathOf(path))?.bytes();
    return bytes && readCertificate(bytes);
  }

  standingOf(path: string): Standing {
    let standing = this.standings.get(path);
    if (standing) return standing;
    // Only forged certificates form a cycle.
    this.standings.set(path, "uncertified");
    const fitting = this.fittingOf(path);
    const isValid = fitting?.below.every((book) => this.isAsListed(book));
    standing = !isValid ? "uncertified" : fitting!.restsOnTrust ? "on-trust" : "proved";
    this.standings.set(path, standing);
    return standing;
  }

  /** Whether the certificate of `path` was made over the book that is now at `included`. */
  covers(path: string, included: string): boolean {
    const hash = this.standingOf(included) === "uncertified" ? undefined : this.fittingOf(included)!.own.hash;
    return this.fittingOf(path)?.below.some((book) => book.hash === hash) ?? false;
  }

  /** ACL2 does not look at those when it includes a book, but the book's local events were about them. */
  hasItsLocalBooks(path: string): boolean {
    return this.fittingOf(path)?.local.every((book) => this.isAsListed(book)) ?? false;
  }

  /** Forgets what was read from some files. */
  forget(changed: ReadonlySet<string>): void {
    const projects = this.around.host.projects?.();
    if (projects && changed.has(projects.file)) for (const cache of [this.fittings, this.listed]) cache.clear();
    for (const path of this.fittings.keys())
      if (changed.has(path) || changed.has(certificatePathOf(path))) this.fittings.delete(path);
    for (const path of changed) this.files.delete(path);
    this.standings.clear();
  }

  private isAsListed({ path, hash, takesOnTrust }: Listed): boolean {
    if (path === undefined || this.standingOf(path) === "uncertified") return false;
    const { own } = this.fittingOf(path)!;
    return own.hash === hash && own.takesOnTrust === takesOnTrust;
  }

  private fittingOf(path: string): Fitting | undefined {
    if (!this.fittings.has(path)) {
      this.fittings.set(path, undefined);
      for (const file of [path, certificatePathOf(path)]) this.files.set(file, this.around.host.versionOf(file));
      this.fittings.set(path, this.fit(path));
    }
    return this.fittings.get(path);
  }

  private fit(path: string): Fitting | undefined {
    const file = this.around.host.fileAt?.(path);
    const certificate = file && this.read(path);
    const books = certificate && this.versions().includes(certificate.version) ? certificate.books() : undefined;
    if (!file || !certificate || !books) return undefined;
    const [own, ...others] = books;
    const isItsName = `${fromBytes(own.familiarName)}.lisp` === path.split(/[/\\]/).at(-1);
    if (!isItsName || !hasHash(own, file, certificate, () => this.around.portcullisOf(path, certificate)))
      return undefined;
    const below = others.filter((book) => !book.isLocal && !this.around.isBuiltIn(book));
    return {
      own: { path, hash: own.hash, takesOnTrust: own.takesOnTrust },
      below: below.map((book) => this.listedAs(book, own, path)),
      local: others
        .filter((book) => book.isLocal && book.dir !== "SYSTEM")
        .map((book) => this.listedAs(book, own, path)),
      restsOnTrust: books.some((book) => book.takesOnTrust),
    };
  }

  private listedAs(book: CertifiedBook, above: CertifiedBook, from: string): Listed {
    const { name, dir, hash, takesOnTrust } = book;
    const { host } = this.around;
    if (dir === undefined) {
      // A project moves without the books that lie outside it.
      const path = above.dir
        ? host.resolve(fromBytes(name), from)
        : locate(fromBytes(name), fromBytes(above.name), from, host);
      return { path, hash, takesOnTrust };
    }
    const projects = dir === "SYSTEM" ? undefined : host.projects?.();
    if (projects) this.files.set(projects.file, host.versionOf(projects.file));
    const key = `${dir} ${name} ${hash} ${takesOnTrust}`;
    if (!this.listed.has(key))
      this.listed.set(key, { path: host.resolve(fromBytes(name), from, dir), hash, takesOnTrust });
    return this.listed.get(key)!;
  }
}

/** Certified books may be moved together. `name` lay near the book that was at `formerly` and is now at `from`. */
function locate(name: string, formerly: string, from: string, host: BookHost): string | undefined {
  const [steps, folders] = [name.split("/"), formerly.split("/").slice(0, -1)];
  let shared = 0;
  while (shared < folders.length && folders[shared] === steps[shared]) shared++;
  const moved = host.resolve("../".repeat(folders.length - shared) + steps.slice(shared).join("/"), from);
  return moved !== undefined && host.versionOf(moved) !== undefined ? moved : host.resolve(name, from);
}
