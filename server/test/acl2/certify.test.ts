import assert from "node:assert/strict";
import { withCertification } from "../../src/acl2/certify/amend";
import { planOf } from "../../src/acl2/certify/plan";
import { certify } from "../../src/acl2/certify/run";
import { Acl2Session } from "../../src/acl2/session";
import { NO_BOOKS } from "../../src/world/including/book-host";
import { check } from "../support/check";
import { describeWith, tools } from "../support/tools";
import { certified } from "./support";

const DOUBLE = `(defund double (x) (+ x x))
(def-rp-rule double-is-sum (equal (double x) (+ x x)) :hints (("Goal" :in-theory (enable double))))
`;
const OPAQUE = "(defstub f (x) t) (defstub g (x) t)\n";

for (const [tool, title] of [
  ["acl2", "the quickest ACL2"],
  ["debianAcl2", "ACL2 on GCL"],
]) {
  describeWith([tool], `certifying with ${title}`, () => {
    const session = new Acl2Session({ command: tools[tool] });
    async function run(text, options?) {
      const result = await certified(session, text, options);
      assert.ifError(result.failure);
      return result;
    }
    after(() => session.stop());

    it("certifies lemmas and proofs, and says when a query assumes only what is certified", async () => {
      const goal = "(equal (double a) (+ a a))";
      const { theorems, errors } = await run(`${DOUBLE}(rp-thm ${goal}) (defthmrp uses ${goal}) (thm (equal x x))`, {
        lemmas: false,
      });
      assert.deepEqual(
        theorems.map(({ status, assumptionsCertified }) => [status, assumptionsCertified]),
        [
          ["certified", undefined],
          ["proved", true],
          ["certified", true],
          ["certified", undefined],
        ],
      );
      assert.deepEqual(errors, []);
    });

    it("puts the checkpoint on the refused theorem, and goes on inside and after its form", async () => {
      const { statuses, fromAcl2 } = await run(`${OPAQUE}
        (encapsulate ()
          (local (defthm before (equal (cdr (cons x y)) y) :rule-classes nil))
          (defthm wrong (equal (f x) (g x)))
          (defthm broken (equal (len x) (len x)) :hints (("Goal" :use no-such-lemma)) :rule-classes nil)
          (defthm beside (equal (car (cons x y)) x) :rule-classes nil))
        (defthm leans (equal (car (f x)) (car (g x))) :rule-classes nil)
        (defthm apart (equal (append nil x) x))`);
      const [certified, failed] = ["certified", "failed"];
      assert.deepEqual(statuses, {
        before: certified,
        wrong: failed,
        broken: failed,
        beside: certified,
        leans: "proved",
        apart: certified,
      });
      assert.deepEqual(
        fromAcl2.map(({ code, text }) => `${code} ${text}`),
        ["acl2-refused (defthm wrong", "acl2-refused (defthm broken", "acl2-unproved (defthm leans"],
      );
      assert.match(fromAcl2[0].message, /Key checkpoint[^]*\(EQUAL \(F X\) \(G X\)\)/);
      assert.match(fromAcl2[1].message, /NO-SUCH-LEMMA/);
    });

    it("assumes a definition that does not end, and certifies nothing from it", async () => {
      const { statuses, fromAcl2 } = await run(
        "(defun up (x) (declare (xargs :measure (len x))) (if (atom x) (+ 1 (up x)) 0)) (defthm up-of-cons (equal (up (cons x y)) 0))",
      );
      assert.equal(fromAcl2[0].text, "(defun up");
      assert.deepEqual(statuses, { "up-of-cons": "assumed" });
    });

    it("certifies nothing under skip-proofs, or resting on one", async () => {
      const { statuses, theorems } = await run(`${DOUBLE}${OPAQUE}
        (skip-proofs (def-rp-rule trusted (equal (f x) (g x))))
        (defthm direct (equal (car (f x)) (car (g x))) :rule-classes nil)
        (defthm indirect (equal (car (f y)) (car (g y))) :rule-classes nil
          :hints (("Goal" :in-theory nil :use (:instance direct (x y)))))
        (defthmrp by-rp (equal (cdr (f x)) (cdr (g x))))
        (defthmrp clean (equal (double a) (+ a a)))
        (encapsulate ()
          (local (skip-proofs (defthm hidden (integerp (g x)))))
          (defthm through-local (rationalp (g x))))`);
      const names = Object.keys(statuses).filter((name) => statuses[name] === "certified");
      assert.deepEqual(names, ["double-is-sum", "clean"]);
      const byRp = theorems.find(({ name }) => name === "by-rp");
      assert.deepEqual([byRp.status, byRp.assumptionsCertified], ["proved", undefined]);
      assert.match(byRp.acl2, /may rest on trusted, which ACL2 did not prove/);
    });

    it("sees a skip-proofs that only ACL2 can expand, and an axiom", async () => {
      const { statuses } = await run(`${OPAQUE}
        (make-event (if (f-boundp-global 'current-package state) '(skip-proofs (defthm quiet (equal (f x) x))) nil))
        (defaxiom given (equal (g x) x))
        (defthm from-quiet (equal (f 1) 1) :rule-classes nil)
        (defthm from-given (equal (g 1) 1) :rule-classes nil)`);
      assert.equal(Object.values(statuses).includes("certified"), false);
    });

    it("doubts what runs a function whose guards were not really verified", async () => {
      const { statuses } = await run(`
        (defund two-faced (x) (declare (xargs :guard t :verify-guards nil)) (mbe :logic x :exec 0))
        (skip-proofs (verify-guards two-faced))
        (defthm runs-it (equal (two-faced 1) 0) :rule-classes nil)`);
      assert.equal(statuses["runs-it"], "refuted");
    });

    it("certifies an event and its formula, never a name", async () => {
      const { theorems, errors } = await run(`
        (defthm a (natp (len x)) :rule-classes nil)
        (defmacro either (&rest events) \`(make-event '(:or ,@events)))
        (either (defthm b (equal (len x) 3) :rule-classes nil) (defthm b (natp (len y)) :rule-classes nil))
        (either (defthm car-cons (equal (len x) 3)) (value-triple nil))
        (either (progn (defun n () 1) (defthm c (equal (n) 1) :rule-classes nil) (assert-event nil)) (defun n () 2))
        (encapsulate () (defthm d (natp (len z)) :rule-classes nil))
        (encapsulate () (defthm d (natp (len z)) :rule-classes nil))
        (define e (x) :returns (r natp) (len x))
        (program)
        (defthm a (equal (len x) 3) :rule-classes nil)`);
      assert.deepEqual(errors, []);
      assert.deepEqual(
        theorems.map(({ name, status }) => `${name} ${status === "certified"}`).join(", "),
        "a true, b false, b true, car-cons false, c false, d true, d true, natp-of-e true, a false",
      );
    });

    it("doubts all that follows an unproved equivalence, congruence, refinement or trust tag", async () => {
      const start = `(defun same-len (x y) (equal (len x) (len y))) (defequiv same-len) ${OPAQUE}
        (defun same-f (x y) (equal (f x) (f y))) (defequiv same-f) (defstub e (x y) t)`;
      for (const [doubtful, claim] of [
        ["(skip-proofs (defequiv e))", "(implies (e x y) (e y x))"],
        ["(skip-proofs (defcong same-len equal (g x) 1))", "(implies (same-len x y) (equal (g x) (g y)))"],
        ["(skip-proofs (defrefinement same-len same-f))", "(implies (same-len x y) (same-f x y))"],
        ["(defttag anything)", "(equal x x)"],
      ]) {
        const { theorems, errors } = await run(
          `${start} (in-theory (disable same-len same-f)) ${doubtful}
          (defthm leans ${claim} :rule-classes nil)`,
          { lemmas: false },
        );
        assert.deepEqual([errors, theorems[0].status, theorems.at(-1).status], [[], "certified", "assumed"], doubtful);
        assert.match(theorems.at(-1).acl2, /may rest on/);
      }
    });

    it("doubts what runs an unverified :exec side through another function", async () => {
      const { statuses } = await run(`(defstub s () t)
        (defund two-faced (x) (declare (xargs :guard t :verify-guards nil)) (mbe :logic (cons x (s)) :exec 0))
        (defund outer (x) (two-faced x))
        (skip-proofs (verify-guards two-faced))
        (defthm runs-it (equal (outer 1) 0) :rule-classes nil)`);
      assert.equal(statuses["runs-it"], "assumed");
    });

    it("outranks a failed proof, and never a counterexample", async () => {
      const text = "(defthm short (equal (len (cons x y)) (+ 1 (len y))) :rule-classes nil)";
      const { analysis } = check(text);
      const certification = await certify(session, planOf(analysis.outline, undefined, NO_BOOKS), {});
      const [theorem] = analysis.report().theorems;
      const counterexample = { ...theorem.nameSpan, severity: "error", code: "counterexample", message: "" };
      const refuted = { theorems: [{ ...theorem, status: "refuted" }], diagnostics: [counterexample] };
      const failed = withCertification(
        { theorems: [{ ...theorem, status: "failed" }], diagnostics: [] },
        certification,
      );
      assert.equal(failed.diagnostics[0].message, "ACL2 and our rewriter disagree: ACL2 proved this, and we did not.");
      const { theorems, diagnostics } = withCertification(refuted, certification);
      assert.equal(theorems[0].status, "refuted");
      assert.deepEqual(diagnostics.map(({ code, severity }) => `${severity} ${code}`).sort(), [
        "error counterexample",
        "warning acl2-disagrees",
      ]);
    });

    it("reads feature tests as its own Lisp does", async () => {
      const { statuses, errors } = await run(`#+gcl (defun bits () 1) #-gcl (defun bits () 2)
        (defthm some-bits (posp (bits)) :rule-classes nil)`);
      assert.deepEqual([errors, statuses["some-bits"]], [[], "certified"]);
    });

    it("says where ACL2 and our rewriter disagree", async () => {
      const { statuses, fromAcl2, errors } = await run(`${DOUBLE}
        (encapsulate () (add-override-hints '((er hard 'hints "No."))) (defthmrp refused (equal (double a) (+ a a))))
        (set-not-simplified-action :warning)
        (defthmrp finished-by-acl2 (equal (+ a b) (+ b a)) :rule-classes nil)`);
      assert.deepEqual([statuses.refused, statuses["finished-by-acl2"]], ["failed", "certified"]);
      assert.match(fromAcl2[0].message, /^ACL2 and our rewriter disagree: we proved this, and ACL2 refused it/);
      assert.equal(errors.length, 1);
    });

    it("undoes only back to the first changed event, with RP-Rewriter's limits", async () => {
      const book = (middle) =>
        `${DOUBLE}(rp-thm (double a))\n${middle}\n(defthmrp twice (equal (double (double a)) (+ (+ a a) (+ a a))))`;
      assert.equal((await run(book("(set-rw-step-limit 2)"))).statuses.twice, "failed");
      const edited = await run(`; a comment\n${book("(defun other (x) x)")}`);
      assert.deepEqual(
        edited.ran.map((text) => text.slice(0, 12)),
        ["(defun other", "(defthmrp tw"],
      );
      assert.equal(edited.statuses.twice, "certified");
      assert.deepEqual((await run(book("(defun other (x) x)"))).ran, []);
    });

    it("stops at the theorem that was asked for", async () => {
      const { statuses } = await run(`${DOUBLE}(defthm later (equal (append nil x) x))`, { last: 0 });
      assert.deepEqual(statuses, { "double-is-sum": "certified", later: "proved" });
    });
  });
}
