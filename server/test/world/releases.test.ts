import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { checkFiles } from "../rewrite/check-books";
import { check } from "../support/check";

const BOOK_START = '(in-package "RP")\n(include-book "projects/rp-rewriter/top" :dir :system)\n(defstub f (x) t)\n';
const RULE = "(defthm f-f (equal (f (f x)) (f x)))";
const ONLY_87 = `${RULE} (add-rp-rule f-f :lambda-opt t)`;

describe("the release that judges a book", () => {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), "rp-rules-releases-"))));
  after(() => rmSync(folder, { recursive: true }));

  function judged(events, ...flags) {
    const path = join(folder, "book.lisp");
    writeFileSync(path, BOOK_START + events);
    const empty = join(folder, "no-books");
    mkdirSync(empty, { recursive: true });
    const [report] = checkFiles([path], flags, { ...process.env, ACL2_SYSTEM_BOOKS: empty });
    const codes = report.diagnostics.filter(({ code }) => /release/.test(code)).map(({ code }) => code);
    return [report.release, report.releaseFrom, ...codes].join(" ");
  }

  function booksOf(version) {
    mkdirSync(join(folder, version, "books"), { recursive: true });
    writeFileSync(join(folder, version, "axioms.lisp"), `; ACL2 Version ${version} -- A Computational Logic\n`);
    return `--books=${join(folder, version, "books")}`;
  }

  it("is 8.5 when nothing says otherwise", () => assert.equal(judged(RULE), "8.5 default"));
  it("is the one whose spelling the book has", () => assert.equal(judged(ONLY_87), "8.7 spelling"));

  it("is that of the system books, whatever the spelling", () => {
    assert.equal(judged(RULE, booksOf("8.7")), "8.7 system-books");
    assert.equal(judged(ONLY_87, booksOf("8.5")), "8.5 system-books other-release");
  });

  it("is 8.7 for a later release, with one note", () => {
    assert.equal(judged(RULE, booksOf("9.1")), "8.7 system-books unknown-release");
  });

  it("is the dialect's, and before that the one asked for", () => {
    assert.equal(judged(RULE, booksOf("8.7"), "--dialect=8.5"), "8.5 dialect");
    assert.equal(judged(RULE, "--dialect=8.5", "--release=8.7"), "8.7 setting");
  });
});

describe("a spelling of the other release", () => {
  const cases = [
    ["8.5", "(add-rp-rule f-f :lambda-opt t)", "(add-rp-rule f-f :beta-reduce t)"],
    ["8.7", "(add-rp-rule f-f :beta-reduce t)", "(add-rp-rule f-f :lambda-opt t)"],
    ["8.7", "(defthm-lambda g (equal (f x) (f x)))", "(def-rp-rule g (equal (f x) (f x)))"],
    ["8.7", "(rp-thm (f x) :not-simplified-action :none)", "(rp-thm (f x) )"],
    ["8.5", "(defthmrp g (f x) :runes ((:rewrite f-f)))", "(defthmrp g (f x) :runes '((:rewrite f-f)))"],
    ["8.7", "(defthmrp g (f x) :runes '((:rewrite f-f)))", "(defthmrp g (f x) :runes ((:rewrite f-f)))"],
    ["8.5", "(defthmrp g (f x) :cases ((< x 3)))", "(defthmrp g (f x) :cases ((< x '3)))"],
  ];
  for (const [release, written, mended] of cases) {
    it(`${written} is named and mended under ${release}`, () => {
      const checked = check(`${BOOK_START}${RULE}\n${written}`, { release });
      const other = release === "8.5" ? "8.7" : "8.5";
      assert.match(checked.only("other-release").message, new RegExp(`ACL2 ${other}\\. .*judged by ACL2 ${release}`));
      assert.equal(checked.fixed("other-release").split("\n").at(-1), mended);
    });
  }
});

describe("what only 8.7 has", () => {
  const resultOf = (events) => check(BOOK_START + events, { dialect: "8.7" }).theorems.at(-1);

  it("runs doubles as ACL2 does, and leaves an overflow unchecked", () => {
    assert.equal(resultOf("(rp-thm (equal (from-df (df/ 1 3)) 6004799503160661/18014398509481984))").status, "proved");
    assert.equal(resultOf("(rp-thm (dfp (to-df (expt 10 400))))").status, "unchecked");
  });

  it("does not guess the case of a character that is not standard", () => {
    assert.equal(resultOf("(rp-thm (not (upper-case-p (code-char 200))))").status, "unchecked");
    assert.equal(resultOf("(defthmrp g (equal (f (upper-case-p (code-char 200))) (f nil)))").status, "unchecked");
  });

  it("opens apply$ by a warrant only where the rule is known", () => {
    const goal = "(rp-thm (implies (warrant g) (equal (apply$ 'g (list a b)) (g a b))))";
    const statusWith = (body) => resultOf(`(defun g (x y) ${body}) (defwarrant-rp g) ${goal}`).status;
    assert.equal(statusWith("(let ((z (cons x y))) (if x z 0))"), "proved");
    assert.equal(statusWith("(mv x y)"), "unchecked");
    assert.equal(statusWith("(let ((z y)) (apply$ x (list z)))"), "unchecked");
  });
});

describe("a defthmrp of which ACL2 can make no rule", () => {
  it("is proved, with a warning whose fix makes no rule", () => {
    const checked = check(`${BOOK_START}(defthmrp sum (equal (+ 2 2) 4))`);
    assert.deepEqual([checked.theorem("sum").status, checked.only("illegal-rule").severity], ["proved", "warning"]);
    assert.deepEqual(check(checked.fixed("illegal-rule")).marks, []);
  });
});

describe("a backchain limit of 0", () => {
  it("stops a rule with no hypothesis in 8.5, and not in 8.7", () => {
    const book = "(set-rp-backchain-limit-throws-error nil) (set-rp-backchain-limit 0) (rp-thm (car (cons a b)))";
    const results = ["8.5", "8.7"].map((dialect) => check(book, { dialect }).theorems[0].result);
    assert.deepEqual(results, ["(car (cons a b))", "a"]);
  });
});

describe("a rule that holds a let", () => {
  for (const dialect of ["8.5", "8.7"]) {
    it(`opens it on constants, in ${dialect}`, () => {
      const rule = "(def-rp-rule f-opens (equal (f x) (let ((y (len x))) (cons y y))))";
      assert.equal(check(`${BOOK_START}${rule} (rp-thm (f 7))`, { dialect }).theorems[1].result, "'(0 . 0)");
    });
  }
});

describe("apply$ on what only looks like a lambda", () => {
  for (const fn of ["(lambda (x) x nil)", "(lambda (x) x x x)", "(lambda (x . y) x)", "(lambda (x) (car x . y))"]) {
    it(`${fn} is left to ACL2`, () => {
      const { theorems } = check(`(defun call (f) (apply$ f '((1)))) (defthmrp g (call '${fn}) :rule-classes nil)`);
      assert.equal(theorems[0].status, "unchecked");
    });
  }
});

describe("a side-condition that hides an earlier one", () => {
  const book = (first, second) => `${BOOK_START}(defstub p (x) t) (defstub g (x) t)
    (def-rp-rule g-opens (implies (p x) (equal (g x) (f (f x)))))
    (defthm outer (implies (p x) (p (f (f x))))) (defthm inner (implies (p x) (p (f x))))
    (rp-attach-sc g-opens ${first}) (rp-attach-sc g-opens ${second})`;

  it("is an error in 8.7 and a warning in 8.5, and the other order is fine", () => {
    const marks = (text, release) => check(text, { release }).marks.filter((mark) => mark.includes("sc-"));
    assert.deepEqual(marks(book("outer", "inner"), "8.7"), ["error sc-no-match: inner"]);
    assert.deepEqual(marks(book("outer", "inner"), "8.5"), ["warning sc-no-match: inner"]);
    assert.deepEqual(marks(book("inner", "outer"), "8.7"), []);
  });
});

describe("a let around a whole formula, which ACL2 8.5 may fail to derive", () => {
  // Whether real ACL2 8.5 refuses each as a defthmrp.
  const cases = [
    ["(let* ((y (f x)) (z (f y))) (equal (car z) y))", true],
    ["(mv-let (p q) (mv x (f x)) (equal (car q) p))", true],
    ["(b* ((y (f x))) (implies (natp x) (equal (cdr y) x)))", true],
    ["(let ((y (f x))) (equal (car y) x))", false],
    ["(implies (natp x) (let* ((y (f x)) (z (f y))) (equal (car z) y)))", false],
    ["(equal (let* ((y (f x)) (z (f y))) (car z)) (cons x x))", false],
  ];
  for (const [formula, isRefused] of cases) {
    it(`${formula} is ${isRefused ? "" : "not "}warned of`, () => {
      const warnsIn = (dialect) =>
        check(`(defund f (x) (cons x x)) (defthmrp g ${formula} :enable-rules '(f))`, { dialect }).diagnostics.some(
          ({ message }) => message.includes("will probably refuse"),
        );
      assert.deepEqual([warnsIn("8.5"), warnsIn("8.7")], [isRefused, false]);
    });
  }
});
