import { Disposable, StatusBarAlignment, ThemeColor, window } from "vscode";
import type { Mark } from "../../server/src/ide/verdict";
import { CANCEL_PROOFS, PROVE_BOOK, type BookStatus } from "../../server/src/lsp/protocol";
import type { BookStatuses } from "./book-statuses";
import { activeBook } from "./target";

const TALLIES: Record<string, readonly Mark[]> = {
  failed: ["failed"],
  proved: ["proved", "proved-assuming"],
  assumed: ["assumed"],
  rewritten: ["open"],
  unchecked: ["unchecked"],
  "to prove": ["unproved", "stale"],
};

export function statusBar(statuses: BookStatuses): Disposable {
  const item = window.createStatusBarItem("status", StatusBarAlignment.Left);
  item.name = "RP Rules";

  function draw(): void {
    const status = statuses.of(activeBook()?.document.uri.toString() ?? "");
    if (!status?.theorems.length) return item.hide();
    const failed = count(status, TALLIES.failed) > 0;
    item.text = status.proving ? progressText(status) : tallyText(status);
    item.tooltip = status.proving ? "Cancel the proofs" : "Prove this book";
    item.command = status.proving ? CANCEL_PROOFS : PROVE_BOOK;
    item.backgroundColor = failed && !status.proving ? new ThemeColor("statusBarItem.errorBackground") : undefined;
    item.show();
  }

  return Disposable.from(item, statuses.onDidChange(draw), window.onDidChangeActiveTextEditor(draw));
}

function count({ theorems }: BookStatus, marks: readonly Mark[]): number {
  return theorems.filter(({ mark }) => marks.includes(mark)).length;
}

function progressText(status: BookStatus): string {
  const total = status.theorems.length;
  return `$(sync~spin) RP: proving ${total - count(status, ["unproved", "stale", "running"])}/${total}`;
}

function tallyText(status: BookStatus): string {
  const tallies = Object.entries(TALLIES)
    .filter(([, marks]) => count(status, marks) > 0)
    .map(([label, marks]) => `${count(status, marks)} ${label}`);
  const waiting = count(status, TALLIES["to prove"]) > 0;
  const icon = count(status, TALLIES.failed) > 0 ? "error" : waiting ? "circle-large-outline" : "pass";
  return `$(${icon}) RP: ${tallies.join(", ")}`;
}
