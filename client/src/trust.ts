import { commands, window, workspace } from "vscode";

/** Whether a program may be run on the workspace's files. If not, it tells the user, and offers the way to allow it. */
export function mayRun(program: string): boolean {
  if (workspace.isTrusted) return true;
  void window
    .showWarningMessage(`${program} is run only in a trusted workspace.`, "Manage Workspace Trust")
    .then((chosen) => chosen && commands.executeCommand("workbench.trust.manage"));
  return false;
}
