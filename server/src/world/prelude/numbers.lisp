; Arithmetic and bits.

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

(defun = (x y) (declare (xargs :guard (and (acl2-numberp x) (acl2-numberp y)))) (equal x y))
(defun /= (x y) (declare (xargs :guard (and (acl2-numberp x) (acl2-numberp y)))) (not (equal x y)))

(defun natp (x) (and (integerp x) (<= 0 x)))
(defun posp (x) (and (integerp x) (< 0 x)))
(defun bitp (x) (or (eql x 0) (eql x 1)))
(defun zp (x) (declare (xargs :guard (natp x))) (if (integerp x) (<= x 0) t))
(defun zpf (x) (declare (xargs :guard (unsigned-byte-p 29 x))) (if (integerp x) (<= x 0) t))
(defun zip (x) (declare (xargs :guard (integerp x))) (if (integerp x) (= x 0) t))
(defun zerop (x) (declare (xargs :guard (acl2-numberp x))) (eql x 0))
(defun plusp (x) (declare (xargs :guard (rationalp x))) (< 0 x))
(defun minusp (x) (declare (xargs :guard (rationalp x))) (< x 0))
(defun evenp (x) (declare (xargs :guard (integerp x))) (integerp (* x (/ 2))))
(defun oddp (x) (declare (xargs :guard (integerp x))) (not (evenp x)))

(defun fix (x) (if (acl2-numberp x) x 0))
(defun rfix (x) (if (rationalp x) x 0))
(defun realfix (x) (if (rationalp x) x 0))
(defun ifix (x) (if (integerp x) x 0))
(defun nfix (x) (if (and (integerp x) (>= x 0)) x 0))

(defun abs (x) (declare (xargs :guard (rationalp x))) (if (minusp x) (- x) x))
(defun signum (x) (declare (xargs :guard (rationalp x))) (if (zerop x) 0 (if (minusp x) -1 1)))
(defun min (x y) (declare (xargs :guard (and (rationalp x) (rationalp y)))) (if (< x y) x y))
(defun max (x y) (declare (xargs :guard (and (rationalp x) (rationalp y)))) (if (> x y) x y))
(defun conjugate (x) (declare (xargs :guard (acl2-numberp x))) (complex (realpart x) (- (imagpart x))))

(defun expt (r i)
  (declare (xargs :guard (and (acl2-numberp r) (integerp i) (not (and (eql r 0) (< i 0))))))
  (cond ((zip i) 1)
        ((= (fix r) 0) 0)
        ((> i 0) (* r (expt r (+ i -1))))
        (t (* (/ r) (expt r (+ i 1))))))

; Division

(defun prelude-divisible-p (i j) (and (rationalp i) (rationalp j) (not (eql j 0))))

(defun nonnegative-integer-quotient (i j)
  (declare (xargs :guard (and (natp i) (posp j))))
  (if (or (= (nfix j) 0) (< (ifix i) j)) 0 (+ 1 (nonnegative-integer-quotient (- i j) j))))

; The quotient of I and J, rounded: ABOVE-ZERO and BELOW-ZERO say how, in terms of the quotient with no sign, WHOLE.
(defmacro prelude-rounded-quotient (above-zero below-zero)
  `(let* ((q (* i (/ j))) (n (numerator q)) (d (denominator q)))
     (cond ((= d 1) n)
           ((>= n 0) ,(subst '(nonnegative-integer-quotient n d) 'whole above-zero))
           (t ,(subst '(nonnegative-integer-quotient (- n) d) 'whole below-zero)))))

(defun floor (i j) (declare (xargs :guard (prelude-divisible-p i j))) (prelude-rounded-quotient whole (+ (- whole) -1)))

(defun ceiling (i j)
  (declare (xargs :guard (prelude-divisible-p i j)))
  (prelude-rounded-quotient (+ whole 1) (- whole)))

(defun truncate (i j) (declare (xargs :guard (prelude-divisible-p i j))) (prelude-rounded-quotient whole (- whole)))
(defun mod (x y) (declare (xargs :guard (prelude-divisible-p x y))) (- x (* (floor x y) y)))
(defun rem (x y) (declare (xargs :guard (prelude-divisible-p x y))) (- x (* (truncate x y) y)))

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
(defun lognot (i) (declare (xargs :guard (integerp i))) (+ (- (ifix i)) -1))

(defun binary-logand (i j)
  (declare (xargs :guard (prelude-integers-p i j)))
  (cond ((zip i) 0)
        ((zip j) 0)
        ((eql i -1) j)
        ((eql j -1) i)
        (t (+ (* 2 (logand (floor i 2) (floor j 2))) (cond ((evenp i) 0) ((evenp j) 0) (t 1))))))

(defun binary-logior (i j) (declare (xargs :guard (prelude-integers-p i j))) (lognot (logand (lognot i) (lognot j))))
(defun binary-logeqv (i j) (declare (xargs :guard (prelude-integers-p i j))) (logand (logorc1 i j) (logorc1 j i)))
(defun binary-logxor (i j) (declare (xargs :guard (prelude-integers-p i j))) (lognot (logeqv i j)))
(defun lognand (i j) (declare (xargs :guard (prelude-integers-p i j))) (lognot (logand i j)))
(defun lognor (i j) (declare (xargs :guard (prelude-integers-p i j))) (lognot (logior i j)))
(defun logorc1 (i j) (declare (xargs :guard (prelude-integers-p i j))) (logior (lognot i) j))
(defun logorc2 (i j) (declare (xargs :guard (prelude-integers-p i j))) (logior i (lognot j)))
(defun logandc1 (i j) (declare (xargs :guard (prelude-integers-p i j))) (logand (lognot i) j))
(defun logandc2 (i j) (declare (xargs :guard (prelude-integers-p i j))) (logand i (lognot j)))
(defun logtest (x y) (declare (xargs :guard (prelude-integers-p x y))) (not (zerop (logand x y))))
(defun ash (i c) (declare (xargs :guard (prelude-integers-p i c))) (floor (* (ifix i) (expt 2 c)) 1))
(defun logbitp (i j) (declare (xargs :guard (and (natp i) (integerp j)))) (oddp (floor (ifix j) (expt 2 (nfix i)))))

(defun integer-length (i)
  (declare (xargs :guard (integerp i)))
  (cond ((zip i) 0) ((= i -1) 0) (t (+ 1 (integer-length (floor i 2))))))

(defun logcount (x)
  (declare (xargs :guard (integerp x)))
  (cond ((zip x) 0)
        ((< x 0) (logcount (lognot x)))
        ((evenp x) (logcount (nonnegative-integer-quotient x 2)))
        (t (1+ (logcount (nonnegative-integer-quotient x 2))))))

(defun integer-range-p (lower upper x)
  (declare (xargs :guard (prelude-integers-p lower upper)))
  (and (integerp x) (<= lower x) (< x upper)))

(defun unsigned-byte-p (bits x) (and (integerp bits) (<= 0 bits) (integer-range-p 0 (expt 2 bits) x)))

(defun signed-byte-p (bits x)
  (and (integerp bits) (< 0 bits) (integer-range-p (- (expt 2 (1- bits))) (expt 2 (1- bits)) x)))

; Measures

(defun integer-abs (x) (if (integerp x) (if (< x 0) (- x) x) 0))

(defun acl2-count (x)
  (cond ((consp x) (+ 1 (acl2-count (car x)) (acl2-count (cdr x))))
        ((rationalp x) (if (integerp x) (integer-abs x) (+ (integer-abs (numerator x)) (denominator x))))
        ((complex-rationalp x) (+ 1 (acl2-count (realpart x)) (acl2-count (imagpart x))))
        ((stringp x) (length x))
        (t 0)))

(defun o-finp (x) (atom x))
(defmacro o-infp (x) `(not (o-finp ,x)))
(defun o-first-expt (x) (declare (xargs :guard (or (atom x) (consp (car x))))) (if (o-finp x) 0 (caar x)))
(defun o-first-coeff (x) (declare (xargs :guard (or (atom x) (consp (car x))))) (if (o-finp x) x (cdar x)))
(defun o-rst (x) (declare (xargs :guard (consp x))) (cdr x))
(defun make-ord (fe fco rst) (declare (xargs :guard (and (posp fco) (o-p fe) (o-p rst)))) (cons (cons fe fco) rst))

(defun o<g (x)
  (if (atom x)
      (rationalp x)
    (and (consp (car x)) (rationalp (o-first-coeff x)) (o<g (o-first-expt x)) (o<g (o-rst x)))))

(defun o< (x y)
  (declare (xargs :guard (and (o<g x) (o<g y))))
  (cond ((o-finp x) (or (o-infp y) (< x y)))
        ((o-finp y) nil)
        ((not (equal (o-first-expt x) (o-first-expt y))) (o< (o-first-expt x) (o-first-expt y)))
        ((not (= (o-first-coeff x) (o-first-coeff y))) (< (o-first-coeff x) (o-first-coeff y)))
        (t (o< (o-rst x) (o-rst y)))))

(defmacro o> (x y) `(o< ,y ,x))
(defmacro o<= (x y) `(not (o< ,y ,x)))
(defmacro o>= (x y) `(not (o< ,x ,y)))

(defun o-p (x)
  (if (o-finp x)
      (natp x)
    (and (consp (car x))
         (o-p (o-first-expt x))
         (not (eql 0 (o-first-expt x)))
         (posp (o-first-coeff x))
         (o-p (o-rst x))
         (o< (o-first-expt (o-rst x)) (o-first-expt x)))))
