import { basename } from "node:path";
import type { WorkDoneProgressServerReporter } from "vscode-languageserver";
import { inertLabel } from "../../ide/markup";
import { toProtocol } from "../diagnostics";
import { statusOf } from "../progress";
import { CANCEL_PROOFS, CLOSED_BOOK, type ClosedBookNews, PROVE_BOOK, PROVE_PROJECT, PROVE_THEOREM } from "../protocol";
import type { Services } from "../services";
import { pathOf } from "../uris";
import { MOST_BOOKS_UNASKED, Project } from "./project";

/** Shorter work is not worth a flicker in the status bar. */
const MILLISECONDS_BEFORE_PROGRESS = 500;

/** The books of the workspace that are not open: their diagnostics, their verdicts, and the commands on them. */
export function project(services: Services): void {
  const { connection, session, checker, initialized, commandsWithoutBook } = services;
  const books = new Project(
    session,
    initialized.then(() => checker.whenReady()),
  );
  publish(services, books);
  showProgress(services, books);
  books.on("failed", (error) => connection.console.error(`Checking the workspace stopped: ${String(error)}`));
  books.once("tooLarge", () =>
    connection.console.info(
      `This workspace is too large to be checked unasked (over ${MOST_BOOKS_UNASKED} books, or far more folders). Run ${PROVE_PROJECT}.`,
    ),
  );

  commandsWithoutBook.set(PROVE_PROJECT, async () => {
    const open = [...session.books.values()].filter(({ isProved }) => !isProved);
    await Promise.all([books.proveAll(), ...open.map((book) => checker.proveBook(book))]);
    return null;
  });
  commandsWithoutBook.set(CANCEL_PROOFS, (target) => {
    books.cancel();
    if (!target) for (const book of session.books.values()) checker.cancel(book);
    return null;
  });
  for (const command of [PROVE_BOOK, PROVE_THEOREM]) {
    commandsWithoutBook.set(command, (target) => {
      const path = target && pathOf(target.uri);
      return path && books.has(path) ? books.prove(path).then(() => null) : undefined;
    });
  }
}

function publish({ connection, hasExplorer }: Services, books: Project): void {
  const shown = new Map<string, { readonly uri: string; readonly hasDiagnostics: boolean }>();
  const tell = (news: ClosedBookNews): void => void (hasExplorer && connection.sendNotification(CLOSED_BOOK, news));

  /** A diagnostic on the screen is always that of the present text. */
  function retract(path: string, state: "outdated" | "withdrawn"): void {
    const { uri, hasDiagnostics } = shown.get(path) ?? {};
    if (uri === undefined) return;
    if (hasDiagnostics) void connection.sendDiagnostics({ uri, diagnostics: [] });
    if (state === "outdated") shown.set(path, { uri, hasDiagnostics: false });
    else shown.delete(path);
    tell({ uri, state });
  }

  books.on("outdated", (path) => retract(path, "outdated"));
  books.on("withdrawn", (path) => retract(path, "withdrawn"));
  books.on("judged", (book) => {
    const { uri, path } = book;
    if (shown.get(path!)?.uri !== uri) retract(path!, "withdrawn");
    const diagnostics = book.diagnostics
      .filter(({ severity }) => severity !== "hint")
      .map((found) => toProtocol(found, book));
    void connection.sendDiagnostics({ uri, diagnostics });
    shown.set(path!, { uri, hasDiagnostics: diagnostics.length > 0 });
    tell({ uri, state: "judged", status: statusOf(book) });
  });
}

function showProgress({ connection }: Services, books: Project): void {
  let timer: NodeJS.Timeout | undefined;
  let reporter: Promise<WorkDoneProgressServerReporter | undefined> | undefined;
  let latest: [percentage: number, text: string];

  async function begin(): Promise<WorkDoneProgressServerReporter | undefined> {
    const begun = await connection.window.createWorkDoneProgress().catch(() => undefined);
    begun?.begin("Checking the workspace", ...latest, true);
    begun?.token.onCancellationRequested(() => books.cancel());
    return begun;
  }

  books.on("progress", (path, done, total) => {
    if (path === undefined) {
      clearTimeout(timer);
      void reporter?.then((shown) => shown?.done());
      timer = reporter = undefined;
      return;
    }
    latest = [Math.floor((100 * done) / total), `${done}/${total} ${inertLabel(basename(path))}`];
    timer ??= setTimeout(() => (reporter = begin()), MILLISECONDS_BEFORE_PROGRESS);
    void reporter?.then((shown) => shown?.report(...latest));
  });
}
