import { commands, Disposable, Range, Selection, type TextEditor, window } from "vscode";
import { EDIT_NAMES, type EditName, restructure } from "../../server/src/ide/structure/edits";
import { MOTION_NAMES, type MotionName, move } from "../../server/src/ide/structure/motions";

/** Moving and editing by form. */
export function structuralEditing(): Disposable {
  // Each command must see the text and the cursor that the one before it left.
  let last: Promise<unknown> = Promise.resolve();
  const register = (name: string, run: (editor: TextEditor) => unknown): Disposable =>
    commands.registerCommand(`rp-rules.${name}`, () => {
      const next = (): unknown => window.activeTextEditor && run(window.activeTextEditor);
      return (last = last.then(next, next));
    });
  return Disposable.from(
    ...MOTION_NAMES.map((name) => register(name, (editor) => moveCursors(name, editor))),
    ...EDIT_NAMES.map((name) => register(name, (editor) => edit(name, editor))),
  );
}

function moveCursors(name: MotionName, editor: TextEditor): void {
  const { document, selections } = editor;
  const offsets = selections.map(({ active }) => document.offsetAt(active));
  placeCursors(editor, move(name, document.getText(), offsets));
}

async function edit(name: EditName, editor: TextEditor): Promise<void> {
  const { document, selection } = editor;
  const span = { start: document.offsetAt(selection.start), end: document.offsetAt(selection.end) };
  const done = restructure(name, document.getText(), span);
  if (!done) return;
  const version = document.version + 1;
  const isDone = await editor.edit((builder) => {
    for (const { start, end, text } of done.edits) {
      // Only an insertion pushes the cursor along.
      if (start === end && done.cursor > start) builder.insert(document.positionAt(start), text);
      else builder.replace(new Range(document.positionAt(start), document.positionAt(end)), text);
    }
  });
  const isInPlace = editor.selection.isEmpty && document.offsetAt(editor.selection.active) === done.cursor;
  // The user may have typed on meanwhile.
  if (isDone && !isInPlace && document.version === version) placeCursors(editor, [done.cursor]);
}

function placeCursors(editor: TextEditor, offsets: readonly number[]): void {
  const positions = offsets.map((offset) => editor.document.positionAt(offset));
  editor.selections = positions.map((position) => new Selection(position, position));
  editor.revealRange(editor.selection);
}
