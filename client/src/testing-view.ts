import { basename } from "node:path";
import * as vscode from "vscode";
import { inertLabel } from "../../server/src/ide/markup";
import { CANCEL_PROOFS, PROVE_BOOK, PROVE_THEOREM } from "../../server/src/lsp/protocol";
import type { BookStatus, Target, TheoremStatus } from "../../server/src/lsp/protocol";
import type { BookStatuses } from "./book-statuses";

/** Lists the theorems of each open book in the Testing view, with their verdicts, and proves them from there. */
export function testingView(statuses: BookStatuses): vscode.Disposable {
  const controller = vscode.tests.createTestController("rp-rules", "RP Rules");
  const theorems = new WeakMap<vscode.TestItem, TheoremStatus>();
  const reported = new WeakMap<vscode.TestItem, string>();

  function list(status: BookStatus): vscode.TestItem {
    const uri = vscode.Uri.parse(status.uri);
    const book =
      controller.items.get(status.uri) ?? controller.createTestItem(status.uri, inertLabel(basename(uri.path)), uri);
    controller.items.add(book);
    const occurrences = new Map<string | null, number>();
    const items = status.theorems.map((theorem, index) => {
      occurrences.set(theorem.name, (occurrences.get(theorem.name) ?? 0) + 1);
      const id = encodeURIComponent(`${theorem.name} ${occurrences.get(theorem.name)}`);
      // An item has no range, or VS Code would draw its own icon over our gutter mark.
      const item = book.children.get(id) ?? controller.createTestItem(id, inertLabel(theorem.name ?? "rp-thm"), uri);
      item.description = inertLabel(theorem.summary);
      item.sortText = String(index).padStart(8, "0");
      theorems.set(item, theorem);
      return item;
    });
    book.children.replace(items);
    return book;
  }

  function update(uri: string): void {
    const status = statuses.of(uri);
    if (!status?.theorems.length) return controller.items.delete(uri);
    const book = list(status);
    if (status.proving) return;
    const changed = [...book.children]
      .map(([, item]) => item)
      .filter((item) => reported.get(item) !== theorems.get(item)!.mark);
    if (changed.length === 0) return;
    const request = new vscode.TestRunRequest(changed, undefined, undefined, false, true);
    record(controller.createTestRun(request, undefined, false), changed);
  }

  function record(run: vscode.TestRun, items: readonly vscode.TestItem[]): void {
    for (const item of items) {
      const { mark, problems, summary, milliseconds } = theorems.get(item)!;
      reported.set(item, mark);
      if (mark === "failed") run.failed(item, new vscode.TestMessage(problems.join("\n") || summary), milliseconds);
      else if (mark === "proved" || mark === "proved-assuming") run.passed(item, milliseconds);
      else run.skipped(item);
    }
    run.end();
  }

  async function prove(request: vscode.TestRunRequest, token: vscode.CancellationToken): Promise<void> {
    const run = controller.createTestRun(request);
    const chosen = request.include ?? [...controller.items].map(([, book]) => book);
    try {
      for (const item of chosen) {
        if (token.isCancellationRequested) break;
        const theorem = theorems.get(item);
        const target: Target = {
          uri: (item.parent ?? item).id,
          position: theorem?.range.start,
          name: theorem?.name ?? undefined,
        };
        const cancelling = token.onCancellationRequested(() => vscode.commands.executeCommand(CANCEL_PROOFS, target));
        await vscode.commands.executeCommand(theorem ? PROVE_THEOREM : PROVE_BOOK, target);
        cancelling.dispose();
      }
    } finally {
      record(
        run,
        chosen.flatMap((item) => (item.parent ? [item] : [...item.children].map(([, child]) => child))),
      );
    }
  }

  async function goTo(item: vscode.TestItem): Promise<void> {
    const { line, character } = theorems.get(item)?.range.start ?? { line: 0, character: 0 };
    await vscode.window.showTextDocument(item.uri!, { selection: new vscode.Range(line, character, line, character) });
  }

  controller.createRunProfile("Prove", vscode.TestRunProfileKind.Run, prove, true);
  return vscode.Disposable.from(
    controller,
    statuses.onDidChange(update),
    vscode.commands.registerCommand("rp-rules.goToTheorem", goTo),
  );
}
