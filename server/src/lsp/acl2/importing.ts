import { FactsCache } from "../../acl2/import/cache";
import { importFacts } from "../../acl2/import/importer";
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
    if (earlier?.about === about) return overlays.show(book, { importDiagnostics: earlier.diagnostics });
    const { hasNews, diagnostics } = await partner.withProgress("Importing from ACL2", (turn) =>
      importFacts(acl2, new FactsCache(), request, { ...turn, isObsolete }),
    );
    if (diagnostics.some(({ code }) => code === "acl2-stopped")) stopped.set(book, { about, diagnostics });
    if (hasNews && books.get(book.uri) === book) session.recheck(book);
    else if (!isObsolete()) overlays.show(book, { importDiagnostics: diagnostics });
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
