import { Disposable, StatusBarAlignment, window } from "vscode";
import { type LanguageClient, type SignatureHelp, SignatureHelpRequest } from "vscode-languageclient/node";
import { inertLabel } from "../../server/src/ide/markup";
import { LANGUAGE } from "./target";

const PAUSE_MILLISECONDS = 80;

/** Shows the parameters of the call at the cursor in the status bar. A pop-up would hide the lines being written. */
export function signatureBar(client: LanguageClient): Disposable {
  const item = window.createStatusBarItem("signature", StatusBarAlignment.Left, -1);
  item.name = "RP Rules Signature";
  item.tooltip = "Show the documentation of this call";
  item.command = "editor.action.triggerParameterHints";
  let timer: NodeJS.Timeout | undefined;

  async function draw(): Promise<void> {
    const [editor, turn] = [window.activeTextEditor, timer];
    if (editor?.document.languageId !== LANGUAGE || !client.isRunning()) return item.hide();
    const params = client.code2ProtocolConverter.asTextDocumentPositionParams(editor.document, editor.selection.active);
    // It fails when the text has moved on, and then the next one is on its way.
    const help = await client.sendRequest(SignatureHelpRequest.type, params).catch(() => null);
    if (turn !== timer) return;
    if (!help) return item.hide();
    item.text = inertLabel(usageOf(help));
    item.show();
  }

  function drawSoon(): void {
    clearTimeout(timer);
    timer = setTimeout(draw, PAUSE_MILLISECONDS);
  }

  return Disposable.from(
    item,
    window.onDidChangeTextEditorSelection(drawSoon),
    window.onDidChangeActiveTextEditor(drawSoon),
    new Disposable(() => clearTimeout(timer)),
  );
}

/** With the current parameter marked. An event has too many keywords to list the others. */
function usageOf({ signatures: [{ label, parameters = [] }], activeParameter }: SignatureHelp): string {
  const names = parameters.map((parameter) => label.slice(...(parameter.label as [number, number])));
  const shown = names.flatMap((name, index) => (index === activeParameter ? `‹${name}›` : name[0] === ":" ? [] : name));
  const head = label.slice(1, parameters.length > 0 ? (parameters[0].label[0] as number) - 1 : -1);
  return `(${[head, ...shown, ...(shown.length < names.length ? ["…"] : [])].join(" ")})`;
}
