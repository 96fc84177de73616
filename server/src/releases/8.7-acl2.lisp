; What ACL2 8.7 has beyond the prelude, or has otherwise. This file is in package ACL2.

(defun last-cdr (x) (declare (xargs :guard t)) (if (atom x) x (cdr (last x))))
(defun sysfile-p (x) (declare (xargs :guard t)) (and (consp x) (keywordp (car x)) (stringp (cdr x))))
(defun book-name-p (x) (declare (xargs :guard t)) (or (stringp x) (sysfile-p x)))
(defmacro the-fixnum (n) `(the (signed-byte 61) ,n))
(defun tails (lst) (declare (xargs :guard t)) (if (atom lst) nil (cons lst (tails (cdr lst)))))
(defconst *prelude-name-of-non-atom* "SOME BAD ATOM")
(defmacro list$ (&rest items) (cons 'list items))

(defun string-alistp (x)
  (declare (xargs :guard t))
  (if (atom x) (eq x nil) (and (consp (car x)) (stringp (car (car x))) (string-alistp (cdr x)))))

; Any character may have a case, and the host Lisp says which, for those that are not standard.

(defun prelude-has-case-p (x) (characterp x))

(defun upper-case-p (x)
  (declare (xargs :guard (characterp x)))
  (if (prelude-standard-character-p x) (prelude-code-between 65 90 x) (upper-case-p-non-standard x)))

(defun lower-case-p (x)
  (declare (xargs :guard (characterp x)))
  (if (prelude-standard-character-p x) (prelude-code-between 97 122 x) (lower-case-p-non-standard x)))

(defun alpha-char-p (x)
  (declare (xargs :guard (characterp x)))
  (if (prelude-standard-character-p x) (or (upper-case-p x) (lower-case-p x)) (alpha-char-p-non-standard x)))

(defun char-upcase (x)
  (declare (xargs :guard (characterp x)))
  (if (prelude-standard-character-p x) (code-char (- (char-code x) (if (lower-case-p x) 32 0))) (char-upcase-non-standard x)))

(defun char-downcase (x)
  (declare (xargs :guard (characterp x)))
  (if (prelude-standard-character-p x) (code-char (+ (char-code x) (if (upper-case-p x) 32 0))) (char-downcase-non-standard x)))

(defun str::dec-digit-char-listp (x)
  (if (atom x) (null x) (and (str::dec-digit-char-p (car x)) (str::dec-digit-char-listp (cdr x)))))

(defmacro warrant (&rest names) (cons 'and (pairlis-x1 'force (pairlis$ (prelude-warrants names) nil))))

; A df is a rational that a double holds. The logic leaves rounding open, but ACL2 runs these functions on doubles.
; Where it could not, or where a double is too large or too small to be a normal one, we call what has no body to run.

(defun prelude-to-53-bits (x)
  (let* ((guess (- (integer-length (abs (numerator x))) (+ (integer-length (denominator x)) 53)))
         (unit (expt 2 (if (< (abs x) (expt 2 (+ guess 53))) guess (+ guess 1)))))
    (* unit (round x unit))))

(defun prelude-normal-p (x)
  (and (rationalp x) (or (equal x 0) (and (<= (expt 2 -1022) (abs x)) (< (abs (prelude-to-53-bits x)) (expt 2 1024))))))

(defun to-df (x)
  (declare (xargs :guard (rationalp x)))
  (if (prelude-normal-p x) (prelude-to-53-bits x) (constrained-to-df x)))

(defun dfp (x) (declare (xargs :guard t)) (and (rationalp x) (= (to-df x) x)))
(defun from-df (x) (declare (xargs :guard (dfp x))) x)
(defun df0 () (declare (xargs :guard t)) 0)
(defun df1 () (declare (xargs :guard t)) 1)

(defmacro prelude-df-result (runs exact)
  `(if (and ,runs (prelude-normal-p ,exact)) (prelude-to-53-bits ,exact) (df-round ,exact)))

(defun binary-df+ (x y) (declare (type double-float x y)) (prelude-df-result (and (dfp x) (dfp y)) (+ x y)))
(defun binary-df* (x y) (declare (type double-float x y)) (prelude-df-result (and (dfp x) (dfp y)) (* x y)))
(defun unary-df- (x) (declare (type double-float x)) (prelude-df-result (dfp x) (- x)))

(defun binary-df/ (x y)
  (declare (type double-float x y) (xargs :guard (not (equal y 0))))
  (prelude-df-result (and (dfp x) (dfp y) (not (equal y 0))) (/ x y)))

(defun unary-df/ (x)
  (declare (type double-float x) (xargs :guard (not (equal x 0))))
  (prelude-df-result (and (dfp x) (not (equal x 0))) (/ x)))

(defun df<-fn (x y) (declare (type double-float x y)) (< (from-df x) (from-df y)))
(defun df=-fn (x y) (declare (type double-float x y)) (= (from-df x) (from-df y)))
(defun df/=-fn (x y) (declare (type double-float x y)) (/= (from-df x) (from-df y)))

(defun prelude-df (form) (if (dfp form) `(to-df ,form) form))

(defun prelude-df-nest (fn unit forms)
  (cond ((atom forms) unit)
        ((atom (cdr forms)) `(,fn ,unit ,(prelude-df (car forms))))
        ((atom (cddr forms)) `(,fn ,(prelude-df (car forms)) ,(prelude-df (cadr forms))))
        (t `(,fn ,(prelude-df (car forms)) ,(prelude-df-nest fn unit (cdr forms))))))

(defmacro df+ (&rest terms) (prelude-df-nest 'binary-df+ '(df0) terms))
(defmacro df* (&rest factors) (prelude-df-nest 'binary-df* '(df1) factors))

(defmacro df- (x &optional (y 'nil has-y))
  (if has-y `(binary-df+ ,(prelude-df x) (unary-df- ,(prelude-df y))) `(unary-df- ,(prelude-df x))))

(defmacro df/ (x &optional (y 'nil has-y))
  (if has-y `(binary-df/ ,(prelude-df x) ,(prelude-df y)) `(unary-df/ ,(prelude-df x))))

(defmacro df< (x y) `(df<-fn ,(prelude-df x) ,(prelude-df y)))
(defmacro df= (x y) `(df=-fn ,(prelude-df x) ,(prelude-df y)))
(defmacro df/= (x y) `(df/=-fn ,(prelude-df x) ,(prelude-df y)))
(defmacro df> (x y) `(df< ,y ,x))
(defmacro df<= (x y) `(not (df< ,y ,x)))
(defmacro df>= (x y) `(not (df< ,x ,y)))
