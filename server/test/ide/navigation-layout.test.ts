import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { applyEdits } from "../../src/analysis/fixes/written";
import { foldsOf } from "../../src/ide/layout/folding";
import { indentLines, indentTypedLine } from "../../src/ide/layout/indentation";
import { selectionsAt } from "../../src/ide/layout/selection";
import { readForms } from "../../src/syntax/read";
import { describeWith, tools } from "../support/tools";
import { showForms } from "../syntax/show";

const indent = (text, first = 0, last = Infinity) => applyEdits(text, indentLines(text, first, last));

const INDENTED = `(defthm name
  (implies (and (p x)
                (q x))
           (equal (if (r x)
                      a
                    b)
                  (b* ((y 1)
                       ((when y)
                        nil))
                    ;; why
                    (f
                     y
                     '(1 2
                         3)))))
  :hints (("Goal"
           :use ((:instance lemma
                            (x y))))))
(encapsulate
  ()
  (local
   (defun f (x)
     (case-match x
       (('g y)
        (mv-let (a b)
          (h y)
          (cond (a b)
                (t \`(k ,a
                       ,@b)))))))))
`;

describe("indentation", () => {
  it("restores the layout that Emacs gives", () => {
    assert.equal(indent(INDENTED.replace(/^ +/gm, " ")), INDENTED);
    assert.deepEqual(indentLines(INDENTED, 0, Infinity), []);
  });

  it("sees through a package only where a name follows on the same line", () => {
    assert.equal(
      indent("(rp::defthmrp a\nb)\n(xdoc::defxdoc\na\nb)"),
      "(rp::defthmrp a\n  b)\n(xdoc::defxdoc\n a\n b)",
    );
  });

  it("keeps line ends, and counts tabs and characters outside the BMP as they are shown", () => {
    assert.equal(indent("(f\t(g a\r\nb))\r\n(😀 a\r\nb)"), "(f\t(g a\r\n           b))\r\n(😀 a\r\n   b)");
    assert.equal(indent("(abcdef a\n\tb)"), "(abcdef a\n\tb)");
  });

  it("leaves strings, symbols, hand-placed comments, form feeds and broken forms alone", () => {
    const text = '(f "a\n b" |c\n d| #| e\n f |# g\n; one\n ;;; three\n\f h)\n(broken\n       x\n';
    assert.equal(indent(text), text);
  });

  it("changes only the lines of a range, and aligns them with the lines outside it", () => {
    assert.equal(indent("(f\n      (g a\nb\nc))", 2, 2), "(f\n      (g a\n         b\nc))");
  });

  it("indents a blank line in an unfinished form", () => {
    const typed = (text, line) => applyEdits(text, indentTypedLine(text, line));
    assert.equal(typed("(defthm a\n  (equal x\n\n(next)", 2), "(defthm a\n  (equal x\n         \n(next)");
    assert.equal(typed("(defthm a\n)", 1), "(defthm a\n  )");
    assert.equal(typed("(done)\n   ", 1), "(done)\n");
    assert.equal(typed('(f "a\n\nb")', 1), '(f "a\n\nb")');
  });
});

describeWith(["books"], "indentation of a community book", () => {
  it("changes nothing that is read, and is done in one pass", () => {
    const text = readFileSync(`${tools.books}/projects/rp-rewriter/misc.lisp`, "utf8");
    const once = indent(text.replace(/^ +\(/gm, " ("));
    assert.notEqual(once, text.replace(/^ +\(/gm, " ("));
    assert.deepEqual(showForms(once), showForms(text.replace(/^ +\(/gm, " (")));
    assert.equal(indent(once), once);
  });
});

describe("folding", () => {
  it("folds lists, comments and regions", () => {
    const text = "; a\n; b\n(f (g\n    x)\n   (h\n    y))\n; region r\n#| c\n|#\n(one)\n; endregion";
    assert.deepEqual(
      foldsOf(text).map(({ startLine, endLine, kind }) => `${startLine}-${endLine} ${kind ?? "list"}`),
      ["0-1 comment", "2-5 list", "4-5 list", "6-10 region", "7-8 comment"],
    );
  });
});

describe("selection ranges", () => {
  it("grow from the word to the form", () => {
    const text = "(a)\n(f '(g xy) z)";
    assert.deepEqual(
      selectionsAt(readForms(text), text.indexOf("y")).map(({ start, end }) => text.slice(start, end)),
      ["xy", "g xy", "(g xy)", "'(g xy)", "f '(g xy) z", "(f '(g xy) z)"],
    );
  });
});
