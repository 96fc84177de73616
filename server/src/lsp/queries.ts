import { ErrorCodes, LSPErrorCodes, ResponseError } from "vscode-languageserver";
import type { CancellationToken, TextDocumentPositionParams } from "vscode-languageserver";
import { SECONDS_PER_CHECK } from "./checker";
import { answerFor } from "./client-limits";
import type { Services } from "./services";
import type { JobOptions } from "./thread";
import { Refusal } from "./worker/messages";

const ERROR_CODES = {
  outdated: LSPErrorCodes.ContentModified,
  "unknown-method": ErrorCodes.MethodNotFound,
};

/** Hovers and navigation, answered by a worker that no proof keeps busy. */
export function queries({ connection, books, client, checker, queries: thread, hasExplorer }: Services): void {
  connection.onRequest("workspace/textDocumentContent", (params: { uri: string }) =>
    answer(thread.run("builtInText", params)),
  );
  connection.onRequest(async (method, params, token) => {
    const open = books.get((params as Partial<TextDocumentPositionParams> | undefined)?.textDocument?.uri ?? "");
    const book = open && { uri: open.uri, version: open.document.version };
    const result = await answer(thread.run("navigate", { method, params, book }, optionsFor(token)));
    return answerFor(client, method, result, book?.uri);
  });
  connection.onHover(async ({ textDocument: { uri }, position }, token) => {
    const book = books.get(uri);
    if (!book) return null;
    const { version } = book.document;
    const { theorems, conjectures } = await checker.reportOn(book);
    const verdicts = theorems.map((theorem) => ({ ...theorem, mark: book.markOf(theorem) }));
    const job = thread.run("hover", { uri, version, position, verdicts, conjectures, hasExplorer }, optionsFor(token));
    return answerFor(client, "textDocument/hover", await answer(job));
  });
}

export function optionsFor(token: CancellationToken): JobOptions {
  const cancellation = new AbortController();
  if (token.isCancellationRequested) cancellation.abort();
  token.onCancellationRequested(() => cancellation.abort());
  return { signal: cancellation.signal, seconds: SECONDS_PER_CHECK, patient: true };
}

/** Turns a job that failed or was cancelled into the protocol's error. */
export async function answer<Output>(job: Promise<Output>): Promise<Output> {
  try {
    return await job;
  } catch (error) {
    if (error instanceof Refusal && error.reason) throw new ResponseError(ERROR_CODES[error.reason], error.message);
    if ((error as Error).name !== "AbortError")
      throw new ResponseError(LSPErrorCodes.RequestFailed, (error as Error).message);
    throw new ResponseError(LSPErrorCodes.RequestCancelled, "The request was cancelled.");
  }
}
