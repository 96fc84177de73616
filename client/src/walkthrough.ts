import { commands, Disposable, type ExtensionContext, Uri, ViewColumn, window, workspace } from "vscode";
import { LANGUAGE } from "./target";

/** The commands of the walkthrough, whose steps are in package.json. */
export function walkthrough({ extension, extensionUri }: ExtensionContext): Disposable {
  return Disposable.from(
    commands.registerCommand("rp-rules.getStarted", () =>
      commands.executeCommand("workbench.action.openWalkthrough", `${extension.id}#first-proof`),
    ),
    commands.registerCommand("rp-rules.openSample", async () => {
      const bytes = await workspace.fs.readFile(Uri.joinPath(extensionUri, "client/media/sample.lisp"));
      const book = await workspace.openTextDocument({ language: LANGUAGE, content: new TextDecoder().decode(bytes) });
      await window.showTextDocument(book, ViewColumn.Beside);
    }),
  );
}
