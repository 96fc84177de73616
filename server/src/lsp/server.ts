import "./workers";
import { TextDocument } from "vscode-languageserver-textdocument";
import * as lsp from "vscode-languageserver/node";
import { version } from "../../../package.json";
import { acl2 } from "./acl2";
import { codeActions } from "./code-actions";
import { configuration, settingsIn } from "./configuration";
import { diagnostics } from "./diagnostics";
import { FOLDER_CAPABILITIES, folders, foldersIn } from "./folders";
import { goals } from "./goals";
import { orderlyConnection } from "./lifecycle";
import { NAVIGATION_CAPABILITIES } from "./navigation-capabilities";
import type { OpenBook } from "./open-book";
import { progress } from "./progress";
import { project } from "./project";
import { proofs } from "./proofs";
import type { ClientFeatures, Target } from "./protocol";
import { queries } from "./queries";
import type { Services } from "./services";
import { Session } from "./session";
import { structure } from "./structure";
import { traces } from "./traces";
import { LIBRARY_SCHEME } from "./uris";

const FEATURES: readonly ((services: Services) => void)[] = [
  configuration,
  folders,
  diagnostics,
  codeActions,
  proofs,
  acl2,
  progress,
  queries,
  traces,
  goals,
  project,
  structure,
];

/** Speaks LSP, over the transport that the process's arguments name, until the client ends it. */
export function serve(): void {
  const connection = orderlyConnection();
  connection.onInitialize((params) => {
    const session = new Session(settingsIn(params.initializationOptions, connection), foldersIn(params));
    connection.onShutdown(() => session.end());
    followDocuments(connection, session);
    const services = servicesOf(connection, params, session);
    for (const feature of FEATURES) feature(services);
    serveCommands(services);
    return { capabilities: capabilitiesOf(services), serverInfo: { name: "rp-rules", version } };
  });
  connection.listen();
}

function servicesOf(connection: lsp.Connection, params: lsp.InitializeParams, session: Session): Services {
  const { books, checker, queries, explorer } = session;
  const client = params.capabilities ?? {};
  return {
    connection,
    client,
    initial: params.initializationOptions,
    initialized: new Promise((resolve) => connection.onInitialized(resolve)),
    hasExplorer: (client.experimental as ClientFeatures | undefined)?.rpRules === true,
    books,
    checker,
    queries,
    explorer,
    session,
    commands: new Map(),
    commandsWithoutBook: new Map(),
    lenses: [],
  };
}

function capabilitiesOf({ commands, commandsWithoutBook, client: { textDocument } }: Services): lsp.ServerCapabilities {
  const takesActions = textDocument?.codeAction?.codeActionLiteralSupport;
  return {
    textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
    ...NAVIGATION_CAPABILITIES,
    renameProvider: textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    hoverProvider: true,
    workspace: { ...FOLDER_CAPABILITIES, textDocumentContent: { schemes: [LIBRARY_SCHEME] } },
    codeLensProvider: {},
    codeActionProvider: takesActions ? { codeActionKinds: [lsp.CodeActionKind.QuickFix] } : true,
    executeCommandProvider: { commands: [...new Set([...commands.keys(), ...commandsWithoutBook.keys()])] },
  };
}

function followDocuments(connection: lsp.Connection, session: Session): void {
  function withBook({ uri }: lsp.TextDocumentIdentifier, act: (book: OpenBook) => void): void {
    const book = session.books.get(uri);
    if (book) act(book);
  }
  connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) =>
    session.opened(TextDocument.create(uri, languageId, version, text)),
  );
  connection.onDidChangeTextDocument(({ textDocument, contentChanges }) =>
    withBook(textDocument, (book) => {
      TextDocument.update(book.document, contentChanges, textDocument.version);
      session.edited(book);
    }),
  );
  connection.onDidSaveTextDocument(({ textDocument }) => withBook(textDocument, (book) => session.saved(book)));
  connection.onDidCloseTextDocument(({ textDocument }) =>
    withBook(textDocument, (book) => {
      void connection.sendDiagnostics({ uri: book.uri, diagnostics: [] });
      session.closed(book);
    }),
  );
}

function serveCommands({ connection, commands, commandsWithoutBook, books }: Services): void {
  connection.onExecuteCommand(async ({ command, arguments: args }) => {
    // A lens that only shows a verdict has no command, and some clients send that.
    if (command === "") return null;
    const target: Target | undefined = args?.[0];
    const run = commands.get(command);
    const book = target && books.get(target.uri);
    if (run && book) return (await run(book, target)) ?? null;
    const result = commandsWithoutBook.get(command)?.(typeof target?.uri === "string" ? target : undefined);
    if (result !== undefined) return result;
    const message = run ? `${command} takes { "uri": ... } of an open book.` : `There is no command ${command}.`;
    return new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, message);
  });
}

// The extension runs this bundle itself; the command line loads it and calls `serve`.
if (require.main === module) serve();
