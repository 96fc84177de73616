; A polynomial in non-negative terms is largest at their upper bounds. The meta function finds a bound for each
; variable in the conjecture's hypotheses, and checks it with mfc-ap.
; rp-rules: dialect extended
(in-package "RP")
(include-book "projects/rp-rewriter/top" :dir :system)

(defevaluator bound-ev bound-ev-list ((binary-+ x y) (binary-* x y) (< x y) (typespec-check ts x)))

; The clause holds each hypothesis negated, so (<= x 10) is there as (< 10 x).
(defun stated-bound (term clause)
  (if (atom clause)
      nil
    (let ((literal (car clause)))
      (or (case-match literal
            (('< ('quote bound) !term) (and (rationalp bound) bound)))
          (stated-bound term (cdr clause))))))

; A number that TERM cannot exceed, or nil. A term that has one is also a rational, and not negative.
(defun upper-bound (term mfc state)
  (declare (xargs :stobjs state :verify-guards nil))
  (case-match term
    (('quote value) (and (rationalp value) (<= 0 value) value))
    (('binary-+ x y)
     (let ((x (upper-bound x mfc state)) (y (upper-bound y mfc state)))
       (and x y (+ x y))))
    (('binary-* x y)
     (let ((x (upper-bound x mfc state)) (y (upper-bound y mfc state)))
       (and x y (* x y))))
    (& (let ((bound (stated-bound term (mfc-clause mfc))))
         (and bound
              (acl2::ts-subsetp (mfc-ts term mfc state :forcep nil) acl2::*ts-non-negative-rational*)
              (mfc-ap (list '< (list 'quote bound) term) mfc state :forcep nil)
              bound)))))

(defun rewrite-bounds (term mfc state)
  (declare (xargs :stobjs state :verify-guards nil))
  (case-match term
    (('< ('quote limit) (operation & &))
     (let ((bound (and (member operation '(binary-+ binary-*)) (upper-bound (caddr term) mfc state))))
       (if (and bound (rationalp limit) (<= bound limit)) ''nil term)))
    (& term)))

(skip-proofs
 (defthm rewrite-bounds-is-correct
   (equal (bound-ev term a) (bound-ev (rewrite-bounds term mfc state) a))
   :rule-classes ((:meta :trigger-fns (<)))))
(add-rp-rule rewrite-bounds-is-correct)

; Linear arithmetic alone cannot prove this. A bare <= would be a conclusion (not ...), which RP-Rewriter refuses.
(defthmrp bounded-polynomial
  (implies (and (rationalp a) (<= 0 a) (<= a 10)
                (rationalp b) (<= 0 b) (<= b 20)
                (rationalp c) (<= 1 c) (<= c 30))
           (equal (<= (+ (* a b c) (* a b) (* b c) (* a c)) 7100) t))
  :rule-classes nil)
