import { withCertification } from "../../acl2/certify/amend";
import { carriedOver, counterparts, stillCurrent } from "../../acl2/certify/carry-over";
import type { PlannedCommand } from "../../acl2/certify/plan";
import type { Certification, RunCommand } from "../../acl2/certify/run";
import { withDiagnostics } from "../../acl2/diagnostics";
import type { BookReport, Diagnostic } from "../../analysis/report";
import type { OpenBook } from "../open-book";
import type { Services } from "../services";

interface Overlay {
  readonly revision: number;
  /** The text that `certification` is about. */
  readonly text: string;
  readonly certification: Certification;
  readonly importDiagnostics: readonly Diagnostic[];
  /** ACL2's answers, on whichever version of the book. Those that an edit set aside come back when it is undone. */
  readonly known: readonly RunCommand[];
  /** The command of the ACL2 that gave them. */
  readonly acl2: string | undefined;
}

/** What ACL2 has said about each open book. After an edit, its verdicts on the forms before the changed one stay. */
export class Overlays {
  private readonly overlays = new WeakMap<OpenBook, Overlay>();

  constructor(private readonly services: Services) {
    services.checker.prependListener("changed", (book) => {
      const overlay = this.overlays.get(book);
      if (overlay && overlay.revision !== book.revision && book.report) this.apply(book, this.current(book));
    });
  }

  certificationOf(book: OpenBook): Certification {
    return this.current(book).certification;
  }

  knowsOf(book: OpenBook): boolean {
    return this.overlays.has(book) && this.current(book).known.length > 0;
  }

  showImports(book: OpenBook, importDiagnostics: readonly Diagnostic[]): void {
    this.show(book, { importDiagnostics });
  }

  /** Shows what is known at the places that it has in the present version's plan, with any news from ACL2. */
  place(book: OpenBook, plan: readonly PlannedCommand[], news?: Certification): void {
    const { known, certification } = this.current(book);
    const [old, fresh] = [known, news?.commands ?? []].map((run) => carriedOver(run, plan));
    const stopped =
      news?.failure &&
      counterparts([...news.commands.map(({ command }) => command), news.failure.command], plan)[news.commands.length];
    const failure = news ? stopped && { cause: news.failure!.cause, command: stopped } : certification.failure;
    // Checking one theorem takes nothing from what is known of those below it, unless ACL2 now answers otherwise.
    const isNews = news && (failure || fresh.length >= old.length || contradicts(fresh, old));
    this.show(book, {
      certification: { commands: isNews ? fresh : old, failure },
      known: isNews ? [...news.commands] : known,
    });
  }

  private show(book: OpenBook, news: Partial<Overlay>): void {
    this.apply(book, { ...this.current(book), ...news });
    this.services.checker.emit("changed", book);
  }

  /** Until there is a plan of a new version, what is known of the text above the edit stands. */
  private current(book: OpenBook): Overlay {
    const { acl2 } = this.services.session.settings;
    const overlay = this.overlays.get(book)?.acl2 === acl2 ? this.overlays.get(book) : undefined;
    if (overlay?.revision === book.revision) return overlay;
    const text = book.document.getText();
    const unchanged = overlay ? commonPrefixLength(overlay.text, text) : 0;
    const commands = stillCurrent(overlay?.certification.commands ?? []).filter(
      ({ command }) => (command.span?.end ?? 0) <= unchanged,
    );
    return {
      revision: book.revision,
      text,
      certification: { commands },
      importDiagnostics: [],
      known: overlay?.known ?? [],
      acl2,
    };
  }

  private apply(book: OpenBook, overlay: Overlay): void {
    this.overlays.set(book, overlay);
    book.setAmend((report) =>
      withDiagnostics(
        behindOurErrors(report, withCertification(report, overlay.certification)),
        overlay.importDiagnostics,
      ),
    );
  }
}

/** Where an error of ours says what is wrong with a form, that and our verdict stand, and ACL2's refusal is no second error. */
function behindOurErrors(ours: BookReport, amended: BookReport): BookReport {
  const errors = ours.diagnostics.filter(({ severity }) => severity === "error");
  const isEcho = ({ code, start, end }: Diagnostic): boolean =>
    code === "acl2-refused" && errors.some((error) => start <= error.start && error.start < end);
  return {
    ...amended,
    diagnostics: amended.diagnostics.map((found) => (isEcho(found) ? { ...found, severity: "information" } : found)),
    theorems: amended.theorems.map((theorem, index) =>
      ours.theorems[index].status === "refuted" ? { ...theorem, status: "refuted" } : theorem,
    ),
  };
}

function contradicts(fresh: readonly RunCommand[], old: readonly RunCommand[]): boolean {
  const refusals = new Map(old.map(({ command, answers }) => [command, answers[0].refusal !== undefined]));
  return fresh.some(({ command, answers }) => refusals.get(command) === (answers[0].refusal === undefined));
}

function commonPrefixLength(first: string, second: string): number {
  let length = 0;
  while (length < first.length && first[length] === second[length]) length++;
  return length;
}
