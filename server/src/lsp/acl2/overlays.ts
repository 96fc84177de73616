import { withCertification } from "../../acl2/certify/amend";
import type { Certification } from "../../acl2/certify/run";
import { withDiagnostics } from "../../acl2/diagnostics";
import { areCurrent } from "../../acl2/digests";
import type { Diagnostic } from "../../analysis/report";
import type { Checker } from "../checker";
import type { OpenBook } from "../open-book";

interface Overlay {
  readonly revision: number;
  /** The text that `certification` is about. */
  readonly text: string;
  readonly certification: Certification;
  readonly importDiagnostics: readonly Diagnostic[];
}

/** What ACL2 has said about each open book. After an edit, its verdicts on the forms above the edit stay. */
export class Overlays {
  private readonly overlays = new WeakMap<OpenBook, Overlay>();

  constructor(private readonly checker: Checker) {
    checker.prependListener("changed", (book) => {
      const overlay = this.overlays.get(book);
      if (overlay && overlay.revision !== book.revision && book.report) this.apply(book, this.current(book));
    });
  }

  certificationOf(book: OpenBook): Certification {
    return this.current(book).certification;
  }

  show(book: OpenBook, news: Partial<Pick<Overlay, "certification" | "importDiagnostics">>): void {
    this.apply(book, { ...this.current(book), ...news });
    this.checker.emit("changed", book);
  }

  private current(book: OpenBook): Overlay {
    const overlay = this.overlays.get(book);
    if (overlay?.revision === book.revision) return overlay;
    const text = book.document.getText();
    const commands = overlay?.certification.commands ?? [];
    const unchanged = overlay ? commonPrefixLength(overlay.text, text) : 0;
    const stale = commands.findIndex(
      ({ command, answers }) =>
        (command.span?.end ?? 0) > unchanged || !answers.every(({ books }) => areCurrent(books)),
    );
    const certification = { commands: stale < 0 ? commands : commands.slice(0, stale) };
    return { revision: book.revision, text, certification, importDiagnostics: [] };
  }

  private apply(book: OpenBook, overlay: Overlay): void {
    this.overlays.set(book, overlay);
    book.setAmend((report) =>
      withDiagnostics(withCertification(report, overlay.certification), overlay.importDiagnostics),
    );
  }
}

function commonPrefixLength(first: string, second: string): number {
  let length = 0;
  while (length < first.length && first[length] === second[length]) length++;
  return length;
}
