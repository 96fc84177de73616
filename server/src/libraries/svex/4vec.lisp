; Four-valued vectors, and the meaning of the SVEX operators that the rules know.
;
; A vector is an integer, or a pair (upper . lower) of two different integers. A bit is 0 or 1 where the two agree,
; X where only upper has it, and Z where only lower has it. Anything else counts as all X.
(in-package "RP")
(include-book "projects/rp-rewriter/top" :dir :system)
(include-book "ihs/basic-definitions" :dir :system)

(defconst *4vec-x* '(-1 . 0))

(defun 4vec-p (x)
  (if (consp x)
      (and (integerp (car x)) (integerp (cdr x)) (not (equal (car x) (cdr x))))
    (integerp x)))

(defun 4vec (upper lower) (if (equal upper lower) upper (cons upper lower)))
(defun 4vec-upper (x) (if (integerp x) x (if (consp x) (ifix (car x)) -1)))
(defun 4vec-lower (x) (if (integerp x) x (if (consp x) (ifix (cdr x)) 0)))
(defun 4vec-fix (x) (4vec (4vec-upper x) (4vec-lower x)))

; Masks: the bits that are surely 1, those that are not surely 0, and those that are X or Z.
(defun 4vec-must (x) (logand (4vec-upper x) (4vec-lower x)))
(defun 4vec-may (x) (logior (4vec-upper x) (4vec-lower x)))
(defun 4vec-doubt (x) (logxor (4vec-upper x) (4vec-lower x)))

(defun 4vec-known-p (x) (equal (4vec-doubt x) 0))
(defun 4vec-size-p (x) (and (4vec-known-p x) (<= 0 (4vec-upper x))))
(defun 4vec-truth (truth) (if truth -1 0))

; Vectors with no Z, those that are all X unless they are integers, and the three truth values.
(defun 3vec-p (x) (and (4vec-p x) (equal (4vec-upper x) (4vec-may x))))
(defun 4vec-number-p (x) (or (integerp x) (equal x *4vec-x*)))
(defun 4vec-truth-p (x) (or (equal x 0) (equal x -1) (equal x *4vec-x*)))

; Applies an operation on integers to both halves. In it, (half v) is that half of v.
(defmacro 4vec-halves (operation)
  `(4vec ,(subst '4vec-upper 'half operation) ,(subst '4vec-lower 'half operation)))

;; Bitwise operators read Z as X.

(defun 3vec-fix (x) (4vec (4vec-may x) (4vec-must x)))
(defun 4vec-bitnot (x) (4vec (lognot (4vec-must x)) (lognot (4vec-may x))))
(defun 4vec-bitand (x y) (4vec (logand (4vec-may x) (4vec-may y)) (logand (4vec-must x) (4vec-must y))))
(defun 4vec-bitor (x y) (4vec (logior (4vec-may x) (4vec-may y)) (logior (4vec-must x) (4vec-must y))))
(defun 4vec-bitxor (x y) (4vec-bitor (4vec-bitand x (4vec-bitnot y)) (4vec-bitand (4vec-bitnot x) y)))

(defun 4vec-reduction-or (x)
  (4vec (4vec-truth (not (equal (4vec-may x) 0))) (4vec-truth (not (equal (4vec-must x) 0)))))
(defun 4vec-reduction-and (x) (4vec-bitnot (4vec-reduction-or (4vec-bitnot x))))

;; Operators that move bits keep Z. A width or a place that is not known makes the result all X.

(defun 4vec-lsh (shift x)
  (if (4vec-known-p shift) (4vec-halves (ash (half x) (4vec-upper shift))) *4vec-x*))

(defun 4vec-rsh (shift x)
  (if (4vec-known-p shift) (4vec-lsh (- (4vec-upper shift)) x) *4vec-x*))

(defun 4vec-concat (width low high)
  (if (4vec-size-p width) (4vec-halves (acl2::logapp (4vec-upper width) (half low) (half high))) *4vec-x*))

(defun 4vec-zero-ext (width x) (4vec-concat width x 0))

(defun 4vec-sign-ext (width x)
  (if (and (4vec-size-p width) (< 0 (4vec-upper width)))
      (4vec-halves (acl2::logext (4vec-upper width) (half x)))
    *4vec-x*))

; The bits below bit 0 are X.
(defun 4vec-part-select (lsb width x)
  (cond ((not (4vec-known-p lsb)) *4vec-x*)
        ((4vec-size-p lsb) (4vec-zero-ext width (4vec-rsh lsb x)))
        (t (4vec-zero-ext width (4vec-concat (- (4vec-upper lsb)) *4vec-x* x)))))

(defun 4vec-bit-extract (index x)
  (4vec-part-select 0 1 (if (4vec-size-p index) (4vec-rsh index x) *4vec-x*)))

;; Choices.

(defun 4vec-blend (mask then else)
  (4vec-halves (logior (logand mask (half then)) (logand (lognot mask) (half else)))))

(defun 4vec-part-install (lsb width x value)
  (if (and (4vec-known-p lsb) (4vec-size-p width))
      (4vec-blend (ash (- (ash 1 (4vec-upper width)) 1) (4vec-upper lsb)) (4vec-lsh lsb value) x)
    *4vec-x*))

; What an unknown test gives: the 0s and 1s on which the branches agree, and X elsewhere.
(defun 4vec-agreement (x y) (4vec (logior (4vec-may x) (4vec-may y)) (logand (4vec-must x) (4vec-must y))))

(defun 4vec-bit?! (tests then else) (4vec-blend (4vec-must tests) then else))
(defun 4vec-bit? (tests then else)
  (4vec-blend (4vec-doubt tests) (4vec-agreement then else) (4vec-bit?! tests then else)))

(defun 4vec-?! (test then else) (4vec-fix (if (equal (4vec-must test) 0) else then)))
(defun 4vec-? (test then else) (4vec-bit? (4vec-reduction-or test) then else))

; Like 4vec-?, but a Z in both branches stays Z.
(defun 4vec-?* (test then else)
  (4vec-blend (logand (4vec-doubt then) (4vec-doubt else) (4vec-lower then) (4vec-lower else))
              then
              (4vec-? test then else)))

;; Arithmetic gives all X unless every bit of every operand is known.

(defmacro def-4vec-arithmetic (name operands result)
  `(defun ,name ,operands
     (if (and ,@(acl2::pairlis-x1 '4vec-known-p (pairlis$ operands nil)))
         ((lambda ,operands ,result) ,@(acl2::pairlis-x1 '4vec-upper (pairlis$ operands nil)))
       *4vec-x*)))

(def-4vec-arithmetic 4vec-xdet (x) x)
(def-4vec-arithmetic 4vec-uminus (x) (- x))
(def-4vec-arithmetic 4vec-plus (x y) (+ x y))
(def-4vec-arithmetic 4vec-minus (x y) (- x y))
(def-4vec-arithmetic 4vec-times (x y) (* x y))
(def-4vec-arithmetic 4vec-quotient (x y) (if (equal y 0) *4vec-x* (truncate x y)))
(def-4vec-arithmetic 4vec-remainder (x y) (if (equal y 0) *4vec-x* (rem x y)))
(def-4vec-arithmetic 4vec-< (x y) (4vec-truth (< x y)))

(defun 4vec-== (x y) (4vec-bitnot (4vec-reduction-or (4vec-bitxor x y))))
(defun 4vec-=== (x y) (4vec-truth (equal (4vec-fix x) (4vec-fix y))))

;; An SVEX as a term.

(defun svex-variable (name env) (4vec-fix (cdr (hons-assoc-equal name env))))

(defstub svex-other-value (operator operands) t)
(defun svex-other (operator operands) (4vec-fix (svex-other-value operator operands)))

(defconst *svex-operators*
  '((id . 4vec-fix) (unfloat . 3vec-fix)
    (bitnot . 4vec-bitnot) (bitand . 4vec-bitand) (bitor . 4vec-bitor) (bitxor . 4vec-bitxor)
    (uand . 4vec-reduction-and) (uor . 4vec-reduction-or)
    (lsh . 4vec-lsh) (rsh . 4vec-rsh) (concat . 4vec-concat) (zerox . 4vec-zero-ext) (signx . 4vec-sign-ext)
    (bitsel . 4vec-bit-extract) (partsel . 4vec-part-select) (partinst . 4vec-part-install)
    (? . 4vec-?) (?* . 4vec-?*) (?! . 4vec-?!) (bit? . 4vec-bit?) (bit?! . 4vec-bit?!)
    (xdet . 4vec-xdet) (u- . 4vec-uminus) (+ . 4vec-plus) (b- . 4vec-minus) (* . 4vec-times)
    (/ . 4vec-quotient) (% . 4vec-remainder) (< . 4vec-<) (== . 4vec-==) (=== . 4vec-===)))

(disable-exc-counterpart svex-variable)
(disable-exc-counterpart svex-other)
