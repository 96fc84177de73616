; Events that make names and formulas. Proofs are skipped, so a claim need not be true.

; Definitions.
(defun plain (x y) (declare (type (integer 0 9) x) (xargs :guard (consp y))) (cons x y))
(defun guard-first (x) (declare (xargs :guard (consp x)) (type list x)) (car x))
(defun split (x) (declare (xargs :guard (natp x) :split-types t) (type integer x)) x)
(defun with-state (x state) (declare (xargs :stobjs state :guard (natp x)) (ignorable state)) x)
(acl2::defn easy (x) x)
(defund-nx ghost (x) (mv x x))
(defun-inline quick (x) (declare (xargs :guard (natp x))) (+ x 1))
(acl2::defun-notinline slow (x) x)
(acl2::definline quicker (x) x)
(mutual-recursion (defun ev (n) (if (zp n) t (od (- n 1)))) (defund od (n) (if (zp n) nil (ev (- n 1)))))
(defconst *table* (list (plain 1 '(2)) "text" #\a 1/2))
(defabbrev twice (x) (cons x x))
(defmacro swap (a &optional (b '2 b-p) &key (c ''3)) (list 'list b a b-p c))
(defun uses-macros (x) (list (twice (quick x)) (swap x) (swap 1 x :c x) *table*))
(defstub old-stub (x y) t)
(defstub old-pair (a b) (mv t t))
(defstub new-stub (* *) => (mv * *))
(encapsulate (((pick *) => *) (choose (x y) t))
  (local (defun pick (x) x))
  (local (defun choose (x y) (cons x y)))
  (local (defthm hidden (equal (pick x) x)))
  (defthm pick-idempotent (equal (pick (pick x)) (pick x))))
(defchoose some-root r (x) (equal (* r r) x))
(acl2::defrec point (x y . z) nil)
(acl2::defrec cheap ((a . b) c) t cheap-point-p)

; define.
(define simple (x) x)
(define guarded ((x natp) (y (< x y) :type rational) (z :type (unsigned-byte 8)) (w true-listp "A list."))
  :guard (< y 100)
  :returns (r natp :hyp :guard)
  (declare (ignorable z))
  (+ x y (len w)))
(define keyed ((x natp) &optional (y 'nil) ((o natp) '4) &key ((k natp) '1) flag)
  :returns (r natp :hyp :fguard)
  (if (or y flag) x (+ x k o)))
(defun calls-keyed (x) (list (keyed x) (keyed x 1 2 :k 3) (keyed x t x :flag x)))
(define two ((x natp)) :inline t :ret-patbinder t
  :returns (mv (a natp :hyp (natp x) :rule-classes :type-prescription) (b (equal b x) :name two-keeps))
  (mv x x)
  ///
  (defret <fn>-again (equal (list a b) <call>))
  (defret needs-no-result (natp (len x)))
  (std::defretd <fn!>-bound (equal a y) :pre-bind ((y x)) :hyp :guard)
  (defret values-of-<fn> (consp (list . <values>)))
  (std::more-returns (a integerp) (b (<= 0 b) :name two-above :hyp (natp x))))
(defret named-later (natp r) :fn keyed :hyp (natp k))
(define inline-and-keyed (x &key y) :inline t (cons x y))
(define never-inline (x) :inline nil :no-function t :enabled t x)
(define names-itself () (list acl2::__function__))
(define unrunnable (x) :non-executable t :returns (r consp) (cons x x))
(define stateful ((n natp) state) :returns (mv (r natp :hyp :guard) state) (mv n state))
(define prepared (x)
  :prepwork ((acl2::defn helper (x) x) (local (defun scaffold (x) x)))
  :returns r
  (helper x)
  :parents nil
  ///
  (defret r-is-x (equal r x)))
(define in-program (x) :mode :program x /// (defun in-logic (x) x))
(define lenient (x y) :ignore-ok t :irrelevant-formals-ok t (let ((z x)) x))
(define counts ((n natp)) :measure (nfix n) :returns (r natp) :verify-guards nil (if (zp n) 0 (counts (- n 1))))
(define shares-scope (x) :progn t :returns (r (equal r x)) x /// (local (defthm stays (equal (shares-scope x) x))))
(define acl2::elsewhere (x) :returns (r natp) (len x))

; defines.
(defines walks
  :verify-guards nil
  (define down (x) :measure (acl2-count x) :returns (r natp) (if (atom x) 0 (across (car x))))
  (define across (x &key (k '0)) :measure (acl2-count x) :returns (r natp :hyp (natp k)) (if (atom x) k (down (cdr x))))
  ///
  (defret-mutual bounds (defret <fn>-small (< r 5) :fn down) (defret <fn>-large (< 5 r) :fn across)))
(defines apart
  :returns-no-induct t :flag-local nil :flag apart-by-flag
  (define left (x) :flag l :returns (mv (a natp) (b booleanp)) (if (atom x) (mv 0 t) (right (car x))))
  (define right (x) :flag r :returns (mv (a natp) b) (if (atom x) (mv 0 t) (left (cdr x)))))
(defthm-apart-by-flag both (l (natp (mv-nth 0 (left x)))) (r (natp (mv-nth 0 (right x))) :name right-natural))
(defines flagless :flag nil
  (define inward (x) :returns (r natp) (if (atom x) 0 (outward (car x))))
  (define outward (x) (if (atom x) 0 (inward (cdr x)))))
(acl2::make-flag flag-ev ev)
(defthm-flag-ev
  (defthm ev-boolean (booleanp (ev n)) :flag ev)
  (defthm od-boolean (booleanp (od n)) :flag od :skip t))

; Quantifiers.
(defun-sk all (x) (forall (y z) (equal x (cons y z))))
(defun-sk one (x) (exists y (equal x (cons y y))))
(defun-sk direct (x) (forall y (member-equal y x)) :rewrite :direct :skolem-name outsider :thm-name direct-rule)
(defun-sk worded (x) (forall y (equal (car x) y)) :rewrite (implies (worded x) (equal (equal (car x) y) t)))
(defun-sk constrained (l) (exists (a b) (equal l (cons a b))) :constrain t)
(defun-sk renamed (l) (exists a (equal l a)) :constrain renamed-opener)
(defun-sk strong (x) (exists y (< x y)) :strengthen t)
(defun-sk declared (x) (declare (xargs :guard (natp x) :verify-guards nil)) (forall (y) (< x (nfix y))))
(defun-sk closed () (exists y (natp y)))

; Equivalences, evaluators and rules.
(defun same-len (x y) (equal (len x) (len y)))
(defun same-shape (x y) (equal (consp x) (consp y)))
(defequiv same-len)
(defequiv same-shape :event-name shapes :package :equiv)
(acl2::defrefinement same-len same-shape)
(defcong same-len equal (len l) 1)
(defcong same-len same-len (cons a b) 2 :package :function)
(defevaluator ev1 ev1-list ((if a b c) (plain x y) (closed)))
(defevaluator ev2 ev2-list ((car x)) :namedp t)
(acl2::defruled by-defrule (equal (simple x) x) :enable simple)
(def-rp-rule by-rp (implies (and (natp x) (syntaxp (quotep x))) (equal (simple x) x)))
(acl2::defsection section (defun in-section (x) x) (local (defun gone (x) x)))

; Binders.
(defun b-plain (x) (b* ((a x) (?b a) (?!c (car a)) (& (cdr a)) (- (cw "~x0" a) (cw "!"))) (cw "last") (cons a b)))
(defun b-cons (x) (b* (((cons a (cons ?b &)) (cdr x)) ((cons c d) x) ((cons e f) '(1 . 2))) (list a c d e f)))
(defun b-lists (x) (b* (((list a & (list b)) (cdr x)) ((list* c d e) x) ((list) x)) (list a b c d e)))
(defun b-nths (x) (b* (((acl2::nths a ?b c) (cdr x)) ((acl2::nths* d e) x)) (list a c d e)))
(defun b-assocs (x) (b* (((acl2::assocs a ?b (c :whole) (d 'k) (e (car x))) (cdr x))) (list a c d e)))
(defun b-mv (x) (b* (((mv a ?b) (two x)) ((mv & (cons c d)) (two a)) ((mv - ?!e f) (mv 1 2 3))) (list c d f)))
(defun b-tests (x)
  (b* (((when (atom x)) (cw "a") 1) ((if (car x)) 2) ((unless (cdr x)) 3) ((when (cadr x))) ((unless (cddr x)))
       ((acl2::run-when x) (cw "b")) ((acl2::run-unless x) (cw "c")))
    4))
(defun b-the (x) (b* (((the (integer 0 *) a) x) ((the string ?b) x)) a))
(defun b-fun (x) (b* (((acl2::fun (g a b)) (cons b a))) (g x (g 1 x))))
(defun b-ret (x) (b* (((ret r) (two x))) (list r.a r.b)))
(defun b-ret-part (x) (b* (((ret r) (two x))) r.b))
(defun b-er (state) (declare (xargs :stobjs state)) (b* (((er a) (value 1)) ((er &) (value 2))) (value a)))
(defun b-shadows (x) (b* (((cons x y) x) ((list y x) y)) (list x y)))
(defun b-shadows-again (x) (b* (((acl2::nths x y) x) ((acl2::assocs y x) y)) (list x y)))
(defun matches (x y) (case-match x (('f a a) a) ((!y . rest) rest) ((:k 1 "s" *table* &) 0) (nil 1) (& 2)))
(defun cases (x) (case x ((a b) 1) (c 2) ((nil) 3) (otherwise 4)))
(defun records (p) (list (acl2::access point p :y) (acl2::make point :x p) (acl2::change cheap p :b 1)))
(defun changes (p) (list (acl2::change point p :x 1) (acl2::change point p :z 1 :x 2) (acl2::change cheap p)))

; This leaves the rest of a book to ACL2.
(defun later (x) (declare (xargs :mode :program)) (cons x x))
(verify-termination later)
