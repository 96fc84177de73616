; A meta function that takes mfc can ask what is known where it runs. This one cancels a factor from both sides of
; an inequality when the type sets say that the factor is positive.
; rp-rules: dialect extended
(in-package "RP")
(include-book "projects/rp-rewriter/top" :dir :system)

(defevaluator product-ev product-ev-list ((binary-* x y) (< x y) (typespec-check ts x)))

(defun factors (term)
  (case-match term
    (('binary-* x y) (append (factors x) (factors y)))
    (& (list term))))

(defun product-of (terms)
  (cond ((atom terms) ''1)
        ((atom (cdr terms)) (car terms))
        (t (list 'binary-* (car terms) (product-of (cdr terms))))))

(defun common-positive-factor (left right mfc state)
  (declare (xargs :stobjs state :verify-guards nil))
  (cond ((atom left) nil)
        ((and (member-equal (car left) right)
              (not (quotep (car left)))
              (acl2::ts-subsetp (mfc-ts (car left) mfc state :forcep nil) acl2::*ts-positive-rational*))
         (car left))
        (t (common-positive-factor (cdr left) right mfc state))))

(defun cancel-positive-factor (term mfc state)
  (declare (xargs :stobjs state :verify-guards nil))
  (case-match term
    (('< x y)
     (let ((factor (common-positive-factor (factors x) (factors y) mfc state)))
       (if factor
           (list '<
                 (product-of (remove1-equal factor (factors x)))
                 (product-of (remove1-equal factor (factors y))))
         term)))
    (& term)))

(skip-proofs
 (defthm cancel-positive-factor-is-correct
   (equal (product-ev term a) (product-ev (cancel-positive-factor term mfc state) a))
   :rule-classes ((:meta :trigger-fns (<)))))
(add-rp-rule cancel-positive-factor-is-correct)

(defthmrp scaled-by-two-positives
  (implies (and (posp n) (rationalp r) (< 0 r) (< x y))
           (< (* n x r) (* r n y)))
  :rule-classes nil)

; A natural number may be 0, so nothing is cancelled.
(rp-thm (implies (and (natp n) (< x y)) (< (* n x) (* n y))))
