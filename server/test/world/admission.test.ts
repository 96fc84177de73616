import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { analyzerFor, check } from "../support/check";
import { describeWith, environment87, tools } from "../support/tools";
import { ACCEPTED, HEADER, REFUSED } from "./admission-books";

const complaints = (text: string, options?): string[] =>
  check(text, options).marks.filter((mark) => /^(error|warning)/.test(mark));
const fixedBook = ({ book, code }): string =>
  check(HEADER + book)
    .fixed(code)
    .slice(HEADER.length);

describe("what ACL2 would refuse", () => {
  for (const refused of REFUSED) {
    const { code, marked, book, isFixed } = refused;
    it(`${code}: ${book}`, () => {
      assert.deepEqual(complaints(HEADER + book), [`error ${code}: ${marked}`]);
      if (isFixed) assert.deepEqual(complaints(HEADER + fixedBook(refused)), []);
    });
  }

  for (const book of ACCEPTED) it(`is not ${book}`, () => assert.deepEqual(complaints(HEADER + book), []));
});

describe("what only certification needs", () => {
  const books = {
    "lib.lisp": '(in-package "ACL2") (defun g (x) x)',
    "top.lisp": '(in-package "ACL2") (include-book "lib")',
  };

  for (const [book, mark] of [
    ["(len '(1))", "error not-an-event: len"],
    ["(acl2::pe 'len)", "error not-an-event: acl2::pe"],
    ['(defpkg "MINE" nil)', "error not-an-event: defpkg"],
    ["(local (defun g (x) x)) (defun f (x) (g x))", "error local-name: g"],
    ['(local (include-book "lib")) (defun f (x) (acl2::g x))', "error local-name: acl2::g"],
    ["(defun f (x) (acl2::loghead 8 x))", "warning missing-book: acl2::loghead"],
  ]) {
    it(`is asked of a book, and not of a scratch book or a script: ${book}`, () => {
      assert.deepEqual(complaints(HEADER + book, { books }), [mark]);
      assert.deepEqual(complaints(book, { books }), []);
      assert.deepEqual(complaints(HEADER + book, { books, path: "script.lsp" }), []);
    });
  }

  it("has one in-package", () =>
    assert.deepEqual(complaints(`${HEADER}(in-package "RP")`), ["error not-an-event: in-package"]));

  it("lets a book that is included locally be included for good by another", () => {
    assert.deepEqual(
      complaints(`${HEADER}(local (include-book "lib")) (include-book "top") (defun f (x) (g x))`, { books }),
      [],
    );
  });

  it("keeps a name that the book defined before a local include repeated it", () => {
    assert.deepEqual(
      complaints(`${HEADER}(defun g (x) x) (local (include-book "lib")) (defun f (x) (g x))`, { books }),
      [],
    );
  });

  it("keeps what an encapsulate repeats from a local one", () => {
    const event = "(encapsulate (((k) => *)) (local (defun k () 0)) (defun g () (list (k))))";
    assert.deepEqual(complaints(`${HEADER}(local ${event}) ${event} (defun f () (g))`), []);
  });

  it("offers to include a library, once", () => {
    const { fixed } = check('(in-package "ACL2")\n(defun f (x) (b* ((y x)) y))\n(defun g (x) (b* ((y x)) y))');
    assert.match(fixed("missing-book"), /^.*\n\(include-book "std\/util\/bstar" :dir :system\)\n\(defun f/);
    assert.deepEqual(complaints(fixed("missing-book")), []);
  });
});

describe("how sure a refusal is", () => {
  it("is a warning after a form that may have changed a default, and silent about names", () => {
    const book = `${HEADER}(make-event (value (f-get-global 'x state))) (defun f (x y) x) (in-theory (enable nothing))`;
    assert.deepEqual(complaints(book), ["warning unused-variable: y"]);
  });

  it("is no error under must-fail", () => {
    assert.deepEqual(complaints("(acl2::must-fail (defun f (x y) (declare (xargs :guard t)) (car x)))"), []);
  });

  it("knows :dfs only in a release that has doubles", () => {
    const book = "(defun f (x) (declare (xargs :dfs (x))) x)";
    assert.deepEqual(complaints(book, { release: "8.5" }), [`error other-release: ${book}`]);
    assert.deepEqual(complaints(book, { release: "8.7" }), []);
  });

  it("knows macrolet only in a release that has it", () => {
    const book = "(defun f (x) (macrolet ((twice (y) (list 'cons y y))) (twice x)))";
    assert.deepEqual(complaints(book, { release: "8.5" }), ["error unknown-function: macrolet"]);
    assert.deepEqual(complaints(book, { release: "8.7" }), []);
  });

  it("follows edits above a form that has not changed", () => {
    const analyzer = analyzerFor();
    const codesAfter = (start: string): string[] =>
      analyzer
        .update(`${HEADER}${start}\n(define f (x y) (g x))`)
        .report()
        .diagnostics.map(({ code }) => code);
    assert.deepEqual(codesAfter("(defun g (x) x)"), ["unused-variable", "unverified-guards"]);
    assert.deepEqual(codesAfter("(defun g (x) x) (verify-guards g)"), ["unused-variable"]);
    assert.deepEqual(
      codesAfter("(defun g (x) x) (verify-guards g) (set-ignore-ok t) (set-irrelevant-formals-ok t)"),
      [],
    );
  });
});

describe("a false conjecture about a definition", () => {
  for (const [book, message] of [
    [
      "(defun upto (i n) (if (and (natp i) (natp n) (< i n)) (cons i (upto (+ i 1) n)) nil))",
      "ACL2 cannot prove that upto ends: when i = 0, n = 1, the measure that ACL2 guesses, (acl2-count i), goes from 0 to 1 in this call. Test more before the call, or give a `:measure`.",
    ],
    [
      "(defun f (n) (declare (xargs :guard (natp n))) (/ n))",
      "The guard of f is too weak: (/ n) needs (not (equal n 0)), which is false when n = 0.",
    ],
    [
      "(defun f (x) (declare (xargs :guard (integerp x))) (mbe :logic (nfix x) :exec x))",
      "The sides of this `mbe` differ when x = -1, which the guard of f allows: `:logic` gives 0, and `:exec` gives -1.",
    ],
  ]) {
    it(`comes with its values: ${book}`, () => {
      assert.deepEqual(
        check(book).errors.map((error) => error.message),
        [message],
      );
      assert.deepEqual(complaints(`(skip-proofs ${book})`), []);
      assert.deepEqual(complaints(book, { counterexamples: false }), []);
    });
  }
});

/** An `encapsulate` is held to the same rules as a book, and is quicker to try. */
function acceptedBy(acl2: string, env: NodeJS.ProcessEnv, books: readonly string[]): string[] {
  const trials = books.map(
    (book, index) => `(deflabel start)\n(encapsulate () ${book}\n(deflabel end))
      (if (getpropc 'end 'label) (cw "~%@@ACCEPTED ${index}~%") nil)\n(ubt! 'start)`,
  );
  const input = `${HEADER}(set-inhibit-output-lst '(prove event summary warning observation proof-tree))\n${trials.join("\n")}\n(cw "~%@@DONE~%")\n(good-bye)\n`;
  const { stdout } = spawnSync(acl2, { input, env, encoding: "latin1", maxBuffer: 1 << 28, timeout: 280_000 });
  assert.match(stdout, /@@DONE/);
  return [...stdout.matchAll(/^@@ACCEPTED (\d+)/gm)].map(([, index]) => books[Number(index)]);
}

for (const [tool, env] of [
  ["acl2", process.env],
  ["acl287", environment87],
] as const) {
  describeWith([tool], `the books about admission, in ${tool}`, () => {
    it("are accepted and refused as we say", () => {
      const good = [...ACCEPTED, ...REFUSED.filter(({ isFixed }) => isFixed).map(fixedBook)];
      assert.deepEqual(acceptedBy(tools[tool], env, [...good, ...REFUSED.map(({ book }) => book)]), good);
    });
  });
}
