// Writes BOOK.expected.json: what real RP-Rewriter returns for each goal of a conformance book.
// Usage: node scripts/record-answers.mjs BOOK.lisp...     (a book in a folder 8.7 goes to that release; see docs/development.md)
import { readFileSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { require as requireSource } from "tsx/cjs/api";

const { readForms } = requireSource("../server/src/syntax/read.ts", import.meta.url);
const { askRealRp, isProof } = requireSource("../server/test/rewrite/real-rp.ts", import.meta.url);

for (const path of process.argv.slice(2)) {
  const text = readFileSync(path, "latin1");
  const forms = readForms(text);
  const [answers] = askRealRp([forms.map((form) => form.text)], basename(dirname(path)));
  const goals = forms.flatMap((form, index) => {
    const { result, refused, output } = answers[index];
    const line = text.slice(0, form.start).split("\n").length;
    if (refused) throw new Error(`${path}:${line}: ACL2 refused this form\n${output}`);
    return /^\((rp-thm|defthmrp)\s/i.test(form.text) ? [{ line, proved: isProof(result), result }] : [];
  });
  const lines = goals.map((goal) => ` ${JSON.stringify(goal)}`);
  writeFileSync(path.replace(/\.lisp$/, ".expected.json"), `[\n${lines.join(",\n")}\n]\n`);
}
