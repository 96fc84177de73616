; True rules for the extended dialect. Each :meta rule believes the fact that it takes, so a wrong fact changes a value.
(in-package "ACL2")
(include-book "projects/rp-rewriter/top" :dir :system)
(set-irrelevant-formals-ok t)

(defun whole (x) (ifix x))
(defun sign (x) (cond ((< 0 x) 1) ((< x 0) -1) (t 0)))
(defun pair-p (x) (consp x))
(defun less (x y) (< x y))
(defun some-of (x) (if (consp x) x nil))
(defun filled (x) (some-of x))
(defun swap (x y) (cons y x))
(defun natural (x) (nfix x))
(defun numeric (x) (fix x))
(defun listed (x) (list x))
(defun twice (x) (cons x x))
(defun succ (x) (+ 1 (ifix x)))
(defun again (x) (twice x))
(defun via (x y) (< x y))
(defun same (x) x)
(defun kept (x) x)
(defun keep (x) x)
(defun same-twice (x) (cons x x))
(defun rebound (x) x)
(defun slow (n x) (if (zp n) (same x) (slow (- n 1) x)))
(defun seen-p (x y) (equal x y))
(defun unseen-p (x y) (equal x y))
(defun seen (x) x)
(defun unseen (x) x)

(defevaluator evl evl-list ((if x y z)))

(defmacro meta-rule (name trigger body &key (relation 'equal) condition)
  (let ((fn (packn (list name '-fn))) (hyp-fn (packn (list name '-condition))))
    `(progn
       ,@(loop$ for definition in (list (list fn body) (list hyp-fn condition))
                collect `(defun ,(car definition) (term mfc state)
                           (declare (xargs :stobjs state :verify-guards nil) (ignorable mfc state))
                           (let ((x (cadr term)) (y (caddr term))) (declare (ignorable x y)) ,(cadr definition))))
       (defthm ,name
         (implies ,(if condition `(evl (,hyp-fn term mfc state) a) t)
                  (,relation (evl term a) (evl (,fn term mfc state) a)))
         :rule-classes ((:meta :trigger-fns (,trigger))))
       (rp::add-rp-rule ,name))))

; Ordinary rules, for the others to find. One attaches a side-condition that holds only under its hypothesis.
(rp::def-rp-rule twice-opens (equal (twice x) (cons x x)))
(rp::def-rp-rule kept-integer (implies (integerp x) (equal (keep x) (kept x))))
(defthmd kept-is-an-integer (implies (integerp x) (integerp (kept x))))
(rp::rp-attach-sc kept-integer kept-is-an-integer)

; Facts of the context.
(meta-rule by-type-set whole (if (ts-subsetp (mfc-ts x mfc state) *ts-integer*) x term))
(meta-rule by-inner-type-set listed
           (if (ts-subsetp (mfc-ts '(kept a) mfc state) *ts-integer*) `(if (integerp a) (cons ,x 'nil) 'nil) term))
(meta-rule by-sign sign
           (let ((type (mfc-ts x mfc state)))
             (cond ((ts-subsetp type *ts-positive-rational*) ''1)
                   ((ts-subsetp type *ts-negative-rational*) ''-1)
                   ((ts= type *ts-zero*) ''0)
                   (t term))))
(meta-rule by-type-alist pair-p
           (let ((entry (assoc-equal x (mfc-type-alist mfc))))
             (cond ((null entry) term)
                   ((ts-subsetp (cadr entry) *ts-cons*) *t*)
                   ((ts-disjointp (cadr entry) *ts-cons*) *nil*)
                   (t term))))
(meta-rule by-linear-arithmetic less
           (cond ((mfc-ap `(< ,x ,y) mfc state) *nil*) ((mfc-ap `(not (< ,x ,y)) mfc state) *t*) (t term)))
(meta-rule by-rewriting filled (mfc-rw `(some-of ,x) '? nil mfc state))
(meta-rule by-rewriting-an-instance swap (mfc-rw+ '(cons a b) `((a . ,y) (b . ,x)) '? nil mfc state))
(meta-rule by-relieving natural
           (if (mfc-relieve-hyp '(if (integerp n) (not (< n '0)) 'nil) `((n . ,x)) '(:meta by-relieving) term 1 mfc state)
               x
             term))
(meta-rule on-condition numeric x :condition `(acl2-numberp ,x))
(meta-rule for-truth some-of `(consp ,x) :relation iff)

; Global facts.
(meta-rule by-formula succ
           (let ((formula (meta-extract-formula 'succ state)))
             (if (quotep formula) term `((lambda ,(cdadr formula) ,(caddr formula)) ,x))))
(meta-rule by-running succ
           (case-match x
             (('cons ('quote &) &) (mv-let (failed value) (magic-ev-fncall 'succ '((0)) state t nil) (if failed term (kwote value))))
             (& term)))
(meta-rule by-lemma again
           (let ((lemma (car (getpropc 'twice 'lemmas))))
             (if lemma (sublis-var `((x . ,x)) (access rewrite-rule lemma :rhs)) term)))

; A choice of bindings, which the later hypotheses judge, and a second bind-free that reads the first one's.
(defun middles (clause)
  (if (atom clause)
      nil
    (let ((literal (car clause)))
      (case-match literal
        (('not ('< & middle)) (cons `((middle . ,middle)) (middles (cdr clause))))
        (& (middles (cdr clause)))))))
(defun middles-here (mfc state)
  (declare (xargs :stobjs state :verify-guards nil) (ignore state))
  (append (middles (mfc-clause mfc)) '(((middle . '0)))))
(rp::def-rp-rule through-a-middle
  (implies (and (bind-free (middles-here mfc state) (middle)) (< x middle) (< middle y)) (equal (via x y) t)))
(rp::def-rp-rule bound-twice
  (implies (and (bind-free `((first . ,x))) (bind-free `((second . ,first))) (equal first x) (equal second x))
           (equal (same-twice x) (cons first second))))

; The first equality binds. The second must not, since the hypothesis before it speaks of the conjecture's own a.
(rp::def-rp-rule bound-by-equality
  (implies (and (bind-free `((pair . (cons ,x ,x))) (pair)) (equal copy (car pair)) (integerp a) (equal a copy) (equal copy x))
           (equal (whole x) copy)))

; This one breaks the rules of bind-free, which must stop the proof.
(rp::def-rp-rule binds-what-was-matched (implies (bind-free '((x . '0))) (equal (rebound x) x)))

; What (slow 20 x) becomes depends on the hypothesis that asks, and takes enough steps to be memoized.
(defun under-seen-p (mfc state)
  (declare (xargs :stobjs state :verify-guards nil) (ignore state))
  (member-eq 'seen-p (strip-cars (strip-cadrs (mfc-ancestors mfc)))))
(rp::def-rp-rule same-under-seen-p (implies (syntaxp (under-seen-p mfc state)) (equal (same x) x)))
(rp::def-rp-rule slow-steps (implies (not (zp n)) (equal (slow n x) (slow (- n 1) x))))
(rp::def-rp-rule slow-ends (equal (slow 0 x) (same x)))
(rp::def-rp-rule seen-p-of-equals (seen-p x x))
(rp::def-rp-rule unseen-p-of-equals (unseen-p x x))
(rp::def-rp-rule seen-opens (implies (seen-p (slow 20 x) x) (equal (seen x) x)))
(rp::def-rp-rule unseen-opens (implies (unseen-p (slow 20 x) x) (equal (unseen x) x)))
