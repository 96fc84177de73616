import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { inertLabel } from "../../../server/src/ide/markup";
import { SHOW_TRACE, type Target, type TraceRequests } from "../../../server/src/lsp/protocol";
import { targetOf } from "../target";
import type { FromPage, ToPage } from "./messages";
import page from "./page/page.html";

type Subject = { readonly method: "rpRules/traceTheorem" | "rpRules/traceTerm"; readonly target: Target };

/** The commands that open the trace explorer. There is one panel, which shows the last trace asked for. */
export function traceExplorer(client: LanguageClient, context: vscode.ExtensionContext): vscode.Disposable {
  let explorer: Explorer | undefined;
  let lastTerm = "";

  function open(method: Subject["method"], target: Target | undefined): void {
    if (!target) return;
    explorer ??= new Explorer(client, context, () => (explorer = undefined));
    void explorer.show({ method, target });
  }

  async function rewriteTypedTerm(): Promise<void> {
    const target = targetOf();
    const prompt = "The term to rewrite, with the rules in force at the cursor";
    const term = target && (await vscode.window.showInputBox({ prompt, value: lastTerm }));
    if (term) open("rpRules/traceTerm", { ...target, term: (lastTerm = term) });
  }

  return vscode.Disposable.from(
    vscode.commands.registerCommand(SHOW_TRACE, (target) => open("rpRules/traceTheorem", targetOf(target))),
    vscode.commands.registerCommand("rp-rules.rewriteSelection", () => open("rpRules/traceTerm", targetOf())),
    vscode.commands.registerCommand("rp-rules.rewriteTerm", rewriteTypedTerm),
    { dispose: () => explorer?.panel.dispose() },
  );
}

class Explorer {
  readonly panel: vscode.WebviewPanel;
  private subject: Subject | undefined;
  private outdated = false;
  private readonly ready: Promise<void>;

  constructor(
    private readonly client: LanguageClient,
    context: vscode.ExtensionContext,
    onClosed: () => void,
  ) {
    const assets = vscode.Uri.joinPath(context.extensionUri, "dist");
    const options = { enableScripts: true, retainContextWhenHidden: true, localResourceRoots: [assets] };
    this.panel = vscode.window.createWebviewPanel("rp-rules.trace", "Trace", vscode.ViewColumn.Beside, options);
    const { webview } = this.panel;
    this.ready = new Promise((resolve) =>
      webview.onDidReceiveMessage((message: FromPage) => (message.name === "ready" ? resolve() : this.answer(message))),
    );
    const blanks: Record<string, string> = {
      nonce: randomUUID(),
      source: webview.cspSource,
      assets: webview.asWebviewUri(assets).toString(),
    };
    webview.html = page.replace(/{{(\w+)}}/g, (_, name: string) => blanks[name]);
    const edits = vscode.workspace.onDidChangeTextDocument((event) => this.edited(event));
    this.panel.onDidDispose(() => {
      edits.dispose();
      this.subject = undefined;
      onClosed();
      if (client.isRunning()) void this.ask("rpRules/closeTrace", {});
    });
  }

  async show(subject: Subject): Promise<void> {
    this.subject = subject;
    this.outdated = false;
    this.panel.reveal();
    const tracing = this.ask(subject.method, subject.target).then(
      (overview): ToPage => ({ kind: "trace", overview }),
      (error: Error): ToPage => ({ kind: "notice", text: error.message }),
    );
    await this.ready;
    this.post({ kind: "notice", text: "Tracing…" });
    const message = await tracing;
    if (this.subject !== subject) return;
    if (message.kind === "trace")
      this.subject = { ...subject, target: { ...subject.target, name: message.overview.theorem } };
    this.panel.title = message.kind === "trace" ? `Trace: ${inertLabel(message.overview.title)}` : "Trace";
    this.post(message);
    if (this.outdated) this.post({ kind: "outdated" });
  }

  private edited({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (this.outdated || contentChanges.length === 0 || document.uri.toString() !== this.subject?.target.uri) return;
    this.outdated = true;
    this.post({ kind: "outdated" });
  }

  private async answer({ id, name, query }: FromPage): Promise<void> {
    try {
      if (name === "retrace") await this.show({ ...this.subject! });
      else if (name === "openRule") await this.openRule(query as never);
      else {
        const answer = await this.ask(name === "rows" ? "rpRules/traceRows" : "rpRules/traceStep", query as never);
        this.post({ kind: "reply", id, answer });
      }
    } catch (error) {
      this.post({ kind: "notice", text: (error as Error).message });
    }
  }

  private async openRule(query: { rule: string }): Promise<void> {
    const place = await this.ask("rpRules/traceRule", query);
    if (!place) {
      void vscode.window.showInformationMessage(`${inertLabel(query.rule)} is built in, so it has no source to show.`);
      return;
    }
    const shown = vscode.window.visibleTextEditors.find(
      ({ document }) => document.uri.toString() === this.subject?.target.uri,
    );
    await vscode.window.showTextDocument(vscode.Uri.parse(place.uri), {
      selection: this.client.protocol2CodeConverter.asRange(place.range),
      viewColumn: shown?.viewColumn ?? vscode.ViewColumn.One,
    });
  }

  private ask<Method extends keyof TraceRequests>(
    method: Method,
    params: Parameters<TraceRequests[Method]>[0],
  ): Promise<ReturnType<TraceRequests[Method]>> {
    return this.client.sendRequest(method, params);
  }

  private post(message: ToPage): void {
    if (this.subject) void this.panel.webview.postMessage(message);
  }
}
