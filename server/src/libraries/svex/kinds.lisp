; What kind of vector each operator gives, the rules that use this, and the tests on a term's shape that other rules use.
(in-package "RP")
(include-book "svex/4vec" :dir :rp-rules)

(defun 4vec-claims (predicate calls) (acl2::pairlis-x1 predicate (pairlis$ calls nil)))

; The results of each group are of its own kind and of those of the groups below it.
(defconst *4vec-tests* '((4vec-reduction-and x) (4vec-reduction-or x) (4vec-< x y) (4vec-== x y) (4vec-=== x y)))
(defconst *4vec-numbers*
  (append *4vec-tests*
          '((4vec-xdet x) (4vec-uminus x) (4vec-plus x y) (4vec-minus x y) (4vec-times x y)
            (4vec-quotient x y) (4vec-remainder x y))))
(defconst *4vec-driven*
  (append *4vec-numbers* '((3vec-fix x) (4vec-bitnot x) (4vec-bitand x y) (4vec-bitor x y) (4vec-bitxor x y))))
(defconst *4vec-calls*
  (append *4vec-driven*
          '((svex-variable name env) (svex-other operator operands) (4vec-fix x)
            (4vec-lsh n x) (4vec-rsh n x) (4vec-concat n x y) (4vec-zero-ext n x) (4vec-sign-ext n x)
            (4vec-bit-extract n x) (4vec-part-select n w x) (4vec-part-install n w x y)
            (4vec-? c x y) (4vec-?* c x y) (4vec-?! c x y) (4vec-bit? c x y) (4vec-bit?! c x y))))

(make-event
 `(progn (def-rp-rule 4vec-truth-p-of-operators (and ,@(4vec-claims '4vec-truth-p *4vec-tests*)))
         (def-rp-rule 4vec-number-p-of-operators (and ,@(4vec-claims '4vec-number-p *4vec-numbers*)))
         (def-rp-rule 3vec-p-of-operators (and ,@(4vec-claims '3vec-p *4vec-driven*)))
         (def-rp-rule 4vec-p-of-operators (and ,@(4vec-claims '4vec-p *4vec-calls*)))))

(def-rp-rule kinds-of-integers
  (implies (integerp x) (and (4vec-p x) (3vec-p x) (4vec-number-p x))))

; These look one operator down at most, since selections never nest. No rule follows a chain of bitwise operators to
; show that it is an integer: that is what side-conditions are for.
(def-rp-rule 3vec-p-of-selections
  (implies (3vec-p x) (and (3vec-p (4vec-rsh n x)) (3vec-p (4vec-part-select lsb width x)))))
(def-rp-rule integerp-of-4vec-rsh
  (implies (and (natp n) (integerp x)) (integerp (4vec-rsh n x))))
(def-rp-rule integerp-of-4vec-part-select
  (implies (and (natp lsb) (natp width) (integerp x)) (integerp (4vec-part-select lsb width x))))

(def-rp-rule 4vec-fix-of-4vec (implies (4vec-p x) (equal (4vec-fix x) x)))
(def-rp-rule 3vec-fix-of-3vec (implies (3vec-p x) (equal (3vec-fix x) x)))
(def-rp-rule 4vec-xdet-of-number (implies (4vec-number-p x) (equal (4vec-xdet x) x)))

;; Shapes. In a syntaxp test a constant comes without its quote, and inside a call with it.

(defun 4vec-unwrapped (term)
  (if (and (consp term) (eq (car term) 'rp) (consp (cdr term)) (consp (cddr term)))
      (4vec-unwrapped (caddr term))
    term))

(defun 4vec-constant-term-p (term)
  (or (integerp term) (and (consp term) (or (integerp (car term)) (eq (car term) 'quote)))))

(mutual-recursion
 (defun 4vec-outline (term depth)
   (declare (xargs :measure (make-ord 1 (+ 1 (nfix depth)) 0)))
   (let ((term (4vec-unwrapped term)))
     (cond ((or (atom term) (4vec-constant-term-p term)) term)
           ((zp depth) (list (car term)))
           (t (cons (car term) (4vec-outlines (cdr term) (- depth 1)))))))
 (defun 4vec-outlines (terms depth)
   (declare (xargs :measure (make-ord 1 (+ 1 (nfix depth)) (+ 1 (len terms)))))
   (and (consp terms) (cons (4vec-outline (car terms) depth) (4vec-outlines (cdr terms) depth)))))

; The order of a commutative operator's operands, constants first. It looks only at the top of a large term.
(defun 4vec-before-p (x y)
  (if (or (4vec-constant-term-p x) (4vec-constant-term-p y))
      (not (4vec-constant-term-p y))
    (not (lexorder (4vec-outline y 3) (4vec-outline x 3)))))

; Whether selecting a part of the term makes no new operator, for it merges with one that is there.
(defun 4vec-absorbs-p (term)
  (let ((term (4vec-unwrapped term)))
    (or (4vec-constant-term-p term)
        (and (consp term)
             (member-eq (car term) '(4vec-part-select 4vec-rsh 4vec-concat))
             (4vec-constant-term-p (cadr term))))))

; The same for every operand that is reached through a few bitwise operators and choices.
(defun 4vec-spreads-p (term depth)
  (declare (xargs :measure (nfix depth)))
  (let ((term (4vec-unwrapped term)))
    (cond ((4vec-absorbs-p term) t)
          ((or (zp depth) (atom term)) nil)
          ((member-eq (car term) '(4vec-bitand 4vec-bitor 4vec-bitxor))
           (and (4vec-spreads-p (cadr term) (- depth 1)) (4vec-spreads-p (caddr term) (- depth 1))))
          ((member-eq (car term) '(4vec-? 4vec-?* 4vec-?!))
           (and (4vec-spreads-p (caddr term) (- depth 1)) (4vec-spreads-p (cadddr term) (- depth 1))))
          (t (and (eq (car term) '3vec-fix) (4vec-spreads-p (cadr term) (- depth 1)))))))
