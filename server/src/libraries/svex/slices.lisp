; Rules for shifts, concatenations, selections and extensions by constant amounts.
;
; They all come down to 4vec-rsh, 4vec-concat, 4vec-part-select and 4vec-sign-ext. A selection sinks towards the
; variables, concatenations nest to the right, and neighbouring parts of one vector are joined again.
(in-package "RP")
(include-book "svex/kinds" :dir :rp-rules)

;; One spelling for each thing.

(def-rp-rule 4vec-zero-ext-is-selection
  (equal (4vec-zero-ext width x) (4vec-part-select 0 width x)))
(def-rp-rule 4vec-bit-extract-is-selection
  (implies (natp index) (equal (4vec-bit-extract index x) (4vec-part-select index 1 x))))
(def-rp-rule 4vec-lsh-is-concatenation
  (implies (natp n) (equal (4vec-lsh n x) (4vec-concat n 0 x))))
(def-rp-rule shifts-by-negative
  (implies (and (integerp n) (< n 0))
           (and (equal (4vec-lsh n x) (4vec-rsh (- n) x))
                (equal (4vec-rsh n x) (4vec-lsh (- n) x)))))

;; Shifts.

(def-rp-rule 4vec-rsh-of-slices
  (implies (and (natp n) (natp m))
           (and (equal (4vec-rsh n (4vec-rsh m x)) (4vec-rsh (+ n m) x))
                (equal (4vec-rsh n (4vec-concat m low high))
                       (4vec-concat (nfix (- m n)) (4vec-rsh n low) (4vec-rsh (nfix (- n m)) high))))))

(def-rp-rule 4vec-rsh-of-4vec-part-select
  (implies (and (natp n) (natp lsb) (natp width))
           (equal (4vec-rsh n (4vec-part-select lsb width x)) (4vec-part-select (+ lsb n) (nfix (- width n)) x))))

(def-rp-rule 4vec-rsh-of-4vec-sign-ext
  (implies (and (natp n) (posp width))
           (equal (4vec-rsh n (4vec-sign-ext width x))
                  (4vec-sign-ext (max 1 (- width n)) (4vec-rsh (min n (- width 1)) x)))))

(def-rp-rule 4vec-rsh-of-truth
  (implies (and (natp n) (4vec-truth-p x)) (equal (4vec-rsh n x) x)))

(def-rp-rule 4vec-rsh-by-0
  (equal (4vec-rsh 0 x) (4vec-fix x)))

;; Selections.

(def-rp-rule 4vec-part-select-of-4vec-rsh
  (implies (and (natp lsb) (natp n))
           (equal (4vec-part-select lsb width (4vec-rsh n x)) (4vec-part-select (+ lsb n) width x))))

(def-rp-rule 4vec-part-select-of-4vec-part-select
  (implies (and (natp lsb) (natp width) (natp n) (natp size))
           (equal (4vec-part-select lsb width (4vec-part-select n size x))
                  (4vec-part-select (+ lsb n) (min width (nfix (- size lsb))) x))))

(def-rp-rule 4vec-part-select-across-4vec-concat
  (implies (and (natp lsb) (natp width) (natp n) (< lsb n) (< n (+ lsb width))
                (syntaxp (4vec-absorbs-p high)))
           (equal (4vec-part-select lsb width (4vec-concat n low high))
                  (4vec-concat (- n lsb) (4vec-rsh lsb low) (4vec-part-select 0 (- (+ lsb width) n) high)))))

(def-rp-rule 4vec-part-select-of-low-part
  (implies (and (natp lsb) (natp width) (natp n) (<= (+ lsb width) n))
           (and (equal (4vec-part-select lsb width (4vec-concat n low high)) (4vec-part-select lsb width low))
                (equal (4vec-part-select lsb width (4vec-bitnot (4vec-concat n low high)))
                       (4vec-part-select lsb width (4vec-bitnot low)))
                (equal (4vec-part-select lsb width (4vec-bitnot (4vec-part-select 0 n x)))
                       (4vec-part-select lsb width (4vec-bitnot x))))))

(def-rp-rule 4vec-part-select-of-high-part
  (implies (and (natp lsb) (natp n) (<= n lsb))
           (and (equal (4vec-part-select lsb width (4vec-concat n low high)) (4vec-part-select (- lsb n) width high))
                (equal (4vec-part-select lsb width (4vec-bitnot (4vec-concat n low high)))
                       (4vec-part-select (- lsb n) width (4vec-bitnot high))))))

(def-rp-rule 4vec-part-select-of-4vec-bitnot-of-selection
  (implies (and (natp lsb) (natp width) (natp n) (natp size) (<= (+ lsb width) size))
           (equal (4vec-part-select lsb width (4vec-bitnot (4vec-part-select n size x)))
                  (4vec-part-select (+ lsb n) width (4vec-bitnot x)))))

(def-rp-rule 4vec-part-select-of-4vec-bitnot-of-4vec-rsh
  (implies (and (natp lsb) (natp n))
           (equal (4vec-part-select lsb width (4vec-bitnot (4vec-rsh n x)))
                  (4vec-part-select (+ lsb n) width (4vec-bitnot x)))))

(def-rp-rule 4vec-part-select-below-sign
  (implies (and (natp lsb) (natp width) (posp n) (<= (+ lsb width) n))
           (equal (4vec-part-select lsb width (4vec-sign-ext n x)) (4vec-part-select lsb width x))))

(def-rp-rule 4vec-part-select-of-sign
  (implies (and (natp lsb) (posp n) (<= n lsb))
           (equal (4vec-part-select lsb 1 (4vec-sign-ext n x)) (4vec-part-select (- n 1) 1 x))))

(def-rp-rule 4vec-part-select-of-truth
  (implies (and (posp lsb) (4vec-truth-p x))
           (equal (4vec-part-select lsb width x) (4vec-part-select 0 width x))))

(def-rp-rule 4vec-part-select-of-no-bits
  (implies (integerp lsb) (equal (4vec-part-select lsb 0 x) 0)))

;; These copy a selection into each operand, which can undo sharing. The simplifier tries with them and without.

(defconst *svex-spreading-rules* '(4vec-part-select-into-operands 4vec-part-select-into-3vec-fix))

(def-rp-rule 4vec-part-select-into-operands
  (implies (and (natp lsb) (natp width) (syntaxp (and (4vec-spreads-p x 6) (4vec-spreads-p y 6))))
           (and (equal (4vec-part-select lsb width (4vec-bitand x y))
                       (4vec-bitand (4vec-part-select lsb width x) (4vec-part-select lsb width y)))
                (equal (4vec-part-select lsb width (4vec-bitor x y))
                       (4vec-bitor (4vec-part-select lsb width x) (4vec-part-select lsb width y)))
                (equal (4vec-part-select lsb width (4vec-bitxor x y))
                       (4vec-bitxor (4vec-part-select lsb width x) (4vec-part-select lsb width y)))
                (equal (4vec-part-select lsb width (4vec-? test x y))
                       (4vec-? test (4vec-part-select lsb width x) (4vec-part-select lsb width y)))
                (equal (4vec-part-select lsb width (4vec-?* test x y))
                       (4vec-?* test (4vec-part-select lsb width x) (4vec-part-select lsb width y)))
                (equal (4vec-part-select lsb width (4vec-?! test x y))
                       (4vec-?! test (4vec-part-select lsb width x) (4vec-part-select lsb width y))))))

(def-rp-rule 4vec-part-select-into-3vec-fix
  (implies (and (natp lsb) (natp width) (syntaxp (4vec-spreads-p x 6)))
           (equal (4vec-part-select lsb width (3vec-fix x)) (3vec-fix (4vec-part-select lsb width x)))))

;; A selection that cuts nothing off. The depth has no meaning: it bounds the backchaining.

(defun 4vec-fits-p (depth width x)
  (declare (ignore depth))
  (equal (4vec-part-select 0 width x) (4vec-fix x)))

(def-rp-rule 4vec-part-select-fits
  (implies (and (natp lsb) (natp size) (natp width) (<= size width))
           (4vec-fits-p depth width (4vec-part-select lsb size x))))

(def-rp-rule 4vec-bitand-fits
  (implies (and (posp depth) (natp width)
                (or (4vec-fits-p (- depth 1) width x) (4vec-fits-p (- depth 1) width y)))
           (4vec-fits-p depth width (4vec-bitand x y))))

(def-rp-rule operators-fit
  (implies (and (posp depth) (natp width) (4vec-fits-p (- depth 1) width x) (4vec-fits-p (- depth 1) width y))
           (and (4vec-fits-p depth width (4vec-bitor x y))
                (4vec-fits-p depth width (4vec-bitxor x y))
                (4vec-fits-p depth width (4vec-? test x y))
                (4vec-fits-p depth width (4vec-?* test x y))
                (4vec-fits-p depth width (4vec-?! test x y)))))

(def-rp-rule 4vec-part-select-of-all
  (implies (4vec-fits-p 8 width x) (equal (4vec-part-select 0 width x) (4vec-fix x))))

;; Installing a part.

(def-rp-rule 4vec-part-install-is-concatenation
  (implies (and (natp lsb) (natp width) (syntaxp (4vec-absorbs-p x)))
           (equal (4vec-part-install lsb width x value)
                  (4vec-concat lsb x (4vec-concat width value (4vec-rsh (+ lsb width) x))))))

(def-rp-rule 4vec-part-install-again
  (implies (and (natp lsb) (natp width) (natp n) (natp size) (<= lsb n) (<= (+ n size) (+ lsb width)))
           (equal (4vec-part-install lsb width (4vec-part-install n size x old) value)
                  (4vec-part-install lsb width x value))))

(def-rp-rule 4vec-part-select-of-installed-part
  (implies (and (natp lsb) (natp width) (natp n) (natp size) (<= n lsb) (<= (+ lsb width) (+ n size)))
           (equal (4vec-part-select lsb width (4vec-part-install n size x value))
                  (4vec-part-select (- lsb n) width value))))

(def-rp-rule 4vec-part-select-beside-installed-part
  (implies (and (natp lsb) (natp width) (natp n) (natp size) (or (<= (+ lsb width) n) (<= (+ n size) lsb)))
           (equal (4vec-part-select lsb width (4vec-part-install n size x value))
                  (4vec-part-select lsb width x))))

;; Concatenations. Only the low bits of the first operand count, so it sheds what would cut it short.

(def-rp-rule 4vec-concat-of-4vec-concat
  (implies (and (natp width) (natp n))
           (equal (4vec-concat width (4vec-concat n x y) high)
                  (4vec-concat (min n width) x (4vec-concat (nfix (- width n)) y high)))))

(def-rp-rule 4vec-concat-of-wide-selection
  (implies (and (natp width) (natp lsb) (natp size) (<= width size))
           (equal (4vec-concat width (4vec-part-select lsb size x) high) (4vec-concat width (4vec-rsh lsb x) high))))

(def-rp-rule 4vec-concat-of-wide-extension
  (implies (and (natp width) (posp size) (<= width size))
           (equal (4vec-concat width (4vec-sign-ext size x) high) (4vec-concat width x high))))

(def-rp-rule 4vec-concat-of-constants
  (implies (and (syntaxp (and (quotep j) (quotep k))) (natp width) (natp n))
           (equal (4vec-concat width j (4vec-concat n k high))
                  (4vec-concat (+ width n) (4vec-concat width j k) high))))

(def-rp-rule 4vec-concat-joins-from-bit-0
  (implies (and (natp width) (natp n))
           (and (equal (4vec-concat width x (4vec-part-select width n x)) (4vec-part-select 0 (+ width n) x))
                (equal (4vec-concat width x (4vec-concat n (4vec-rsh width x) high))
                       (4vec-concat (+ width n) x high)))))

(def-rp-rule 4vec-concat-joins-whole
  (implies (natp width) (equal (4vec-concat width x (4vec-rsh width x)) (4vec-fix x))))

(def-rp-rule 4vec-concat-joins-neighbours
  (implies (and (natp width) (natp lsb) (natp next) (equal next (+ lsb width)) (natp n))
           (and (equal (4vec-concat width (4vec-rsh lsb x) (4vec-part-select next n x))
                       (4vec-part-select lsb (+ width n) x))
                (equal (4vec-concat width (4vec-rsh lsb x) (4vec-concat n (4vec-rsh next x) high))
                       (4vec-concat (+ width n) (4vec-rsh lsb x) high)))))

(def-rp-rule 4vec-concat-joins-rest
  (implies (and (natp width) (natp lsb) (natp next) (equal next (+ lsb width)))
           (equal (4vec-concat width (4vec-rsh lsb x) (4vec-rsh next x)) (4vec-rsh lsb x))))

(def-rp-rule 4vec-concat-with-nothing
  (and (equal (4vec-concat 0 low high) (4vec-fix high))
       (equal (4vec-concat width low 0) (4vec-part-select 0 width low))))

;; Sign extensions.

(def-rp-rule 4vec-sign-ext-of-4vec-sign-ext
  (implies (and (posp width) (posp n))
           (equal (4vec-sign-ext width (4vec-sign-ext n x)) (4vec-sign-ext (min width n) x))))

(def-rp-rule 4vec-sign-ext-of-low-part
  (implies (and (posp width) (natp n) (<= width n))
           (equal (4vec-sign-ext width (4vec-concat n low high)) (4vec-sign-ext width low))))

(def-rp-rule 4vec-sign-ext-of-wide-selection
  (implies (and (posp width) (natp lsb) (natp size) (<= width size))
           (equal (4vec-sign-ext width (4vec-part-select lsb size x)) (4vec-sign-ext width (4vec-rsh lsb x)))))

(def-rp-rule 4vec-sign-ext-of-narrow-selection
  (implies (and (natp width) (natp lsb) (natp size) (< size width))
           (equal (4vec-sign-ext width (4vec-part-select lsb size x)) (4vec-part-select lsb size x))))

(def-rp-rule 4vec-sign-ext-of-truth
  (implies (and (posp width) (4vec-truth-p x)) (equal (4vec-sign-ext width x) x)))
