import { commands, Disposable, env, window, workspace } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { FIND_ACL2, type Target, USE_DIALECT } from "../../server/src/lsp/protocol";
import { mayRun } from "./trust";

export const SECTION = "rpRules";

/** ACL2 runs a book's code, so the server learns of it only in a trusted workspace. */
export function settingsForServer(): object {
  return { ...workspace.getConfiguration(SECTION), ...(!workspace.isTrusted && { acl2: "", findAcl2: false }) };
}

/** Keeps the server's settings the same as the user's. */
export function settingsSync(client: LanguageClient): Disposable {
  const send = (): Promise<void> =>
    client.sendNotification("workspace/didChangeConfiguration", { settings: { [SECTION]: settingsForServer() } });
  return Disposable.from(
    workspace.onDidChangeConfiguration((event) => event.affectsConfiguration(SECTION) && send()),
    workspace.onDidGrantWorkspaceTrust(send),
    commands.registerCommand(USE_DIALECT, (dialect: string) =>
      // A window with no folder has only the user's settings.
      workspace.getConfiguration(SECTION).update("dialect", dialect, workspace.workspaceFolders === undefined),
    ),
  );
}

/** Whether the server has an ACL2 to run. If not, it tells the user, and offers the way to give it one. */
export async function hasAcl2(client: LanguageClient, target: Target): Promise<boolean> {
  if (!mayRun("ACL2")) return false;
  if (await client.sendRequest(FIND_ACL2, target)) return true;
  // Over SSH or in WSL, a setting of the machine is not among the user's.
  const openSettings = env.remoteName ? "workbench.action.openRemoteSettings" : "workbench.action.openSettings";
  void window
    .showWarningMessage("No ACL2 is set. Name its command in the settings.", "Open Settings")
    .then((chosen) => chosen && commands.executeCommand(openSettings, { query: `${SECTION}.acl2` }));
  return false;
}
