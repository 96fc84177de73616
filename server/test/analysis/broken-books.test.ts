import assert from "node:assert/strict";
import { summary } from "../../src/ide/verdict";
import { check } from "../support/check";

const HEADER = '(in-package "RP")\n(include-book "projects/rp-rewriter/top" :dir :system)\n';

describe("the markers of a merge conflict", () => {
  const conflict = (ours, theirs) => `<<<<<<< HEAD\n${ours}\n=======\n${theirs}\n>>>>>>> 1f (it's "done)\n`;

  it("are errors between forms, and the forms are still checked", () => {
    const { marks, theorems } = check(conflict("(defthm a (natp (len x)))", "(defthm b (natp (len y)))"));
    assert.deepEqual(
      marks.filter((mark) => mark.startsWith("error")),
      ["error syntax: <<<<<<< HEAD", "error syntax: =======", `error syntax: >>>>>>> 1f (it's "done)`],
    );
    assert.deepEqual(
      theorems.map(({ name }) => name),
      ["a", "b"],
    );
  });

  it("are found with a common ancestor, and with CRLF", () => {
    const text = "<<<<<<< ours\r\n||||||| base\r\n=======\r\n>>>>>>> theirs\r\n(rp-thm t)";
    assert.deepEqual(
      check(text).errors.map((error) => error.text),
      text.split("\r\n").slice(0, 4),
    );
  });

  it("do not pass for variables in a formula", () => {
    const { marks, theorems } = check(`(defthmrp a (or t\n${conflict("x", "y")}))`);
    assert.deepEqual([marks, theorems], [["error syntax: <<<<<<< HEAD"], []]);
  });

  it("mean nothing in a string or a comment", () => {
    assert.deepEqual(check(`(defconst *a* "\n<<<<<<< a\n") #|\n${conflict("x", "y")}|#`).marks, []);
  });
});

describe("what stands between forms", () => {
  for (const stray of ["oops", "two words", "42", '"text"', "'(a b)", "nil", "#\\a", "#!acl2 x", ":pe (f x)"]) {
    it(`is an error in a book: ${stray}`, () => {
      const { marks, fixed } = check(`${HEADER}(defstub f (x) t) ${stray}\n(defstub g (x) t)`);
      assert.ok(marks.includes(`error bad-event: ${stray}`), marks.join());
      if (marks.length === 1) assert.deepEqual(check(fixed("bad-event")).marks, []);
    });
  }

  it("may be a keyword command in a scratch book, and a value too in a script", () => {
    assert.deepEqual(check(":pe car\noops").marks, ["error bad-event: oops"]);
    assert.deepEqual(check(`${HEADER}:q\n42\noops`, { path: "script.lsp" }).marks, ["error bad-event: oops"]);
  });
});

describe("an included book that ACL2 cannot read", () => {
  const RULES = `${HEADER}(defstub f (x) t)\n`;
  const user = (books) => check(`${HEADER}(include-book "rules")\n(rp-thm (f x))`, { books });

  for (const [broken, marked] of [
    ["(defun g (x) (f x)", "("],
    ["(local (defthm a (equal x x))", "("],
    ["(defconst *a* 1.5)", "1.5"],
    ['(defconst *a* "open)', '"'],
    ["oops", "oops"],
    ["<<<<<<< HEAD", "<<<<<<< HEAD"],
  ]) {
    it(`is an error at its include-book, with a link: ${broken}`, () => {
      const text = `${RULES}${broken}\n`;
      const { errors } = user({ "rules.lisp": text });
      assert.deepEqual(
        errors.map(({ code, text }) => [code, text]),
        [["syntax", '"rules"']],
      );
      assert.match(errors[0].message, /rules\.lisp has an error on line 4\./);
      const [{ path, start }] = errors[0].related;
      assert.deepEqual([path, text.startsWith(marked, start)], ["rules.lisp", true]);
    });
  }

  it("is one through another book, even after a missing one", () => {
    const books = { "rules.lisp": `${HEADER}(include-book "gone")(include-book "deep")`, "deep.lisp": `${RULES})` };
    assert.equal(user(books).only("syntax").related[0].path, "deep.lisp");
  });
});

describe("a lemma that ACL2 does not prove either", () => {
  it("is not said to be left to its prover", () => {
    const { theorems } = check(`(defstub f (x) t) (defthm a (f 1)) (skip-proofs (def-rp-rule b (f 2)))
      (skip-proofs (defthmrp c (f 3))) (defaxiom d (f 4))`);
    assert.deepEqual(
      theorems.map((theorem) => summary(theorem, "assumed").replace("assumed: ", "").split(",")[0]),
      ["left to ACL2's prover. No proof found.", "its proof is skipped", "its proof is skipped", "an axiom"],
    );
  });
});
