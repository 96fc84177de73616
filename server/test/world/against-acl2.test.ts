import assert from "node:assert/strict";
import { print } from "../../src/logic/printer";
import { keyword } from "../../src/logic/symbols";
import { car, cdr, nth, toArray } from "../../src/logic/values";
import { readOwnText } from "../../src/world/built-in/own-text";
import { askRealRp } from "../rewrite/real-rp";
import { describeWith } from "../support/tools";
import { processed } from "./support";

/** What ACL2 says each expression is after the events, which it must accept. */
function ask(events, expressions) {
  const [outputs] = askRealRp([[...events, ...expressions.map((each) => `(cw "<<~X01>>~%" ${each} nil)`)]]);
  assert.deepEqual(
    outputs.filter(({ refused }) => refused),
    [],
  );
  return outputs.slice(events.length).map(({ output }) => readOwnText(/<<([^]*)>>/.exec(output)[1], "RP"));
}

function assertSameFormulas(events, names) {
  const { formula, problems } = processed(events.join("\n"));
  const theirs = ask(
    events,
    names.map((name) => `(meta-extract-formula '${name} state)`),
  );
  assert.deepEqual(problems, []);
  assert.deepEqual(
    names.map(formula),
    theirs.map((each) => print(each)),
  );
}

const TERMS = [
  "(cond (a) (b c) (t d))",
  "(or a (and) (or) (and b c))",
  "(let () a)",
  "(let ((x a) (y b)) (declare (ignore x) (type (integer 0 (5)) y) (type (or null cons) y)) (list y z w))",
  "(let* ((x a) (y x)) (declare (type (unsigned-byte 8) y)) (list y z))",
  "(mv-let (x y) (mv a b) (declare (ignore x)) (list mv acl2::mv0 y))",
  "(flet ((h (x) (cons x x))) (h (h a)))",
  "((lambda (x) (list x y z)) 1)",
  "(list (the string a) (the (signed-byte 4) b) (the (satisfies natp) c) (the (member 1 2) d))",
  "(mbe :exec a :logic b)",
  "(implies (and (syntaxp (quotep x)) (bind-free (list (cons 'y x)) (y))) (natp x))",
  "`(a ,b ,@c (d) . ,e)",
  "(list '`(,@a) '``(a ,,b ,',c ,@,d))",
];

const DEFINITIONS = [
  "(defun-nx nx (x) (car x))",
  "(defun-inline quick (x) (car x))",
  "(defabbrev twice (x) (cons x x))",
  "(acl2::defrec point (x y . z) nil)",
  "(defun uses (p) (twice (quick (acl2::access point (acl2::make point :x p :z 1) :y))))",
  "(acl2::defrec cheap (x y . z) t)",
  "(defun changes (p) (acl2::access cheap (acl2::change cheap p :z 1 :x 2) :y))",
  "(define keyed ((x natp) &optional (y 'nil) &key ((k natp) '1)) :returns (r natp :hyp :fguard) (if y x (+ x k)))",
  "(define two ((x natp)) :inline t :returns (mv (a natp :hyp :guard) (b (equal b x))) (mv x x))",
  '(defret <fn>-again (equal (list a b) <call>) :hints (("Goal" :in-theory (enable two))))',
  "(defun-sk all (x) (forall (y z) (equal x (cons y z))))",
  "(defun-sk one (x) (exists y (equal x (cons y y))))",
];

const TABLE_EVENTS = [
  "(defstub f (x) t)",
  ..."a b c d e".split(" ").map((name, index) => `(skip-proofs (defthm ${name} (equal (f ${index}) 0)))`),
  "(add-rp-rule a :rw-direction :both)",
  "(add-rp-rule b :disabled t)",
  "(add-rp-rule c)",
  "(add-rp-rule a :rw-direction :outside-in)",
  "(disable-rules '(d c))",
  "(enable-rules '(e (:rewrite b)))",
  "(bump-rules a car-cons)",
  "(bump-down-rule c)",
  "(enable-meta-rules rp-equal-meta)",
  "(bump-all-meta-rules)",
];

describeWith(["acl2"], "worlds against real ACL2", () => {
  it("translates to the same terms", () => {
    const events = TERMS.map((term, index) => `(skip-proofs (defthm t${index} ${term} :rule-classes nil))`);
    assertSameFormulas(
      events,
      TERMS.map((_, index) => `t${index}`),
    );
  });

  it("gives definitions and their theorems the same formulas", () => {
    const names =
      "nx quick$inline uses changes keyed-fn natp-of-keyed two$inline natp-of-two.a return-type-of-two.b two-again";
    assertSameFormulas(DEFINITIONS, `${names} all all-necc one one-suff`.split(" "));
  });

  it("starts with the same rules, but for the words of a message", () => {
    const entries = processed("").world.rp.entries();
    const names = entries.filter(({ kind }) => kind === "rewrite").map(({ name }) => print(name));
    assertSameFormulas(
      [],
      names.filter((name) => name !== "force$-fail"),
    );
  });

  it("keeps the same rule table", () => {
    const [table] = ask(TABLE_EVENTS, ["(table-alist 'rp-rules (w state))"]);
    const theirs = toArray(table).map((row) =>
      [nth(1, car(row)), nth(1, row), cdr(cdr(row))].map((each) => print(each)),
    );
    const entries = processed(TABLE_EVENTS.join("\n")).world.rp.entries();
    const ours = entries.map(({ name, direction, enabled }) => [
      print(name),
      print(keyword(direction)),
      enabled ? "t" : "nil",
    ]);
    assert.deepEqual(ours, theirs);
  });
});
