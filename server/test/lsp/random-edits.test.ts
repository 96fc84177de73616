import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { LspClient } from "../support/lsp-client";

const EXAMPLES = join(__dirname, "../../../examples");
const EDITS_PER_BOOK = Number(process.env.RP_RULES_EDITS ?? 10);
const SEED = Number(process.env.RP_RULES_SEED ?? 1);

const SNIPPETS = [
  "(",
  ")",
  '"',
  "|",
  "'",
  ";",
  "#|",
  "|#",
  "\n",
  "\r\n",
  " x ",
  "😀",
  "(local ",
  ":disabled t ",
  "#\\(",
];

/** Edits that keep a book readable reach deeper than those that break it, so most are of whole words or forms. */
const editing = fc.record({
  kind: fc.constantFrom("insert", "cut", "word", "word", "word", "drop form", "copy form", "undo", "undo"),
  here: fc.nat(),
  there: fc.nat(),
  snippet: fc.constantFrom(...SNIPPETS),
});

function spliceFor({ kind, here, there, snippet }, text, original) {
  const pick = (pattern, choice) => {
    const matches = [...text.matchAll(pattern)];
    return matches[choice % matches.length] ?? Object.assign([""], { index: 0 });
  };
  const [words, forms] = [/(?<!;.*)[\w+*-]+/g, /^\(.*(\n .*)*\n/gm];
  const at = here % (text.length + 1);
  const target = pick(kind === "word" ? words : forms, here);
  const end = target.index + target[0].length;
  return {
    insert: [at, at, snippet],
    cut: [at, Math.min(text.length, at + (there % 12)), ""],
    word: [target.index, end, pick(words, there)[0]],
    "drop form": [target.index, end, ""],
    "copy form": [end, end, pick(forms, there)[0]],
    undo: [0, text.length, original],
  }[kind];
}

describe("random edits (long)", () => {
  let client;

  before(async () => (client = await LspClient.start({ settings: { prove: "never" } })));
  after(() => client.stop());

  async function settled(book) {
    await book.run("rp-rules.proveBook");
    return JSON.parse(JSON.stringify(await book.diagnostics()).replaceAll(book.uri, "this book"));
  }

  for (const name of ["fast-alists.lisp", "meta-rule.lisp", "mistakes.lisp", "side-conditions.lisp"]) {
    it(`leave ${name} with the diagnostics of a fresh open`, async () => {
      const original = readFileSync(join(EXAMPLES, name), "utf8");
      const book = await client.open(original);
      for (const edit of fc.sample(editing, {
        seed: SEED + original.length,
        numRuns: EDITS_PER_BOOK,
        unbiased: true,
      })) {
        await book.splice(...spliceFor(edit, book.text, original));
        await book.request("hover", { position: book.positionAt(edit.there % (book.text.length + 1)) });
        const edited = await settled(book);
        const fresh = await client.open(book.text);
        assert.deepEqual(edited, await settled(fresh), `after ${JSON.stringify(edit)} in\n${book.text}`);
        assert.deepEqual(
          edited.filter(({ code }) => code === "internal-error"),
          [],
          book.text,
        );
        await fresh.close();
      }
      await book.close();
    });
  }
});
