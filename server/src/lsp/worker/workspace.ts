import type { VersionedTextDocumentIdentifier } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { withImportedFacts } from "../../acl2/import/facts-host";
import { installedRelease } from "../../acl2/installation";
import type { Analysis } from "../../analysis/analysis";
import { Analyzer } from "../../analysis/analyzer";
import { fileHost } from "../../host/book-files";
import { filesAround } from "../../host/files-around";
import { memoryWatch } from "../../host/own-thread";
import type { Files } from "../../ide/files";
import { withLibraries } from "../../libraries";
import type { ReleaseChoice } from "../../releases/names";
import type { BookHost } from "../../world/including/book-host";
import { Library } from "../../world/including/library";
import type { Settings } from "../settings";
import { pathOf, uriOf } from "../uris";
import { Refusal } from "./messages";

export interface BookState {
  readonly uri: string;
  /** Changes with the text, and with all else that the book's report depends on. */
  readonly revision: number;
  /** The client's version of the text. */
  readonly version: number;
  /** Absent when the worker has this revision. */
  readonly text: string | undefined;
  /** The text is that of its file, which other books go on reading for themselves. */
  readonly isClosed?: boolean;
}

export interface WorkspaceState {
  readonly settings: Settings;
  /** The paths of the client's workspace folders. */
  readonly folders: readonly string[];
  /** Changes whenever a file on disk may have. */
  readonly diskRevision: number;
  readonly books: readonly BookState[];
}

interface Entry {
  readonly path: string | undefined;
  readonly isClosed?: boolean;
  document: TextDocument;
  analyzer?: Analyzer;
  analysis?: Analysis;
}

/** A worker's copy of the open books. Each is analysed when it is first asked for. */
export class Workspace {
  host!: BookHost;
  library!: Library;
  installed: ReleaseChoice | undefined;
  private state: WorkspaceState | undefined;
  private readonly entries = new Map<string, Entry>();
  /** The closed books that the present job has looked into. */
  private readonly included = new Map<string, TextDocument>();
  /** What changed since the library last compared its books with their files: open books, or the disk. */
  private readonly changes = new Set<string>();

  get settings(): Settings {
    return this.state!.settings;
  }

  get folders(): readonly string[] {
    return this.state!.folders;
  }

  get files(): Files {
    return filesAround(this.host);
  }

  get uris(): string[] {
    return [...this.entries.keys()];
  }

  update(state: WorkspaceState): void {
    if (JSON.stringify(state.settings) !== JSON.stringify(this.state?.settings)) this.configure(state.settings);
    if (state.diskRevision !== this.state?.diskRevision) this.changes.add("disk");
    this.state = state;
    this.included.clear();
    const open = new Set(state.books.map((book) => book.uri));
    for (const uri of this.entries.keys()) if (!open.has(uri)) this.entries.delete(uri);
    for (const { uri, version, text, isClosed } of state.books) {
      if (text === undefined) continue;
      const document = TextDocument.create(uri, "acl2", version, text);
      this.entries.set(uri, { path: pathOf(uri), isClosed, document, analyzer: this.entries.get(uri)?.analyzer });
      if (!isClosed) this.changes.add(uri);
    }
  }

  /** Undefined for a book that is not open. */
  document(uri: string): TextDocument | undefined {
    return this.entries.get(uri)?.document;
  }

  /** Undefined for a book that is not open. */
  analysis(uri: string): Analysis | undefined {
    const entry = this.entries.get(uri);
    if (!entry || entry.analysis) return entry?.analysis;
    if ([...this.changes].some((changed) => changed !== uri)) {
      this.library.refresh();
      this.changes.clear();
    }
    entry.analyzer ??= this.newAnalyzer(entry.path);
    return (entry.analysis = entry.analyzer.update(entry.document.getText()));
  }

  /** For a job whose positions or indices hold in only one version of a book. */
  expectVersion({ uri, version }: VersionedTextDocumentIdentifier): void {
    if (this.document(uri)?.version !== version) throw new Refusal("The book has changed.", "outdated");
  }

  /** An included book, whether it is open, on disk or built in. */
  documentAt(path: string): TextDocument {
    const open = this.openAt(path);
    if (open) return open;
    if (!this.included.has(path))
      this.included.set(path, TextDocument.create(uriOf(path, this.folders), "acl2", 0, this.host.read(path) ?? ""));
    return this.included.get(path)!;
  }

  private openAt(path: string): TextDocument | undefined {
    return [...this.entries.values()].find((entry) => entry.path === path && !entry.isClosed)?.document;
  }

  private newAnalyzer(path: string | undefined): Analyzer {
    return new Analyzer({
      ...this.settings,
      installed: this.installed,
      library: this.library,
      path,
      watchMemory: memoryWatch,
    });
  }

  private configure({ systemBooks, acl2 }: Settings): void {
    const openText = (path: string): string | undefined => this.openAt(path)?.getText();
    this.host = withLibraries(withImportedFacts(fileHost({ systemBooks, openText }), acl2));
    this.library = new Library(this.host);
    this.installed = installedRelease(acl2, systemBooks);
    for (const entry of this.entries.values()) entry.analyzer = entry.analysis = undefined;
  }
}
