import assert from "node:assert/strict";
import fc from "fast-check";
import { Analyzer } from "../../src/analysis/analyzer";
import { applyEdits } from "../../src/analysis/fixes/written";
import { fileHost } from "../../src/host/book-files";
import { filesAround } from "../../src/host/files-around";
import { hoverAt } from "../../src/ide/hover/hover";
import { renderXdoc } from "../../src/ide/manual/xdoc";
import { withoutMarkup } from "../../src/ide/markup";
import { completionsAt } from "../../src/ide/completion/completion";
import { withLibraries } from "../../src/libraries";
import { readForms } from "../../src/syntax/read";
import { Library } from "../../src/world/including/library";
import { Folder } from "../support/folders";
import { describeWith, tools } from "../support/tools";

/** Asks about the `$0` in a book at `path`. */
function editorAt(path, systemBooks, release?) {
  const files = filesAround(withLibraries(fileHost({ systemBooks })));
  const analyzer = new Analyzer({ library: new Library(files.host), path, read: readForms, dialect: "paper", release });
  const at = (marked) => ({ analysis: analyzer.update(marked.replace("$0", "")), offset: marked.indexOf("$0") });
  const complete = (marked) => {
    const { analysis, offset } = at(marked);
    return completionsAt({ id: path, text: analysis.text, processed: analysis.book }, offset, files);
  };
  return {
    complete,
    labels: (marked) => complete(marked).items.map(({ label }) => label),
    hover(marked) {
      const { analysis, offset } = at(marked);
      return withoutMarkup(hoverAt(analysis, { offset, id: path, files, verdicts: [] }).markdown);
    },
  };
}

const LIBRARY = `(in-package "RP")
; Not about halve.

; Rounds down.
(defun halve (x)
  (declare (xargs :guard (natp x) :guard-hints (("Goal" :in-theory (enable floor)))))
  (floor x 2))
(encapsulate ()
  ;; Worth knowing.
  (defthm halve-is-integer
    (integerp (halve x))
    :hints (("Goal" :do-not-induct t))))
(define twice ((x natp))
  :short "Doubles a @(see number)."
  :long "<p>@(call twice) is even.</p>@(def twice)"
  (* 2 x)
  ///
  (defthm twice-0 (equal (twice 0) 0)))
(defmacro defsame (name) \`(defun ,name (y) (declare (xargs :guard (consp y))) (car y)))
(defsame head)
(defxdoc halve :short "Half." :long (xdoc::topstring (xdoc::p "See " (xdoc::seetopic "x" "this") ".") (xdoc::codeblock "a < b" "c")))`;

describe("with books and ACL2's sources at hand", () => {
  let folder, editor;
  before(() => {
    folder = new Folder({
      "work/book.lisp": "",
      "work/library.lisp": LIBRARY,
      "work/unrelated.lisp": '(defxdoc head :short "Another head.")',
      "work/more/deep.lisp": "",
      "work/library.cert": "",
      "acl2/axioms.lisp":
        "#-acl2-loop-only\n(defun len (x) raw)\n#+acl2-loop-only\n(defun len (x)\n; Counts.\n  logical)",
      "acl2/books/system/doc/acl2-doc.lisp": '(defxdoc len :short "A length" :long "<p>Of a <i>list</i>.</p>")',
      "acl2/books/std/top.lisp": "",
    });
    editor = editorAt(folder.path("work/book.lisp"), folder.path("acl2/books"));
  });
  after(() => folder.remove());

  describe("a hover", () => {
    const hover = (text) => editor.hover(`(include-book "library") ${text}`);

    it("shows a function's comment, guard and body, and a topic made by constructors", () => {
      const definition = "; Rounds down.\n(defun halve (x)\n  (declare (xargs :guard (natp x)))\n  (floor x 2))";
      const origin = "A function from defun in library.lisp.";
      assert.deepEqual(hover("(defun f (x) ($0halve x))").split("\n\n"), [
        "(halve x)",
        "Half.",
        origin,
        definition,
        "See this.",
        "a < b\nc",
      ]);
    });

    it("shows a lemma's statement without its hints", () => {
      const shown = hover('(defthm a t :hints (("Goal" :use $0halve-is-integer)))');
      assert.match(shown, /\n;; Worth knowing.\n\(defthm halve-is-integer\n {2}\(integerp \(halve x\)\)\)$/);
    });

    it("takes the topic out of a define", () => {
      assert.match(
        hover("(defun f (x) ($0twice x))"),
        /^\(twice x\)\n\nDoubles a number\.\n\n.*\n\n\(define twice \(\(x natp\)\)\n {2}\(\* 2 x\)\)\n\n\(twice x\) is even\.$/,
      );
    });

    it("shows the guard and body of what a macro made, and no namesake's topic", () => {
      assert.match(
        hover("(defun f (x) ($0head x))"),
        /^\(head y\)\n\nA function.*\n\nGuard\n\n\(consp y\)\n\nBody\n\n\(car y\)$/,
      );
    });

    it("reads a built-in function from the sources and the manual, again when they change", () => {
      assert.match(
        hover("(defun f (x) ($0len x))"),
        /A length\n\n.*from axioms.lisp.\n\n\(defun len \(x\)\n; Counts.\n {2}logical\)\n\nOf a list\.$/,
      );
      folder.write("acl2/axioms.lisp", "");
      assert.match(hover("(defun f (x) ($0len x))"), /A built-in function\.\n\nBody\n\n\(if \(consp x\)/);
    });

    it("shows this book's own definition at a call, and not on the definition", () => {
      assert.match(
        hover("\r\n; Mine.\r\n(defun f (x)\r\n  x) (defun g (x) ($0f x))"),
        /; Mine.\n\(defun f \(x\)\n {2}x\)$/,
      );
      assert.doesNotMatch(hover("(defun $0f (x) x)"), /\(defun/);
    });

    it("explains the keywords of hints and xargs", () => {
      assert.match(hover('(defthm a t :hints (("Subgoal 2" $0:induct t)))'), /^:induct: Induct at once/);
      assert.match(hover("(defun f (x) (declare (xargs $0:measure x)) x)"), /^:measure: /);
    });
  });

  describe("completion", () => {
    it("offers the books and folders in an include-book", () => {
      assert.deepEqual(editor.labels('(include-book "$0'), ["library", "more/", "unrelated"]);
      assert.deepEqual(editor.labels('(local (INCLUDE-BOOK "more/d$0"))'), ["deep"]);
      assert.deepEqual(editor.labels('(include-book "$0"\n :dir :system)'), ["std/", "system/"]);
      assert.ok(editor.labels('(include-book "$0" :dir :rp-rules)').includes("multiplier"));
    });

    it("adds :dir :system with a system book", () => {
      const { span, items } = editor.complete('(include-book "std/t$0")');
      const edits = [{ ...span, text: items[0].label }, items[0].alsoEdits];
      assert.equal(applyEdits('(include-book "std/t")', edits), '(include-book "std/top" :dir :system)');
    });

    it("offers the keywords of hints and xargs that are not used yet, and their values", () => {
      assert.deepEqual(editor.labels('(defthm a t :hints (("Goal" :induct t :in$0)))').slice(0, 2), [
        ":in-theory",
        ":instructions",
      ]);
      assert.equal(editor.labels('(defthm a t :hints (("Goal" :use a $0)))')[0], ":in-theory");
      assert.equal(editor.labels("(defun f (x) (declare (xargs :mea$0)) x)")[0], ":measure");
      assert.deepEqual(editor.labels("(defun f (x) (declare (xargs :mode $0)) x)"), [":logic", ":program"]);
      assert.equal(editor.labels("(defun f (long) (declare (xargs :guard (natp l$0))) x)")[0], "long");
    });

    it("offers rules in theories and in :use", () => {
      const hinted = (hint) => editor.labels(`(include-book "library") (defthm a t :hints (("Goal" ${hint})))`);
      assert.deepEqual(hinted(":in-theory ($0)").slice(0, 3), ["enable", "disable", "e/d"]);
      for (const hint of ["(enable halv$0)", "(e/d (twice) (halv$0))", "(disable (:rewrite halv$0))"])
        assert.deepEqual(hinted(`:in-theory ${hint}`).slice(0, 2).sort(), ["halve", "halve-is-integer"]);
      assert.equal(hinted(":in-theory (enable (:ex$0))")[0], ":executable-counterpart");
      assert.equal(hinted(":use (:inst$0)")[0], ":instance");
      assert.equal(hinted(":use ((:instance halve-i$0))")[0], "halve-is-integer");
      assert.equal(hinted(":use (:instance halve-is-integer (x (twic$0)))")[0], "twice");
      assert.equal(editor.labels("(in-theory (disable commutativity-of-+$0))")[0], "commutativity-of-+");
    });
  });
});

describe("xdoc's markup", () => {
  const render = (markup) => renderXdoc(markup, { name: "f" });

  it("becomes paragraphs, lists and code", () => {
    const markup = "<h3>A &amp; B</h3><ul><li><p>one @('a<b')</p></li><li>two&nbsp;@@</li></ul>@({\n  (f\n   x)\n})";
    assert.equal(render(markup), "**A \\& B**\n\n- one `a<b`\n\n- two \\@\n\n```acl2\n(f\n x)\n```");
  });

  it("never becomes a link, a picture or HTML", () => {
    const pieces = [
      "[x](command:y)",
      "![",
      "](",
      "`",
      "``",
      "@('",
      "')",
      "@({",
      "})",
      "<tt>",
      "</tt>",
      "<p>",
      "\n",
      "&lt;img&gt;",
      "<a href='u'>",
      "\\",
      " ",
    ];
    const outsideCode = /^(`{3,})acl2\n[^]*?\n\1$|\\.|(`+)(?!`).*?(?<!`)\2(?!`)/gm;
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 20 }), (chosen) =>
        assert.doesNotMatch(render(chosen.join("")).replace(outsideCode, ""), /[[\]<`]/),
      ),
      { numRuns: 500 },
    );
  });

  it("is cut short", () => {
    const shown = render("<p>word</p>".repeat(100_000));
    assert.ok(shown.length < 20_000 && shown.endsWith("…"));
  });
});

for (const [release, books] of [
  ["8.5", "books"],
  ["8.7", "books87"],
]) {
  describeWith([books], `a hover with ACL2 ${release} installed`, () => {
    it("has the definition and the topic of names from ACL2, std and RP-Rewriter", () => {
      const { hover } = editorAt(undefined, tools[books], release);
      assert.match(hover("(defun f (x) ($0nthcdr 1 x))"), /\(defun nthcdr \(n l\)[^]*:guard[^]*Common Lisp function/);
      assert.match(hover("($0verify-guards f)"), /\(defmacro verify-guards [^]*verify-guards-fn/);
      assert.match(hover("(defun f (x) ($0b* () x))"), /\(defmacro b\*[^]*binder/);
      assert.match(hover("(defun f (x) ($0rp-termp x))"), /from aux-functions.lisp[^]*\(define rp-termp \(term\)/);
      assert.match(hover("($0defthmrp a t)"), /\n---\n[^]*defthm/i);
    });
  });
}
