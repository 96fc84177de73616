import { type CancellationToken, type InlayHintParams, LSPErrorCodes, ResponseError } from "vscode-languageserver";
import type { BookReport, TheoremReport } from "../analysis/report";
import type { TermQuery } from "../analysis/trace/view";
import type { Standing } from "../ide/goal/request";
import { goalText } from "../ide/goal/text";
import { tell } from "./notices";
import { type OpenBook, theoremAt } from "./open-book";
import { type GoalRequests, SHOW_GOAL, type Target } from "./protocol";
import { answer, optionsFor } from "./queries";
import type { Services } from "./services";

/** A quicker proof is simply repeated where hovers are answered. */
const MILLISECONDS_WORTH_KEEPING = 20;
const TYPING_PAUSE_MILLISECONDS = 400;

/** The goal view's requests, the same as text for a client that has no such view, and inline values. */
export function goals(services: Services): void {
  const { connection, books, checker, queries, session, commands, hasExplorer } = services;
  const standings = new WeakMap<BookReport, { readonly running: string; readonly json: string }>();
  /** The revision and the theorem for which fixes were last sought. */
  let sought: string | undefined;

  function standingOf(book: OpenBook, report: BookReport): string {
    const running = `${book.running} ${book.stage}`;
    if (standings.get(report)?.running !== running) {
      const verdicts = report.theorems.map((theorem) => ({
        ...theorem,
        // The view makes its own terms, and needs to know only that there is one.
        result: theorem.result && "",
        readable: undefined,
        mark: book.markOf(theorem),
        summary: book.summaryOf(theorem),
      }));
      const json = JSON.stringify({ verdicts, diagnostics: book.diagnostics } satisfies Standing);
      standings.set(report, { running, json });
    }
    return standings.get(report)!.json;
  }

  /** A failure outlasts the edits that do not touch it, but its fixes are places in one version of the text. */
  function seekFixesSoon(book: OpenBook, theorem: TheoremReport): void {
    const { revision } = book;
    const key = `${revision} ${theorem.index}`;
    const isWanted = book.errorsIn(theorem).some(({ code, fixes }) => code === "proof-failed" && !fixes);
    if (!isWanted || book.run || sought === key || session.settings.prove === "never") return;
    sought = key;
    const isStill = (): boolean => sought === key && book.revision === revision && !book.run;
    setTimeout(() => isStill() && checker.proveTheorem(book, theorem), TYPING_PAUSE_MILLISECONDS);
  }

  async function goal(
    query: Target & TermQuery,
    token?: CancellationToken,
  ): Promise<ReturnType<GoalRequests["rpRules/goal"]>> {
    const book = bookOf(query, services);
    const report = await checker.reportOn(book);
    const theorem = theoremAt(report, book.document, query);
    if (theorem?.status === "failed" && hasExplorer) seekFixesSoon(book, theorem);
    const place = placeOf(book, query);
    // A name finds its theorem even when the position no longer does.
    const offset =
      theorem && (place.offset < theorem.start || place.offset > theorem.end) ? theorem.start : place.offset;
    const { unfolded, search } = query;
    const job = { ...place, offset, theorem: theorem?.index, standing: standingOf(book, report), unfolded, search };
    const usesProof = (theorem?.milliseconds ?? 0) > MILLISECONDS_WORTH_KEEPING && session.prover.isIdle;
    const found = await answer((usesProof ? session.prover : queries).run("goal", job, token && optionsFor(token)));
    return { ...found, version: job.version, hasAcl2: session.settings.acl2 !== undefined };
  }

  connection.onRequest("rpRules/goal", goal);
  connection.onRequest("rpRules/findName", (target: Target, token: CancellationToken) =>
    answer(
      queries.run(
        "findName",
        { ...placeOf(bookOf(target, services), target), name: target.term ?? "" },
        optionsFor(token),
      ),
    ),
  );
  connection.onRequest(
    "textDocument/inlayHint",
    ({ textDocument: { uri }, range }: InlayHintParams, token: CancellationToken) => {
      const version = books.get(uri)?.document.version;
      return version === undefined
        ? null
        : answer(queries.run("inlayHints", { uri, version, range }, optionsFor(token)));
    },
  );

  if (hasExplorer) return;
  commands.set(SHOW_GOAL, async (_book, target) => {
    const text = goalText(await goal(target));
    tell(connection, text);
    return text;
  });
}

export function bookOf(target: Target | undefined, { books }: Services): OpenBook {
  const book = target && books.get(target.uri);
  if (!book) throw new ResponseError(LSPErrorCodes.RequestFailed, "The book is not open.");
  return book;
}

/** With no position, it is the end of the book. */
export function placeOf(
  { uri, document }: OpenBook,
  { position }: Target,
): { uri: string; version: number; offset: number } {
  return { uri, version: document.version, offset: position ? document.offsetAt(position) : document.getText().length };
}
