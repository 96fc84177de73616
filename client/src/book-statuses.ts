import { Disposable, EventEmitter, workspace } from "vscode";
import { type LanguageClient, State } from "vscode-languageclient/node";
import { type BookStatus, CLOSED_BOOK, type ClosedBookNews, STATUS } from "../../server/src/lsp/protocol";

/** The server's last word on each book. */
export class BookStatuses implements Disposable {
  private readonly byUri = new Map<string, BookStatus>();
  private readonly closed = new Map<string, BookStatus>();
  private readonly changes = new EventEmitter<string>();
  private readonly subscriptions: Disposable;
  /** Fires with the book's URI. */
  readonly onDidChange = this.changes.event;

  constructor(client: LanguageClient) {
    this.subscriptions = Disposable.from(
      this.changes,
      client.onNotification(STATUS, (status: BookStatus) => this.receive(status)),
      client.onNotification(CLOSED_BOOK, (news: ClosedBookNews) => this.receiveClosed(news)),
      client.onDidChangeState(({ newState }) => newState === State.Stopped && this.forgetClosed()),
      workspace.onDidCloseTextDocument(({ uri }) => {
        if (this.byUri.delete(uri.toString())) this.changes.fire(uri.toString());
      }),
    );
  }

  /** Of an open book. */
  of(uri: string): BookStatus | undefined {
    return this.byUri.get(uri);
  }

  /** Of a book of the workspace, open or not. */
  ofAny(uri: string): BookStatus | undefined {
    return this.byUri.get(uri) ?? this.closed.get(uri);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private receiveClosed({ uri, state, status }: ClosedBookNews): void {
    const last = this.closed.get(uri);
    if (status) this.closed.set(uri, status);
    else if (last && state === "outdated") this.closed.set(uri, outdated(last));
    else this.closed.delete(uri);
    this.changes.fire(uri);
  }

  private forgetClosed(): void {
    for (const uri of this.closed.keys()) this.receiveClosed({ uri, state: "withdrawn" });
  }

  private receive(status: BookStatus): void {
    const document = workspace.textDocuments.find(({ uri }) => uri.toString() === status.uri);
    if (document?.version !== status.version) return;
    this.byUri.set(status.uri, status);
    this.changes.fire(status.uri);
  }
}

function outdated(status: BookStatus): BookStatus {
  const stale = { mark: "stale", summary: "changed since its last proof", problems: [] } as const;
  return { ...status, problems: [], theorems: status.theorems.map((theorem) => ({ ...theorem, ...stale })) };
}
