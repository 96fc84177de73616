// A program that edits two books through an installed server, on whichever Node runs it, and prints what it saw.
// Usage: node BUNDLE CLI FOLDER
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { URI } from "vscode-uri";
import { EXTENSION, LspClient } from "../support/lsp-client";

const RULE = "(def-rp-rule drop-f (equal (f x) x))";
const RULES = `(in-package "RP")\r\n(defstub f (x) t)\r\n${RULE}\r\n`;
const BOOK = '(in-package "RP")\n(include-book "lib/rules")\n(defthmrp twice (equal (f (f a)) a))\n';

async function edit(cli, folder) {
  const [rulesPath, bookPath] = [join(folder, "lib", "rules.lisp"), join(folder, "book.lisp")];
  mkdirSync(join(folder, "lib"), { recursive: true });
  writeFileSync(rulesPath, RULES);
  writeFileSync(bookPath, BOOK);
  // As VS Code writes them: a drive's letter is in lower case, and its colon is escaped.
  const [rootUri, rulesUri, bookUri] = [folder, rulesPath, bookPath].map((path) => URI.file(path).toString());
  const client = await LspClient.start({ command: [process.execPath, cli], capabilities: EXTENSION, rootUri });
  const book = await client.open(BOOK, bookUri);
  const markWhen = async (test) => {
    const { theorems } = await book.status(({ proving, theorems }) => !proving && test(theorems[0]?.mark ?? ""));
    return theorems[0].mark;
  };

  const first = await markWhen((mark) => mark.startsWith("proved"));
  const definition = await book.request("definition", { position: book.positionOf("($0f a)") });
  const trace = await client.request("rpRules/traceTheorem", { uri: bookUri, position: book.positionOf("twice") });

  writeFileSync(rulesPath, RULES.replace(RULE, ""));
  const afterChangeOnDisk = await markWhen((mark) => mark === "failed");

  await client.open(RULES, rulesUri);
  await book.save();
  const withUnsavedRule = await markWhen((mark) => mark.startsWith("proved"));
  return {
    marks: [first, afterChangeOnDisk, withUnsavedRule],
    findsDefinition: [definition].flat()[0].uri === rulesUri,
    traced: trace.theorem,
    exitStatus: await client.stop(),
  };
}

edit(process.argv[2], process.argv[3]).then(
  (seen) => console.log(JSON.stringify(seen)),
  (error) => {
    console.error(error);
    process.exit(1);
  },
);
