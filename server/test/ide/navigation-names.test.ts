import assert from "node:assert/strict";
import { applyEdits } from "../../src/analysis/fixes/written";
import { definitionAt } from "../../src/ide/navigation/definition";
import { highlightsAt, referencesAt } from "../../src/ide/navigation/references";
import { rename } from "../../src/ide/navigation/rename";
import { MAIN, marked, projectOf } from "./navigation-support";

const unmarked = (text) => text.replace(/[[\]]/g, "");

/** The brackets in `text` are exactly the highlights at its `$0`. */
function assertHighlights(text) {
  const { project, book, offset } = projectOf(unmarked(text));
  assert.equal(marked(book.text, highlightsAt(project, book, offset)), text.replace("$0", ""));
}

function definition(text, others) {
  const { project, book, offset } = projectOf(text, others);
  const found = definitionAt(project, book, offset);
  return found && `${found.source.id}: ${marked(found.source.text, [found])}`;
}

/** Each changed book, or the refusal. */
function renamed(text, newName, others) {
  const { project, book, offset, books } = projectOf(text, others);
  const edits = rename(project, book, offset, newName);
  if ("refusal" in edits) return edits.refusal;
  const editsIn = (id) => edits.filter(({ source }) => source.id === id);
  return Object.fromEntries(edits.map(({ source: { id } }) => [id, applyEdits(books[id], editsIn(id))]));
}

describe("local variables", () => {
  const cases = {
    "a parameter, in any case and in its guard": "(defun x ([$0x]) (declare (xargs :guard [X])) (x [rp::x] 'x))",
    "let, which binds in parallel": "(defun f ([$0x]) (let ((x [x]) (y [x])) (cons x y)))",
    "let*, which binds in turn": "(defun f (x) (let* (([x] x) (y [$0x])) (cons [x] y)))",
    "mv-let": "(defun f (x) (mv-let ([x] y) (mv x x) (cons [$0x] y)))",
    lambda: "(defun f (x) ((lambda ([x]) [$0x]) x))",
    "b* binders": "(defun f (x) (b* (((mv ?[x] &) (mv x x)) ((when [x]) [$0x]) ((cons x -) [x])) x))",
    "a field accessor of b*": "(defun f (y) (b* (((point [$0p]) y)) (cons [p].x [p].y)))",
    "case-match patterns": "(defun f (y) (case-match y (('a [a] [a] . b) [$0a]) ((a) a)))",
    "! in a pattern": "(defun f ([$0x] y) (case-match y ((![x]) [x]) ((x) x)))",
    "the clauses of cond and case": "(defun f ([$0x]) (cond ([x] (case [x] (x [x])))))",
    "a macro's template": "(defmacro m ([$0x] &optional (y 'x)) `(f x ,[x] ,@(g [x] y)))",
    "the parameters of define": "(define f (([$0x] natp)) [x] /// (defret r (natp [x])) (defthm s (equal (f x) x)))",
    "a theorem's variable": '(defthm a (equal [$0x] (let ((x [x])) x)) :hints (("Goal" :cases ([x])))) (defthm b x)',
    "an :instance hint": '(defthm a (equal [x] [x])) (defthm b x :hints (("Goal" :use (:instance a ([$0x] x)))))',
    "a form that is not closed": "(defun f ([x]) (cons [$0x]",
  };
  for (const [name, text] of Object.entries(cases)) it(`follow ${name}`, () => assertHighlights(text));

  it("lead to their binding", () => {
    assert.equal(definition("(defun f (x) (let ((x 1)) $0x))"), "book.lisp: (defun f (x) (let (([x] 1)) x))");
  });
});

describe("global names", () => {
  it("are told from variables, strings, comments and other packages", () => {
    assertHighlights(`(defstub [f] (f) t) ; f
      (defthm a (equal ([$0F] f) ([rp::f] "f")) :hints (("Goal" :in-theory (enable [f]))))
      (disable-exc-counterpart [|F|]) (defconst *c* '([f] acl2::f #!acl2 f :f))`);
  });

  it("keep the local lemmas of two encapsulates apart", () => {
    assertHighlights(`(encapsulate () (local (defthm l (equal x x))) (local (add-rp-rule l)))
      (encapsulate () (local (defthm [l] (equal y y))) (local (add-rp-rule [$0l])))`);
  });

  it("join a signature and its witness", () => {
    assertHighlights("(encapsulate ((([f] *) => *)) (local (defun [f] (x) x))) (rp-thm ([$0f] a))");
  });

  const base = '(in-package "RP") (defun twice (x) (+ x x))';
  const user = '(in-package "ACL2") (include-book "base") (defthm a (equal (rp::twice 1) 2))';
  const stranger = '(in-package "RP") (defun twice (x) x)';
  const others = { "base.lisp": base, "user.lisp": user, "stranger.lisp": stranger };
  const text = '(include-book "base") (rp-thm ($0TWICE a))';

  it("lead to a definition in an included book, and to the book", () => {
    assert.equal(definition(text, others), `base.lisp: ${base.replace("twice", "[twice]")}`);
    assert.equal(definition('(include-book "ba$0se")', others), `base.lisp: []${base}`);
  });

  it("lead to a definition that is broken, and nowhere for a built-in", () => {
    assert.equal(definition("(defun f (x)\n(rp-thm ($0f a))"), "book.lisp: (defun [f] (x)\n(rp-thm (f a))");
    assert.equal(definition("(rp-thm ($0car a))"), undefined);
  });

  it("lead from RP's built-in names to an installed RP-Rewriter", () => {
    const library = { "library.lisp": "(defxdoc rp-termp) (mutual-recursion (defun rp-termp (term) t))" };
    assert.match(definition("(rp-thm ($0rp-termp a))", library), /^library.lisp: .*defun \[rp-termp\]/);
  });

  it("have references in every book that sees the same definition", () => {
    const { project, book, offset } = projectOf(text, others);
    const uses = referencesAt(project, book, offset).map(({ source, declares }) => [source.id, declares]);
    assert.deepEqual(Object.fromEntries(uses), { [MAIN]: false, "base.lisp": true, "user.lisp": false });
  });

  it("are renamed across books, keeping packages and capitals", () => {
    assert.deepEqual(renamed(text, "doubled", others), {
      [MAIN]: '(include-book "base") (rp-thm (DOUBLED a))',
      "base.lisp": base.replace("twice", "doubled"),
      "user.lisp": user.replace("twice", "doubled"),
    });
  });
});

describe("rename", () => {
  it("writes the package where only the old name is imported", () => {
    const other = '(defpkg "P" \'(rp::f defthm equal)) (in-package "P") (acl2::include-book "book") (defthm a (f x))';
    const edited = renamed('(in-package "RP") (defstub $0f (x) t)', "g", { "other.lisp": other });
    assert.match(edited["other.lisp"], /'\(rp::g defthm.*\(defthm a \(rp::g x\)\)/);
  });

  it("keeps the marks around a variable", () => {
    assert.deepEqual(renamed("(defun f (y) (b* ((?$0x y)) (case-match y (!x x.a))))", "z"), {
      [MAIN]: "(defun f (y) (b* ((?z y)) (case-match y (!z z.a))))",
    });
  });

  it("follows a lemma's variable into the hints of another book", () => {
    const user = (name) => `(include-book "book") (defthm b x :hints (("Goal" :use (:instance a (${name} x)))))`;
    assert.equal(
      renamed('(in-package "RP") (defthm a (equal $0x x))', "z", { "user.lisp": user("x") })["user.lisp"],
      user("z"),
    );
  });

  const refusals = [
    ["(defun f ($0x) (let ((y 1)) (+ x y)))", "y", /confused with another/],
    ["(defun f ($0x y) 1)", "y", /confused with another/],
    ["(defthm a (equal $0x y))", "y", /confused with another/],
    ["(defstub $0f (x) t) (defstub g (x) t)", "G", /already defined/],
    ["(defstub $0f (x) t)", "len", /already defined/],
    ["(defstub $0f (x) t)", "loop", /reserved/],
    ["(defstub $0f (x) t)", "two words", /one symbol/],
    ["(defstub $0f (x) t)", "12", /one symbol/],
    ["(defconst $0*c* 1)", "c", /starts and ends with \*/],
    ["(rp-thm ($0car x))", "g", /built in/],
    ["(defmacro m (&key $0k) k)", "j", /keyword parameter/],
    ['(defmacro m () (list \'defstub (intern$ "F" "RP") \'(x) t)) (m) (rp-thm ($0f x))', "g", /made by a macro/],
    ['(include-book "library") (rp-thm ($0f x))', "g", /installed library/],
    ['(rp-thm (equal "$0a" x))', "g", /no name here/],
  ];
  for (const [text, newName, words] of refusals) {
    it(`refuses ${newName} in ${text}`, () => {
      assert.match(renamed(text, newName, { "library.lisp": '(in-package "RP") (defstub f (x) t)' }), words);
    });
  }
});
