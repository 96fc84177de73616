import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { QuickFix } from "../../../server/src/analysis/report";
import type { TermQuery } from "../../../server/src/analysis/trace/view";
import type { Goal } from "../../../server/src/ide/goal/view";
import { inertLabel } from "../../../server/src/ide/markup";
import { PROVE_BOOK, type TracePlace } from "../../../server/src/lsp/protocol";
import type { BookStatuses } from "../book-statuses";
import { activeBook, LANGUAGE } from "../target";
import { Console } from "./console";
import type { FromPage, PageRequests, Tab, ToPage } from "./messages";
import page from "./page/page.html";
import { afterEdits, cursorOf, type Place, targetAt } from "./place";
import { ask } from "./server-link";
import { Tracer } from "./tracer";

type Handlers = { [Name in keyof PageRequests]: (query: Parameters<PageRequests[Name]>[0]) => unknown };

const NO_BOOK: Goal = {
  title: "No book",
  verdict: "Open an ACL2 book, and this view follows its cursor.",
  sections: [],
};

/** The panel. It follows the cursor and the server, and carries out what its page asks. */
export class GoalView {
  readonly console: Console;
  private readonly tracer: Tracer;
  private readonly ready: Promise<void>;
  private place: Place | undefined;
  private isPinned = false;
  /** A link took the cursor here. The view stays as it is until the cursor moves on. */
  private visited: { readonly uri: string; readonly position: vscode.Position } | undefined;
  private tab: Tab = "goal";
  private look: TermQuery = {};
  private shown: { readonly goal: Goal; readonly version: number; readonly subject: string } | undefined;
  private isAsking = false;
  private isOutdated = false;
  private isClosed = false;

  constructor(
    readonly panel: vscode.WebviewPanel,
    private readonly client: LanguageClient,
    statuses: BookStatuses,
    context: vscode.ExtensionContext,
  ) {
    this.tracer = new Tracer(client, (message) => this.post(message));
    this.console = new Console(client, context.workspaceState, (message) => this.post(message));
    const { webview } = panel;
    this.ready = new Promise((resolve) =>
      webview.onDidReceiveMessage((message: FromPage) => {
        resolve();
        void this.answer(message);
      }),
    );
    const assets = vscode.Uri.joinPath(context.extensionUri, "dist");
    const blanks: Record<string, string> = {
      nonce: randomUUID(),
      source: webview.cspSource,
      assets: webview.asWebviewUri(assets).toString(),
    };
    webview.options = { enableScripts: true, localResourceRoots: [assets] };
    webview.html = page.replace(/{{(\w+)}}/g, (_, name: string) => blanks[name]);

    const subscriptions = vscode.Disposable.from(
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.follow(textEditor)),
      vscode.window.onDidChangeActiveTextEditor(
        (editor) => editor?.document !== this.place?.document && this.follow(editor),
      ),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document === this.place?.document) this.place = afterEdits(this.place, contentChanges);
      }),
      vscode.workspace.onDidCloseTextDocument((document) => document === this.place?.document && this.unpin()),
      statuses.onDidChange((uri) => uri === this.place?.document.uri.toString() && this.refresh()),
      panel.onDidChangeViewState(() => this.refresh()),
    );
    panel.onDidDispose(() => {
      this.isClosed = true;
      subscriptions.dispose();
      this.tracer.forget();
      this.console.stop();
      if (client.isRunning()) void ask(client, "rpRules/closeTrace", {});
    });
    this.unpin();
  }

  /** Shows a place until the cursor next moves. */
  show(place: Place, tab: Tab): void {
    this.pin(false);
    [this.place, this.tab] = [place, tab];
    this.post({ kind: "tab", tab });
    void this.refresh();
  }

  togglePin(): void {
    if (this.isPinned || !this.place) return this.unpin();
    this.place = { ...this.place, name: this.shown?.goal.theorem?.name ?? undefined };
    this.pin(true);
  }

  post(message: ToPage): void {
    void this.ready.then(() => this.isClosed || this.panel.webview.postMessage(message));
  }

  private pin(isPinned: boolean): void {
    this.isPinned = isPinned;
    this.post({ kind: "pin", isPinned });
  }

  private unpin(): void {
    const editor = activeBook();
    this.pin(false);
    this.place = editor && !editor.document.isClosed ? cursorOf(editor) : undefined;
    void this.refresh();
  }

  private follow(editor: vscode.TextEditor | undefined): void {
    if (this.isPinned || editor?.document.languageId !== LANGUAGE) return;
    // A click in the book moves its cursor before it takes the focus from the panel.
    if (editor !== (vscode.window.activeTextEditor ?? editor)) return;
    const { document, selection } = editor;
    if (!["file", "untitled"].includes(document.uri.scheme)) return;
    if (this.visited?.uri === document.uri.toString() && selection.start.isEqual(this.visited.position)) return;
    this.visited = undefined;
    this.place = cursorOf(editor);
    void this.refresh();
  }

  /** One request is under way at a time, so that moves that come faster than answers are merged. */
  private async refresh(): Promise<void> {
    this.isOutdated = true;
    if (this.isAsking) return;
    this.isAsking = true;
    while (this.isOutdated && !this.isClosed && this.panel.visible) {
      this.isOutdated = false;
      // It fails when the text has moved on or the server is starting, and then a status is on its way.
      await this.draw(this.place).catch(() => undefined);
    }
    this.isAsking = false;
  }

  private async draw(place: Place | undefined): Promise<void> {
    const goal = place
      ? await ask(this.client, "rpRules/goal", { ...targetAt(place), ...this.look })
      : { ...NO_BOOK, version: 0, hasAcl2: false };
    const subject = JSON.stringify([place?.document.uri.path, goal.title, goal.theorem?.index]);
    const isElsewhere = subject !== this.shown?.subject;
    if (isElsewhere && this.look.unfolded?.length) [this.look, this.isOutdated] = [{ search: this.look.search }, true];
    this.shown = { goal, version: goal.version, subject };
    this.post({ kind: "goal", goal, isElsewhere, hasAcl2: goal.hasAcl2 });
    if (place && !this.isOutdated) this.tracer.follow(place, goal, this.tab !== "goal");
  }

  private async answer({ id, name, query }: FromPage): Promise<void> {
    try {
      const answer = await this.handlers[name](query as never);
      if (name === "rows" || name === "step") this.post({ kind: "reply", id, answer });
    } catch (error) {
      if (name !== "rows" && name !== "step")
        return void vscode.window.showWarningMessage(inertLabel((error as Error).message));
      this.post({ kind: "reply", id, answer: undefined });
      // The worker that held the trace is gone.
      this.tracer.forget();
      void this.refresh();
    }
  }

  private readonly handlers: Handlers = {
    // The page loads again when the panel is moved to another window.
    ready: () => {
      this.console.sendHistory();
      this.post({ kind: "tab", tab: this.tab });
      this.pin(this.isPinned);
      this.tracer.forget();
      return this.refresh();
    },
    look: (look) => {
      this.look = look;
      return this.refresh();
    },
    chooseTab: ({ tab }) => {
      this.tab = tab;
      return this.refresh();
    },
    togglePin: () => this.togglePin(),
    rows: (query) => ask(this.client, "rpRules/traceRows", query),
    step: (query) => ask(this.client, "rpRules/traceStep", query),
    openRule: async ({ rule }) => this.visit(rule, await ask(this.client, "rpRules/traceRule", { rule })),
    openName: async ({ name, offset }) => {
      if (!this.place) return;
      if (offset === undefined)
        return this.visit(name, await ask(this.client, "rpRules/findName", { ...targetAt(this.place), term: name }));
      const position = this.place.document.positionAt(offset);
      await this.reveal(this.place.document.uri, new vscode.Range(position, position));
    },
    applyFix: ({ fix }) => this.applyFix(fix),
    evaluate: ({ text }) => {
      const editor = activeBook();
      const place = editor ? cursorOf(editor) : this.place;
      if (!place) throw new Error("Open an ACL2 book first.");
      return this.console.evaluate({ ...targetAt(place), term: text });
    },
    chooseEvaluator: ({ isOurs }) => (this.console.isOurs = isOurs),
    stopEvaluating: () => this.console.stop(),
    backToBook: () => this.place && this.reveal(this.place.document.uri),
  };

  private async visit(name: string, source: TracePlace | null): Promise<void> {
    if (!source)
      return void vscode.window.showInformationMessage(`${inertLabel(name)} is built in, so it has no source to show.`);
    const [uri, range] = [vscode.Uri.parse(source.uri), this.client.protocol2CodeConverter.asRange(source.range)];
    const { isPinned } = this;
    this.visited = { uri: uri.toString(), position: range.start };
    // Another book opens with its cursor elsewhere first.
    this.isPinned = true;
    await this.reveal(uri, range).finally(() => (this.isPinned = isPinned));
  }

  private async reveal(uri: vscode.Uri, selection?: vscode.Range): Promise<void> {
    const beside = vscode.window.visibleTextEditors.find(({ document }) => document === this.place?.document);
    // A preview would close the book that the view is about.
    await vscode.window.showTextDocument(uri, {
      selection,
      preview: false,
      viewColumn: beside?.viewColumn ?? vscode.ViewColumn.One,
    });
  }

  private async applyFix({ edits }: QuickFix): Promise<void> {
    const document = this.place?.document;
    if (!document || document.version !== this.shown?.version)
      throw new Error("The book has changed since that fix was offered.");
    const edit = new vscode.WorkspaceEdit();
    for (const { start, end, text } of edits)
      edit.replace(document.uri, new vscode.Range(document.positionAt(start), document.positionAt(end)), text);
    if (!(await vscode.workspace.applyEdit(edit))) return;
    await this.reveal(document.uri);
    await vscode.commands.executeCommand(PROVE_BOOK, { uri: document.uri.toString() });
  }
}
