import { CancellationToken } from "vscode-languageserver";
import { askAt } from "../../acl2/ask";
import { blockLines } from "../../ide/goal/text";
import { bookOf, placeOf } from "../goals";
import { tell } from "../notices";
import { EVALUATE, type GoalRequests } from "../protocol";
import { answer, optionsFor } from "../queries";
import type { Services } from "../services";
import type { Partner } from "./partner";

type Request = GoalRequests["rpRules/console"];

/** The console. A real ACL2 answers when there is one, and otherwise our own evaluator. */
export function consoleRequests(services: Services, partner: Partner): void {
  const { connection, queries, explorer, commands } = services;

  async function converse(query: Parameters<Request>[0], token: CancellationToken): Promise<ReturnType<Request>> {
    const book = bookOf(query, services);
    const place = placeOf(book, query);
    const { signal } = optionsFor(token);
    const selection = query.position && query.end && book.document.getText({ start: query.position, end: query.end });
    const input = query.term ?? (selection || (await answer(queries.run("inputAt", place))));
    const acl2 = query.by === "ours" ? undefined : partner.consoleSession;
    if (!acl2)
      return {
        input,
        by: "ours",
        blocks: await answer(explorer.run("evaluate", { ...place, text: input }, { signal })),
      };
    const question = await answer(queries.run("questionAt", { ...place, text: input }));
    const asking = partner.withProgress("Loading the book for the console", (turn) =>
      askAt(acl2, question, { ...turn, interruption: signal }),
    );
    return { input, by: "acl2", blocks: [{ kind: "code", text: await answer(asking) }] };
  }

  connection.onRequest("rpRules/console", converse);
  commands.set(EVALUATE, async (_book, target) => {
    const text = (await converse(target, CancellationToken.None)).blocks.flatMap(blockLines).join("\n");
    tell(connection, text);
    return text;
  });
}
