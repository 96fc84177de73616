import { Disposable, StatusBarAlignment, ThemeColor, window } from "vscode";
import type { Mark } from "../../server/src/ide/verdict";
import { CANCEL_PROOFS, PROVE_BOOK, type BookStatus } from "../../server/src/lsp/protocol";
import { describeChoice, type ReleaseChoice } from "../../server/src/releases/names";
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
  const release = window.createStatusBarItem("release", StatusBarAlignment.Right, 100);
  release.name = "RP Rules Release";
  release.command = { title: "", command: "workbench.action.openSettings", arguments: ["rpRules.release"] };

  function drawRelease(choice: ReleaseChoice | undefined): void {
    if (!choice) return release.hide();
    release.text = `ACL2 ${choice.name}`;
    release.tooltip = `This book is judged by ${describeChoice(choice)}.`;
    release.show();
  }

  function draw(): void {
    const status = statuses.of(activeBook()?.document.uri.toString() ?? "");
    drawRelease(status?.release);
    if (!status || status.theorems.length + status.problems.length === 0) return item.hide();
    item.text = status.proving ? progressText(status) : tallyText(status);
    [item.tooltip, item.command] = status.proving
      ? ["Cancel the proofs", CANCEL_PROOFS]
      : status.problems.length > 0
        ? ["Show the problems", "workbench.actions.view.problems"]
        : ["Prove this book", PROVE_BOOK];
    item.backgroundColor =
      isBroken(status) && !status.proving ? new ThemeColor("statusBarItem.errorBackground") : undefined;
    item.show();
  }

  return Disposable.from(item, release, statuses.onDidChange(draw), window.onDidChangeActiveTextEditor(draw));
}

function count({ theorems }: BookStatus, marks: readonly Mark[]): number {
  return theorems.filter(({ mark }) => marks.includes(mark)).length;
}

function isBroken(status: BookStatus): boolean {
  return status.problems.length + count(status, TALLIES.failed) > 0;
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
  const errors = status.problems.length;
  if (errors > 0) tallies.unshift(errors === 1 ? "1 error" : `${errors} errors`);
  const icon = isBroken(status) ? "error" : waiting ? "circle-large-outline" : "pass";
  return `$(${icon}) RP: ${tallies.join(", ")}`;
}
