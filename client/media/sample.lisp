(in-package "RP")
(include-book "projects/rp-rewriter/top" :dir :system)

(defun both (x y)
  (if (and (integerp x) (integerp y)) (logand x y) :x))

(def-rp-rule logand-to-both
  (implies (and (integerp x) (integerp y))
           (equal (logand x y) (both x y)))
  :disabled-for-acl2 t)

(defthmrp three-masks
  (implies (and (integerp a) (integerp b) (integerp c))
           (equal (logand (logand a b) c)
                  (both (both a b) c)))
  :rule-classes nil)
