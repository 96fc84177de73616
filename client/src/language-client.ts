import { type ExtensionContext, workspace } from "vscode";
import { LanguageClient, TransportKind, type StaticFeature } from "vscode-languageclient/node";
import {
  CERTIFY_BOOK,
  CERTIFY_THEOREM,
  PROVE_PROJECT,
  SHOW_TRACE,
  WRITE_CERTIFICATES,
  type ClientFeatures,
} from "../../server/src/lsp/protocol";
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
  const client: LanguageClient = new LanguageClient(
    SECTION,
    "RP Rules",
    { run: server, debug: { ...server, options: { execArgv: ["--inspect=6009"] } } },
    {
      documentSelector: ["file", "untitled"].map((scheme) => ({ language: LANGUAGE, scheme })),
      initializationOptions: settingsForServer,
      markdown: { isTrusted: { enabledCommands: [SHOW_TRACE] }, supportHtml: false },
      middleware: {
        workspace: { configuration: ({ items }) => items.map(settingsForServer) },
        async executeCommand(command, [argument], next) {
          // A null argument means the whole workspace, and not the book at the cursor.
          if (command === PROVE_PROJECT || argument === null) return next(command, []);
          const target = targetOf(argument);
          if (
            target &&
            [CERTIFY_BOOK, CERTIFY_THEOREM, WRITE_CERTIFICATES].includes(command) &&
            !(await hasAcl2(client, target))
          )
            return undefined;
          if (target && command === WRITE_CERTIFICATES) await workspace.saveAll();
          return target && next(command, [target]);
        },
        handleDiagnostics: (uri, diagnostics, next) => next(uri, diagnostics.map(linkToManual)),
      },
    },
  );
  client.registerFeature(ownFeatures);
  return client;
}
