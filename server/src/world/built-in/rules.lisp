; RP-Rewriter's starting rules that the prelude lacks, and the axioms of ACL2 that rule books most often add.

(defthm make-fast-alist-def
  (and (equal (make-fast-alist (cons (cons x y) rest)) (hons-acons x y (make-fast-alist rest)))
       (equal (make-fast-alist nil) nil)))
(defthm make-fast-alist-when-already-fast-alist
  (implies (syntaxp (and (consp term) (equal (car term) 'falist))) (equal (make-fast-alist term) term)))
(defthm len-cons (equal (len (cons a b)) (+ 1 (len b))))
(defthm atom-cons (equal (atom (cons a b)) nil))
(defthm consp-cons (consp (cons a b)))
(defthm equal-to-t (equal (equal a a) t))
(defthm boolean-listp-is-booleanp (booleanp (boolean-listp a)))
(defthm append-of-nil (equal (append nil x) x))
(defthm force$-fail
  (implies (hard-error 'force-fail "The rule ~p0 forced its hypothesis ~p1, which was rewritten only to ~p2."
                       (list (cons #\0 rule) (cons #\1 hyp) (cons #\2 forced-term)))
           (equal (force$ forced-term rule hyp) t)))
(defthm force$-of-t (equal (force$ t rule-name hyp) t))
(defthm return-last-from-mbe (equal (return-last 'acl2::mbe1-raw x y) y))
(defthm casesplit-from-context-trig-expand (equal (casesplit-from-context-trig x) x))
(defthm implies-redef-with-casesplit-from-context-trig
  (equal (implies p q) (if p (casesplit-from-context-trig (if q t nil)) t)))

(defun acl2::wormhole-eval #!acl2(qname qlambda free-vars) nil)
(defthm acl2::car-cons #!acl2(equal (car (cons x y)) x))
(defthm acl2::cdr-cons #!acl2(equal (cdr (cons x y)) y))
(defthm acl2::cons-equal #!acl2(equal (equal (cons x1 y1) (cons x2 y2)) (and (equal x1 x2) (equal y1 y2))))
(defthm acl2::car-cdr-elim #!acl2(implies (consp x) (equal (cons (car x) (cdr x)) x)))
(defthm acl2::default-car #!acl2(implies (not (consp x)) (equal (car x) nil)))
(defthm acl2::default-cdr #!acl2(implies (not (consp x)) (equal (cdr x) nil)))
(defthm acl2::commutativity-of-+ #!acl2(equal (+ x y) (+ y x)))
(defthm acl2::commutativity-of-* #!acl2(equal (* x y) (* y x)))
(defthm acl2::associativity-of-+ #!acl2(equal (+ (+ x y) z) (+ x (+ y z))))
(defthm acl2::associativity-of-* #!acl2(equal (* (* x y) z) (* x (* y z))))
(defthm acl2::unicity-of-0 #!acl2(equal (+ 0 x) (fix x)))
(defthm acl2::unicity-of-1 #!acl2(equal (* 1 x) (fix x)))
(defthm acl2::inverse-of-+ #!acl2(equal (+ x (- x)) 0))
(defthm acl2::inverse-of-* #!acl2(implies (and (acl2-numberp x) (not (equal x 0))) (equal (* x (/ x)) 1)))
(defthm acl2::distributivity #!acl2(equal (* x (+ y z)) (+ (* x y) (* x z))))
