import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createMessageConnection } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";

const CLI = join(__dirname, "../../../dist/cli.js");
const MILLISECONDS_TO_WAIT = 30_000;

const MARKDOWN = ["markdown", "plaintext"];
const ALL_KINDS = { valueSet: Array.from({ length: 26 }, (_, index) => index + 1) };

/** What an editor of today declares of its requests on a book. */
export const MODERN = {
  textDocument: {
    hover: { contentFormat: MARKDOWN },
    completion: { completionItem: { documentationFormat: MARKDOWN }, completionItemKind: ALL_KINDS },
    signatureHelp: {
      signatureInformation: { documentationFormat: MARKDOWN, parameterInformation: { labelOffsetSupport: true } },
    },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true, symbolKind: ALL_KINDS },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } }, isPreferredSupport: true },
    rename: { prepareSupport: true },
  },
};

/** What our VS Code extension declares. */
export const EXTENSION = {
  ...MODERN,
  experimental: { rpRules: true },
  workspace: { workspaceEdit: { documentChanges: true } },
};

/** A small LSP client that drives the built `rp-rules lsp --stdio`. */
export class LspClient {
  /** Every notification and request from the server, as `{ method, params }`. */
  received = [];
  /** For each method, a function that answers the server's request. */
  answers = {};
  capabilities;
  process;
  #connection;
  #wakers = new Set();
  #untitled = 0;

  static async start({ settings = {}, capabilities = MODERN, rootUri = null, answers = {}, command } = {}) {
    const client = Object.assign(new LspClient(command), { answers });
    const params = { processId: process.pid, rootUri, capabilities, initializationOptions: settings };
    client.capabilities = (await client.request("initialize", params)).capabilities;
    await client.notify("initialized", {});
    return client;
  }

  /** @param command the words that run `rp-rules` */
  constructor([program, ...args] = [process.execPath, CLI]) {
    this.process = spawn(program, [...args, "lsp", "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
    this.#connection = createMessageConnection(this.process.stdout, this.process.stdin);
    const receive = (method, params) => {
      this.received.push({ method, params });
      for (const wake of this.#wakers) wake();
      return this.answers[method]?.(params) ?? null;
    };
    this.#connection.onNotification(receive);
    this.#connection.onRequest(receive);
    this.#connection.onUnhandledProgress((params) => receive("$/progress", params));
    this.process.on("exit", () => this.#connection.dispose());
    this.#connection.listen();
  }

  request(method, params) {
    return this.#connection.sendRequest(method, params);
  }

  notify(method, params) {
    return this.#connection.sendNotification(method, params);
  }

  async open(text, uri = `untitled:book-${++this.#untitled}`) {
    await this.notify("textDocument/didOpen", { textDocument: { uri, languageId: "acl2", version: 1, text } });
    return new OpenDocument(this, uri, text);
  }

  /** The parameters of each message of a method, in order. */
  all(method) {
    return this.received.filter((message) => message.method === method).map(({ params }) => params);
  }

  /** Resolves with the first truthy value of `look`, which is called now and after each message. */
  until(look) {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        reject(new Error(`waited in vain for ${look}; last came ${JSON.stringify(this.received.slice(-2))}`));
      }, MILLISECONDS_TO_WAIT).unref();
      const wake = () => {
        const found = look();
        if (!found) return;
        clearTimeout(timer);
        this.#wakers.delete(wake);
        resolve(found);
      };
      this.#wakers.add(wake);
      wake();
    });
  }

  /** Resolves with the server's exit status. */
  async stop() {
    const exited = once(this.process, "exit");
    await this.request("shutdown");
    await this.notify("exit");
    return (await exited)[0];
  }
}

class OpenDocument {
  version = 1;

  #document;

  constructor(client, uri, text) {
    Object.assign(this, { client, uri });
    this.#document = TextDocument.create(uri, "acl2", 0, text);
  }

  get text() {
    return this.#document.getText();
  }

  positionAt(offset) {
    return this.#document.positionAt(offset);
  }

  /** The position where `needle` first occurs, or of the `$0` in it. */
  positionOf(needle) {
    const offset = this.text.indexOf(needle.replace("$0", ""));
    if (offset < 0) throw new Error(`the book has no ${needle}`);
    return this.positionAt(offset + Math.max(0, needle.indexOf("$0")));
  }

  splice(start, end, text) {
    const range = { start: this.positionAt(start), end: this.positionAt(end) };
    TextDocument.update(this.#document, [{ range, text }], 0);
    const textDocument = { uri: this.uri, version: ++this.version };
    return this.client.notify("textDocument/didChange", { textDocument, contentChanges: [{ range, text }] });
  }

  replace(old, text) {
    const start = this.text.indexOf(old);
    if (start < 0) throw new Error(`the book has no ${old}`);
    return this.splice(start, start + old.length, text);
  }

  save() {
    return this.client.notify("textDocument/didSave", { textDocument: { uri: this.uri } });
  }

  close() {
    return this.client.notify("textDocument/didClose", { textDocument: { uri: this.uri } });
  }

  /** A `textDocument/` request on this book. */
  request(name, params = {}) {
    return this.client.request(`textDocument/${name}`, { textDocument: { uri: this.uri }, ...params });
  }

  run(command, target = {}) {
    return this.client.request("workspace/executeCommand", { command, arguments: [{ uri: this.uri, ...target }] });
  }

  async hover(needle) {
    return (await this.request("hover", { position: this.positionOf(needle) }))?.contents.value;
  }

  /** Waits for diagnostics of the present text that pass a test. */
  async diagnostics(test = () => true) {
    return (await this.#latest("textDocument/publishDiagnostics", (params) => test(params.diagnostics))).diagnostics;
  }

  /** Waits for an `rpRules/status` of the present text that passes a test. */
  status(test = () => true) {
    return this.#latest("rpRules/status", test);
  }

  #latest(wanted, test) {
    return this.client.until(() => {
      const { params } =
        this.client.received.findLast(({ method, params }) => method === wanted && params.uri === this.uri) ?? {};
      return params?.version === this.version && test(params) && params;
    });
  }
}
