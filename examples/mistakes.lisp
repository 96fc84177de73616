; Mistakes to fix. Each part draws a diagnostic that says what is wrong, and
; most have a quick fix. The book is done when it has no error left.

(in-package "RP")
(include-book "projects/rp-rewriter/top" :dir :system)

(defund double (n) (* 2 n))
(defund half (n) (floor n 2))
(defund both (x y) (if (and (integerp x) (integerp y)) (logand x y) :x))

; 1. A slip of the finger.
(def-rp-rule double-of-sum
  (equal (double (+ x y))
         (+ (double x) (duoble y))))

; 2. Matching binds only the variables of the left side.
(def-rp-rule half-of-even
  (implies (and (integerp m) (equal n (double m)))
           (equal (half n) m)))

; 3. An `if` hides behind `or`.
(def-rp-rule double-of-default
  (implies (not x)
           (equal (double (or x 0)) 0)))

; 4. True for integers, but the rule does not say so.
(def-rp-rule double-of-half-of-double
  (equal (double (half (double n))) (double n)))

; 5. The rule is fine; the theorem lacks its hypothesis.
(def-rp-rule half-of-double
  (implies (integerp n)
           (equal (half (double n)) n)))

(defthmrp halving-undoes-doubling
  (equal (list (half (double k))) (list k))
  :rule-classes nil)

; 6. The first rule forgets that it makes an integer. Attach a side-condition.
(def-rp-rule logand-to-both
  (implies (and (integerp x) (integerp y))
           (equal (logand x y) (both x y))))

(defthmrp three-masks
  (implies (and (integerp a) (integerp b) (integerp c))
           (equal (logand (logand a b) c)
                  (both (both a b) c)))
  :rule-classes nil)

; 7. Without a loop stopper, this rule swaps for ever.
(def-rp-rule max-commutes
  (implies (and (integerp x) (integerp y))
           (equal (max x y) (max y x))))

(defthmrp either-way
  (implies (and (integerp a) (integerp b))
           (equal (max a b) (max b a)))
  :rule-classes nil)
