import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { SHOW_GOAL, SHOW_TRACE, type Target } from "../../../server/src/lsp/protocol";
import type { BookStatuses } from "../book-statuses";
import { targetOf } from "../target";
import type { Tab } from "./messages";
import { placeOf } from "./place";
import { GoalView } from "./view";

const VIEW_TYPE = "rp-rules.goal";

/** The commands that open the goal view and its console. There is one panel, which comes back with the window. */
export function goalView(
  client: LanguageClient,
  statuses: BookStatuses,
  context: vscode.ExtensionContext,
): vscode.Disposable {
  let view: GoalView | undefined;
  let lastTerm = "";

  function adopt(panel: vscode.WebviewPanel): GoalView {
    const made = new GoalView(panel, client, statuses, context);
    panel.onDidDispose(() => view === made && (view = undefined));
    return (view = made);
  }

  function open({ takesFocus = false } = {}): GoalView {
    view?.panel.reveal(undefined, !takesFocus);
    const where = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: !takesFocus };
    return view ?? adopt(vscode.window.createWebviewPanel(VIEW_TYPE, "Goal", where, { retainContextWhenHidden: true }));
  }

  function show(target: Target | undefined, tab: Tab, tracesTerm = false): void {
    const document = vscode.workspace.textDocuments.find(({ uri }) => uri.toString() === target?.uri);
    if (document) open({ takesFocus: tab === "steps" }).show({ ...placeOf(document, target!), tracesTerm }, tab);
  }

  async function rewriteTypedTerm(): Promise<void> {
    const target = targetOf();
    const prompt = "The term to rewrite, with the rules in force at the cursor";
    const term = target && (await vscode.window.showInputBox({ prompt, value: lastTerm }));
    if (term) show({ ...target, term: (lastTerm = term) }, "steps", true);
  }

  function evaluateSelection(): void {
    const target = targetOf();
    if (target) void open().console.evaluate(target);
  }

  const { registerCommand } = vscode.commands;
  return vscode.Disposable.from(
    registerCommand(SHOW_GOAL, (target) => show(targetOf(target), "goal")),
    registerCommand(SHOW_TRACE, (target) => show(targetOf(target), "steps")),
    registerCommand("rp-rules.pinGoal", () => view?.togglePin()),
    registerCommand("rp-rules.rewriteSelection", () => show(targetOf(), "steps", true)),
    registerCommand("rp-rules.rewriteTerm", rewriteTypedTerm),
    registerCommand("rp-rules.openConsole", () => open({ takesFocus: true }).post({ kind: "focusConsole" })),
    registerCommand("rp-rules.evaluateSelection", evaluateSelection),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel: async (panel) => void (view ? panel.dispose() : adopt(panel)),
    }),
  );
}
