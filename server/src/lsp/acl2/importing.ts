import { Interrupted } from "../../acl2/failure";
import { FactsCache } from "../../acl2/import/cache";
import { importFacts } from "../../acl2/import/importer";
import type { ImportRequest } from "../../acl2/import/request";
import type { Acl2Session } from "../../acl2/session";
import type { Diagnostic } from "../../analysis/report";
import type { OpenBook } from "../open-book";
import type { Services } from "../services";
import type { Overlays } from "./overlays";
import type { Partner } from "./partner";

/** ACL2 runs a form only once its author has paused. */
const PAUSE_MILLISECONDS = 600;

/** Asks ACL2 about whatever a check could not expand, and then has the book checked again. */
export function importing(services: Services, partner: Partner, overlays: Overlays): void {
  const { checker, books, session } = services;
  const timers = new WeakMap<OpenBook, NodeJS.Timeout>();
  const asked = new WeakMap<OpenBook, string>();
  /** What ended ACL2 on a book. It is not started for the same forms again, which would undo a cancel. */
  const stopped = new WeakMap<OpenBook, { readonly about: string; readonly diagnostics: readonly Diagnostic[] }>();

  async function ask(book: OpenBook, revision: number): Promise<void> {
    const isObsolete = (): boolean => book.revision !== revision || books.get(book.uri) !== book;
    if (isObsolete()) return;
    asked.set(book, stateOf(book));
    const request = await session.prover.run("wantedFacts", { uri: book.uri });
    const acl2 = partner.session;
    if (!request || !acl2 || isObsolete()) return;
    const about = JSON.stringify([session.settings, request.script.slice(0, request.wanted.at(-1)! + 1)]);
    const earlier = stopped.get(book);
    if (earlier?.about === about) return overlays.showImports(book, earlier.diagnostics);
    const imported = await importUntilEdited(book, acl2, request, isObsolete);
    if (!imported) return;
    const { hasNews, diagnostics } = imported;
    if (diagnostics.some(({ code }) => code === "acl2-stopped")) stopped.set(book, { about, diagnostics });
    if (hasNews && books.get(book.uri) === book) session.recheck(book);
    else if (!isObsolete()) overlays.showImports(book, diagnostics);
  }

  /** Undefined when an edit reached the form that ACL2 was at. */
  async function importUntilEdited(
    book: OpenBook,
    acl2: Acl2Session,
    request: ImportRequest,
    isObsolete: () => boolean,
  ): Promise<Awaited<ReturnType<typeof importFacts>> | undefined> {
    const [text, interruption] = [book.document.getText(), new AbortController()];
    let reached = 0;
    const onEdit = (): void =>
      void (book.document.getText().startsWith(text.slice(0, reached)) || interruption.abort());
    session.on("edited", onEdit);
    try {
      return await partner.withProgress("Importing from ACL2", ({ signal, onCommand }) =>
        importFacts(acl2, new FactsCache(), request, {
          signal,
          isObsolete,
          interruption: interruption.signal,
          onCommand(command, ...counts) {
            reached = command.span?.end ?? 0;
            onCommand?.(command, ...counts);
          },
        }),
      );
    } catch (error) {
      if (error instanceof Interrupted) return undefined;
      throw error;
    } finally {
      session.off("edited", onEdit);
    }
  }

  checker.on("changed", (book) => {
    if (!partner.session || !book.report || asked.get(book) === stateOf(book)) return;
    const { revision } = book;
    const onFault = (error: unknown): void => services.connection.console.warn(String(error));
    clearTimeout(timers.get(book));
    timers.set(
      book,
      setTimeout(() => ask(book, revision).catch(onFault), PAUSE_MILLISECONDS),
    );
  });
}

/** Changes with the text, and when a proof turns out to need something that we lack. */
function stateOf({ revision, report }: OpenBook): string {
  return `${revision} ${report?.theorems.filter(({ status }) => status === "unchecked").length}`;
}
