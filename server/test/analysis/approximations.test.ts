import assert from "node:assert/strict";
import { check } from "../support/check";

// In each book ACL2 gives the last theorem another meaning than we would, and there it is false.

const book = (text) => `(in-package "RP") ${text}`;
const made = (value) => `(make-event \`(defun c () ',${value}))`;
const program = (definition) => `(encapsulate () (program) ${definition})`;

const BOOKS = {
  "a built-in function's formals": `${made("(acl2::formals 'acl2::len (w state))")} (defthmrp wrong (equal (car (c)) 'acl2::x))`,
  "a built-in function's equation": `${made("(meta-extract-formula 'nfix state)")} (defthmrp wrong (consp (c)))`,
  "the length of the world": `${made("(len (w state))")} (defthmrp wrong (equal (c) 0))`,
  "a walk through the world": `(defun f (x) x) ${made("(and (assoc-equal 'f (w state)) t)")} (defthmrp wrong (equal (c) nil))`,
  "the world as a constant": `${made("(cons 1 (w state))")} (defthmrp wrong (symbolp (cdr (c))))`,
  "the state as a constant": `${made("state")} (defthmrp wrong (state-p1 (c)))`,
  "whether guards are verified": `(set-verify-guards-eagerness 2) (defun f (x) x)
    ${made("(getpropc 'f 'acl2::symbol-class)")} (defthmrp wrong (equal (c) :ideal))`,
  "a name that an unknown form may have defined": `(defstobj st a :renaming ((a hidden)))
    ${made("(function-symbolp 'hidden (w state))")} (defthmrp wrong (equal (c) nil))`,
  "a built-in name whose book is not included": `${made("(function-symbolp 'acl2::ifloor$inline (w state))")}
    (defthmrp wrong (equal (c) t))`,
  "an mbe that program-mode code runs outside its guard": `(defun clamp (n) (declare (xargs :guard (natp n))) (mbe :logic (nfix n) :exec n))
    ${program("(defun p () (clamp -1))")} ${made("(p)")} (defthmrp wrong (equal (c) 0))`,
  "an unverified mbe that program-mode code runs": `(defun two () (mbe :logic 1 :exec 2))
    ${program("(defun p () (two))")} ${made("(p)")} (defthmrp wrong (equal (c) 1))`,
  "eql on lists in program-mode code": `${program("(defun p (x) (eql (list x) (list x)))")} ${made("(p 1)")}
    (defthmrp wrong (equal (c) t))`,
  "a second definition of a function that an unknown form made": `(defstobj st fld)
    (defun-nx g (x) (fld x)) (defun fld (x) (declare (ignore x)) 7)
    (defthmrp wrong (equal (g x) 7) :enable-rules '(g fld))`,
  "the same in an included book": `(include-book "stobj") (defun fld (x) (declare (ignore x)) 7)
    (defthmrp wrong (equal (g x) 7) :enable-rules '(g fld))`,
  "the same before the include": `(defun fld (x) (declare (ignore x)) 7) (include-book "stobj")
    (defthmrp wrong (equal (g x) 7) :enable-rules '(g fld))`,
  "a library function that is used, and then defined": `(defthmrp old (equal (acl2::ifloor$inline x y) (floor (ifix x) (ifix y))) :enable-rules '(acl2::ifloor$inline))
    (defun acl2::ifloor$inline (x y) (cons x y))
    (defthmrp wrong (equal (acl2::ifloor$inline a b) (floor (ifix a) (ifix b))))`,
  "the same in a book that is then included": `(defthmrp old (equal (acl2::ifloor$inline x y) (floor (ifix x) (ifix y))) :enable-rules '(acl2::ifloor$inline))
    (include-book "ifloor")
    (defthmrp wrong (equal (acl2::ifloor$inline a b) (floor (ifix a) (ifix b))))`,
  "a library function that is used through another, and then defined": `(defun half (x) (acl2::logcdr x))
    (defun acl2::ifloor$inline (x y) (cons x y)) (defthmrp wrong (equal (half 4) '(4 . 2)))`,
  "a theorem that ACL2 skips, by its table of defaults": `(table acl2::acl2-defaults-table :defun-mode :program)
    (defthm wrong (equal (car (cons x y)) x) :rule-classes nil)`,
  "an included macro with the name of an event": `(include-book "definline") (acl2::definline f () 1)
    (defthmrp wrong (equal (f) 1))`,
  "the order of ACL2's lists of symbols":
    "(defun c () (cadr acl2::*acl2-exports*)) (defthmrp wrong (equal (c) 'acl2::*acl2-exports*))",
  "the order of ACL2's imports": `(defthmrp wrong (equal (cadr (pkg-imports "ACL2")) '&aux))`,
  "apply$ on a lambda that is too long": "(defthmrp wrong (equal (apply$ '(lambda (x) x nil) '(1)) 1))",
  "apply$ on a lambda with a dotted call": "(defthmrp wrong (equal (apply$ '(lambda (x) (car x . 3)) '((1))) 1))",
  "a package whose imports are guessed": `(in-package "OWN") (rp::defthmrp wrong (equal (symbol-package-name 'len) "ACL2"))`,
  "a package that is defined in two ways": `(include-book "in-p") (include-book "in-other-p")
    (defthmrp wrong (equal (mine) (theirs)))`,
};

const books = {
  "stobj.lisp": book("(defstobj st fld) (defun-nx g (x) (fld x))"),
  "ifloor.lisp": book("(defun acl2::ifloor$inline (x y) (cons x y))"),
  "definline.lisp": book("(defmacro acl2::definline (name formals body) `(defun ,name ,formals (not ,body)))"),
  "in-p.lisp": book(`(defpkg "P" '(car)) (defun mine () (intern$ "CAR" "P"))`),
  "in-other-p.lisp": book(`(defpkg "P" nil) (defun theirs () (intern$ "CAR" "P"))`),
};

describe("what we only approximate gives no verdict", () => {
  for (const [title, text] of Object.entries(BOOKS)) {
    it(title, () => assert.equal(check(text, { books }).theorems.at(-1).status, "unchecked"));
  }

  it("while what we know exactly does", () => {
    for (const [before, value, expected] of [
      ["(defun f (x y) (cons x y))", "(acl2::formals 'f (w state))", "(x y)"],
      ["(defun f (x) (car x))", "(acl2::body 'f nil (w state))", "(car x)"],
      [
        "",
        "(list (function-symbolp 'car (w state)) (function-symbolp 'f (w state)) (acl2::arity 'cons (w state)))",
        "(t nil 2)",
      ],
      [
        program("(defun p (n) (if (zp n) nil (cons n (p (1- n)))))"),
        "(list (p 2) (acl2::logicp 'p (w state)))",
        "((2 1) nil)",
      ],
      ["(defun acl2::ifloor$inline (x y) (cons x y))", "(acl2::ifloor$inline 1 1)", "(1 . 1)"],
    ])
      assert.equal(
        check(`${before} ${made(value)} (defthmrp it (equal (c) '${expected}))`).theorem("it").status,
        "proved",
        value,
      );
  });
});
