; What RP-Rewriter 8.7 has beyond the prelude, or has otherwise. This file is in package RP.

(defun equals (term1 term2) (declare (ignore term2)) term1)
(defun is-equals$inline (term) (prelude-call-p 'equals 2 term))

(defmacro include-fnc (term fnc &optional arg-size) `(include-fnc-fn ,term ,fnc ,arg-size))
(defmacro include-fnc-subterms (subterms fnc &optional arg-size) `(include-fnc-subterms-fn ,subterms ,fnc ,arg-size))

(defun include-fnc-fn (term fnc arg-size)
  (declare (xargs :guard (and (symbolp fnc) (or (null arg-size) (natp arg-size)))))
  (and (not (prelude-leaf-p term))
       (or (and (eq (car term) fnc) (or (null arg-size) (equal arg-size (len (cdr term)))))
           (include-fnc-subterms-fn (cdr term) fnc arg-size))))

(defun include-fnc-subterms-fn (subterms fnc arg-size)
  (declare (xargs :guard (and (symbolp fnc) (or (null arg-size) (natp arg-size)))))
  (and (consp subterms)
       (or (include-fnc-fn (car subterms) fnc arg-size) (include-fnc-subterms-fn (cdr subterms) fnc arg-size))))

(defun ex-from-rp-all2 (term)
  (cond ((or (is-falist term) (is-rp-loose term)) (ex-from-rp-all2 (caddr term)))
        ((is-equals term) (ex-from-rp-all2 (cadr term)))
        ((prelude-leaf-p term) term)
        (t (cons (car term) (ex-from-rp-all2-lst (cdr term))))))

(defconst *small-evl-fncs*
  (append (take 12 *prelude-small-evl-fncs*)
          '((equals . 2))
          (nthcdr 12 *prelude-small-evl-fncs*)
          '((apply$ . 2) (acl2::apply$-userfn . 2) (acl2::badge-userfn . 1))))

; Patterns

(defmacro case-match* (var &rest clauses) `(case-match ,var ,@clauses))

; NAME-P recognizes the pattern, and NAME-BODY binds its variables without testing it.
(defmacro create-case-match-macro (name pattern &key (extra-cond 't) (inline 't))
  `(progn (define ,(acl2::packn-pos (list name '-p) name) (x)
            :ignore-ok t
            :inline ,inline
            (case-match x (,pattern ,extra-cond)))
          (defmacro ,(acl2::packn-pos (list name '-body) name) (var &rest body)
            (prelude-bind-pattern var ',pattern body))))

(defun prelude-bind-pattern (var pattern body)
  (let ((bindings (mv-let (tests bindings) (acl2::prelude-match var pattern nil nil) (declare (ignore tests)) bindings)))
    `(let ,(reverse bindings) ,@body)))

; apply$

(defthm acl2::apply$-primitive
  #!acl2(implies (apply$-primp fn) (equal (apply$ fn args) (apply$-prim fn args))))

(defmacro defwarrant-rp (fn)
  `(progn (defwarrant ,fn)
          (disable-exc-counterpart ,(acl2::packn-pos (list 'apply$-warrant- fn) fn))
          (add-rp-rule ,(acl2::packn-pos (list 'apply$- fn) fn))))
