; What projects/rp-rewriter/top brings from the std library. Each f$inline gets its macro f from generated.ts.

(defmacro raise (&rest args) `(er hard? __function__ ,@args))

; Fixing functions and equivalences

(defun bool-fix$inline (x) (and x t))
(defun pos-fix (x) (if (posp x) x 1))
(defun bfix$inline (b) (if (eql b 1) 1 0))
(defun char-fix$inline (x) (if (characterp x) x (code-char 0)))
(defun str-fix$inline (x) (if (stringp x) x ""))
(defun lnfix$inline (x) (declare (xargs :guard (natp x))) (mbe :logic (nfix x) :exec x))
(defun lifix$inline (x) (declare (xargs :guard (integerp x))) (mbe :logic (ifix x) :exec x))
(defun lposfix$inline (x) (declare (xargs :guard (posp x))) (mbe :logic (pos-fix x) :exec x))
(defmacro lbfix (x) `(mbe :logic (bfix ,x) :exec ,x))
(defmacro list-fix (x) `(true-list-fix ,x))
(defun list-equiv (x y) (equal (list-fix x) (list-fix y)))

(defun set-equiv (x y)
  (declare (xargs :guard (and (true-listp x) (true-listp y))))
  (and (subsetp-equal x y) (subsetp-equal y x)))

(defun maybe-natp$inline (x) (or (not x) (natp x)))
(defun maybe-posp$inline (x) (or (not x) (posp x)))
(defun maybe-integerp$inline (x) (or (not x) (integerp x)))
(defun maybe-stringp$inline (x) (or (not x) (stringp x)))
(defun maybe-bitp$inline (x) (or (not x) (bitp x)))

; Connectives that are functions, and so cause no case split

(defun binary-and* (a b) (if a b nil))
(defun binary-or* (a b) (if a a b))
(defun xor* (a b) (if a (not b) (and b t)))
(defun iff* (a b) (iff a b))
(defmacro and* (&rest args) (prelude-join 'binary-and* args t (car args)))
(defmacro or* (&rest args) (prelude-join 'binary-or* args nil (car args)))
(defun and-list (x) (declare (xargs :guard (true-listp x))) (if (consp x) (and (car x) (and-list (cdr x))) t))
(defun or-list (x) (declare (xargs :guard (true-listp x))) (if (consp x) (if (car x) t (or-list (cdr x))) nil))

; Lists

(defun binary-append-without-guard (x y) (append x y))
(defmacro append-without-guard (x y &rest more) (xxxjoin 'binary-append-without-guard (list* x y more)))
(defun revappend-without-guard (x y) (revappend x y))
(defun rev (x) (if (consp x) (append (rev (cdr x)) (list (car x))) nil))
(defun rcons (a x) (append x (list a)))
(defun repeat (n x) (declare (xargs :guard (natp n))) (if (zp n) nil (cons x (repeat (- n 1) x))))
(defmacro replicate (n x) `(repeat ,n ,x))
(defun flatten (x) (if (consp x) (append-without-guard (car x) (flatten (cdr x))) nil))
(defun final-cdr (x) (if (atom x) x (final-cdr (cdr x))))
(defun first-n (n x) (declare (xargs :guard (natp n))) (take n x))
(defun rest-n (n x) (declare (xargs :guard (natp n))) (nthcdr n x))
(defun same-lengthp (x y) (equal (len x) (len y)))
(defun prefixp (x y) (if (consp x) (and (consp y) (equal (car x) (car y)) (prefixp (cdr x) (cdr y))) t))
(defun suffixp (x y) (or (equal x y) (and (consp y) (suffixp x (cdr y)))))
(defun sublistp (x y) (cond ((prefixp x y) t) ((atom y) nil) (t (sublistp x (cdr y)))))
(defun listpos (x y) (car (prelude-occurrences x y 0)))
(defun duplicity (a x) (cond ((atom x) 0) ((equal (car x) a) (+ 1 (duplicity a (cdr x)))) (t (duplicity a (cdr x)))))

(defun nat-list-measure (a)
  (if (atom a) (nfix a) (make-ord (len a) (+ 1 (nfix (car a))) (nat-list-measure (cdr a)))))

(defun two-nats-measure (a b)
  (declare (xargs :guard (and (natp a) (natp b))))
  (make-ord 2 (+ 1 (nfix a)) (make-ord 1 (+ 1 (nfix b)) 0)))

; Strings

(defun explode$inline (x) (declare (xargs :guard (stringp x))) (coerce x 'list))
(defun implode$inline (x) (declare (xargs :guard (character-listp x))) (coerce x 'string))

(defun str::fast-string-append (str1 str2)
  (declare (xargs :guard (prelude-strings-p str1 str2)))
  (string-append str1 str2))

(defun str::fast-string-append-lst (x) (declare (xargs :guard (string-listp x))) (string-append-lst x))

(defmacro str::cat (&rest strings)
  (if (equal (len strings) 2) `(str::fast-string-append ,@strings) `(str::fast-string-append-lst (list ,@strings))))

(defun str::nat-to-dec-chars$inline (n) (declare (xargs :guard (natp n))) (explode-nonnegative-integer n 10 nil))
(defun str::nat-to-dec-string$inline (n) (declare (xargs :guard (natp n))) (implode (str::nat-to-dec-chars n)))
(defun str::int-to-dec-string$inline (i) (declare (xargs :guard (integerp i))) (implode (explode-atom (ifix i) 10)))
(defmacro str::natstr (n) `(str::nat-to-dec-string ,n))
(defmacro str::natchars (n) `(str::nat-to-dec-chars ,n))
(defmacro str::intstr (i) `(str::int-to-dec-string ,i))
(defun str::dec-digit-char-p$inline (x) (prelude-code-between 48 57 x))

(defun str::dec-digit-char-listp (x)
  (or (atom x) (and (str::dec-digit-char-p (car x)) (str::dec-digit-char-listp (cdr x)))))

(defun str::strprefixp$inline (x y)
  (declare (xargs :guard (prelude-strings-p x y)))
  (prefixp (explode x) (explode y)))

(defun str::strsuffixp$inline (x y)
  (declare (xargs :guard (prelude-strings-p x y)))
  (suffixp (explode x) (explode y)))

(defun str::iprefixp (x y)
  (declare (xargs :guard (and (character-listp x) (character-listp y))))
  (prefixp (string-downcase1 x) (string-downcase1 y)))

(defun str::istrprefixp$inline (x y)
  (declare (xargs :guard (prelude-strings-p x y)))
  (str::iprefixp (explode x) (explode y)))
