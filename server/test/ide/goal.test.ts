import assert from "node:assert/strict";
import { Course } from "../../src/analysis/trace/course";
import { Subjects } from "../../src/analysis/trace/subject";
import { detailLines } from "../../src/analysis/trace/text";
import { Trace } from "../../src/analysis/trace/trace";
import { goalAt } from "../../src/ide/goal/goal";
import { blockLines, goalText } from "../../src/ide/goal/text";
import { markOf, summary } from "../../src/ide/verdict";
import { analyzerFor } from "../support/check";
import { fanBook, MASKS, STUCK_MASKS } from "../support/editor-books";

/** The view at `needle`, or at the `$0` in it. As in the server, the proofs run on another analysis of the text. */
function goalIn(text, needle, { proves = true, amend = (report) => report, ...query } = {}) {
  const offset = text.indexOf(needle.replace("$0", "")) + Math.max(0, needle.indexOf("$0"));
  const analysis = analyzerFor().update(text);
  if (proves) analysis.run();
  const { theorems, diagnostics } = amend(analysis.report());
  const verdicts = theorems.map((theorem) => {
    const mark = theorem.status ? markOf(theorem, true) : "unproved";
    return { ...theorem, mark, summary: summary(theorem, mark) };
  });
  const theorem = theorems.findLast(({ start, end }) => start <= offset && offset <= end)?.index;
  return goalAt(analyzerFor().update(text), { offset, theorem, verdicts, diagnostics, ...query });
}

const blocksOf = (pane, title) => pane.sections.find((section) => section.title === title)?.blocks ?? [];
const linesOf = (pane, title) =>
  blocksOf(pane, title)
    .flatMap(blockLines)
    .map((line) => line.replace(/(\S) +/g, "$1 "));
const partsOf = (term) => [term, ...(term.items ?? []).flatMap(partsOf)];
const termsOf = (pane, title) => blocksOf(pane, title).flatMap(({ term }) => (term ? partsOf(term) : []));
const markedIn = (pane) => termsOf(pane, "What is left").flatMap(({ changed, text }) => (changed && text) || []);

const STUBS = "(defstub f (x) t) (defstub g (x y) t) (defstub p (x) t)\n";
const nested = (depth, core) => `(let* ((x ${core}) ${"(x (g x x)) ".repeat(depth)}) x)`;
const chain = (depth, core) => `${"(f ".repeat(depth)}${core}${")".repeat(depth)}`;

describe("the goal view on a theorem", () => {
  it("gives the verdict and who gave it, what is left, why, and the fix", () => {
    const goal = goalIn(STUCK_MASKS, "trees-agree");
    assert.match(goal.verdict, /^not proved .* by our rewriter$/);
    assert.deepEqual(linesOf(goal, "What is left").slice(0, 2), ["given (integerp a)", "        (integerp b)"]);
    assert.match(
      linesOf(goal, "Why it is stuck")[0],
      /^mix-to-wide matches .* nothing shows its hypothesis \(integerp c\)/,
    );
    assert.match(blocksOf(goal, "Fixes")[0].fix.edits[0].text, /\(integerp c\)/);
    assert.equal(goal.focus, undefined);
  });

  it("marks the first difference, also among several", () => {
    const book = `${STUBS}(defthmrp two (equal (g (g a (f b)) (f c)) (g (g a (f d)) (f e))))`;
    assert.deepEqual(markedIn(goalIn(book, "two")), ["b", "d"]);
  });

  it("marks only the function where the arguments agree", () => {
    assert.deepEqual(markedIn(goalIn(`${STUBS}(defthmrp heads (equal (f (g a b)) (p (g a b))))`, "heads")), ["f", "p"]);
  });

  it("opens a difference that lies far down", () => {
    const goal = goalIn(`${STUBS}(defthmrp deep (equal ${chain(300, "a")} ${chain(300, "b")}))`, "deep");
    assert.deepEqual(markedIn(goal), ["a", "b"]);
    assert.ok(linesOf(goal, "What is left").includes("The sides first differ 300 levels down:"));
  });

  it("folds a term of 2^60 calls, unfolds it, and finds a name in the folded part", () => {
    const book = `${STUBS}(rp-thm ${nested(60, "(f innermost)")})`;
    const shown = (query) => termsOf(goalIn(book, "rp-thm", query), "It rewrites to");
    const unfolded = shown().flatMap(({ fold }) => fold ?? []);
    assert.deepEqual(
      [{}, { unfolded }].map((query) => shown(query).some(({ text }) => text === "innermost")),
      [false, true],
    );
    assert.deepEqual(linesOf(goalIn(book, "rp-thm", { search: "INNER" }), "Found"), ["depth 60 (f innermost)"]);
    assert.deepEqual(linesOf(goalIn(book, "rp-thm", { search: "absent" }), "Found"), ["Nothing in these terms."]);
  });

  it("links the names that have a source, and no others", () => {
    const terms = termsOf(goalIn(`${STUBS}(rp-thm (f (car a)))`, "rp-thm"), "It rewrites to");
    assert.deepEqual(
      terms.filter(({ link }) => link).map(({ text }) => text),
      ["f"],
    );
  });

  it("shows what it assumes under the theorems that bring it in", () => {
    const book = `${STUBS}(def-rp-rule f-is-p (equal (f x) (p x))) (def-rp-rule g-is-x (equal (g x y) x))
      (defthmrp twice (equal (f (car x)) (p (car x))))
      (defthmrp both (equal (g (f (car a)) b) (p (car a))))`;
    assert.deepEqual(
      linesOf(goalIn(book, "both"), "What it assumes").map((line) => /^ *\S+/.exec(line)[0]),
      ["g-is-x", "twice", "  f-is-p"],
    );
  });

  it("rewrites a theorem that has no verdict yet, and does not call it proved", () => {
    const goal = goalIn(MASKS, "trees-agree", { proves: false });
    assert.deepEqual(linesOf(goal, "What is left"), ["Nothing: as it stands, it rewrites to t."]);
    assert.equal(goal.verdict, "not proved yet");
    assert.match(goalText(goalIn(STUCK_MASKS, "trees-agree", { proves: false })), /nothing shows its hypothesis/);
  });

  it("does not wait for an endless proof", () => {
    const goal = goalIn(fanBook(45), "(fan 45", { proves: false });
    assert.equal(goal.theorem.isQuick, false);
    assert.match(linesOf(goal.focus, "Result")[0], /does not rewrite at once/);
  });

  it("shows ACL2's checkpoints as terms, or as text where they do not read", () => {
    const checkpoints = [
      { name: "Subgoal *1/2", text: "(IMPLIES (P X)\n (EQUAL (F X) (F Y)))" },
      { name: "Goal", text: "(NOWHERE::H X)" },
    ];
    const refusal = { severity: "error", code: "acl2-refused", message: "ACL2 refused this.", checkpoints };
    const amend = ({ theorems }) => ({ theorems, diagnostics: [{ ...refusal, start: theorems[0].start }] });
    const goal = goalIn(`${STUBS}(defthm lemma (p x))`, "lemma", { amend });
    assert.deepEqual(linesOf(goal, "ACL2's checkpoint: Subgoal *1/2"), ["given (p x)", "left (f x)", "right (f y)"]);
    assert.deepEqual(blocksOf(goal, "ACL2's checkpoint: Goal"), [{ kind: "code", text: "(NOWHERE::H X)" }]);
  });
});

describe("the goal view elsewhere", () => {
  it("gives a subterm's result, side-conditions, rules and context", () => {
    const { focus } = goalIn(MASKS, "($0mix (mix a b)");
    assert.match(linesOf(focus, "Result").join("\n"), /^becomes \[integerp]\(wide .*\nIt carries integerp/);
    assert.deepEqual(linesOf(focus, "Rules for mix"), ["mix-to-wide fired, and gave (wide (wide a b) c)"]);
    assert.equal(linesOf(focus, "Context").length, 3);
  });

  it("says how each rule fares on the subterm itself, not on one inside it", () => {
    const book = `${STUBS}(def-rp-rule late (equal (f x) x) :disabled t) (def-rp-rule other (equal (f (cdr x)) x))
      (def-rp-rule guarded (implies (p x) (equal (f x) (g x x))))
      (defthmrp it (if (p a) (equal (f (f a)) b) t))`;
    const { focus } = goalIn(book, "($0f (f a))");
    assert.deepEqual(linesOf(focus, "Rules for f"), [
      "guarded matches, but nothing shows (p (g a a))",
      "late matches, but is disabled",
      "other wants (cdr x) where this has (g a a)",
    ]);
    assert.deepEqual(linesOf(focus, "Context"), ["given (p a)"]);
  });

  it("shows a rule as RP reads it and where it fired, at its event and where it is named", () => {
    const goal = goalIn(MASKS, "mix-to-wide");
    assert.ok(linesOf(goal, "How RP reads it").includes("to [integerp](wide x y)"));
    assert.deepEqual(linesOf(goal, "Where it fired"), ["trees-agree fired twice"]);
    const { focus } = goalIn(`${MASKS}\n(in-theory (disable mix-to-wide))`, "(disable mix$0-to-wide))");
    assert.deepEqual(linesOf(focus, "Where it fired"), ["trees-agree fired twice"]);
  });

  it("lists a function's rules, a broken form's problem, and between forms the book's theorems", () => {
    assert.deepEqual(linesOf(goalIn(MASKS, "mix (x"), "Rules for it"), [
      "trees-agree (mix (mix a b) c) → (wide (wide a b) c)",
      "mix-to-wide (mix x y) → (wide x y)",
    ]);
    assert.match(linesOf(goalIn("(defun h (x) (cdrr x))", "cdrr"), "Problems")[0], /cdrr/);
    assert.match(linesOf(goalIn(`${STUCK_MASKS}\n\n; end`, "; end"), "Failed")[0], /^trees-agree not proved/);
  });
});

describe("a small trace", () => {
  function traceOf(book) {
    const analysis = analyzerFor().update(book);
    return new Trace(new Subjects(analysis).theorem(analysis.outline.theorems.length - 1), () => undefined);
  }
  const divergence = (before, trace) => new Course(trace).divergenceFrom(new Course(traceOf(before)), trace);

  it("has one row for each side-condition from the context, and one badge for it in a step", () => {
    const trace = traceOf(MASKS);
    const { rows } = trace.rows({ offset: 0, count: 100, expandsAll: true });
    assert.equal(rows.filter(({ kind }) => kind === "side-condition-attached").length, 1);
    const step = rows.findLast(({ title }) => title === "mix-to-wide");
    assert.equal(
      detailLines(trace.detail(step))
        .join("\n")
        .match(/\[integerp]a\b/g).length,
      1,
    );
  });

  it("says where it first leaves the trace from before an edit", () => {
    assert.equal(divergence(MASKS, traceOf(`; a comment\n${MASKS}`)), undefined);
    const book = (result) => `${STUBS}(def-rp-rule inner (equal (p x) ${result}))
      (def-rp-rule outer (implies (p x) (equal (f x) x))) (rp-thm (list (car (cons a b)) (f a)))`;
    const trace = traceOf(book("'yes"));
    const { path, was, now } = divergence(book("t"), trace);
    assert.deepEqual(
      [was, now].map((text) => text.split(" → ")[1]),
      ["t", "'yes"],
    );
    const { rows, located } = trace.rows({ offset: 0, count: 100, toggled: path.slice(0, -1), locate: path.at(-1) });
    assert.deepEqual([rows[located].title, rows[located].depth], ["hypothesis 1", 1]);
  });

  it("finds a difference past the steps that are compared in words", () => {
    const book = (extra) => `${fanBook(9)}${STUBS}${extra} (rp-thm (list (fan 10 1) (f a)))`;
    const { path, now } = divergence(book(""), traceOf(book("(def-rp-rule fresh (equal (f x) x))")));
    assert.deepEqual([path[0] > 1000, now], [true, "fresh: (f a) → a"]);
  });
});
