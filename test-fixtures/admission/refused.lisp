; Each paragraph is a book that ACL2 refuses. Its first line has the code of the one error that it draws, and the text
; that the error marks. With "fixed", the quick fix makes it a book that ACL2 accepts.

; unused-variable, fixed: y
(defun f (x y) x)

; unused-variable, fixed: y
(defun f (x y) (declare (xargs :guard (natp y))) x)

; unused-variable, fixed: y
(define f ((x natp) y) (+ x 1))

; unused-variable, fixed: n
(defmacro twice (x &key n) `(+ ,x ,x))

; unused-variable, fixed: y
(defun f (x) (let ((y 1)) x))

; unused-variable, fixed: y
(defun f (x) (let* ((y 1) (z x)) z))

; unused-variable, fixed: b
(defun f (x) (mv-let (a b) (mv x x) a))

; unused-variable, fixed: b
(defun f (x) (b* (((mv a b) (mv x x))) a))

; unused-variable, fixed: b
(defun f (x) (b* (((cons a b) x)) a))

; unused-variable, fixed: y
(defun f (x) (b* ((y (car x)) (y (cdr x))) y))

; unused-variable, fixed: b
(defun f (x) (case-match x (('g a b) a)))

; unused-variable: z
(defun f (x) (flet ((g (z) 1)) (g x)))

; unused-variable: y
(defun f (x) ((lambda (y) 1) x))

; unused-variable, fixed: y
(defthm f (let ((y 1)) (equal (car (cons x x)) x)))

; unused-variable, fixed: y
(defconst *c* (let ((y 1)) 2))

; unused-variable, fixed: y
(defun f (x y) (declare (ignore y)) (cons x y))

; unused-variable, fixed: y
(defun f (x) (let ((y x)) (declare (ignore y)) (cons y x)))

; unused-variable: y
(encapsulate () (set-ignore-ok t) (defun g (x) (let ((z 1)) x)))
(defun f (x y) x)

; unused-variable, fixed: acc
(defun f (x acc) (if (atom x) 0 (f (cdr x) (cons 1 acc))))

; unused-variable, fixed: acc
(defun f (x acc) (declare (xargs :mode :program)) (let ((y (cons 1 acc))) (if (atom x) 0 (f (cdr x) y))))

; unused-variable, fixed: y
(set-ignore-ok t)
(defun f (x y) x)

; bad-term: pi
(defun f (pi) pi)

; bad-term: most-positive-fixnum
(defthm f (equal (car (cons x most-positive-fixnum)) x) :rule-classes nil)

; bad-term: y
(defun f (x y) (flet ((g (z) (cons z y))) (g x)))

; bad-term: untranslate
(defthm f (consp (list (untranslate x nil nil))))

; bad-term: z
(defun f (x) (declare (xargs :measure (len z))) (if (atom x) 0 (f (cdr x))))

; bad-term: g
(defun g (x) x)
(defun f (l) (loop$ for x in l collect (g x)))

; macro-error: (case x (t 0) (1 1))
(defun f (x) (case x (t 0) (1 1)))

; macro-error: (case x (1 2 3))
(defun f (x) (case x (1 2 3)))

; redefinition: step
(defun step (x) x)

; redefinition: find
(defmacro find (x) x)

; redefinition: f
(defun f (x) x)
(deftheory f '(car-cons))

; arity: :test
(defun f (x y) (member x y :test 'equal :test 'eq))

; arity: :rule-classes
(defthm f (equal x x) :rule-classes nil :rule-classes nil)

; signature: (two x)
(defun two (x) (mv x x))
(defun f (x) (let ((y (two x))) y))

; signature: (two x)
(defun two (x) (mv x x))
(defun f (x) (if (two x) 1 2))

; signature: (two x)
(define two (x) (mv x x))
(defun f (x) (b* (((mv a b c) (two x))) (list a b c)))

; signature: (car x)
(defun f (x) (mv-let (a b) (car x) (cons a b)))

; signature: (two x)
(defstub two (x) (mv t t))
(defun f (x) (mv-list 3 (two x)))

; signature: (er hard? 'f "no")
(defun f (x) (if x (mv 1 2) (er hard? 'f "no")))

; signature: (f (cdr x))
(defun f (x) (if (atom x) (mv 0 0) (mv 1 (f (cdr x)))))

; signature: (list x x)
(defun f (x) (mbe :logic (list x x) :exec (mv x x)))

; signature: (mv 1 2)
(defmacro m () (mv 1 2))

; signature: (mv 1 2)
(defconst *c* (mv 1 2))

; signature, fixed: state
(defun f (state) (mv 1 state))

; signature: state
(defun f (x state) (declare (xargs :stobjs state)) (cons x state))

; signature: x
(defun g (state) (declare (xargs :stobjs state)) state)
(defun f (x) (g x))

; signature: rp::rp-state
(defun f (rp::rp-state) (rp::rw-step-limit rp::rp-state))

; signature: (g state)
(defun g (state) (declare (xargs :stobjs state)) state)
(defun f (state) (declare (xargs :stobjs state)) (let ((s (g state))) (mv s state)))

; signature: (g state)
(defun g (state) (declare (xargs :stobjs state)) state)
(defun f (state) (declare (xargs :stobjs state)) (let ((state (g state))) (state-p state)))

; signature: f
(encapsulate (((f *) => *)) (local (defun f (x) (mv x x))))

; signature: g
(defstub f (x) t)
(defun g (x) (declare (xargs :guard t)) (mv x x))
(defattach f g)

; bad-declaration, fixed: :gaurd
(defun f (x) (declare (xargs :gaurd (consp x))) (car x))

; bad-declaration: :guard
(defun f (x) (declare (xargs :guard)) x)

; bad-declaration: :fast
(defun f (x) (declare (xargs :mode :fast)) x)

; bad-declaration: ignroe
(defun f (x) (declare (ignroe x)) x)

; bad-declaration: y
(defun f (x) (declare (ignore y)) x)

; bad-declaration: xargs
(defun f (x) (let ((y x)) (declare (xargs :guard t)) y))

; bad-declaration: x
(defun f (x) (declare (xargs :stobjs x)) x)

; bad-declaration: :measure
(define f (x) :measure (len x) x)

; bad-declaration, fixed: :hints
(defun f (x) (declare (xargs :guard t :hints (("Goal" :in-theory nil)))) x)

; unverified-guards: g
(defun g (x) x)
(define f (x) (g x))

; unverified-guards: g
(defun g (x) (declare (xargs :guard t :verify-guards nil)) x)
(defun f (x) (declare (xargs :guard (g x))) x)

; unverified-guards: f
(defun g (x) x)
(defun f (x) (g x))
(verify-guards f)

; unverified-guards: g
(set-verify-guards-eagerness 0)
(defun g (x) (declare (xargs :guard t)) x)
(defun f (x) (declare (xargs :verify-guards t)) (g x))

; unverified-guards: f
(defun f (x) (declare (xargs :mode :program)) x)
(verify-guards f)

; unknown-rule: nothing
(verify-guards nothing)

; unknown-rule, fixed: car-cnos
(in-theory (e/d (car-cnos) (cdr-cons)))

; unknown-rule: nothing
(deftheory mine (union-theories '((:rewrite nothing)) (theory 'minimal-theory)))

; unknown-rule: car-cons
(in-theory (disable (:linear car-cons)))

; unknown-rule: f
(defun f (x) (declare (xargs :mode :program)) x)
(in-theory (disable f))

; unknown-rule: *c*
(defconst *c* 1)
(in-theory (disable *c*))

; unknown-rule: nothing
(thm (equal x x) :hints (("Goal" :use (car-cons (:instance nothing (x 1))))))

; unknown-function, fixed: enabel
(in-theory (enabel car-cons))

; unknown-function: nothing
(thm (equal x x) :hints (("Goal" :induct (nothing x))))

; arity: (len x y)
(thm (equal x x) :hints (("Goal" :expand ((:free (x) (len x y))))))

; bad-hint, fixed: 'car-cons
(in-theory (disable 'car-cons))

; bad-hint: car-cons
(in-theory (e/d car-cons nil))

; bad-hint: car-cons
(thm (equal x x) :hints (("Goal" :in-theory car-cons)))

; bad-hint, fixed: :defintion
(in-theory (disable (:defintion len)))

; bad-hint, fixed: ("Goal" :do-not-induct t)
(thm (equal x x) :hints ("Goal" :do-not-induct t))

; bad-hint, fixed: :do-not-induct
(thm (equal x x) :hints ((:do-not-induct t)))

; bad-hint: "Gaol"
(thm (equal x x) :hints (("Gaol" :do-not-induct t)))

; bad-hint: :use
(thm (equal x x) :hints (("Goal" :use car-cons :use cdr-cons)))

; bad-hint: cdr-cons
(thm (equal x x) :hints (("Goal" :use car-cons cdr-cons)))

; bad-hint, fixed: :expnad
(defun f (x) (declare (xargs :hints (("Goal" :expnad (len x))))) (if (atom x) x (f (cdr x))))

; bad-hint, fixed: (generalize)
(thm (equal x x) :hints (("Goal" :do-not (generalize))))

; bad-hint: generalise
(thm (equal x x) :hints (("Goal" :do-not '(generalise))))

; bad-hint, fixed: :instnace
(thm (equal x x) :hints (("Goal" :use (:instnace car-cons (x 1)))))

; bad-hint, fixed: y
(defthm g (equal (car (cons x x)) x) :rule-classes nil)
(thm (equal x x) :hints (("Goal" :use (:instance g (y 1)))))

; bad-hint: ((x 1))
(thm (equal x x) :hints (("Goal" :use (:instance car-cons ((x 1))))))

; bad-rule-class, fixed: :lineer
(defthm f (<= 0 (len x)) :rule-classes (:rewrite :lineer))

; bad-rule-class, fixed: (:linear :trigger-terms ((len x)))
(defthm f (<= 0 (len x)) :rule-classes (:linear :trigger-terms ((len x))))

; bad-rule-class: :trigger-terms
(defthm f (<= 0 (len x)) :rule-classes ((:rewrite :trigger-terms ((len x)))))

; bad-rule-class: :induction
(defthm f t :rule-classes :induction)

; illegal-rule, fixed: (equal x (car (cons x y)))
(defthm f (equal x (car (cons x y))))

; illegal-rule, fixed: (equal 0 (len nil))
(defthm f (and (natp (len x)) (equal 0 (len nil))))

; illegal-rule, fixed: x
(defthm f (implies (consp x) x))

; illegal-rule: (syntaxp (quotep y))
(defthm f (implies (and (syntaxp (quotep y)) (equal x y)) (equal (car (cons x x)) y)))

; illegal-rule: (natp (len x))
(defthm f (natp (len x)) :rule-classes :linear)

; illegal-rule: (natp (len x))
(defthm f (natp (len x)) :rule-classes :forward-chaining)

; illegal-rule: (integerp x)
(defthm f (implies (natp x) (integerp x)) :rule-classes :type-prescription)

; illegal-rule: (natp (len x))
(defthm f (natp (len x)) :rule-classes :elim)

; illegal-rule: (natp (len x))
(defthm f (natp (len x)) :rule-classes :definition)

; not-an-event: len
(len '(1 2))

; not-an-event: cw
(progn (cw "hello"))

; not-an-event: set-ignore-ok
(local (set-ignore-ok t))

; not-an-event, fixed: include-book
(defsection mine (include-book "std/lists/rev" :dir :system))

; local-name: g
(local (defun g (x) x))
(defun f (x) (g x))

; local-name: m
(local (defmacro m (x) x))
(defun f (x) (m x))

; local-name: g
(local (defthm g (equal (car (cons x x)) x)))
(in-theory (disable g))

; termination: f
(defun f (x y) (if (consp y) (f (cdr x) y) x))

; termination: f
(defun f (x) (cons 1 (if (atom x) nil (f (cdr x)))))

; termination: (f (- n 1))
(defun f (n) (if (equal n 0) 0 (f (- n 1))))

; termination: (f (cdr x))
(defun f (x) (declare (xargs :measure (len x))) (if (equal x 1) 0 (f (cdr x))))

; termination: (defun f
(defun f (n) (declare (xargs :measure n)) (if (zp n) 0 (f (- n 1))))

; termination: (g x)
(mutual-recursion
  (defun f (x) (declare (xargs :measure (len x))) (if (atom x) 0 (g x)))
  (defun g (x) (declare (xargs :measure (len x))) (if (atom x) 0 (f (cdr x)))))

; guard-conjecture: (car x)
(define f (x) (car x))

; guard-conjecture: (/ 1 n)
(defun f (n) (declare (xargs :guard (natp n))) (if (< n 10) (/ 1 n) 0))

; guard-conjecture: (g (- n 1))
(define g ((n natp)) n)
(define f ((n natp)) (g (- n 1)))

; guard-conjecture: (mbe :logic (zp n) :exec (eql n 0))
(defun f (n) (declare (type integer n)) (mbe :logic (zp n) :exec (eql n 0)))

; guard-conjecture: (verify-guards f
(defun f (x) (endp x))
(verify-guards f)

; termination: f
(mutual-recursion (defun f (x) x) (defun g (x) (if (atom x) x (g (f (cdr x))))))

; bad-declaration: :guard
(defun f (x) (declare (xargs :guard t :guard (consp x))) x)

; bad-declaration: :verify-guards
(defun f (x) (declare (xargs :verify-guards t) (xargs :verify-guards nil)) x)

; bad-declaration: :verify-guards
(defun f (x) (declare (xargs :mode :program :verify-guards t)) x)

; bad-declaration: "b"
(defun f (x) "a" "b" x)

; unused-variable: x
(defun f (x) (declare (irrelevant x)) x)

; unused-variable: z
(defun-sk p (x) (forall (y z) (equal x y)))

; unused-variable: y
(defun-sk p (x) (exists y (consp x)))

; bad-term: (append x x)
(defun f (x) (ec-call (append x x)))

; signature: (mv a b)
(define f (x) :returns (mv a b) x)

; signature, fixed: st
(defstobj st a)
(defun f (st) (a st))

; signature: (update-a 2 st)
(defstobj st a)
(defun f (st) (declare (xargs :stobjs st)) (update-a 1 (update-a 2 st)))

; signature: (update-a 1 st)
(defstobj st a)
(define f (st) (let ((st (update-a 1 st))) (a st)))

; arity: update-bi
(defstobj st (b :type (array t (3))))
(defun f (st) (declare (xargs :stobjs st)) (update-bi 1 st))

; not-an-event: defaxiom
(local (defaxiom f (equal (car (cons x x)) x)))

; unknown-rule: f
(defun f (x) x)
(in-theory (disable (:induction f)))

; unknown-rule: car-cons
(in-theory (disable (car-cons)))

; unknown-rule: car-cons
(in-theory (theory 'car-cons))

; unknown-rule: nothing
(thm (equal x x) :hints (("Goal" :use (:functional-instance car-cons (nothing len)))))

; bad-hint: :induct
(thm (equal x x) :hints (("Goal" :use car-cons :induct (len x))))

; bad-hint: (car x)
(thm (equal x x) :hints (("Goal" :expand (car x))))

; bad-hint: consp
(thm (equal x x) :hints (("Goal" :cases consp)))

; bad-hint: x
(thm (equal x x) :hints (("Goal" :use (:instance car-cons (x 1) (x 2)))))

; bad-hint, fixed: goal
(thm (equal x x) :hints ((goal :use car-cons)))

; bad-hint: stable
(thm (equal x x) :hints ((and stable nil)))

; bad-hint: induct
(thm (equal x x) :hints (("Goal" :do-not '(induct))))

; illegal-rule, fixed: (equal (+ 2 2) 4)
(defthm f (equal (+ 2 2) 4))

; illegal-rule, fixed: (equal (cons 1 nil) (append '(1) nil))
(defthm f (equal (cons 1 nil) (append '(1) nil)))

; illegal-rule: (<= 0 x)
(defthm f (implies (natp x) (<= 0 x)) :rule-classes :linear)

; illegal-rule: (< (len x) (len (cons x x)))
(defthm f (< (len x) (len (cons x x))) :rule-classes :type-prescription)

; illegal-rule: (natp (len x))
(defthm f (natp (len x)) :rule-classes :congruence)

; illegal-rule: (natp (len x))
(defthm f (natp (len x)) :rule-classes :refinement)

; illegal-rule: (natp (len x))
(defthm f (natp (len x)) :rule-classes :equivalence)

; illegal-rule: x
(defthm f (implies x (natp (len x))) :rule-classes :forward-chaining)

; redefinition: f
(encapsulate (((f *) => *)) (defun f (x) x))

; redefinition: a
(deflabel a)
(defun a (x) x)

; local-name: f
(local (defun f (x) x))
(verify-guards f)

; signature: (two x)
(defstub two (*) => (mv * *))
(defun f (x) (car (two x)))

; unused-variable: y
(defun-nx f (x y) (declare (ignore y)) x)

; termination: f
(defun f (x) (if (atom x) x (f (if (consp x) (cdr x) nil))))

; bad-term: x
(rp::defthmrp a (equal (flet ((g (y) (cons x y))) (car (g 1))) x))

; unknown-function: nothing
(acl2::defequiv nothing)
