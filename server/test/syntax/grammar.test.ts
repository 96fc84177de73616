import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { build } from "esbuild";
import fc from "fast-check";
import { precompileGrammar } from "../../../scripts/precompile-grammar.mjs";
import { grammarNamed } from "../../src/syntax/compiled-grammar";
import { DocumentReader } from "../../src/syntax/document";
import { parseForm } from "../../src/syntax/grammar";
import { readForms } from "../../src/syntax/read";
import { scanForm } from "../../src/syntax/scan-form";
import { analyzerFor } from "../support/check";
import { describeWith, tools } from "../support/tools";
import { ACCEPTED, REFUSED } from "./spellings";

const PIECES = [
  ..."(((())))    \n\n\r\t\f\v\0\"'`,@.;|\\#:ax1/+-=é😀{}~",
  ...["#|", "|#", "#\\", "#+", "#-", "#!", "#.", "#c", "#1=", "#1#", "#x", "#u", "#f", "#p", "#s", "#2a", "acl2"],
  ...['#{"""', '"""}', "\n(defthm ", "\n(encapsulate "],
];
const noise = fc.array(fc.constantFrom(...PIECES), { maxLength: 30, size: "max" }).map((pieces) => pieces.join(""));

const { form: wellFormed } = fc.letrec((tie) => ({
  form: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(...ACCEPTED.map(([text]) => text)),
    fc
      .tuple(fc.array(tie("form"), { maxLength: 4 }), fc.constantFrom(" ", "\r\n", " ; 😀 (\n", " #| ) |# "))
      .map(([items, gap]) => `(${items.join(gap)})`),
  ),
}));

function assertAgree(text) {
  assert.deepEqual(parseForm(text).parsed, scanForm(text), text);
}

function assertAgreeOnBook(path) {
  const forms = readForms(readFileSync(path, "utf8"));
  assert.ok(forms.length > 0);
  for (const form of forms) assertAgree(form.text);
}

describe("the Ohm grammar and the scanner", () => {
  it("agree on generated forms", () => {
    fc.assert(
      fc.property(wellFormed, (text) => assertAgree(`(${text})`)),
      { seed: 1, numRuns: 300 },
    );
  });

  it("agree on noise: Ohm takes every list that the scanner takes, and builds the same", () => {
    const agree = (inside) => {
      const text = `(${inside})`;
      const forms = readForms(text);
      if (parseForm(text) || (forms[0].text === text && !forms[0].problem)) assertAgree(text);
    };
    fc.assert(fc.property(noise, agree), { seed: 2, numRuns: 4000 });
  });

  it("agree on the examples", () => {
    for (const name of readdirSync("examples")) if (name.endsWith(".lisp")) assertAgreeOnBook(`examples/${name}`);
  });
});

describeWith(["books"], "the Ohm grammar and the scanner, on community books", () => {
  for (const book of ["projects/rp-rewriter/macros", "std/strings/decimal", "std/util/defrule"]) {
    it(`agree on ${book}`, () => assertAgreeOnBook(`${tools.books}/${book}.lisp`));
  }
});

/** The share of a text's forms that the reader's grammar matched while `read` ran. */
function shareParsedByOhm(texts, read) {
  const grammar = grammarNamed("Acl2");
  let parsed = 0;
  grammar.match = (text) => {
    const match = Object.getPrototypeOf(grammar).match.call(grammar, text);
    parsed += match.succeeded();
    return match;
  };
  try {
    texts.forEach((text) => read(text));
  } finally {
    delete grammar.match;
  }
  return parsed / texts.reduce((count, text) => count + readForms(text).length, 0);
}

const booksIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".lisp"))
    .map((name) => readFileSync(`${folder}/${name}`, "latin1"));

describe("the book at hand", () => {
  it("is parsed by Ohm when it is analysed", () => {
    assert.equal(
      shareParsedByOhm(booksIn("examples"), (text) => analyzerFor().update(text)),
      1,
    );
  });
});

for (const books of ["books", "books87"]) {
  describeWith([books], `the community's RP books in ${books}`, () => {
    it("have at least 99% of their forms parsed by Ohm", () => {
      const folders = ["projects/rp-rewriter", "centaur/svl", ...(books === "books87" ? ["projects/vescmul"] : [])];
      const texts = folders.flatMap((folder) => booksIn(`${tools[books]}/${folder}`));
      const share = shareParsedByOhm(texts, (text) => new DocumentReader().read(text));
      console.log(`\n  Ohm parsed ${(100 * share).toFixed(2)}% of the forms of ${texts.length} books`);
      assert.ok(share >= 0.99);
    });
  });
}

describe("the precompiled grammar", () => {
  it("parses as the grammar does, and needs no compiling", async () => {
    const { outputFiles, metafile } = await build({
      entryPoints: ["server/src/syntax/grammar.ts"],
      ...{ bundle: true, write: false, metafile: true, platform: "node", plugins: [precompileGrammar] },
    });
    const module = { exports: {} };
    new Function("module", outputFiles[0].text)(module);
    assert.ok(!("server/src/syntax/acl2.ohm" in metafile.inputs));
    const text = `(😀 "😀" ${ACCEPTED.map(([spelling]) => spelling).join(" ")})`;
    assert.deepEqual(module.exports.parseForm(text).parsed, scanForm(text));
  });
});

describe("reading noise", () => {
  it("never throws, and gives ordered forms with their problems inside them", () => {
    const check = (text) => {
      let previousEnd = 0;
      for (const { start, end, text: formText, problem } of readForms(text)) {
        assert.ok(previousEnd <= start && start < end);
        assert.equal(formText, text.slice(start, end));
        if (problem) assert.ok(0 <= problem.start && problem.start < problem.end && problem.end <= formText.length);
        previousEnd = end;
      }
    };
    fc.assert(fc.property(noise, check), { seed: 3, numRuns: 20_000 });
  });
});

describe("a document reader", () => {
  it("keeps the nodes of the forms that an edit leaves alone", () => {
    const reader = new DocumentReader();
    const before = reader.read("(a) (b) (a)");
    const after = reader.read("(new) (a) (b c) (a)");
    assert.equal(after[1].node, before[0].node);
    assert.equal(after[3].node, before[2].node);
    assert.notEqual(after[1].node, after[3].node);
    assert.equal(after[2].node.items.length, 2);
  });

  it("leaves to the scanner what is too deep for Ohm", () => {
    const text = `${"'".repeat(100_000)}x`;
    assert.equal(parseForm(text), undefined);
    assert.equal(new DocumentReader().read(text)[0].node.end, text.length);
  });

  it("reads after random edits what a fresh read gives", () => {
    const check = (edits) => {
      const reader = new DocumentReader();
      let text = [...ACCEPTED, ...REFUSED.slice(0, 5)].map(([spelling]) => spelling).join("\n");
      for (const [offset, removed, inserted] of edits) {
        text = text.slice(0, offset) + inserted + text.slice(offset + removed);
        assert.deepEqual(reader.read(text), readForms(text));
      }
    };
    const edit = fc.tuple(fc.nat(900), fc.nat(5), fc.constantFrom(...PIECES));
    fc.assert(fc.property(fc.array(edit), check), { seed: 4, numRuns: 60 });
  });

  it("reads after one edit of a sound book what a fresh read gives (long)", () => {
    const sound = `(a) (defthm b '(c #c(1 2) "d)" #\\( |e| ; f\n #+acl2 (g) #| ( |# \`(,h . i)) (j (k)))\n(l)`;
    assert.ok(readForms(sound).every(({ problem }) => !problem));
    const check = (offset, removed, inserted) => {
      const reader = new DocumentReader();
      const edited = sound.slice(0, offset) + inserted.join("") + sound.slice(offset + removed);
      for (const text of [sound, edited, sound]) assert.deepEqual(reader.read(text), readForms(text));
    };
    const pieces = fc.array(fc.constantFrom(...PIECES), { maxLength: 3 });
    fc.assert(fc.property(fc.nat(sound.length), fc.nat(3), pieces, check), { seed: 5, numRuns: 1500 });
  });

  it("gives Ohm only the text around an edit", () => {
    const [reader, grammar, given] = [new DocumentReader(), grammarNamed("Acl2"), []];
    reader.read("(a) (defthm b (equal (f x) '(y)))");
    grammar.match = (text) => (given.push(text), Object.getPrototypeOf(grammar).match.call(grammar, text));
    try {
      reader.read("(a) (defthm b (equal (f x z) '(y)))");
    } finally {
      delete grammar.match;
    }
    assert.deepEqual(given, ["(f x z)"]);
  });
});
