; ACL2's defining equations for the functions of numbers and lists that books open.
;
; These are facts of the ACL2 logic, and are not our design. A rule made from one of these functions must have the right
; side that it has in ACL2, so each body follows ACL2's own. Where ACL2 has an mbe, this is its :logic part.
;
; ACL2 is by Matt Kaufmann and J Strother Moore, copyright Regents of the University of Texas, and is under the 3-clause
; BSD licence: https://github.com/acl2/acl2/blob/master/LICENSE

; Numbers

(defun = (x y) (declare (xargs :guard (and (acl2-numberp x) (acl2-numberp y)))) (equal x y))
(defun /= (x y) (declare (xargs :guard (and (acl2-numberp x) (acl2-numberp y)))) (not (equal x y)))
(defun natp (x) (and (integerp x) (<= 0 x)))
(defun posp (x) (and (integerp x) (< 0 x)))
(defun bitp (x) (or (eql x 0) (eql x 1)))
(defun zp (x) (declare (xargs :guard (natp x))) (if (integerp x) (<= x 0) t))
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

(defun expt (r i)
  (declare (xargs :guard (and (acl2-numberp r) (integerp i) (not (and (eql r 0) (< i 0))))))
  (cond ((zip i) 1)
        ((= (fix r) 0) 0)
        ((> i 0) (* r (expt r (+ i -1))))
        (t (* (/ r) (expt r (+ i 1))))))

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

(defun integer-abs (x) (if (integerp x) (if (< x 0) (- x) x) 0))

(defun acl2-count (x)
  (cond ((consp x) (+ 1 (acl2-count (car x)) (acl2-count (cdr x))))
        ((rationalp x) (if (integerp x) (integer-abs x) (+ (integer-abs (numerator x)) (denominator x))))
        ((complex-rationalp x) (+ 1 (acl2-count (realpart x)) (acl2-count (imagpart x))))
        ((stringp x) (length x))
        (t 0)))

(defun o-finp (x) (atom x))
(defun o-first-expt (x) (declare (xargs :guard (or (atom x) (consp (car x))))) (if (o-finp x) 0 (caar x)))
(defun o-first-coeff (x) (declare (xargs :guard (or (atom x) (consp (car x))))) (if (o-finp x) x (cdar x)))
(defun o-rst (x) (declare (xargs :guard (consp x))) (cdr x))
(defun make-ord (fe fco rst) (declare (xargs :guard (and (posp fco) (o-p fe) (o-p rst)))) (cons (cons fe fco) rst))

(defun o< (x y)
  (declare (xargs :guard (and (o<g x) (o<g y))))
  (cond ((o-finp x) (or (o-infp y) (< x y)))
        ((o-finp y) nil)
        ((not (equal (o-first-expt x) (o-first-expt y))) (o< (o-first-expt x) (o-first-expt y)))
        ((not (= (o-first-coeff x) (o-first-coeff y))) (< (o-first-coeff x) (o-first-coeff y)))
        (t (o< (o-rst x) (o-rst y)))))

(defun o-p (x)
  (if (o-finp x)
      (natp x)
    (and (consp (car x))
         (o-p (o-first-expt x))
         (not (eql 0 (o-first-expt x)))
         (posp (o-first-coeff x))
         (o-p (o-rst x))
         (o< (o-first-expt (o-rst x)) (o-first-expt x)))))

; Lists

(defun endp (x) (declare (xargs :guard (listp x))) (atom x))
(defun listp (x) (or (consp x) (equal x nil)))
(defun true-listp (x) (if (consp x) (true-listp (cdr x)) (eq x nil)))
(defun true-list-fix (x) (if (consp x) (cons (car x) (true-list-fix (cdr x))) nil))
(defun cons-with-hint (x y hint) (declare (ignore hint)) (cons x y))
(defun len (x) (if (consp x) (+ 1 (len (cdr x))) 0))

(defun length (x)
  (declare (xargs :guard (or (true-listp x) (stringp x))))
  (if (stringp x) (len (coerce x 'list)) (len x)))

(defun nth (n l)
  (declare (xargs :guard (and (natp n) (true-listp l))))
  (cond ((endp l) nil) ((zp n) (car l)) (t (nth (- n 1) (cdr l)))))

(defun mv-nth (n l)
  (declare (xargs :guard (natp n)))
  (cond ((atom l) nil) ((zp n) (car l)) (t (mv-nth (- n 1) (cdr l)))))

(defun nthcdr (n l) (declare (xargs :guard (and (natp n) (true-listp l)))) (if (zp n) l (nthcdr (+ n -1) (cdr l))))
(defun last (l) (declare (xargs :guard (listp l))) (if (atom (cdr l)) l (last (cdr l))))

(defun take (n l)
  (declare (xargs :guard (and (natp n) (true-listp l))))
  (if (zp n) nil (cons (car l) (take (1- n) (cdr l)))))

(defun butlast (lst n)
  (declare (xargs :guard (and (true-listp lst) (natp n))))
  (let ((lng (len lst)) (n (nfix n)))
    (if (<= lng n) nil (take (- lng n) lst))))

(defun update-nth (key val l)
  (declare (xargs :guard (and (natp key) (true-listp l))))
  (if (zp key) (cons val (cdr l)) (cons (car l) (update-nth (1- key) val (cdr l)))))

(defun binary-append (x y)
  (declare (xargs :guard (true-listp x)))
  (if (endp x) y (cons (car x) (binary-append (cdr x) y))))

(defun revappend (x y) (declare (xargs :guard (true-listp x))) (if (endp x) y (revappend (cdr x) (cons (car x) y))))

(defun reverse (x)
  (declare (xargs :guard (or (true-listp x) (stringp x))))
  (if (stringp x) (coerce (revappend (coerce x 'list) nil) 'string) (revappend x nil)))

(defun make-list-ac (n val ac) (declare (xargs :guard (natp n))) (if (zp n) ac (make-list-ac (1- n) val (cons val ac))))
(defun evens (l) (declare (xargs :guard (true-listp l))) (if (endp l) nil (cons (car l) (evens (cddr l)))))
(defun odds (l) (declare (xargs :guard (true-listp l))) (evens (cdr l)))

(defun subst (new old tree)
  (declare (xargs :guard (eqlablep old)))
  (cond ((eql old tree) new)
        ((atom tree) tree)
        (t (cons (subst new old (car tree)) (subst new old (cdr tree))))))

(defun member-equal (x lst)
  (declare (xargs :guard (true-listp lst)))
  (cond ((endp lst) nil) ((equal x (car lst)) lst) (t (member-equal x (cdr lst)))))

(defun subsetp-equal (x y)
  (declare (xargs :guard (and (true-listp x) (true-listp y))))
  (cond ((endp x) t) ((member-equal (car x) y) (subsetp-equal (cdr x) y)) (t nil)))

(defun no-duplicatesp-equal (l)
  (declare (xargs :guard (true-listp l)))
  (cond ((endp l) t) ((member-equal (car l) (cdr l)) nil) (t (no-duplicatesp-equal (cdr l)))))

(defun intersectp-equal (x y)
  (declare (xargs :guard (and (true-listp x) (true-listp y))))
  (cond ((endp x) nil) ((member-equal (car x) y) t) (t (intersectp-equal (cdr x) y))))

(defun add-to-set-equal (x l) (declare (xargs :guard (true-listp l))) (if (member-equal x l) l (cons x l)))

(defun remove-equal (x l)
  (declare (xargs :guard (true-listp l)))
  (cond ((endp l) nil)
        ((equal x (car l)) (remove-equal x (cdr l)))
        (t (cons (car l) (remove-equal x (cdr l))))))

(defun remove1-equal (x l)
  (declare (xargs :guard (true-listp l)))
  (cond ((endp l) nil) ((equal x (car l)) (cdr l)) (t (cons (car l) (remove1-equal x (cdr l))))))

(defun remove-duplicates-equal (l)
  (declare (xargs :guard (true-listp l)))
  (cond ((endp l) nil)
        ((member-equal (car l) (cdr l)) (remove-duplicates-equal (cdr l)))
        (t (cons (car l) (remove-duplicates-equal (cdr l))))))

(defun union-equal (l1 l2)
  (declare (xargs :guard (and (true-listp l1) (true-listp l2))))
  (cond ((endp l1) l2)
        ((member-equal (car l1) l2) (union-equal (cdr l1) l2))
        (t (cons (car l1) (union-equal (cdr l1) l2)))))

(defun intersection-equal (l1 l2)
  (declare (xargs :guard (and (true-listp l1) (true-listp l2))))
  (cond ((endp l1) nil)
        ((member-equal (car l1) l2) (cons (car l1) (intersection-equal (cdr l1) l2)))
        (t (intersection-equal (cdr l1) l2))))

(defun set-difference-equal (l1 l2)
  (declare (xargs :guard (and (true-listp l1) (true-listp l2))))
  (cond ((endp l1) nil)
        ((member-equal (car l1) l2) (set-difference-equal (cdr l1) l2))
        (t (cons (car l1) (set-difference-equal (cdr l1) l2)))))

(defun lexorder (x y)
  (cond ((atom x) (if (atom y) (alphorder x y) t))
        ((atom y) nil)
        ((equal (car x) (car y)) (lexorder (cdr x) (cdr y)))
        (t (lexorder (car x) (car y)))))

(defun true-list-listp (x) (prelude-all true-list-listp true-listp))
(defun atom-listp (x) (prelude-all atom-listp atom))
(defun eqlable-listp (x) (prelude-all eqlable-listp eqlablep))
(defun boolean-listp (x) (prelude-all boolean-listp booleanp))
(defun symbol-listp (x) (prelude-all symbol-listp symbolp))
(defun symbol-list-listp (x) (prelude-all symbol-list-listp symbol-listp))
(defun character-listp (x) (prelude-all character-listp characterp))
(defun string-listp (x) (prelude-all string-listp stringp))
(defun acl2-number-listp (x) (prelude-all acl2-number-listp acl2-numberp))
(defun rational-listp (x) (prelude-all rational-listp rationalp))
(defun integer-listp (x) (prelude-all integer-listp integerp))
(defun nat-listp (x) (prelude-all nat-listp natp))
(defun pos-listp (x) (prelude-all pos-listp posp))

; Association lists

(defun alistp (l) (if (atom l) (eq l nil) (and (consp (car l)) (alistp (cdr l)))))
(defun symbol-alistp (x) (prelude-all-entries symbol-alistp (symbolp (caar x))))
(defun eqlable-alistp (x) (prelude-all-entries eqlable-alistp (eqlablep (caar x))))
(defun acons (key datum alist) (declare (xargs :guard (alistp alist))) (cons (cons key datum) alist))

(defun assoc-equal (x alist)
  (declare (xargs :guard (alistp alist)))
  (cond ((endp alist) nil) ((equal x (caar alist)) (car alist)) (t (assoc-equal x (cdr alist)))))

(defun rassoc-equal (x alist)
  (declare (xargs :guard (alistp alist)))
  (cond ((endp alist) nil) ((equal x (cdar alist)) (car alist)) (t (rassoc-equal x (cdr alist)))))

(defun put-assoc-equal (name val alist)
  (declare (xargs :guard (alistp alist)))
  (cond ((endp alist) (list (cons name val)))
        ((equal name (caar alist)) (cons (cons name val) (cdr alist)))
        (t (cons (car alist) (put-assoc-equal name val (cdr alist))))))

(defun remove1-assoc-equal (key alist)
  (declare (xargs :guard (alistp alist)))
  (cond ((endp alist) nil)
        ((equal key (caar alist)) (cdr alist))
        (t (cons (car alist) (remove1-assoc-equal key (cdr alist))))))

(defun remove-assoc-equal (x alist)
  (declare (xargs :guard (alistp alist)))
  (cond ((endp alist) nil)
        ((equal x (caar alist)) (remove-assoc-equal x (cdr alist)))
        (t (cons (car alist) (remove-assoc-equal x (cdr alist))))))

(defun strip-cars (x) (declare (xargs :guard (alistp x))) (if (endp x) nil (cons (caar x) (strip-cars (cdr x)))))
(defun strip-cdrs (x) (declare (xargs :guard (alistp x))) (if (endp x) nil (cons (cdar x) (strip-cdrs (cdr x)))))

(defun pairlis$ (x y)
  (declare (xargs :guard (and (true-listp x) (true-listp y))))
  (if (endp x) nil (cons (cons (car x) (car y)) (pairlis$ (cdr x) (cdr y)))))

(defun hons (x y) (cons x y))
(defun hons-copy (x) x)
(defun hons-equal (x y) (equal x y))
(defun hons-acons (key val alist) (cons (cons key val) alist))
(defun hons-acons! (key val alist) (cons (cons key val) alist))
(defun hons-get (key alist) (hons-assoc-equal key alist))
(defun make-fast-alist (alist) alist)
(defun fast-alist-free (alist) alist)

(defun hons-assoc-equal (key alist)
  (cond ((atom alist) nil)
        ((and (consp (car alist)) (hons-equal key (caar alist))) (car alist))
        (t (hons-assoc-equal key (cdr alist)))))

(defun hons-remove-assoc (k x)
  (cond ((atom x) nil)
        ((and (consp (car x)) (not (equal k (caar x)))) (cons (car x) (hons-remove-assoc k (cdr x))))
        (t (hons-remove-assoc k (cdr x)))))
