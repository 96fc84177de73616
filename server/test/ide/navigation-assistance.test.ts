import assert from "node:assert/strict";
import fc from "fast-check";
import { NO_FILES } from "../../src/ide/files";
import { completionsAt } from "../../src/ide/completion/completion";
import { signatureHelpAt } from "../../src/ide/navigation/cursor";
import { definitionAt } from "../../src/ide/navigation/definition";
import { describeAt } from "../../src/ide/manual/describe";
import { eventDocsOf } from "../../src/ide/manual/event-docs";
import { foldsOf } from "../../src/ide/layout/folding";
import { indentLines } from "../../src/ide/layout/indentation";
import { rename } from "../../src/ide/navigation/rename";
import { semanticTokens } from "../../src/ide/navigation/semantic-tokens";
import { documentSymbols } from "../../src/ide/navigation/symbols";
import { projectOf } from "./navigation-support";

const PRELUDE = `(defstub wide (left right) t)
(defconst *width* 32)
(defmacro with-width (term &optional size &key signed) (list 'wide term (list 'cons size signed)))
(def-rp-rule wide-rule (equal (wide x 0) (wide x 1)))
(defthmd wide-lemma (integerp (wide x 1)))
`;

function ask(feature, text) {
  const { book, offset } = projectOf(PRELUDE + text);
  return feature(book, offset);
}

const complete = (book, offset) => completionsAt(book, offset, NO_FILES);
const labels = (text) => ask(complete, text)?.items.map(({ label }) => label);
const among = (text, pattern) => labels(text).filter((label) => pattern.test(label));

describe("completion", () => {
  it("offers rules, then lemmas, in rp-attach-sc", () => {
    assert.deepEqual(among("(rp-attach-sc $0)", /wid/), ["wide-rule"]);
    assert.equal(labels("(rp-attach-sc wide-rule wide-l$0")[0], "wide-lemma");
  });

  it("offers rules inside a quoted list", () => {
    assert.deepEqual(among("(defthmrp a t :disable-rules '(wid$0))", /wid/), ["wide-rule"]);
  });

  it("offers an event's unused keywords, and their values", () => {
    assert.deepEqual(labels("(add-rp-rule a :disabled t :$0)"), [
      ":beta-reduce",
      ":hints",
      ":rw-direction",
      ":ruleset",
    ]);
    assert.deepEqual(labels("(add-rp-rule a :rw-direction $0)"), [":inside-out", ":outside-in", ":both", "nil"]);
    assert.ok(labels("(defthmrp a t $0)").includes(":cases"));
    assert.deepEqual(labels("(rp-thm (with-width a 1 :$0))"), [":signed"]);
  });

  it("offers events between events, and functions and macros in a term", () => {
    assert.equal(labels("(local (def-rp-r$0")[0], "def-rp-rule");
    assert.deepEqual(among("(rp-thm ($0 a))", /^(wid|with-w|\*wid|defthm)/).sort(), ["wide", "with-width"]);
  });

  it("offers the variables in scope first, then constants", () => {
    assert.deepEqual(labels("(defun f (a) (let ((b 1) (c 2)) (wide $0").slice(0, 3), ["c", "b", "a"]);
    assert.deepEqual(labels("(defun f (a) (let ((b 1) (c $0)) c))").slice(0, 1), ["a"]);
    assert.deepEqual(among("(rp-thm (wide widget wid$0))", /wid[get]/), ["widget", "*width*"]);
  });

  it("replaces the typed word, in any case, and keeps a package", () => {
    const { span, items } = ask(complete, "(rp-thm (RP::WID$0))");
    assert.deepEqual([span.end - span.start, items[0].label], ["RP::WID".length, "RP::wide"]);
    assert.deepEqual(among("(rp-thm (acl2::wide$0))", /::wide$/), []);
  });

  it("offers nothing for a new name, a comment or a string, or before a definition", () => {
    assert.deepEqual(labels("(defthm wid$0"), []);
    assert.equal(labels("(rp-thm a) ; wid$0"), undefined);
    assert.equal(labels('(rp-thm "wid$0")'), undefined);
    assert.deepEqual(among("(rp-thm (later$0)) (defstub later-on (x) t)", /later-on/), []);
  });
});

describe("signature help", () => {
  const cases = [
    ["(rp-thm (wide $0", "wide", "left"],
    ["(rp-thm (wide (car a) $0))", "wide", "right"],
    ["(rp-thm (wide :a b$0))", "wide", "right"],
    ["(rp-thm (wide a b $0))", "wide", undefined],
    ["(rp-thm (with-width a $0))", "with-width", "[size]"],
    ["(rp-thm (with-width a 1 :signed $0))", "with-width", ":signed"],
    ["(def-rp-rule :disabled t name $0)", "def-rp-rule", "formula"],
    ["(progn (rp-thm a) (rp-thm b) $0)", "progn", "event..."],
  ];
  for (const [text, name, parameter] of cases) {
    it(`finds the place in ${text}`, () => {
      const { signature, active } = ask(signatureHelpAt, text);
      assert.deepEqual([signature.name, active?.name], [name, parameter]);
    });
  }
});

describe("documentation", () => {
  const hover = (text) => ask((book, offset) => describeAt(book, offset, NO_FILES)?.markdown, text);

  it("covers every RP event that a book can use", () => {
    const { world } = projectOf("").book.processed;
    const isEvent = ({ kind, name }) =>
      kind === "macro" &&
      name.packageName === "RP" &&
      /^(def-|defthm(rp|-lambda)|add-|bump-|(en|dis)able-|set-|rp-(thm|att))/i.test(name.name);
    const events = [...world.meanings()].filter(isEvent).map(({ name }) => name.name.toLowerCase());
    assert.ok(events.includes("rp-attach-sc"));
    assert.deepEqual(
      events.filter((name) => !(name in eventDocsOf(world.release))),
      [],
    );
  });

  it("describes an event and its keywords", () => {
    assert.match(hover("(RP-ATTACH$0-SC wide-rule wide-lemma)"), /\(rp-attach-sc rule lemma\)[^]*side-condition/);
    assert.match(hover("(add-rp-rule wide-lemma :rw-dir$0ection :both)"), /^`:rw-direction`: Try it/);
  });

  it("describes what the rewriter gives a meaning, and says what needs the extended dialect", () => {
    assert.match(hover("(rp-thm (syn$0taxp a))"), /\(syntaxp test\)[^]*terms that were matched/);
    assert.match(hover("(rp-thm (bind$0-free a))"), /binds variables[^]*`extended` dialect/);
    assert.match(hover("(defun f (mfc state) (mfc$0-ts 'a mfc state))"), /type set[^]*`extended` dialect/);
    assert.match(hover("(def$0evaluator ev ev-list ((car x)))"), /class `:meta`/);
  });

  it("describes functions, macros and constants, but not a variable of the same name", () => {
    assert.match(hover("(rp-thm ($0wide a b))"), /\(wide left right\)[^]*function from `defstub` in this book/);
    assert.match(hover("(rp-thm ($0with-width a))"), /\(with-width term \[size\] :signed\)/);
    assert.match(hover("(rp-thm $0*width*)"), /\*width\* = 32/);
    assert.equal(hover("(rp-thm $0wide)"), undefined);
  });
});

describe("the outline", () => {
  it("lists definitions in containers, after ///, from macros and in broken forms", () => {
    const { book } = projectOf(`(defmacro stub (name) \`(defstub ,name (x) t)) (stub made)
      (encapsulate () (local (def-rp-rule :disabled t inner (equal (made x) x))))
      (define f (x) (default-car x) /// (defthm after (equal (f x) (f x))))
      (rp-thm (made\n a))\n(defconst *broken*`);
    const show = ({ kind, name, children }) => [`${kind} ${name}`, ...children.map(show)].join(" > ");
    assert.deepEqual(documentSymbols(book.processed).map(show), [
      "macro stub",
      "function made",
      "theorem inner",
      "function f > theorem after",
      "theorem (made a)",
      "constant *broken*",
    ]);
  });
});

describe("semantic tokens", () => {
  it("say what each name is", () => {
    const { book } = projectOf(`${PRELUDE}(defun f (wide) (let ((y *width*)) (wide wide (car y) (nowhere))))`);
    const tokens = semanticTokens(book.processed, { start: PRELUDE.length, end: Infinity });
    assert.deepEqual(
      tokens.map(({ start, end, type, modifiers }) => [book.text.slice(start, end), type, ...modifiers].join(" ")),
      [
        "defun keyword",
        "f function declaration",
        "wide parameter declaration",
        "y variable declaration",
        "*width* variable readonly",
        "wide function",
        "wide parameter",
        "car function defaultLibrary",
        "y variable",
      ],
    );
  });
});

describe("navigation in noise", () => {
  it("never throws, and indents by white space only (long)", () => {
    const words = "defun define defthm rp-thm let b* mv-let case-match cond lambda :instance /// x ?x !x x.y &key :k";
    const piece = fc.constantFrom(..."((((())))\n'`,.\"", "#1=", "#1#", "#'", "#!rp", "#+", ...words.split(" "));
    const navigate = (pieces, place) => {
      const { project, book } = projectOf(`(${pieces.join(" ")}`);
      const offset = place % (book.text.length + 1);
      for (const feature of [complete, signatureHelpAt]) feature(book, offset);
      for (const feature of [definitionAt, rename]) feature(project, book, offset, "z");
      describeAt(book, offset, NO_FILES);
      documentSymbols(book.processed);
      semanticTokens(book.processed, { start: 0, end: Infinity });
      foldsOf(book.text);
      for (const { start, end, text } of indentLines(book.text, 0, Infinity)) {
        assert.match(book.text.slice(start, end) + text, /^ *$/);
      }
    };
    fc.assert(fc.property(fc.array(piece, { maxLength: 25, size: "max" }), fc.nat(), navigate), {
      seed: 5,
      numRuns: 300,
    });
  });
});
