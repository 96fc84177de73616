import { window, type Position, type TextEditor } from "vscode";
import type { Target } from "../../server/src/lsp/protocol";

export const LANGUAGE = "acl2";

/** While the goal view has the focus, this is the book beside it. */
export function activeBook(): TextEditor | undefined {
  const editors = window.activeTextEditor ? [window.activeTextEditor] : window.visibleTextEditors;
  return editors.find(({ document }) => document.languageId === LANGUAGE);
}

/** A lens passes its target. The palette and the keys pass nothing, and menus a URI: they mean the cursor. */
export function targetOf(argument?: unknown): Target | undefined {
  if (typeof (argument as Target | undefined)?.uri === "string") return argument as Target;
  const editor = activeBook();
  if (!editor) {
    void window.showInformationMessage("Open an ACL2 book first.");
    return undefined;
  }
  const plain = ({ line, character }: Position): Target["position"] => ({ line, character });
  const { start, end } = editor.selection;
  return { uri: editor.document.uri.toString(), position: plain(start), end: plain(end) };
}
