import { commands, type ExtensionContext } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { acl2Log } from "./acl2-log";
import { BookStatuses } from "./book-statuses";
import { goalView } from "./goal-view/commands";
import { gutterMarks } from "./gutter-marks";
import { createLanguageClient } from "./language-client";
import { lispFilesCommand } from "./lisp-files";
import { manual } from "./manual";
import { multiplierCommand } from "./multiplier";
import { settingsSync } from "./settings";
import { signatureBar } from "./signature-bar";
import { statusBar } from "./status-bar";
import { structuralEditing } from "./structure";
import { testingView } from "./testing-view";
import { walkthrough } from "./walkthrough";

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  client = createLanguageClient(context);
  const statuses = new BookStatuses(client);
  context.subscriptions.push(
    statuses,
    settingsSync(client),
    manual(context),
    walkthrough(context),
    lispFilesCommand(),
    commands.registerCommand("rp-rules.restartServer", () => client?.restart()),
    gutterMarks(client, statuses, context),
    statusBar(statuses),
    signatureBar(client),
    structuralEditing(),
    testingView(statuses),
    goalView(client, statuses, context),
    acl2Log(client),
    multiplierCommand(context),
  );
  await client.start();
}

export function deactivate(): Promise<void> | undefined {
  return client?.isRunning() ? client.stop() : undefined;
}
