import { Disposable, Range, window, type ExtensionContext } from "vscode";
import type { Mark } from "../../server/src/ide/verdict";
import type { BookStatuses } from "./book-statuses";

/** Each has an icon of its name in client/media. */
const DRAWN: readonly Mark[] = ["running", "proved", "proved-assuming", "assumed", "open", "failed", "stale"];

export function gutterMarks(statuses: BookStatuses, context: ExtensionContext): Disposable {
  const decorations = DRAWN.map((mark) => {
    const gutterIconPath = context.asAbsolutePath(`client/media/${mark}.svg`);
    return { mark, type: window.createTextEditorDecorationType({ gutterIconPath, gutterIconSize: "75%" }) };
  });

  function draw(): void {
    for (const editor of window.visibleTextEditors) {
      const status = statuses.of(editor.document.uri.toString());
      // Until the server has caught up, the old marks move with the text.
      if (status && status.version !== editor.document.version) continue;
      for (const { mark, type } of decorations) {
        const starts = (status?.theorems ?? [])
          .filter((theorem) => theorem.mark === mark)
          .map(({ range }) => range.start);
        editor.setDecorations(
          type,
          starts.map(({ line, character }) => new Range(line, character, line, character)),
        );
      }
    }
  }

  return Disposable.from(
    statuses.onDidChange(draw),
    window.onDidChangeVisibleTextEditors(draw),
    ...decorations.map(({ type }) => type),
  );
}
