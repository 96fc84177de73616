import type { Range } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { EDIT_NAMES, restructure } from "../ide/structure/edits";
import { MOTION_NAMES, move } from "../ide/structure/motions";
import { editFor } from "./client-limits";
import type { Services } from "./services";
import { rangeOf } from "./uris";

/** Moving and editing by form, as commands. Our own extension does these itself, so that they keep up with typing. */
export function structure({ connection, client, commands, hasExplorer }: Services): void {
  if (hasExplorer) return;

  async function placeCursor(uri: string, selection: Range): Promise<void> {
    if (client.window?.showDocument?.support) await connection.window.showDocument({ uri, takeFocus: true, selection });
  }

  for (const name of MOTION_NAMES) {
    commands.set(`rp-rules.${name}`, async ({ uri, document }, { position = { line: 0, character: 0 } }) => {
      const [offset] = move(name, document.getText(), [document.offsetAt(position)]);
      const selection = rangeOf(document, { start: offset, end: offset });
      await placeCursor(uri, selection);
      return selection.start;
    });
  }
  for (const name of EDIT_NAMES) {
    commands.set(`rp-rules.${name}`, async ({ uri, document }, { position = { line: 0, character: 0 }, end }) => {
      const text = document.getText();
      const done = restructure(name, text, {
        start: document.offsetAt(position),
        end: document.offsetAt(end ?? position),
      });
      if (!done) return null;
      const edits = done.edits.map((change) => ({ range: rangeOf(document, change), newText: change.text }));
      const edited = TextDocument.create(uri, document.languageId, 0, TextDocument.applyEdits(document, edits));
      const edit = editFor({ documentChanges: [{ textDocument: { uri, version: document.version }, edits }] }, client);
      if (!(await connection.workspace.applyEdit(edit))?.applied) return null;
      const selection = rangeOf(edited, { start: done.cursor, end: done.cursor });
      await placeCursor(uri, selection);
      return selection.start;
    });
  }
}
