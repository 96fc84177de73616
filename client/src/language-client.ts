import { commands, Disposable, Uri, workspace, type Diagnostic, type ExtensionContext } from "vscode";
import { LanguageClient, TransportKind, type StaticFeature } from "vscode-languageclient/node";
import { SHOW_TRACE, type ClientFeatures } from "../../server/src/lsp/protocol";
import { LANGUAGE, targetOf } from "./target";

const SECTION = "rpRules";
const EXPLAIN_DIAGNOSTIC = "rp-rules.explainDiagnostic";

const ownFeatures: StaticFeature = {
  fillClientCapabilities(capabilities) {
    capabilities.experimental = { rpRules: true } satisfies ClientFeatures;
  },
  initialize() {},
  getState: () => ({ kind: "static" }),
  clear() {},
};

/** ACL2 runs a book's code, so the server learns of it only in a trusted workspace. */
function settings(): object {
  return { ...workspace.getConfiguration(SECTION), ...(!workspace.isTrusted && { acl2: "" }) };
}

export function createLanguageClient(context: ExtensionContext): LanguageClient {
  const server = { module: context.asAbsolutePath("dist/server.js"), transport: TransportKind.ipc };
  const client = new LanguageClient(
    SECTION,
    "RP Rules",
    { run: server, debug: { ...server, options: { execArgv: ["--inspect=6009"] } } },
    {
      documentSelector: ["file", "untitled"].map((scheme) => ({ language: LANGUAGE, scheme })),
      initializationOptions: settings,
      markdown: { isTrusted: { enabledCommands: [SHOW_TRACE] }, supportHtml: false },
      middleware: {
        executeCommand(command, [argument], next) {
          const target = targetOf(argument);
          return target && next(command, [target]);
        },
        handleDiagnostics: (uri, diagnostics, next) => next(uri, diagnostics.map(linkToPreview)),
      },
    },
  );
  client.registerFeature(ownFeatures);
  return client;
}

/** VS Code would open the manual as source text, and at its top. */
function linkToPreview(diagnostic: Diagnostic): Diagnostic {
  if (typeof diagnostic.code === "object") {
    const query = JSON.stringify([diagnostic.code.value]);
    diagnostic.code.target = Uri.from({ scheme: "command", path: EXPLAIN_DIAGNOSTIC, query });
  }
  return diagnostic;
}

export function serverControls(client: LanguageClient, context: ExtensionContext): Disposable {
  const manual = Uri.joinPath(context.extensionUri, "docs", "diagnostics.md");
  const sendSettings = (): Promise<void> =>
    client.sendNotification("workspace/didChangeConfiguration", { settings: { [SECTION]: settings() } });
  return Disposable.from(
    workspace.onDidChangeConfiguration((event) => event.affectsConfiguration(SECTION) && sendSettings()),
    workspace.onDidGrantWorkspaceTrust(sendSettings),
    commands.registerCommand("rp-rules.restartServer", () => client.restart()),
    commands.registerCommand(EXPLAIN_DIAGNOSTIC, (code: string) =>
      commands.executeCommand("markdown.showPreviewToSide", manual.with({ fragment: code })),
    ),
  );
}
