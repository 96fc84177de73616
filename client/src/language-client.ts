import type { ExtensionContext } from "vscode";
import { LanguageClient, TransportKind, type StaticFeature } from "vscode-languageclient/node";
import { CERTIFY_BOOK, CERTIFY_THEOREM, SHOW_TRACE, type ClientFeatures } from "../../server/src/lsp/protocol";
import { linkToManual } from "./manual";
import { hasAcl2, SECTION, settingsForServer } from "./settings";
import { LANGUAGE, targetOf } from "./target";

const ownFeatures: StaticFeature = {
  fillClientCapabilities(capabilities) {
    capabilities.experimental = { rpRules: true } satisfies ClientFeatures;
  },
  initialize() {},
  getState: () => ({ kind: "static" }),
  clear() {},
};

export function createLanguageClient(context: ExtensionContext): LanguageClient {
  const server = { module: context.asAbsolutePath("dist/server.js"), transport: TransportKind.ipc };
  const client = new LanguageClient(
    SECTION,
    "RP Rules",
    { run: server, debug: { ...server, options: { execArgv: ["--inspect=6009"] } } },
    {
      documentSelector: ["file", "untitled"].map((scheme) => ({ language: LANGUAGE, scheme })),
      initializationOptions: settingsForServer,
      markdown: { isTrusted: { enabledCommands: [SHOW_TRACE] }, supportHtml: false },
      middleware: {
        workspace: { configuration: ({ items }) => items.map(settingsForServer) },
        executeCommand(command, [argument], next) {
          if ([CERTIFY_BOOK, CERTIFY_THEOREM].includes(command) && !hasAcl2()) return undefined;
          const target = targetOf(argument);
          return target && next(command, [target]);
        },
        handleDiagnostics: (uri, diagnostics, next) => next(uri, diagnostics.map(linkToManual)),
      },
    },
  );
  client.registerFeature(ownFeatures);
  return client;
}
