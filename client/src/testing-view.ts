import { basename, dirname } from "node:path";
import * as vscode from "vscode";
import { inert } from "../../server/src/cli/inert";
import { inertLabel } from "../../server/src/ide/markup";
import { CANCEL_PROOFS, PROVE_BOOK, PROVE_PROJECT, PROVE_THEOREM } from "../../server/src/lsp/protocol";
import type { BookStatus, Target, TheoremStatus } from "../../server/src/lsp/protocol";
import type { BookStatuses } from "./book-statuses";

const SETTLING_MILLISECONDS = 100;
/** Each run records every theorem, so a large workspace gets fewer. */
const MILLISECONDS_PER_BOOK = 10;
/** No symbol is printed so. */
const REST_OF_BOOK = "(the book itself)";

/** Lists the theorems of each book in the Testing view, with their verdicts, and proves them from there. */
export function testingView(statuses: BookStatuses): vscode.Disposable {
  const controller = vscode.tests.createTestController("rp-rules", "RP Rules");
  const tree = new TheoremTree(controller, statuses);
  controller.refreshHandler = proveProject;
  controller.createRunProfile("Prove", vscode.TestRunProfileKind.Run, (...args) => tree.prove(...args), true);
  return vscode.Disposable.from(
    controller,
    statuses.onDidChange((uri) => tree.update(uri)),
    vscode.commands.registerCommand("rp-rules.goToTheorem", (item) => tree.goTo(item)),
  );
}

async function proveProject(token: vscode.CancellationToken): Promise<void> {
  const cancelling = token.onCancellationRequested(() => vscode.commands.executeCommand(CANCEL_PROOFS, null));
  await vscode.commands.executeCommand(PROVE_PROJECT);
  cancelling.dispose();
}

/** An item for each book, whose id is its URI, and under it one for each theorem. */
class TheoremTree {
  private readonly theorems = new WeakMap<vscode.TestItem, TheoremStatus>();
  /** The marks in the last run. */
  private recorded = this.marksOf([]);
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly controller: vscode.TestController,
    private readonly statuses: BookStatuses,
  ) {}

  update(uri: string): void {
    const status = this.statuses.ofAny(uri);
    if (status && rowsOf(status).length > 0) this.list(status);
    const pause = SETTLING_MILLISECONDS + MILLISECONDS_PER_BOOK * this.controller.items.size;
    if (!status?.proving) this.timer ??= setTimeout(() => this.recordAll(), pause);
  }

  async prove(request: vscode.TestRunRequest, token: vscode.CancellationToken): Promise<void> {
    const run = this.controller.createTestRun(request);
    const chosen = request.include ?? itemsIn(this.controller.items);
    for (const item of leavesOf(chosen)) run.started(item);
    try {
      if (!request.include) await proveProject(token);
      for (const item of request.include ?? []) if (!token.isCancellationRequested) await this.proveItem(item, token);
    } finally {
      this.record(run, leavesOf(chosen));
      this.recordAll();
    }
  }

  /** The view's total is that of the last run, so that run must hold every theorem. */
  private recordAll(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    // A book that is opened or closed has no status for a moment, and should keep its place.
    for (const [uri] of [...this.controller.items]) {
      const status = this.statuses.ofAny(uri);
      if (!status || rowsOf(status).length === 0) this.controller.items.delete(uri);
    }
    const all = leavesOf(itemsIn(this.controller.items));
    if (this.marksOf(all) === this.recorded) return;
    const request = new vscode.TestRunRequest(all, undefined, undefined, false, true);
    this.record(this.controller.createTestRun(request, undefined, false), all);
  }

  private marksOf(items: readonly vscode.TestItem[]): string {
    return JSON.stringify(items.map((item) => [item.parent?.id, item.id, this.theorems.get(item)!.mark]));
  }

  async goTo(item: vscode.TestItem): Promise<void> {
    const { line, character } = this.theorems.get(item)?.range.start ?? { line: 0, character: 0 };
    await vscode.window.showTextDocument(item.uri!, { selection: new vscode.Range(line, character, line, character) });
  }

  private async proveItem(item: vscode.TestItem, token: vscode.CancellationToken): Promise<void> {
    const row = this.theorems.get(item);
    const theorem = row?.name === REST_OF_BOOK ? undefined : row;
    const uri = (item.parent ?? item).id;
    const target: Target = { uri, position: theorem?.range.start, name: theorem?.name ?? undefined };
    const cancelling = token.onCancellationRequested(() => vscode.commands.executeCommand(CANCEL_PROOFS, target));
    await vscode.commands.executeCommand(theorem ? PROVE_THEOREM : PROVE_BOOK, target);
    cancelling.dispose();
  }

  private list(status: BookStatus): vscode.TestItem {
    const { controller } = this;
    const uri = vscode.Uri.parse(status.uri);
    const book =
      controller.items.get(status.uri) ?? controller.createTestItem(status.uri, inertLabel(basename(uri.path)), uri);
    const place = vscode.workspace.asRelativePath(uri);
    book.description = dirname(place) === "." ? undefined : inertLabel(dirname(place));
    book.sortText = place;
    controller.items.add(book);
    const occurrences = new Map<string | null, number>();
    const items = rowsOf(status).map((theorem, index) => {
      occurrences.set(theorem.name, (occurrences.get(theorem.name) ?? 0) + 1);
      const id = encodeURIComponent(`${theorem.name} ${occurrences.get(theorem.name)}`);
      // An item has no range, or VS Code would draw its own icon over our gutter mark.
      const item = book.children.get(id) ?? controller.createTestItem(id, inertLabel(theorem.name ?? "rp-thm"), uri);
      item.description = inertLabel(theorem.summary);
      item.sortText = String(index).padStart(8, "0");
      this.theorems.set(item, theorem);
      return item;
    });
    book.children.replace(items);
    return book;
  }

  private record(run: vscode.TestRun, items: readonly vscode.TestItem[]): void {
    for (const item of items) {
      const { name, mark, problems, summary, milliseconds } = this.theorems.get(item)!;
      const report = inert([`${name ?? "rp-thm"}: ${summary}`, ...problems].join("\n  "));
      run.appendOutput(`${report}\n`.replaceAll("\n", "\r\n"), undefined, item);
      if (mark === "failed") run.failed(item, new vscode.TestMessage(problems.join("\n") || summary), milliseconds);
      else if (mark === "proved" || mark === "proved-assuming") run.passed(item, milliseconds);
      else run.skipped(item);
    }
    this.recorded = this.marksOf(items);
    run.end();
  }
}

/** Errors outside the theorems fail a book too, so they get a row. */
function rowsOf({ theorems, problems }: BookStatus): readonly TheoremStatus[] {
  if (problems.length === 0) return theorems;
  const start = { line: 0, character: 0 };
  const summary = `✗ ${problems[0].split("\n")[0]}`;
  return [{ name: REST_OF_BOOK, range: { start, end: start }, mark: "failed", summary, problems }, ...theorems];
}

function leavesOf(items: readonly vscode.TestItem[]): vscode.TestItem[] {
  return items.flatMap((item) => (item.parent ? [item] : itemsIn(item.children)));
}

function itemsIn(collection: vscode.TestItemCollection): vscode.TestItem[] {
  return [...collection].map(([, item]) => item);
}
