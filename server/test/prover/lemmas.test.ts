import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { Analyzer } from "../../src/analysis/analyzer";
import { applyEdits } from "../../src/analysis/fixes/written";
import { hoverAt } from "../../src/ide/hover/hover";
import { markOf, summary } from "../../src/ide/verdict";
import { Library } from "../../src/world/including/library";
import { analyzerFor, check } from "../support/check";
import trueLemmas from "./true-lemmas.lisp";

const JOIN = "(defun join (x y) (if (atom x) y (cons (car x) (join (cdr x) y))))";
const FLIP = `${JOIN} (defun flip (x) (if (atom x) nil (join (flip (cdr x)) (list (car x)))))`;
/** It is true, and no rule of ours says why. */
const HARD = "(defthm hard (implies (natp n) (equal (logcount (* 2 n)) (logcount n))))";
const STUBS = "(defstub p (x) t) (defstub q (x) t) (defstub f (x) t)";

function run(text, options, runOptions) {
  const analysis = analyzerFor(options).update(text);
  analysis.run(runOptions);
  return { analysis, ...analysis.report() };
}

const last = (text, options) => run(text, options).theorems.at(-1);
const verdict = ({ status, assumes }) => [status, ...assumes].join(" ");
const hover = ({ analysis, theorems, conjectures }, word) => {
  const verdicts = theorems.map((each) => ({ ...each, mark: markOf(each, false) }));
  return hoverAt(analysis, { offset: analysis.text.indexOf(word), verdicts, conjectures }).markdown.replaceAll(
    "\\",
    "",
  );
};

describe("the lemma prover", () => {
  it("proves a lemma of each kind with nothing assumed", () => {
    assert.deepEqual(
      run(trueLemmas)
        .theorems.filter((each) => verdict(each) !== "proved")
        .map(({ start, end }) => trueLemmas.slice(start, end)),
      [],
    );
  });

  for (const name of ["side-conditions", "retained-sum", "fast-alists"]) {
    it(`proves all of examples/${name}.lisp, with nothing assumed`, () => {
      const { theorems } = run(readFileSync(`examples/${name}.lisp`, "utf8"));
      assert.deepEqual([...new Set(theorems.filter((each) => each.name).map(verdict))], ["proved"]);
    });
  }

  for (const [book, text] of [
    [
      "the tutorial",
      () => [...readFileSync("docs/tutorial.md", "utf8").matchAll(/```lisp\r?\n(\(in-package[^]*?)```/g)][0][1],
    ],
    [
      "side-conditions.lisp",
      () => readFileSync("examples/side-conditions.lisp", "utf8").replace(/\(rp-thm[^]*\(defthmrp/, "(defthmrp"),
    ],
    [
      "retained-sum.lisp",
      () =>
        readFileSync("examples/retained-sum.lisp", "utf8")
          .replace(/\(local .*/, "")
          .replace(/\(defthmd padded-is[^]*?\(rp-attach-sc.*/, ""),
    ],
  ]) {
    it(`proves the lemma that the quick fix writes in ${book}`, () => {
      const before = run(text());
      const { fixes } = before.diagnostics.find(({ code }) => code === "proof-failed");
      const { theorems } = run(applyEdits(text(), fixes[0].edits));
      assert.ok(theorems.length > before.theorems.length, fixes[0].title);
      assert.deepEqual([...new Set(theorems.map(verdict))], ["proved"]);
    });
  }

  it("says who proved a lemma, and how", () => {
    const result = run(`${FLIP} (defthm twice (implies (true-listp x) (equal (flip (flip x)) x)))`);
    const [theorem] = result.theorems;
    assert.equal(summary(theorem, "proved"), "✓ proved by the lemma prover");
    assert.deepEqual(theorem.rulesUsed, ["flip", "join"]);
    assert.match(
      hover(result, "twice"),
      /By induction on \(flip x\)\.\s+Shows the more general .*\(flip \(join v1 .*\s+Opens /,
    );
  });

  it("leaves what it cannot prove assumed, with no error, and shows where it stopped", () => {
    const result = run(`${STUBS} (defthm open (implies (and (p x) (natp x)) (q (nfix x))))`);
    assert.deepEqual([result.diagnostics, verdict(result.theorems[0])], [[], "assumed"]);
    assert.equal(result.theorems[0].subgoal.replace(/\s+/g, " "), "(implies (and (p x) (natp x)) (q x))");
    assert.match(hover(result, "open"), /No proof found[^]*\(q x\)/);
  });

  it("lists the unproved lemmas that it needed, and no others", () => {
    const book = `${STUBS} (defthm a (p (f x))) (defthm b (implies (p x) (q x))) (defthm idle (equal (car (cons (f x) y)) (f x)))`;
    assert.equal(verdict(last(`${book} (defthm c (q (f y))) (defthm d (q (f (f y))))`)), "proved a b");
    assert.equal(
      verdict(last(`(defun g (x) x) (skip-proofs (defthm a (equal (g x) x))) (thm (equal (g (g y)) y))`)),
      "proved",
    );
  });

  it("takes a proved lemma out of what the rewriter's proofs assume", () => {
    const book = "(defund g (x) x) (def-rp-rule r (equal (g x) x)) (defthmrp a (equal (g (g y)) y))";
    assert.deepEqual(
      [{}, { lemmas: false }].map((options) => verdict(last(book, options))),
      ["proved", "proved r"],
    );
  });

  it("builds on no refuted lemma, here or in an included book", () => {
    const [wrong, user] = ["(defun g (x) x) (defthm wrong (consp (g x)))", "(defstub s () t) (thm (consp (g (s))))"];
    assert.equal(verdict(last(wrong + user)), "assumed");
    assert.equal(
      verdict(last(`(include-book "b") ${user}`, { books: { "b.lisp": `(in-package "RP") ${wrong}` } })),
      "assumed",
    );
  });

  it("finds the lemmas of an included book", () => {
    const books = { "b.lisp": `(in-package "RP") ${STUBS} (defthm theirs (equal (f (f x)) x))` };
    assert.equal(verdict(last(`(include-book "b") (thm (equal (f (f (f y))) (f y)))`, { books })), "proved theirs");
  });

  it("neither opens nor runs a definition that may not end, nor a local witness that is gone", () => {
    const options = { counterexamples: false };
    assert.equal(
      verdict(
        last('(defun g (x) (not (g x))) (thm (equal (g x) (not (g x))) :hints (("Goal" :expand (g x))))', options),
      ),
      "assumed",
    );
    assert.equal(
      verdict(last("(defun g (x) (if (equal x 0) 1 (+ 1 (g x)))) (thm (equal (g 0) 1))", options)),
      "assumed",
    );
    assert.equal(
      verdict(last("(encapsulate (((g *) => *)) (local (defun g (x) x))) (thm (equal (g x) x))", options)),
      "assumed",
    );
  });

  it("leaves alone what ACL2 takes on trust", () => {
    assert.deepEqual(
      run("(skip-proofs (defthm a (equal (car (cons x y)) x))) (defaxiom b (equal (cdr (cons x y)) y))").theorems.map(
        verdict,
      ),
      ["assumed", "assumed"],
    );
  });

  // Each row: a hint, and a book whose last theorem is proved only with it.
  for (const [hint, book, advice] of [
    [
      ":use",
      `${STUBS} (defthm a (implies (p (f x)) (q y)) :rule-classes nil) (defthm b (p (f 1))) (thm (q z) $)`,
      "(:instance a (x 1) (y z))",
    ],
    [
      ":cases",
      `${STUBS} (defthm a (implies (p x) (q x))) (defthm b (implies (not (p x)) (q x))) (thm (q z) $)`,
      "((p z))",
    ],
    [
      ":induct",
      `${STUBS} (defun down (n) (if (zp n) t (down (- n 1)))) (defthm a (implies (zp n) (p n))) (defthm b (implies (p (- n 1)) (p n))) (thm (p n) $)`,
      "(down n)",
    ],
  ]) {
    it(`follows ${hint}`, () => {
      const statuses = ["", `:hints (("Goal" ${hint} ${advice}))`].map(
        (hints) => last(book.replace("$", hints)).status,
      );
      assert.deepEqual(statuses, ["assumed", "proved"]);
    });
  }

  it("follows :expand and :in-theory, and then has no hint to offer", () => {
    const codes = (hints) =>
      run(`(defund g (x) (list x)) (thm (equal (car (g x)) x) ${hints})`).diagnostics.map(({ code }) => code);
    const hinted = [':hints (("Goal" :expand (g x)))', ':hints (("Goal" :in-theory (enable g)))'];
    assert.deepEqual(["", ...hinted].map(codes), [["needs-hint"], [], []]);
  });

  it("gives the same result on each run, and tries harder on the theorem that is asked for", () => {
    const [first, second, asked] = [undefined, undefined, { only: 0 }].map(
      (options) => run(HARD, {}, options).theorems[0],
    );
    assert.deepEqual({ ...first, milliseconds: 0 }, { ...second, milliseconds: 0 });
    assert.notEqual(summary(first, "assumed"), summary(asked, "assumed"));
  });

  it("runs after the rewriter, can be cancelled, and redoes only what an edit can affect", () => {
    const analyzer = analyzerFor();
    const book = (body) =>
      `${JOIN} (defund g (x) ${body}) (defthm a (equal (len (join x nil)) (len x))) (def-rp-rule b (equal (g x) x)) (rp-thm (g y))`;
    const started = (text, interrupt) => {
      const log = [];
      analyzer.update(text).run({
        interrupt: () => interrupt?.(log),
        onStarted: (index) => log.push(`rewrite ${index}`),
        onLemma: (index) => log.push(index),
      });
      return log;
    };
    assert.deepEqual(
      started(book("x"), (log) => log.length > 2),
      ["rewrite 2", 0, 1],
    );
    assert.deepEqual(started(book("x")), [1]);
    assert.deepEqual(
      analyzer
        .update(`; moved\n${book("x")}`)
        .report()
        .theorems.slice(0, 2)
        .map(verdict),
      ["proved", "proved"],
    );
    assert.deepEqual(started(book("(car (list x))")).filter(Number.isInteger), [1]);
    assert.equal(analyzer.update(book("(list x)")).report().theorems[1].status, "assumed");
  });

  it("comes to an end on a formula whose tree, or whose numbers, are astronomic (long)", () => {
    for (const step of ["(g x x)", "(and x (p x) x)", "(* x x)", "(+ x (g x x))"]) {
      const bindings = `(x ${step}) `.repeat(60);
      for (const start of ["y", "3"]) {
        const text = `(defstub p (x) t) (defstub g (x y) t) (thm (let* ((x ${start}) ${bindings}) (implies x (p (list x)))))`;
        assert.equal(last(text).status, "assumed");
      }
    }
  });
});

describe("the hint for ACL2", () => {
  const fixed = (text) =>
    applyEdits(text, check(text).diagnostics.find(({ code }) => code === "needs-hint").fixes[0].edits);
  const book = (hints) => `(defund g (x) (h x)) (defthm a (equal (g x) x)${hints})`.replace(/^/, "(defund h (x) x) ");

  for (const [hints, expected] of [
    ["", '\n  :hints (("Goal" :in-theory (enable g h)))'],
    [' :hints (("Goal" :in-theory (enable g)))', ' :hints (("Goal" :in-theory (enable g h)))'],
    [' :hints (("Goal" :do-not-induct t))', ' :hints (("Goal" :in-theory (enable g h) :do-not-induct t))'],
    [
      ' :hints (("Goal" :in-theory (e/d (g) (len))))',
      ` :hints (("Goal" :in-theory (union-theories '(h) (e/d (g) (len)))))`,
    ],
  ]) {
    it(`joins the hints${hints || " that are not there"}`, () => {
      assert.equal(fixed(book(hints)), book(expected));
      assert.deepEqual(check(book(expected)).diagnostics, []);
    });
  }

  it("goes by in-theory events and by how a name was defined", () => {
    const needs = (text) => run(`${text} (thm (equal (g x) x))`).diagnostics.some(({ code }) => code === "needs-hint");
    const books = [
      "(defun g (x) x)",
      "(defun g (x) x) (in-theory (disable g))",
      "(define g (x) x)",
      "(define g (x) :enabled t x)",
      "(defund g (x) x) (local (in-theory (enable g)))",
    ];
    assert.deepEqual(books.map(needs), [false, true, true, false, false]);
  });

  it("is a helper lemma where the proof generalized", () => {
    const text = fixed(`${FLIP}\n(defthm twice (implies (true-listp x) (equal (flip (flip x)) x)))`);
    const { theorems, diagnostics } = run(text);
    assert.deepEqual(
      [theorems.map(({ name }) => name), theorems.map(verdict), diagnostics],
      [["twice-helper-1", "twice"], ["proved", "proved"], []],
    );
  });
});

describe("measure and guard conjectures", () => {
  const EUCLID =
    "(defun e (a b) (declare (xargs :measure (+ (nfix a) (nfix b)))) (cond ((or (zp a) (zp b)) 0) ((< a b) (e a (- b a))) (t (e (- a b) b))))";
  const conjectures = (text) =>
    run(text).conjectures.map(({ name, about, status, assumes }) => [name, about, status, ...assumes].join(" "));

  it("admit a function, whose definition no proof then has to assume", () => {
    const book = `${EUCLID} (thm (equal (e a b) 0)) (defthmrp a (equal (e 4 6) 0) :rule-classes nil)`;
    const [on, off] = [{}, { lemmas: false }].map((options) => run(book, options));
    assert.deepEqual(
      [on.theorems.map(verdict), off.theorems.map(verdict)],
      [
        ["proved", "proved"],
        ["assumed", "proved e"],
      ],
    );
    assert.ok(!on.diagnostics.some(({ code }) => code === "termination"));
    assert.match(hover(on, "e (a b)"), /Termination: ✓ proved/);
  });

  it("admit nothing by an unproved lemma, nor by a local witness that is gone", () => {
    const walk = "(defun walk (x) (declare (xargs :measure (len x))) (if (atom x) 0 (walk (f x))))";
    const user = "(thm (equal (walk nil) 0))";
    const assumed = `(defstub f (x) t) (defthm less (implies (consp x) (< (len (f x)) (len x)))) ${walk}`;
    assert.deepEqual(
      [conjectures(assumed), verdict(last(assumed + user))],
      [["walk termination proved less"], "assumed"],
    );
    assert.equal(
      verdict(last(`(encapsulate (((f *) => *)) (local (defun f (x) (cdr x))) ${walk}) ${user}`)),
      "assumed",
    );
  });

  it("are proved of guards, or left open", () => {
    const sum = "(defun sum (x) (declare (xargs :guard (nat-listp x))) (if (endp x) 0 (+ (car x) (sum (cdr x)))))";
    const stub = "(defstub f (x) t) (defun g (x) (declare (xargs :guard t)) (+ 1 (f x)))";
    assert.deepEqual(conjectures(sum + stub), ["sum termination proved", "sum guards proved", "g guards open"]);
  });
});

describe("a book's own certificate", () => {
  const BOOK = `(in-package "RP") ${STUBS} (defthm a (p x)) (defthmrp b (q x)) (rp-thm (f x))`;
  const statuses = (text, skipped, settings) => {
    const certificate = `(in-package "ACL2") "ACL2 Version 8.5" :begin-portcullis-cmds :end-portcullis-cmds nil
      (("/b.lisp" "b" "b" ((:skipped-proofsp . ${skipped}) (:axiomsp)) (:book-length . 9) (:book-write-date . 2208988800))) :trivial-book-hash`;
    const host = {
      resolve: (name) => name,
      read: (path) => (path === "b.lisp" ? BOOK : undefined),
      versionOf: (path) => path,
      portcullisOf: () => [],
      fileAt: () => ({ length: 9, date: 0, bytes: () => Buffer.from(certificate) }),
    };
    const analysis = new Analyzer({ library: new Library(host), path: "b.lisp", dialect: "8.5", ...settings }).update(
      text,
    );
    return analysis.report().theorems.map(({ status, provedBy }) => provedBy ?? status);
  };

  it("certifies its theorems before any proof runs, but no query", () =>
    assert.deepEqual(statuses(BOOK, "nil"), ["certificate", "certificate", undefined]));

  it("counts for nothing after an edit, with a skipped proof, or when it is to be ignored", () => {
    for (const found of [
      statuses(`${BOOK} `, "nil"),
      statuses(BOOK, "t"),
      statuses(BOOK, "nil", { certificate: false }),
    ])
      assert.deepEqual(found, ["assumed", undefined, undefined]);
  });
});

describe("counterexamples over a book's own types", () => {
  const TREE = `(defun treep (x) (or (equal x :leaf) (and (true-listp x) (equal (len x) 4) (equal (car x) :node) (natp (cadr x)) (treep (caddr x)) (treep (cadddr x)))))
    (defun depth (x) (if (atom x) 0 (+ 1 (max (depth (caddr x)) (depth (cadddr x))))))
    (defun pointsp (x) (if (atom x) (null x) (and (consp (car x)) (stringp (caar x)) (member (cdar x) '(up down)) (pointsp (cdr x)))))`;

  for (const [claim, status] of [
    ["(implies (treep x) (< (depth x) 3))", "refuted"],
    ["(implies (and (treep x) (treep y) (equal (depth x) (depth y))) (equal x y))", "refuted"],
    ["(implies (pointsp x) (< (len x) 3))", "refuted"],
    ["(implies (pointsp x) (alistp x))", "proved"],
  ])
    it(`leave ${claim} ${status}`, () => assert.equal(last(`${TREE} (thm ${claim})`).status, status));
});

describe("the extended dialect", () => {
  const book = (bound) => `(defstub f (x) t) (def-rp-rule r (implies (and (rationalp x) (< 0 x)) (equal (f x) 1)))
    (defthmrp a (implies (and (integerp m) (natp n) (${bound} n m)) (equal (f m) 1)))`;

  it("relieves hypotheses by types and arithmetic, and says that RP-Rewriter will not", () => {
    assert.deepEqual(last(book("<"), { dialect: "extended" }).extensions, ["types and arithmetic"]);
    const statuses = [
      ["<", "extended"],
      ["<=", "extended"],
      ["<", "8.5"],
    ].map(([bound, dialect]) => last(book(bound), { dialect }).status);
    assert.deepEqual(statuses, ["proved", "failed", "failed"]);
  });
});
