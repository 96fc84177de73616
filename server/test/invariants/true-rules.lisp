; True rules about executable functions, one of each kind that the rewriter treats in its own way.
(defun double (x) (* 2 (ifix x)))
(defun add (x y) (+ (fix x) (fix y)))
(defun sum (x y) (+ (ifix x) (ifix y)))
(defun even-p (x) (and (integerp x) (evenp x)))
(defun half (x) (floor (ifix x) 2))
(defun pick (test x y) (if test x y))
(defun first-of (x y) (declare (ignore y)) x)
(defun some-p (x) (if (consp x) x nil))
(defun twice (x) (cons x x))
(defun flip (x) (cons (cdr x) (car x)))
(defun slow (n x) (if (zp n) x (slow (- n 1) x)))
(defun slow-some-p (n x) (if (zp n) (some-p x) (slow-some-p (- n 1) x)))

; Side-conditions, one of them on a branch alone.
(def-rp-rule double-is-sum (equal (double x) (sum x x)))
(defthmd double-is-even (and (even-p (sum x x)) (integerp (sum x x))))
(rp-attach-sc double-is-sum double-is-even)
(def-rp-rule sum-of-integers (implies (and (integerp x) (integerp y)) (equal (sum x y) (add x y))))
(defthmd add-of-integers (implies (and (integerp x) (integerp y)) (integerp (add x y))))
(rp-attach-sc sum-of-integers add-of-integers)
(def-rp-rule sum-of-halves (implies (even-p x) (equal (sum (half x) (half x)) x)))
(def-rp-rule ifix-of-integer (implies (integerp x) (equal (ifix x) x)))
(def-rp-rule integerp-of-half (integerp (half x)))
(def-rp-rule add-commutes (implies (syntaxp (not (lexorder x y))) (equal (add x y) (add y x))))

; A rule for tests alone, and one that brings in an if.
(def-rp-rule some-p-of-cons (some-p (cons x y)))
(def-rp-rule pick-opens (equal (pick test x y) (if test x y)))

; Outside in.
(def-rp-rule first-of-opens (equal (first-of x y) x) :rw-direction :outside-in)
(def-rp-rule ifix-of-half (equal (ifix (half x)) (half x)) :rw-direction :both)

; Lambdas.
(def-rp-rule twice-opens (equal (twice x) (let ((y (first-of x 0))) (cons y y))))

; These take enough steps to be memoized.
(def-rp-rule slow-steps (implies (not (zp n)) (equal (slow n x) (slow (- n 1) x))))
(def-rp-rule slow-ends (equal (slow 0 x) (if (integerp x) (ifix x) x)))
(def-rp-rule slow-some-p-steps (implies (not (zp n)) (equal (slow-some-p n x) (slow-some-p (- n 1) x))))
(def-rp-rule slow-some-p-ends (equal (slow-some-p 0 x) (some-p x)))

; A meta rule with a dont-rw, which attaches a side-condition.
(defun flip-meta (term)
  (case-match term
    (('flip x) (mv `(rp 'consp (cons (cdr ,x) (car ,x))) '(rp t (cons (cdr t) (car t)))))
    (& (mv term nil))))
(add-meta-rule :meta-fnc flip-meta :trig-fnc flip :valid-syntaxp t :returns (mv term dont-rw))
