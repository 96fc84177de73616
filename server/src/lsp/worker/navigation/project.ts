import { dirname, join, sep } from "node:path";
import { withOwnDialect } from "../../../analysis/live/book-dialect";
import { givenRelease } from "../../../analysis/settings";
import { booksUnder } from "../../../host/book-folders";
import { isInside, realPath } from "../../../host/paths";
import type { Book, Project, Source } from "../../../ide/navigation/project";
import { type BookSymbol, definitionsIn } from "../../../ide/navigation/symbols";
import { readForms } from "../../../syntax/read";
import { ReleaseChooser } from "../../../world/releases/chooser";
import { pathOf, uriOf } from "../../uris";
import type { Workspace } from "../workspace";

/** The definitions of each closed book, kept between requests until its file changes. */
const indexes = new WeakMap<Workspace, Map<string, { version: string | undefined; symbols: BookSymbol[] }>>();

/** The workspace as one request sees it. */
export class WorkspaceProject implements Project {
  private readonly openUris: Map<string, string>;
  private readonly closedBooks = new Map<string, Book>();

  /** @param asked the book that the request is about, which counts if its file is open under another name too */
  constructor(
    private readonly workspace: Workspace,
    asked?: string,
  ) {
    this.openUris = new Map([...workspace.uris, ...(asked ? [asked] : [])].map((uri) => [pathOf(uri) ?? uri, uri]));
  }

  ids(): Set<string> {
    return new Set([
      ...this.openUris.keys(),
      ...this.workspace.folders.flatMap((folder) => booksUnder(folder)).map(realPath),
    ]);
  }

  uriOf(id: string): string {
    return this.openUris.get(id) ?? uriOf(id, this.workspace.folders);
  }

  source(id: string): Source | undefined {
    const uri = this.openUris.get(id);
    // What a book depends on includes certificates, and the links by which it reaches other books.
    if (!uri && (id.endsWith(".cert") || this.workspace.host.realPathOf!(id) !== id)) return undefined;
    const text = uri ? this.workspace.document(uri)?.getText() : this.workspace.host.read(id);
    return text === undefined ? undefined : { id, text };
  }

  book(id: string): Book | undefined {
    if (this.closedBooks.has(id)) return this.closedBooks.get(id);
    const source = this.source(id);
    const uri = this.openUris.get(id);
    if (!source) return undefined;
    if (uri) return { ...source, processed: this.workspace.analysis(uri)!.book };
    const { library, settings, installed } = this.workspace;
    const forms = readForms(source.text);
    const release = givenRelease(withOwnDialect({ ...settings, installed }, source.text, forms));
    const book = { ...source, processed: new ReleaseChooser(library, id).process(forms, release) };
    this.closedBooks.set(id, book);
    return book;
  }

  /** Someone who has the system books as a workspace folder is working on them. */
  isLibrary(id: string): boolean {
    const system = this.systemFolder();
    if (system === undefined || !isInside(system, id)) return false;
    return !this.workspace.folders.some((folder) => isInside(realPath(folder), id));
  }

  /** Shallow ones first, since the proofs and libraries below them repeat definitions locally. */
  rewriterBooks(): string[] {
    const system = this.systemFolder();
    if (system === undefined) return [];
    const depthOf = (path: string): number => path.split(sep).length;
    return booksUnder(join(system, "projects", "rp-rewriter")).sort(
      (first, second) => depthOf(first) - depthOf(second),
    );
  }

  private systemFolder(): string | undefined {
    const anyBook = this.workspace.host.resolve("top.lisp", undefined, "SYSTEM");
    return anyBook && dirname(anyBook);
  }

  /** Every definition written in the project's books. It reads them but does not process them. */
  *definitions(): Iterable<{ id: string; symbol: BookSymbol }> {
    const previous = indexes.get(this.workspace);
    const index: NonNullable<typeof previous> = new Map();
    indexes.set(this.workspace, index);
    for (const id of this.ids()) {
      const version = this.openUris.has(id) ? undefined : this.workspace.host.versionOf(id);
      const known = previous?.get(id);
      const symbols = version !== undefined && known?.version === version ? known.symbols : this.definitionsIn(id);
      index.set(id, { version, symbols });
      for (const symbol of symbols) yield { id, symbol };
    }
  }

  /** Cloned, since a name that is a slice of the text would keep all of it in memory. */
  private definitionsIn(id: string): BookSymbol[] {
    return structuredClone(definitionsIn(this.source(id)?.text ?? ""));
  }
}
