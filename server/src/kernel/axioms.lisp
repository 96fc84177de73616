; What the kernel believes about ACL2's own functions: its axioms, and basic theorems. A test has ACL2 prove each one.
;
; The first word tells the prover how to use a formula. A `step` is used by name. A `rewrite` rule is tried on calls of
; its left side, and there the variable k stands for a constant. A `linear` rule bounds a call, a `type` rule gives its
; type, and a `late` rule rewrites only a goal that is otherwise stuck.

; Truth and equality

(step if-true (implies x (equal (if x y z) y)))
(step if-false (implies (not x) (equal (if x y z) z)))
(rewrite not-not (iff (not (not x)) x))
(step equal-commutes (equal (equal x y) (equal y x)))
(rewrite equal-nil (equal (equal x nil) (not x)))
(rewrite equal-t (implies (booleanp x) (equal (equal x t) x)))
(late equal-booleans (implies (and (booleanp x) (booleanp y)) (equal (equal x y) (if x y (not y)))))

; Conses

(step car-cdr-elim (implies (consp x) (equal x (cons (car x) (cdr x)))))
(rewrite car-cons (equal (car (cons x y)) x))
(rewrite cdr-cons (equal (cdr (cons x y)) y))
(rewrite cons-equal (equal (equal (cons x y) (cons u v)) (and (equal x u) (equal y v))))
(rewrite cons-car-cdr (implies (consp x) (equal (cons (car x) (cdr x)) x)))
(rewrite cons-is-not-its-cdr (not (equal (cons x y) y)))
(rewrite cons-is-not-its-car (not (equal (cons x y) x)))
(rewrite true-listp-of-cdr (implies (consp x) (equal (true-listp (cdr x)) (true-listp x))))
(rewrite true-listp-cons (equal (true-listp (cons x y)) (true-listp y)))
(rewrite len-is-zero (equal (equal (len x) 0) (not (consp x))))
(rewrite len-is-positive (equal (< 0 (len x)) (consp x)))
(rewrite len-is-constant
  (implies (and (posp k) (< k 17)) (equal (equal (len x) k) (and (consp x) (equal (len (cdr x)) (+ -1 k))))))
(late equal-to-cons (equal (equal (cons x y) z) (and (consp z) (equal x (car z)) (equal y (cdr z)))))

; Order and integers

(step trichotomy (implies (and (acl2-numberp x) (acl2-numberp y) (<= x y) (<= y x)) (equal x y)))
(step integer-gap (implies (and (integerp x) (< 0 x)) (<= 1 x)))
(step integer-plus (implies (integerp x) (equal (integerp (+ x y)) (integerp (fix y)))))
(step same-gap-less (implies (equal (+ x (- y)) (+ u (- v))) (equal (< x y) (< u v))))
(step same-gap-equal
  (implies (and (acl2-numberp x) (acl2-numberp y) (acl2-numberp u) (acl2-numberp v) (equal (+ x (- y)) (+ u (- v))))
           (equal (equal x y) (equal u v))))
(step product-sign (implies (and (rationalp x) (rationalp y) (<= 0 x) (<= 0 y)) (<= 0 (* x y))))
(rewrite reciprocal-cancels (implies (and (acl2-numberp x) (not (equal x 0))) (equal (* x (unary-/ x)) 1)))
(rewrite reciprocal-twice (equal (unary-/ (unary-/ x)) (fix x)))
(rewrite reciprocal-of-product (equal (unary-/ (* x y)) (* (unary-/ x) (unary-/ y))))
(rewrite numerator-of-integer (implies (integerp x) (equal (numerator x) x)))
(rewrite denominator-of-integer (implies (integerp x) (equal (denominator x) 1)))
(rewrite product-is-zero (equal (equal (* x y) 0) (or (equal (fix x) 0) (equal (fix y) 0))))

; Division

(step floor-of-sum
  (implies (and (integerp x) (rationalp y) (rationalp k) (not (equal k 0)))
           (equal (floor (+ (* k x) y) k) (+ x (floor y k)))))
(rewrite floor-of-zero (equal (floor 0 y) 0))
(rewrite floor-by-zero (equal (floor x 0) 0))
(rewrite floor-when-exact (implies (integerp (* x (unary-/ y))) (equal (floor x y) (* x (unary-/ y)))))
(rewrite ceiling-when-exact (implies (integerp (* x (unary-/ y))) (equal (ceiling x y) (* x (unary-/ y)))))
(rewrite truncate-when-exact (implies (integerp (* x (unary-/ y))) (equal (truncate x y) (* x (unary-/ y)))))
(rewrite floor-when-small (implies (and (rationalp x) (rationalp y) (<= 0 x) (< x y)) (equal (floor x y) 0)))
(rewrite floor-of-fraction
  (implies (and (rationalp k) (< 0 k) (< k 1)) (equal (floor (* k x) 1) (floor x (unary-/ k)))))
(rewrite floor-of-quotient (equal (floor (* x (unary-/ y)) 1) (floor x y)))
(rewrite floor-of-floor (implies (and (rationalp x) (posp y) (posp z)) (equal (floor (floor x y) z) (floor x (* y z)))))
(rewrite truncate-of-natural
  (implies (and (rationalp x) (rationalp y) (<= 0 x) (< 0 y)) (equal (truncate x y) (floor x y))))
(rewrite quotient-of-naturals (implies (and (natp x) (posp y)) (equal (nonnegative-integer-quotient x y) (floor x y))))
(type floor-is-natural (implies (and (rationalp x) (rationalp y) (<= 0 x) (<= 0 y)) (natp (floor x y))))
(type mod-is-integer (implies (and (integerp x) (integerp y)) (integerp (mod x y))))
(type mod-is-natural (implies (and (integerp x) (posp y)) (natp (mod x y))))
(type mod-two-is-bit (implies (integerp x) (bitp (mod x 2))))
(linear floor-bounds
  (implies (and (rationalp x) (rationalp y) (< 0 y)) (and (<= (* y (floor x y)) x) (< x (+ y (* y (floor x y)))))))
(linear ceiling-bounds
  (implies (and (rationalp x) (rationalp y) (< 0 y)) (and (<= x (* y (ceiling x y))) (< (* y (ceiling x y)) (+ x y)))))

; Powers

(rewrite expt-zero (implies (zip i) (equal (expt x i) 1)))
(rewrite expt-one (equal (expt x 1) (fix x)))
(rewrite expt-square (equal (expt x 2) (* x x)))
(rewrite expt-of-sum
  (implies (and (integerp i) (integerp j) (acl2-numberp x) (not (equal x 0)))
           (equal (expt x (+ i j)) (* (expt x i) (expt x j)))))
(rewrite expt-of-negation (equal (expt x (- i)) (unary-/ (expt x i))))
(type expt-is-positive (implies (and (rationalp x) (< 0 x)) (and (rationalp (expt x i)) (< 0 (expt x i)))))
(type expt-is-rational (implies (rationalp x) (rationalp (expt x i))))
(type expt-is-integer (implies (and (integerp x) (<= 0 i)) (integerp (expt x i))))
(linear expt-two-grows (implies (natp i) (< i (expt 2 i))))

; Bits

(rewrite logand-zero (and (equal (binary-logand 0 x) 0) (equal (binary-logand x 0) 0)))
(rewrite logand-ones (and (equal (binary-logand -1 x) (ifix x)) (equal (binary-logand x -1) (ifix x))))
(rewrite logand-one (equal (binary-logand 1 x) (mod (ifix x) 2)))
(rewrite logand-same (equal (binary-logand x x) (ifix x)))
(rewrite logand-same-2 (equal (binary-logand x (binary-logand x y)) (binary-logand x y)))
(rewrite logand-commutes (equal (binary-logand x y) (binary-logand y x)))
(rewrite logand-commutes-2 (equal (binary-logand x (binary-logand y z)) (binary-logand y (binary-logand x z))))
(rewrite logand-associates (equal (binary-logand (binary-logand x y) z) (binary-logand x (binary-logand y z))))
(rewrite logand-complement (implies (integerp x) (equal (binary-logand x (+ -1 (- x))) 0)))
(rewrite logior-zero (and (equal (binary-logior 0 x) (ifix x)) (equal (binary-logior x 0) (ifix x))))
(rewrite logior-ones (and (equal (binary-logior -1 x) -1) (equal (binary-logior x -1) -1)))
(rewrite logior-same (equal (binary-logior x x) (ifix x)))
(rewrite logior-same-2 (equal (binary-logior x (binary-logior x y)) (binary-logior x y)))
(rewrite logior-commutes (equal (binary-logior x y) (binary-logior y x)))
(rewrite logior-commutes-2 (equal (binary-logior x (binary-logior y z)) (binary-logior y (binary-logior x z))))
(rewrite logior-associates (equal (binary-logior (binary-logior x y) z) (binary-logior x (binary-logior y z))))
(rewrite logior-complement (implies (integerp x) (equal (binary-logior x (+ -1 (- x))) -1)))
(rewrite logxor-zero (and (equal (binary-logxor 0 x) (ifix x)) (equal (binary-logxor x 0) (ifix x))))
(rewrite logxor-ones (and (equal (binary-logxor -1 x) (lognot x)) (equal (binary-logxor x -1) (lognot x))))
(rewrite logxor-same (equal (binary-logxor x x) 0))
(rewrite logxor-same-2 (equal (binary-logxor x (binary-logxor x y)) (ifix y)))
(rewrite logxor-commutes (equal (binary-logxor x y) (binary-logxor y x)))
(rewrite logxor-commutes-2 (equal (binary-logxor x (binary-logxor y z)) (binary-logxor y (binary-logxor x z))))
(rewrite logxor-associates (equal (binary-logxor (binary-logxor x y) z) (binary-logxor x (binary-logxor y z))))
(rewrite logops-of-ifix
  (and (equal (binary-logand (ifix x) y) (binary-logand x y)) (equal (binary-logand x (ifix y)) (binary-logand x y))
       (equal (binary-logior (ifix x) y) (binary-logior x y)) (equal (binary-logior x (ifix y)) (binary-logior x y))
       (equal (binary-logxor (ifix x) y) (binary-logxor x y)) (equal (binary-logxor x (ifix y)) (binary-logxor x y))))
(rewrite half-of-logand (equal (floor (binary-logand x y) 2) (binary-logand (floor (ifix x) 2) (floor (ifix y) 2))))
(rewrite half-of-logior (equal (floor (binary-logior x y) 2) (binary-logior (floor (ifix x) 2) (floor (ifix y) 2))))
(rewrite half-of-logxor (equal (floor (binary-logxor x y) 2) (binary-logxor (floor (ifix x) 2) (floor (ifix y) 2))))
(step logand-by-halves
  (implies (and (integerp x) (integerp y))
           (equal (binary-logand x y) (+ (* (mod x 2) (mod y 2)) (* 2 (binary-logand (floor x 2) (floor y 2)))))))
(step logior-by-halves
  (implies (and (integerp x) (integerp y))
           (equal (binary-logior x y)
                  (+ (mod x 2) (mod y 2) (- (* (mod x 2) (mod y 2))) (* 2 (binary-logior (floor x 2) (floor y 2)))))))
(step logxor-by-halves
  (implies (and (integerp x) (integerp y))
           (equal (binary-logxor x y)
                  (+ (mod x 2) (mod y 2) (* -2 (mod x 2) (mod y 2)) (* 2 (binary-logxor (floor x 2) (floor y 2)))))))
(rewrite logbitp-of-zero (not (logbitp i 0)))
(rewrite logbitp-of-ones (logbitp i -1))
(rewrite logbitp-of-logand (equal (logbitp i (binary-logand x y)) (and (logbitp i x) (logbitp i y))))
(rewrite logbitp-of-logior (equal (logbitp i (binary-logior x y)) (or (logbitp i x) (logbitp i y))))
(rewrite logbitp-of-logxor (equal (logbitp i (binary-logxor x y)) (not (equal (logbitp i x) (logbitp i y)))))
(type logand-is-natural-1 (implies (natp x) (natp (binary-logand x y))))
(type logand-is-natural-2 (implies (natp y) (natp (binary-logand x y))))
(type logand-is-bit-1 (implies (bitp x) (bitp (binary-logand x y))))
(type logand-is-bit-2 (implies (bitp y) (bitp (binary-logand x y))))
(type logior-is-natural (implies (and (natp x) (natp y)) (natp (binary-logior x y))))
(type logior-is-bit (implies (and (bitp x) (bitp y)) (bitp (binary-logior x y))))
(type logxor-is-natural (implies (and (natp x) (natp y)) (natp (binary-logxor x y))))
(type logxor-is-bit (implies (and (bitp x) (bitp y)) (bitp (binary-logxor x y))))
(linear logand-below-1 (implies (natp x) (<= (binary-logand x y) x)))
(linear logand-below-2 (implies (natp y) (<= (binary-logand x y) y)))

; Measures

(rewrite finite-ordinal (implies (not (consp x)) (equal (o-p x) (natp x))))
(rewrite finite-ordinals-less (implies (and (not (consp x)) (not (consp y))) (equal (o< x y) (< x y))))
(rewrite count-of-cons (equal (acl2-count (cons x y)) (+ 1 (acl2-count x) (acl2-count y))))
(rewrite count-of-integer (implies (integerp x) (equal (acl2-count x) (if (< x 0) (- x) x))))
(linear count-of-parts
  (implies (consp x) (and (< (acl2-count (car x)) (acl2-count x)) (< (acl2-count (cdr x)) (acl2-count x)))))
(linear count-of-parts-weak (and (<= (acl2-count (car x)) (acl2-count x)) (<= (acl2-count (cdr x)) (acl2-count x))))
(linear count-of-nth (<= (acl2-count (nth i x)) (acl2-count x)))
(linear count-of-nthcdr (<= (acl2-count (nthcdr i x)) (acl2-count x)))
