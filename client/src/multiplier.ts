import { fork } from "node:child_process";
import { basename, dirname, join } from "node:path";
import { commands, type Disposable, type ExtensionContext, ProgressLocation, Uri, window, workspace } from "vscode";
import { inertLabel } from "../../server/src/ide/markup";
import { mayRun } from "./trust";

const DESIGN_FILE = /\.(s?v|json)$/i;

/** "Prove a Multiplier": asks for what `rp-rules multiplier` needs, runs it, and opens the book, which is then checked. */
export function multiplierCommand(context: ExtensionContext): Disposable {
  return commands.registerCommand("rp-rules.proveMultiplier", async (clicked?: Uri) => {
    if (!mayRun("Yosys")) return;
    const design = clicked ?? (await chooseDesign());
    const request = design && (await askFor(design));
    if (!request) return;
    const error = await window.withProgress(
      { location: ProgressLocation.Notification, title: inertLabel(`Reading ${basename(design.fsPath)}`) },
      () => run(context.asAbsolutePath("dist/cli.js"), request.args),
    );
    if (error) void window.showErrorMessage(inertLabel(error));
    else await window.showTextDocument(request.book);
  });
}

async function chooseDesign(): Promise<Uri | undefined> {
  const active = window.activeTextEditor?.document.uri;
  if (active && DESIGN_FILE.test(active.path)) return active;
  const filters = { "Verilog or Yosys JSON": ["sv", "v", "json"] };
  return (await window.showOpenDialog({ title: "The multiplier's design", filters }))?.[0];
}

async function askFor(design: Uri): Promise<{ args: string[]; book: Uri } | undefined> {
  // Yosys reads the file, not the editor's text.
  await workspace.textDocuments.find(({ uri, isDirty }) => isDirty && uri.fsPath === design.fsPath)?.save();
  const stem = basename(design.fsPath).replace(DESIGN_FILE, "");
  const top = await window.showInputBox({ title: "The multiplier's module", value: stem });
  const kind = top && (await window.showQuickPick(["Unsigned", "Signed"], { title: "Its inputs" }));
  const defaultUri = Uri.file(join(dirname(design.fsPath), `${stem}.lisp`));
  const book = kind && (await window.showSaveDialog({ title: "The book to write", defaultUri }));
  if (!book) return undefined;
  const signed = kind === "Signed" ? ["--signed"] : [];
  return { args: ["multiplier", design.fsPath, `--top=${top}`, ...signed, `--out=${book.fsPath}`], book };
}

/** Gives the message of a failure. */
function run(cli: string, args: string[]): Promise<string | undefined> {
  return new Promise((resolve) => {
    let errors = "";
    const child = fork(cli, args, { execArgv: [], stdio: ["ignore", "ignore", "pipe", "ipc"] });
    child.stderr!.setEncoding("utf8").on("data", (text: string) => (errors += text));
    child.on("error", (error) => resolve(error.message));
    child.on("close", (code) => resolve(code === 0 ? undefined : errors.replace(/^error: /, "") || "It was stopped."));
  });
}
