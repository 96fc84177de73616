import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { hoverAt } from "../../src/ide/hover/hover";
import { codeSpan, commandLink, inertLabel, tableCell } from "../../src/ide/markup";
import { markOf, summary } from "../../src/ide/verdict";
import { analyzerFor, check } from "../support/check";
import { HOSTILE, MASKS, STUCK_MASKS } from "../support/editor-books";

/** The hover at the `$0` of `needle`. As in the server, it is made by an analysis that has run no proof. */
function hover(book, needle, settings) {
  const offset = book.indexOf(needle.replace("$0", "")) + Math.max(0, needle.indexOf("$0"));
  const verdicts = check(book, settings).theorems.map((theorem) => ({ ...theorem, mark: markOf(theorem, true) }));
  const found = hoverAt(analyzerFor(settings).update(book), { offset, verdicts });
  return found && { markdown: found.markdown, text: book.slice(found.span.start, found.span.end) };
}

const outsideCode = (markdown) =>
  markdown.replace(/^(`{3,})acl2\n[^]*?\n\1$/gm, "").replace(/(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g, "");

describe("the hover of a theorem", () => {
  it("gives the verdict, the assumptions, the side-conditions and the steps", () => {
    const { markdown, text } = hover(MASKS, "trees-agree");
    assert.equal(text, "trees-agree");
    assert.match(markdown, /\*\*✓ proved in /);
    assert.match(markdown, /Assuming `mix-to-wide`, `wide-is-integer`/);
    assert.match(markdown, /Side-conditions attached: .*`integerp` by `mix-to-wide`/);
    assert.match(markdown, /\d\. ✓ `mix-to-wide` with `integerp`: `\(mix a b\)` → `\(wide a b\)`/);
  });

  it("shows what is left of a failed proof, and the hypothesis that stopped a rule", () => {
    const { markdown } = hover(STUCK_MASKS, "trees-agree");
    assert.match(markdown, /not proved[^]*Rewritten to\n```acl2\n\(implies/);
    assert.match(markdown, /✗ `mix-to-wide`, hypothesis 2 not relieved: .*\n +- `\(integerp c\)`/);
  });

  it("serves an rp-thm, which has no name", () => {
    assert.match(hover("(rp-thm (equal (+ 1 2) 3))", "rp-thm").markdown, /proved[^]*evaluated: `\(\+ 1 2\)` → `3`/);
  });
});

describe("the hover of a subterm", () => {
  it("shows what it rewrote to in its context, and what it carries", () => {
    const { markdown, text } = hover(MASKS, "$0(mix a b)");
    assert.equal(text, "(mix a b)");
    assert.match(markdown, /rewrites to\n\n```acl2\n\(wide [^]*It carries `integerp`\./);
  });

  it("knows the tests of the ifs around it", () => {
    const book = `${MASKS}(rp-thm (equal (if (integerp n) (mix n 1) (mix n 2)) z))`;
    assert.match(hover(book, "(mix n 1)").markdown, /\(wide /);
    assert.match(hover(book, "(mix n 2)").markdown, /leaves this as it is/);
  });

  it("does not use a refuted rule", () => {
    const book = "(def-rp-rule wrong (equal (+ 0 x) x))\n(rp-thm (equal (+ 0 a) b))";
    assert.match(hover(book, "(+ 0 a)").markdown, /leaves this as it is/);
  });

  it("shows a fast alist as a table", () => {
    const book = "(rp-thm (equal (hons-acons 'k (car v) (hons-acons 2 3 nil)) z))";
    assert.match(
      hover(book, "(hons-acons 'k").markdown,
      /\| --- \| --- \|\n\| `'k` \| `\(car v\)` \|\n\| `2` \| `3` \|/,
    );
  });

  it("cuts short a term whose tree is astronomical", () => {
    const bindings = Array.from({ length: 60 }, () => "(x (pair x x))").join(" ");
    const book = `(defstub pair (x y) t) (rp-thm (equal (car (cons (let* (${bindings}) x) y)) z))`;
    const { markdown } = hover(book, "(car (cons");
    assert.match(markdown, /\(pair/);
    assert.ok(markdown.length < 5000);
  });
});

describe("the hover of a rule", () => {
  it("shows it as RP-Rewriter reads it, with the side-conditions that are attached later", () => {
    const { markdown } = hover(MASKS, "mix-to-wide");
    assert.match(
      markdown,
      /hyp 1 \(integerp x\)\nhyp 2 \(integerp y\)\nleft {2}\(mix x y\)\nright \(rp 'integerp \(wide x y\)\)/,
    );
    assert.match(markdown, /Side-conditions from `wide-is-integer`/);
  });

  it("says where it fired and where it failed, at a use of its name too", () => {
    const { markdown } = hover(STUCK_MASKS, "(rp-attach-sc $0mix-to-wide");
    assert.match(markdown, /Fired in `trees-agree` \(1×\)[^]*did not apply in `trees-agree` \(1×\)/);
  });
});

describe("hovers in the extended dialect", () => {
  const { now } = performance;
  // A stopped clock, so that a slow machine does not cut the steps short.
  before(() => (performance.now = () => 0));
  after(() => (performance.now = now));
  const inExample = (name, needle) => {
    const book = readFileSync(join(__dirname, "../../../examples/extended", name), "utf8");
    return hover(book, needle, { dialect: "extended" }).markdown;
  };

  it("show what a bind-free bound, and the facts that it took", () => {
    const markdown = inExample("integer-addends.lisp", "integers-do-not-matter");
    assert.match(
      markdown,
      /1\. ✓ `drop-integer-addend`.*\n(?: +- `\(mfc-ts .*\n)+ +- `\(bind-free .* → `'\(\(whole \. i\)\)`/,
    );
    assert.match(markdown, /✗ `drop-integer-addend`.*\n(?: +- .*\n)* +- `\(bind-free .* → `nil`/);
  });

  it("show the facts that a meta function took", () => {
    assert.match(
      inExample("read-over-write.lisp", "latest-write-wins"),
      / +- `\(meta-extract-formula 'accumulator\)` → `\(equal \(accumulator cpu\) \(nth 1 cpu\)\)`/,
    );
  });

  it("name each function that triggers a meta rule", () => {
    assert.match(
      inExample("read-over-write.lisp", "read-over-write-is-correct"),
      /on `accumulator`, `counter`, `flags`/,
    );
  });

  it("do not say that a bind-free rewrites to true", () => {
    assert.match(inExample("quantifiers.lisp", "bind-free ("), /^```acl2\n\(bind-free form/);
  });
});

describe("the summary of a certified theorem", () => {
  it("has neither our rewriter's time nor a word on assumptions", () => {
    const theorem = { status: "certified", result: "'t", milliseconds: 3, assumes: ["a"], assumptionsCertified: true };
    assert.equal(summary(theorem, "proved"), "✓ certified by ACL2");
  });
});

describe("text from a book", () => {
  it("is never markup in a hover", () => {
    for (const needle of ["<img", "<b>uses", "(f a)"]) {
      const { markdown } = hover(HOSTILE, needle);
      assert.match(markdown, /command:/);
      assert.doesNotMatch(outsideCode(markdown), /command:|<|\$\(/);
    }
  });

  it("cannot leave a code span, a table cell, a label or a link", () => {
    assert.equal(codeSpan("`a``\nb"), "``` `a`` b ```");
    assert.equal(tableCell("|a\\|[x](y)|"), "\\|a\\\\\\|\\[x\\]\\(y\\)\\|");
    assert.doesNotMatch(inertLabel("$(bug) [a](command:b)"), /\$\(|]\(/);
    assert.match(commandLink("Open", "c", { name: ") [x](y" }), /^\[Open]\(command:c\?[\w%]+\)$/);
  });
});
