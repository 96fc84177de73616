; Arithmetic and bits. The functions that books open are in acl2-equations.lisp.

(defmacro + (&rest args) (prelude-join 'binary-+ args 0 `(binary-+ 0 ,(car args))))
(defmacro * (&rest args) (prelude-join 'binary-* args 1 `(binary-* 1 ,(car args))))

; The number that a form spells, quoted or not, or else nil.
(defun prelude-literal-number (form)
  (let ((value (if (quotep form) (cadr form) form)))
    (and (acl2-numberp value) value)))

(defmacro - (x &optional (y 'nil subtracts))
  (let ((number (prelude-literal-number (if subtracts y x))))
    (if subtracts
        (if number `(binary-+ ,(unary-- number) ,x) `(binary-+ ,x (unary-- ,y)))
      (if number (unary-- number) `(unary-- ,x)))))

(defmacro / (x &optional (y 'nil divides)) (if divides `(binary-* ,x (unary-/ ,y)) `(unary-/ ,x)))
(defmacro 1+ (x) `(binary-+ 1 ,x))
(defmacro 1- (x) `(binary-+ -1 ,x))
(defmacro > (x y) `(< ,y ,x))
(defmacro <= (x y) `(not (< ,y ,x)))
(defmacro >= (x y) `(not (< ,x ,y)))
(defmacro int= (i j) `(eql (the integer ,i) (the integer ,j)))
(defmacro real/rationalp (x) `(rationalp ,x))
(defmacro complex/complex-rationalp (x) `(complex-rationalp ,x))
(defmacro the-fixnum (n) `(the (signed-byte 30) ,n))

(defun zpf (x) (declare (xargs :guard (unsigned-byte-p 29 x))) (not (posp x)))

(defun conjugate (x) (declare (xargs :guard (acl2-numberp x))) (- (* 2 (realpart x)) x))

; Division

(defun prelude-divisible-p (i j) (and (rationalp i) (rationalp j) (not (eql j 0))))

(defun round (i j)
  (declare (xargs :guard (prelude-divisible-p i j)))
  (let* ((q (* i (/ j))) (low (floor q 1)) (excess (- q low)))
    (cond ((not (rationalp q)) (prelude-round-complex q))
          ((< excess 1/2) low)
          ((and (= excess 1/2) (evenp low)) low)
          (t (+ low 1)))))

; In the logic a complex number has the floor and the ceiling 0, and is ordered by its real part first.
(defun prelude-round-complex (q) (cond ((> q 1/2) 1) ((< q -1/2) -1) (t 0)))

(defun mod-expt (base exp mod)
  (declare (xargs :guard (and (rationalp base) (integerp exp) (not (and (eql base 0) (< exp 0)))
                              (rationalp mod) (not (eql mod 0)))))
  (mod (expt base exp) mod))

; Bits

(defmacro logand (&rest args) (prelude-join 'binary-logand args -1 `(the integer ,(car args))))
(defmacro logior (&rest args) (prelude-join 'binary-logior args 0 `(the integer ,(car args))))
(defmacro logxor (&rest args) (prelude-join 'binary-logxor args 0 `(the integer ,(car args))))
(defmacro logeqv (&rest args) (prelude-join 'binary-logeqv args -1 `(the integer ,(car args))))

(defun prelude-integers-p (i j) (and (integerp i) (integerp j)))

; Measures

(defmacro o-infp (x) `(not (o-finp ,x)))

(defun o<g (x)
  (or (rationalp x) (and (consp x) (consp (car x)) (rationalp (cdar x)) (o<g (caar x)) (o<g (cdr x)))))

(defmacro o> (x y) `(o< ,y ,x))
(defmacro o<= (x y) `(not (o< ,y ,x)))
(defmacro o>= (x y) `(not (o< ,x ,y)))
