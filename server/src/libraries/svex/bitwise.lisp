; Rules for the bitwise operators and the reductions. With X about, (bitand x (bitnot x)) is not 0, and an operator
; that leaves its operand alone still turns Z into X, which is what 3vec-fix does.
(in-package "RP")
(include-book "svex/kinds" :dir :rp-rules)

(defmacro def-4vec-commutes (name operator)
  `(def-rp-rule ,name
     (implies (syntaxp (4vec-before-p y x)) (equal (,operator x y) (,operator y x)))))

(defmacro def-4vec-gathers-constants (name operator)
  `(def-rp-rule ,name
     (implies (syntaxp (and (quotep j) (quotep k)))
              (equal (,operator j (,operator k x)) (,operator (,operator j k) x)))))

(def-4vec-commutes 4vec-bitand-commutes 4vec-bitand)
(def-4vec-commutes 4vec-bitor-commutes 4vec-bitor)
(def-4vec-commutes 4vec-bitxor-commutes 4vec-bitxor)
(def-4vec-gathers-constants 4vec-bitand-gathers-constants 4vec-bitand)
(def-4vec-gathers-constants 4vec-bitor-gathers-constants 4vec-bitor)
(def-4vec-gathers-constants 4vec-bitxor-gathers-constants 4vec-bitxor)

(defmacro def-4vec-lattice (name operator dual unit zero)
  `(def-rp-rule ,name
     (and (equal (,operator ,zero x) ,zero)
          (equal (,operator ,unit x) (3vec-fix x))
          (equal (,operator x x) (3vec-fix x))
          (equal (,operator x (,operator x y)) (,operator x y))
          (equal (,operator x (,operator y x)) (,operator y x))
          (equal (,operator (,operator x y) x) (,operator x y))
          (equal (,operator (,operator y x) x) (,operator y x))
          (equal (,operator x (,dual x y)) (3vec-fix x))
          (equal (,operator x (,dual y x)) (3vec-fix x))
          (equal (,operator (,dual x y) x) (3vec-fix x))
          (equal (,operator (,dual y x) x) (3vec-fix x)))))

(def-4vec-lattice 4vec-bitand-absorbs 4vec-bitand 4vec-bitor -1 0)
(def-4vec-lattice 4vec-bitor-absorbs 4vec-bitor 4vec-bitand 0 -1)

(def-rp-rule 4vec-bitxor-with-constant
  (and (equal (4vec-bitxor 0 x) (3vec-fix x))
       (equal (4vec-bitxor -1 x) (4vec-bitnot x))
       (equal (4vec-bitxor '(-1 . 0) x) '(-1 . 0))))

(def-rp-rule 4vec-bitxor-of-4vec-bitnots
  (equal (4vec-bitxor (4vec-bitnot x) (4vec-bitnot y)) (4vec-bitxor x y)))

(def-rp-rule 4vec-bitnot-of-4vec-bitnot
  (equal (4vec-bitnot (4vec-bitnot x)) (3vec-fix x)))

(def-rp-rule bitwise-operators-of-3vec-fix
  (and (equal (4vec-bitnot (3vec-fix x)) (4vec-bitnot x))
       (equal (4vec-bitand (3vec-fix x) y) (4vec-bitand x y))
       (equal (4vec-bitand x (3vec-fix y)) (4vec-bitand x y))
       (equal (4vec-bitor (3vec-fix x) y) (4vec-bitor x y))
       (equal (4vec-bitor x (3vec-fix y)) (4vec-bitor x y))
       (equal (4vec-bitxor (3vec-fix x) y) (4vec-bitxor x y))
       (equal (4vec-bitxor x (3vec-fix y)) (4vec-bitxor x y))
       (equal (4vec-reduction-and (3vec-fix x)) (4vec-reduction-and x))
       (equal (4vec-reduction-or (3vec-fix x)) (4vec-reduction-or x))))

(def-rp-rule bitwise-operators-of-one-integer
  (implies (integerp x)
           (and (equal (4vec-bitxor x x) 0)
                (equal (4vec-bitand x (4vec-bitnot x)) 0)
                (equal (4vec-bitand (4vec-bitnot x) x) 0)
                (equal (4vec-bitor x (4vec-bitnot x)) -1)
                (equal (4vec-bitor (4vec-bitnot x) x) -1))))

(def-rp-rule 4vec-bitand-with-full-mask
  (implies (and (syntaxp (quotep mask)) (natp width) (equal (4vec-sign-ext width mask) -1))
           (equal (4vec-bitand mask (4vec-part-select 0 width x)) (3vec-fix (4vec-part-select 0 width x)))))

(def-rp-rule reductions-of-truth
  (implies (4vec-truth-p x)
           (and (equal (4vec-reduction-or x) x)
                (equal (4vec-reduction-and x) x))))

(def-rp-rule 4vec-reduction-or-of-part-of-truth
  (implies (and (posp width) (4vec-truth-p x))
           (equal (4vec-reduction-or (4vec-part-select 0 width x)) x)))

(def-rp-rule 4vec-truth-p-of-4vec-bitnot
  (implies (4vec-truth-p x) (4vec-truth-p (4vec-bitnot x))))
