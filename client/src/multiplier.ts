import { fork } from "node:child_process";
import { basename, dirname, join } from "node:path";
import { commands, type Disposable, type ExtensionContext, ProgressLocation, Uri, window, workspace } from "vscode";
import { inertLabel } from "../../server/src/ide/markup";
import { mayRun } from "./trust";

const DESIGN_FILE = /\.(s?v|json|a[ai]g)$/i;
const AIGER_FILE = /\.a[ai]g$/i;

// An empty answer leaves its flag out.
const FROM_SYMBOLS = "Leave it empty to use the file's symbols.";
const AIGER_PORTS = [
  { flag: "--inputs", title: "The input ports", placeHolder: "a:16,b:16", prompt: FROM_SYMBOLS },
  { flag: "--outputs", title: "The output ports", placeHolder: "p:32", prompt: FROM_SYMBOLS },
];
const CLAIM = [
  {
    flag: "--spec",
    title: "What it computes",
    placeHolder: "p = (a * b + c)[19:10]",
    prompt: "Leave it empty for the product of its two inputs.",
  },
  {
    flag: "--tie",
    title: "Inputs to hold constant",
    placeHolder: "mode=1, reset=0",
    prompt: "Leave it empty for none.",
  },
  {
    flag: "--latency",
    title: "Clock edges from inputs to result",
    placeHolder: "3",
    prompt: "Leave it empty if there are no registers.",
  },
];

/** "Prove a Multiplier": asks for what `rp-rules multiplier` needs, runs it, and opens the book, which is then checked. */
export function multiplierCommand(context: ExtensionContext): Disposable {
  return commands.registerCommand("rp-rules.proveMultiplier", async (clicked?: Uri) => {
    if (!mayRun("Yosys")) return;
    const design = clicked ?? (await chooseDesign());
    const request = design && (await askFor(design));
    if (!request) return;
    const { isWritten, said } = await window.withProgress(
      { location: ProgressLocation.Notification, title: inertLabel(`Reading ${basename(design.fsPath)}`) },
      () => run(context.asAbsolutePath("dist/cli.js"), request.args),
    );
    if (!isWritten) return void window.showErrorMessage(inertLabel(said || "It was stopped."));
    if (said) void window.showWarningMessage(inertLabel(said));
    await window.showTextDocument(request.book);
  });
}

async function chooseDesign(): Promise<Uri | undefined> {
  const active = window.activeTextEditor?.document.uri;
  if (active && DESIGN_FILE.test(active.path)) return active;
  const filters = { "Verilog, Yosys JSON or AIGER": ["sv", "v", "json", "aig", "aag"] };
  return (await window.showOpenDialog({ title: "The multiplier's design", filters }))?.[0];
}

async function askFor(design: Uri): Promise<{ args: string[]; book: Uri } | undefined> {
  // Yosys reads the file, not the editor's text.
  await workspace.textDocuments.find(({ uri, isDirty }) => isDirty && uri.fsPath === design.fsPath)?.save();
  const stem = basename(design.fsPath).replace(DESIGN_FILE, "");
  const args = ["multiplier", design.fsPath];
  const module = { flag: "--top", title: "The multiplier's module", value: stem };
  for (const { flag, ...box } of [...(AIGER_FILE.test(design.path) ? AIGER_PORTS : [module]), ...CLAIM]) {
    const answer = await window.showInputBox({ ...box, ignoreFocusOut: true });
    if (answer === undefined) return undefined;
    if (answer.trim()) args.push(`${flag}=${answer.trim()}`);
  }
  const kind = await window.showQuickPick(["Unsigned", "Signed"], { title: "Its inputs" });
  const defaultUri = Uri.file(join(dirname(design.fsPath), `${stem}.lisp`));
  const book = kind && (await window.showSaveDialog({ title: "The book to write", defaultUri }));
  if (!book) return undefined;
  return { args: [...args, ...(kind === "Signed" ? ["--signed"] : []), `--out=${book.fsPath}`], book };
}

/** `said` is the error, or the warnings. */
function run(cli: string, args: string[]): Promise<{ isWritten: boolean; said: string }> {
  return new Promise((resolve) => {
    let errors = "";
    const child = fork(cli, args, { execArgv: [], stdio: ["ignore", "ignore", "pipe", "ipc"] });
    child.stderr!.setEncoding("utf8").on("data", (text: string) => (errors += text));
    child.on("error", (error) => resolve({ isWritten: false, said: error.message }));
    child.on("close", (code) => resolve({ isWritten: code === 0, said: errors.replace(/^(error|warning): /gm, "") }));
  });
}
