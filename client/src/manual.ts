import { commands, type Diagnostic, Disposable, type ExtensionContext, Uri } from "vscode";

const EXPLAIN_DIAGNOSTIC = "rp-rules.explainDiagnostic";

/** The commands that show the pages of docs/, which the extension carries. */
export function manual({ extensionUri }: ExtensionContext): Disposable {
  const show = (page: string, fragment = ""): unknown =>
    commands.executeCommand("markdown.showPreviewToSide", Uri.joinPath(extensionUri, "docs", page).with({ fragment }));
  return Disposable.from(
    commands.registerCommand("rp-rules.openTutorial", () => show("tutorial.md")),
    commands.registerCommand("rp-rules.openManual", () => show("editor.md")),
    commands.registerCommand(EXPLAIN_DIAGNOSTIC, (code: string) => show("diagnostics.md", code)),
  );
}

/** With the server's link, VS Code would open the manual as source text, and at its top. */
export function linkToManual(diagnostic: Diagnostic): Diagnostic {
  if (typeof diagnostic.code === "object") {
    const query = JSON.stringify([diagnostic.code.value]);
    diagnostic.code.target = Uri.from({ scheme: "command", path: EXPLAIN_DIAGNOSTIC, query });
  }
  return diagnostic;
}
