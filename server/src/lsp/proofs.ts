import type { Command } from "vscode-languageserver";
import type { TheoremReport } from "../analysis/report";
import { inertLabel } from "../ide/markup";
import { wasRewritten } from "../ide/verdict";
import { NO_THEOREM, tell } from "./notices";
import { theoremAt, type OpenBook } from "./open-book";
import { CANCEL_PROOFS, PROVE_BOOK, PROVE_THEOREM, SHOW_GOAL, SHOW_TRACE, type Target } from "./protocol";
import type { Services } from "./services";
import { rangeOf } from "./uris";

const MILLISECONDS_BETWEEN_REFRESHES = 50;

/** The commands that start and stop proofs, and the lenses that offer them. */
export function proofs(services: Services): void {
  const { connection, checker, commands } = services;

  commands.set(PROVE_BOOK, (book) => checker.proveBook(book));
  commands.set(CANCEL_PROOFS, (book) => checker.cancel(book));
  commands.set(PROVE_THEOREM, async (book, target) => {
    const theorem = theoremAt(await checker.reportOn(book), book.document, target);
    if (theorem) await checker.proveTheorem(book, theorem);
    else tell(connection, NO_THEOREM);
  });

  services.lenses.push((book, theorem, target) => {
    const lenses = [
      book.markOf(theorem) === "running"
        ? { title: "Cancel", command: CANCEL_PROOFS, arguments: [target] }
        : { title: "Prove this theorem", command: PROVE_THEOREM, arguments: [target] },
    ];
    if (services.hasExplorer && wasRewritten(theorem)) {
      lenses.push({ title: "Trace", command: SHOW_TRACE, arguments: [target] });
    }
    return lenses;
  });
  serveLenses(services);
}

/** It comes last, since it may be too long for the window. */
function verdictLens(book: OpenBook, theorem: TheoremReport, target: Target): Command[] {
  if (book.markOf(theorem) === "unproved") return [];
  return [{ title: inertLabel(book.summaryOf(theorem)), command: SHOW_GOAL, arguments: [target] }];
}

function serveLenses({ connection, checker, books, lenses, client }: Services): void {
  connection.onCodeLens(async ({ textDocument: { uri } }) => {
    const book = books.get(uri);
    if (!book) return null;
    const { theorems } = await checker.reportOn(book);
    return theorems.flatMap((theorem) => {
      const range = rangeOf(book.document, { start: theorem.start, end: theorem.start });
      const target: Target = { uri, position: range.start, name: theorem.name ?? undefined };
      return [
        ...lenses.flatMap((lensesOf) => lensesOf(book, theorem, target)),
        ...verdictLens(book, theorem, target),
      ].map((command) => ({ range, command }));
    });
  });

  if (!client.workspace?.codeLens?.refreshSupport) return;
  let timer: NodeJS.Timeout | undefined;
  checker.on("changed", () => {
    timer ??= setTimeout(() => {
      timer = undefined;
      connection.sendRequest("workspace/codeLens/refresh").catch((error) => connection.console.warn(String(error)));
    }, MILLISECONDS_BETWEEN_REFRESHES);
  });
}
