import { LSPErrorCodes, ResponseError } from "vscode-languageserver";
import { termLines } from "../analysis/trace/text";
import type { TraceOverview } from "../analysis/trace/view";
import { refutedAmong } from "../ide/verdict";
import { NO_THEOREM, tell } from "./notices";
import { theoremAt } from "./open-book";
import { REWRITE, type Target, type TraceRequests } from "./protocol";
import { answer } from "./queries";
import type { Services } from "./services";

type Handlers = {
  [Method in keyof TraceRequests]: (
    params: Parameters<TraceRequests[Method]>[0],
  ) => Promise<ReturnType<TraceRequests[Method]>>;
};

/** The requests for traces, and rewriting a term for a client that has no goal view. */
export function traces({ connection, books, checker, explorer, commands, hasExplorer }: Services): void {
  let tracing = new AbortController();

  async function trace(target: Target, what: "theorem" | "term"): Promise<TraceOverview> {
    tracing.abort();
    const { signal } = (tracing = new AbortController());
    const book = books.get(target.uri);
    if (!book) throw new ResponseError(LSPErrorCodes.RequestFailed, "The book is not open.");
    const report = await checker.reportOn(book);
    const theorem = what === "theorem" ? theoremAt(report, book.document, target) : undefined;
    if (what === "theorem" && !theorem) throw new ResponseError(LSPErrorCodes.RequestFailed, NO_THEOREM);
    const job = {
      target,
      version: book.document.version,
      theorem: theorem?.index,
      refuted: refutedAmong(report.theorems),
    };
    return {
      ...(await answer(explorer.run("trace", job, { signal, lasting: true }))),
      theorem: theorem?.name ?? undefined,
    };
  }

  const handlers: Handlers = {
    "rpRules/traceTheorem": (target) => trace(target, "theorem"),
    "rpRules/traceTerm": (target) => trace(target, "term"),
    "rpRules/traceRows": (query) => answer(explorer.run("traceRows", query)),
    "rpRules/traceStep": (query) => answer(explorer.run("traceStep", query)),
    "rpRules/traceRule": (query) => answer(explorer.run("traceRule", query)),
    async "rpRules/closeTrace"() {
      tracing.abort();
      explorer.stop();
      return null;
    },
  };
  for (const [method, handler] of Object.entries(handlers)) connection.onRequest<unknown, void>(method, handler);

  if (hasExplorer) return;
  commands.set(REWRITE, async (_book, target) => {
    const { ending } = await trace(target, "term");
    const { sections } = await handlers["rpRules/traceStep"]({ step: 0 });
    const result = sections.find(({ title }) => title === "After")?.terms[0].term;
    const text = result ? termLines(result).join("\n") : ending;
    tell(connection, text);
    return text;
  });
}
