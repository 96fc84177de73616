; What RP-Rewriter offers to rules, syntaxp tests, meta functions and macros. This file is in package RP.

; Functions that only carry a note for the rewriter

(defun rp (prop term) (declare (ignore prop)) term)
(defun falist (fast-list term) (declare (ignore fast-list)) term)
(defun force$ (term rule-name hyp) (declare (ignore rule-name hyp)) term)
(defun dont-rw-context (x) x)
(defun casesplit-from-context-trig (x) x)

; Connectives

(defun not* (x) (not x))
(defun not** (x) (not x))
(defun if** (x y z) (if x y z))
(defun binary-and** (x y) (and x y))
(defun binary-or** (x y) (or x y))

(defmacro and** (&rest args)
  `(mbe :logic ,(acl2::prelude-join 'binary-and** args t (car args)) :exec (hide (and ,@args))))

(defmacro or** (&rest args)
  `(mbe :logic ,(acl2::prelude-join 'binary-or** args nil (car args)) :exec (hide (or ,@args))))

(defmacro and*e (&rest args) `(mbe :logic (and* ,@args) :exec (hide (and ,@args))))
(defmacro or*e (&rest args) `(mbe :logic (or* ,@args) :exec (hide (or ,@args))))
(defun nonnil-fix (x) (or x t))

; Shapes of terms

(defmacro prelude-call-p (fn arity term)
  `(let ((call ,term)) (case-match call ((,fn ,@(repeat arity '&)) t))))
(defun prelude-leaf-p (term) (or (atom term) (eq (car term) 'quote)))

(defun is-rp-loose$inline (term) (prelude-call-p 'rp 2 term))
(defun is-if$inline (term) (prelude-call-p 'if 3 term))
(defun is-cons$inline (term) (prelude-call-p 'cons 2 term))
(defun is-synp$inline (term) (prelude-call-p 'synp 3 term))
(defun is-return-last$inline (term) (prelude-call-p 'return-last 3 term))
(defun is-falist (term) (prelude-call-p 'falist 2 term))
(defun is-hide (term) (prelude-call-p 'hide 1 term))
(defun is-lambda (term) (and (consp term) (prelude-call-p 'lambda 2 (car term))))
(defun is-quoted-pair$inline (term) (and (quotep term) (consp (cdr term)) (consp (cadr term))))
(defun nonnil-p (term) (if (quotep term) (not (null (cadr term))) (is-cons term)))

(defun is-rp$inline (term)
  (case-match term
    (('rp ('quote prop) &) (and (symbolp prop) (not (member-equal prop '(t nil quote rp list falist)))))))

(defun is-rp$$inline (term) (declare (xargs :guard (rp-termp term))) (is-rp term))

(defun rp-termp (term)
  (let ((fn (car term)))
    (cond ((atom term) (and (symbolp term) term))
          ((eq fn 'quote) (prelude-call-p 'quote 1 term))
          ((eq fn 'rp) (and (is-rp term) (rp-termp (caddr term))))
          ((eq fn 'falist) (and (falist-consistent term) (rp-termp (caddr term))))
          (t (and fn (symbolp fn) (rp-term-listp (cdr term)))))))

(defun rp-term-listp (acl2::x) (acl2::prelude-all rp-term-listp rp-termp))
(defun rp-term-list-listp (acl2::x) (acl2::prelude-all rp-term-list-listp rp-term-listp))
(defun context-syntaxp (context) (rp-term-listp context))
(defun rp-term-fix (term) (if (rp-termp term) term ''nil))
(defun dont-rw-syntaxp (dont-rw) (declare (ignore dont-rw)) t)
(defun dont-rw-car$inline (dont-rw) (if (atom dont-rw) dont-rw (car dont-rw)))
(defun dont-rw-cdr$inline (dont-rw) (if (atom dont-rw) dont-rw (cdr dont-rw)))

; Whether the first argument of a falist term is the alist, from keys to terms, that its second argument builds.
(defun falist-consistent (falist-term)
  (case-match falist-term
    (('falist ('quote shadow) term) (falist-consistent-aux shadow term))))

(defun falist-consistent-aux (falist term)
  (if (atom falist)
      (and (null falist) (equal term ''nil))
    (let ((entry (car falist)))
      (and (consp entry)
           (case-match term
             (('cons ('cons ('quote key) value) more)
              (and (equal entry (cons key value)) (falist-consistent-aux (cdr falist) more)))
             (('cons ('quote (key . value)) more)
              (and (equal entry (cons key (kwote value))) (falist-consistent-aux (cdr falist) more)))
             (('quote ((key . value) . more))
              (and (equal entry (cons key (kwote value))) (falist-consistent-aux (cdr falist) (kwote more)))))))))

; Seeing through wrappers

(defun ex-from-rp (term) (if (is-rp term) (ex-from-rp (caddr term)) term))
(defun ex-from-rp-loose (term) (if (is-rp-loose term) (ex-from-rp-loose (caddr term)) term))
(defun ex-from-rp$$inline (term) (declare (xargs :guard (rp-termp term))) (ex-from-rp term))
(defun ex-from-falist (term) (if (is-falist term) (caddr term) term))
(defun ex-from-synp (term) (if (is-synp term) ''t term))

(defun ex-from-rp-all (term)
  (let ((bare (ex-from-rp term)))
    (if (prelude-leaf-p bare) bare (cons (car bare) (ex-from-rp-all-lst (cdr bare))))))

(defun ex-from-rp-all-lst (lst) (if (atom lst) lst (cons (ex-from-rp-all (car lst)) (ex-from-rp-all-lst (cdr lst)))))

(defun ex-from-rp-all2 (term)
  (cond ((or (is-falist term) (is-rp-loose term)) (ex-from-rp-all2 (caddr term)))
        ((prelude-leaf-p term) term)
        (t (cons (car term) (ex-from-rp-all2-lst (cdr term))))))

(defun ex-from-rp-all2-lst (lst) (if (atom lst) lst (cons (ex-from-rp-all2 (car lst)) (ex-from-rp-all2-lst (cdr lst)))))

(defun context-from-rp (term context)
  (if (is-rp term)
      (cons (list (unquote (cadr term)) (ex-from-rp term)) (context-from-rp (caddr term) context))
    context))

(defun check-if-relieved-with-rp (term)
  (declare (xargs :guard (rp-termp term)))
  (and (not (prelude-leaf-p term)) (consp (cdr term)) (null (cddr term))
       (check-if-relieved-with-rp-aux (car term) (cadr term))))

(defun check-if-relieved-with-rp-aux (fnc param)
  (declare (xargs :guard (rp-termp param)))
  (and (is-rp param) (or (equal fnc (unquote (cadr param))) (check-if-relieved-with-rp-aux fnc (caddr param)))))

; Equality modulo rp. Terms that are equal outright, which is quick to tell, are not walked.

(defun rp-equal (term1 term2)
  (let ((left (ex-from-rp term1)) (right (ex-from-rp term2)))
    (or (equal left right)
        (and (not (prelude-leaf-p left))
             (consp right)
             (equal (car left) (car right))
             (rp-equal-subterms (cdr left) (cdr right))))))

(defun rp-equal-subterms (subterm1 subterm2)
  (if (and (consp subterm1) (consp subterm2))
      (and (rp-equal (car subterm1) (car subterm2)) (rp-equal-subterms (cdr subterm1) (cdr subterm2)))
    (equal subterm1 subterm2)))

(defun rp-equal-cnt (term1 term2 cnt) (declare (xargs :guard (natp cnt)) (ignore cnt)) (rp-equal term1 term2))

(defun rp-equal-cnt-subterms (subterm1 subterm2 cnt)
  (declare (xargs :guard (natp cnt)) (ignore cnt))
  (rp-equal-subterms subterm1 subterm2))

; Looking inside

(defun cons-count (x) (if (atom x) 1 (+ (cons-count (car x)) (cons-count (cdr x)))))

(defun include-fnc (term fnc)
  (declare (xargs :guard (symbolp fnc)))
  (and (not (prelude-leaf-p term)) (or (eq (car term) fnc) (include-fnc-subterms (cdr term) fnc))))

(defun include-fnc-subterms (subterms fnc)
  (declare (xargs :guard (symbolp fnc)))
  (and (consp subterms) (or (include-fnc (car subterms) fnc) (include-fnc-subterms (cdr subterms) fnc))))

(defun subtermp (term subterm)
  (or (equal term subterm)
      (and (not (prelude-leaf-p term)) (or (equal (car term) subterm) (subtermp-lst (cdr term) subterm)))))

(defun subtermp-lst (subterms subterm)
  (and (consp subterms) (or (subtermp (car subterms) subterm) (subtermp-lst (cdr subterms) subterm))))

(defun get-vars (term) (all-vars1 term nil))

(defun quote-all (lst) (kwote-lst lst))

(defun unquote-all (lst)
  (if (atom lst)
      lst
    (cons (if (and (quotep (car lst)) (consp (cdar lst))) (unquote (car lst)) (car lst)) (unquote-all (cdr lst)))))

; From RP's terms, which may call `list` and `falist`, to ACL2's

(defun trans-list (lst) (if (atom lst) ''nil `(cons ,(car lst) ,(trans-list (cdr lst)))))

(defun rp-trans (term)
  (cond ((prelude-leaf-p term) term)
        ((is-falist term) (rp-trans (caddr term)))
        (t (let ((args (rp-trans-lst (cdr term))))
             (if (eq (car term) 'list) (trans-list args) (cons (car term) args))))))

(defun rp-trans-lst (lst) (and (consp lst) (cons (rp-trans (car lst)) (rp-trans-lst (cdr lst)))))

; Making names: (sa 'a 3) is a_3

(defmacro sa (&rest parts) `(intern$ (sym-app-fnc (list ,@parts)) "RP"))

(defun sym-app-fnc (args)
  (let ((part (car args)))
    (cond ((atom args) "")
          ((stringp part) (string-append part (sym-app-fnc (cdr args))))
          ((string-listp part) (string-append (strlist-to-str part) (sym-app-fnc (cdr args))))
          (t (concatenate 'string
                          (if (symbolp part) (symbol-name part) (str::int-to-dec-string part))
                          (if (consp (cdr args)) "_" "")
                          (sym-app-fnc (cdr args)))))))

(defun sa-lst (lst e) (and (consp lst) (cons (sa (car lst) e) (sa-lst (cdr lst) e))))
(defun strlist-to-str (lst) (declare (xargs :guard (string-listp lst))) (string-append-lst lst))

(defmacro cwe (str &rest args)
  `(fmt-to-comment-window ,str (pairlis2 acl2::*base-10-chars* (list ,@args)) 0 '(nil 6 7 nil) nil))

(defconst *small-evl-fncs* *prelude-small-evl-fncs*)

(defconst *prelude-small-evl-fncs*
  '((equal . 2) (falist . 2) (not . 1) (if . 3) (hide . 1) (implies . 2) (casesplit-from-context-trig . 1)
    (dont-rw-context . 1) (cons . 2) (synp . 3) (return-last . 3) (rp . 2) (cdr . 1) (car . 1) (iff . 2)
    (typespec-check . 2) (acl2-numberp . 1) (unary-- . 1) (unary-/ . 1) (< . 2) (char-code . 1) (characterp . 1)
    (code-char . 1) (integerp . 1) (natp . 1) (zp . 1) (not . 1) (bitp . 1) (rationalp . 1) (symbolp . 1)
    (complex-rationalp . 1) (denominator . 1) (stringp . 1) (numerator . 1) (realpart . 1) (imagpart . 1) (coerce . 2)
    (symbol-package-name . 1) (intern-in-package-of-symbol . 2) (symbol-name . 1) (acl2::bad-atom<= . 2) (binary-+ . 2)
    (binary-* . 2) (consp . 1) (force . 1) (force$ . 3) (rp-equal . 2) (rp-equal-subterms . 2) (rp-equal-cnt . 3)
    (rp-equal-cnt-subterms . 3)))
