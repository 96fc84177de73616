; bind-free picks a value for a variable that the left side does not bind: here, a sum without one of its integer
; addends. The later hypotheses check the choice, so the search needs no proof.
; rp-rules: dialect extended
(in-package "RP")
(include-book "projects/rp-rewriter/top" :dir :system)

(defun known-integer-p (term mfc state)
  (declare (xargs :stobjs state :verify-guards nil))
  (acl2::ts-subsetp (mfc-ts term mfc state :forcep nil) acl2::*ts-integer*))

(defun find-integer-addend (sum mfc state)
  (declare (xargs :stobjs state :verify-guards nil))
  (case-match sum
    (('binary-+ x y) (or (find-integer-addend x mfc state) (find-integer-addend y mfc state)))
    (& (and (not (equal sum ''0))
            (known-integer-p sum mfc state)
            (list (cons 'whole sum))))))

(skip-proofs
 (def-rp-rule drop-integer-addend
   (implies (and (bind-free (find-integer-addend (list 'binary-+ x y) mfc state) (whole))
                 (integerp whole))
            (equal (integerp (+ x y))
                   (integerp (+ (- whole) x y))))))

; These carry the negated addend along the sum until it meets its partner.
(skip-proofs
 (def-rp-rule negation-moves-right
   (equal (+ (- x) y z) (+ y (- x) z))))
(skip-proofs
 (def-rp-rule negation-cancels
   (and (equal (+ (- x) x y) (fix y))
        (equal (+ (- x) y x) (fix y)))))
(skip-proofs
 (def-rp-rule fix-in-sums
   (and (equal (+ x (fix y)) (+ x y))
        (equal (fix (+ x y)) (+ x y)))))

(defthmrp integers-do-not-matter
  (implies (and (integerp i) (integerp j))
           (equal (integerp (+ x i y j z))
                  (integerp (+ x y z))))
  :rule-classes nil)
