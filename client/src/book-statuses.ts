import { Disposable, EventEmitter, workspace } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { STATUS, type BookStatus } from "../../server/src/lsp/protocol";

/** The server's last word on each open book. */
export class BookStatuses implements Disposable {
  private readonly byUri = new Map<string, BookStatus>();
  private readonly changes = new EventEmitter<string>();
  private readonly subscriptions: Disposable;
  /** Fires with the book's URI. */
  readonly onDidChange = this.changes.event;

  constructor(client: LanguageClient) {
    this.subscriptions = Disposable.from(
      this.changes,
      client.onNotification(STATUS, (status: BookStatus) => this.receive(status)),
      workspace.onDidCloseTextDocument(({ uri }) => {
        if (this.byUri.delete(uri.toString())) this.changes.fire(uri.toString());
      }),
    );
  }

  of(uri: string): BookStatus | undefined {
    return this.byUri.get(uri);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private receive(status: BookStatus): void {
    const document = workspace.textDocuments.find(({ uri }) => uri.toString() === status.uri);
    if (document?.version !== status.version) return;
    this.byUri.set(status.uri, status);
    this.changes.fire(status.uri);
  }
}
