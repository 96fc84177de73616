import { DidChangeWatchedFilesNotification, DidChangeWorkspaceFoldersNotification } from "vscode-languageserver";
import type { InitializeParams, ServerCapabilities } from "vscode-languageserver";
import { realPath } from "../host/paths";
import type { Services } from "./services";
import { spelledPathOf } from "./uris";

export const FOLDER_CAPABILITIES: ServerCapabilities["workspace"] = {
  workspaceFolders: { supported: true, changeNotifications: true },
  fileOperations: {
    willRename: {
      filters: [
        { scheme: "file", pattern: { glob: "**/*.{lisp,lsp,acl2}", matches: "file" } },
        { scheme: "file", pattern: { glob: "**", matches: "folder" } },
      ],
    },
  },
};

/** As the client spells them. */
export function foldersIn({ workspaceFolders, rootUri }: InitializeParams): string[] {
  return pathsOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []));
}

function pathsOf(folders: readonly { uri: string }[]): string[] {
  return folders.flatMap(({ uri }) => spelledPathOf(uri) ?? []);
}

/** Follows the workspace's folders, and leaves the watching of them to a client that can. */
export function folders({ connection, client, session, initialized }: Services): void {
  const { watcher } = session;
  let clientWatches = false;
  watcher.on("failed", (message) => connection.console.warn(message));

  function handOver(): void {
    if (!clientWatches) return;
    watcher.leave(session.folders.map(realPath));
    // For what happened while neither of us was watching.
    for (const folder of session.folders) watcher.hint(realPath(folder));
  }

  connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
    const removed = pathsOf(event.removed);
    session.setFolders([...session.folders.filter((folder) => !removed.includes(folder)), ...pathsOf(event.added)]);
    handOver();
  });
  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const path of pathsOf(changes)) watcher.hint(path);
  });
  if (!client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
  // A folder that is removed is told of in place of its books, so no pattern for books will do.
  const watchers = [{ globPattern: "**/*" }];
  initialized
    .then(() => connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }))
    .then(
      () => {
        clientWatches = true;
        handOver();
      },
      (error) => connection.console.warn(String(error)),
    );
}
