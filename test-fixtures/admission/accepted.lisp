; Each paragraph is a book that ACL2 accepts, though it is much like one that it refuses.

(defun f (x y z) (declare (ignore y) (ignorable z) (xargs :guard (natp y))) x)

(defun f (x) (let ((y 1)) (declare (type integer y)) x))

(defun f (x) (let* ((x (car x)) (x (cdr x))) x))

(defun f (x) (b* ((?y 1) (?!z 2) ((mv a &) (mv x x)) ((cons ?b c) a) (- (cw "hi"))) c))

(defun f (x) (case-match x (('g a &) a) (('h b) (declare (ignore b)) 1)))

(set-ignore-ok t)
(set-irrelevant-formals-ok t)
(defun f (x y) (let ((z 1)) x))

(table acl2-defaults-table :ignore-ok t)
(defun f (x) (let ((z 1)) x))

(define f (x y) :ignore-ok t :irrelevant-formals-ok t x)

(defun f (x acc) (declare (irrelevant acc)) (if (atom x) 0 (f (cdr x) (cons 1 acc))))

(defun f (x a b) (if (atom x) a (f (cdr x) b a)))

(defthm step (equal (car (cons x x)) x))

(defun two (x) (mv x x))
(defthm f (equal (car (two x)) x))
(defun-nx g (x) (car (two x)))
(defun h (x) (cons (non-exec (car (two x))) (mv-list 2 (two x))))

(defun f (x) (if (atom x) (mv 0 0) (mv-let (a b) (f (cdr x)) (mv b a))))

(mutual-recursion
  (defun f (x) (if (consp x) (g (cdr x)) (mv 1 2)))
  (defun g (x) (if (consp x) (f (cdr x)) (mv 2 1))))

(defun f (x) (prog2$ (cw "hi") (time$ (mv x x))))

(set-state-ok t)
(defun f (x state) (declare (xargs :mode :program)) (er-let* ((y (value x))) (if y (er soft 'f "no") (value y))))

(define f (rp::rp-state) (mv (rp::rw-step-limit rp::rp-state) rp::rp-state))

(defun f (rp::rp-state) (cons rp::rp-state 1))

(defun g (x) (car x))
(defun f (x) (declare (xargs :guard t)) (cons (ec-call (g x)) (mbe :logic (g x) :exec (and (consp x) (car x)))))

(defun g (x) x)
(verify-guards g)
(define f (x) (g x))

(set-verify-guards-eagerness 2)
(defun g (x) x)
(define f (x) (g x))

(defun f (x) (declare (xargs :guard t :verify-guards nil)) (car x))

(set-bogus-measure-ok t)
(defun f (x) (declare (xargs :measure (len x))) x)

(defun f (i n) (declare (xargs :measure (nfix (- n i)))) (if (and (natp i) (natp n) (< i n)) (f (+ i 1) n) i))

(defun f (x) (declare (xargs :ruler-extenders :all)) (cons 1 (if (atom x) nil (f (cdr x)))))

(defun f (x) (if (or (atom x) (f (cdr x))) 1 nil))

(define f ((n natp)) (if (mbe :logic (zp n) :exec (eql n 0)) 0 (f (- n 1))))

(deftheory mine '(car-cons (:rewrite cdr-cons) (len) (:e len) append))
(in-theory (e/d (mine) ((:t len) member)))

(defmacro m (x) `(len ,x))
(add-macro-alias m len)
(in-theory (disable m))

(defthm g (equal (car (cons x x)) x) :rule-classes nil)
(thm (equal x x)
  :hints (("goal" :use (g (:instance g (x 1)) (:instance g :extra-bindings-ok (y 1))) :do-not '(generalize))
          ("[1]Subgoal *1/2.3'4'" :expand (:lambdas (len x)))
          ("Subgoal 2''" :cases ((consp x)))
          (and stable-under-simplificationp '(:in-theory (enable len)))))

(thm (equal x x) :hints (("Goal") ("Goal'" :use nil) ("Goal''" :use car-cons :cases ((consp x)) :hands-off (len))))

(define f ((x natp)) :verify-guards :after-returns :returns (y natp) (nfix x))

(defthm f (equal (len nil) 0))

(defstobj st a (b :type (array t (3))))
(defun f (st) (declare (xargs :stobjs st)) (let ((st (update-bi 0 (a st) st))) (mv (b-length st) st)))
(define g (st) (b* (((mv n st) (f st))) (update-a n st)))

(add-custom-keyword-hint :mine (value '(:do-not-induct t)))
(thm (equal x x) :hints (("Goal" :mine t)))

(defthm f (implies (and (equal x y) (syntaxp (quotep y))) (equal (car (cons x x)) y)))

(defthm f (equal x (car (cons x y))) :rule-classes ((:rewrite :corollary (equal (car (cons x y)) x))))

(defthm f (<= 0 (len x)) :rule-classes ((:linear :trigger-terms ((len x))) :type-prescription))

(local (defthm g (equal (car (cons x x)) x)))
(defthm f (equal (car (cons 1 1)) 1) :hints (("Goal" :use g)) :rule-classes nil)

(local (defun g (x) x))
(local (defun h (x) (g x)))
(defun g (x) x)
(defun f (x) (g x))

(defun f (x) (rp::rp-statep x))

(encapsulate ((g (x) nil)) (local (defun g (x) x)))
(defun f (x) (cons (g x) x))

(defthm g (equal (car (cons x x)) x))
(defthm g (equal (car (cons x x)) x) :hints (("Goal" :use nothing)))

(defstub next (* *) => *)
(defun f (s x) (next (next s x) x))

(defstub two (*) => (mv * *))
(defstub three (x) (mv t t t))
(defun f (x) (mv-let (a b) (two x) (mv-let (c d e) (three x) (list a b c d e))))

(verify-guards acl2::revappend :hints (("Goal" :use no-such-theorem)))

(encapsulate (((my-hyps) => *) ((my-lhs) => *))
  (local (defun my-hyps () nil))
  (local (defun my-lhs () 0))
  (defthm my-constraint (implies (my-hyps) (consp (my-lhs)))))

(define f (x) :returns t (cons x x))

(defun f (x y) (cons (iff x t) y))
(acl2::defcong iff equal (f x nil) 1)

(defun-nx f (x y) x)
(define g (x y) :non-executable t x)

(std::make-define-config :ignore-ok t :irrelevant-formals-ok t :ruler-extenders (cons))
(define f (x y) x)

(local (defun-inline g (x) x))
(defun-inline g (x) x)
(defun f (x) (g x))

(define f (x) :returns (mv (y "The same.") (nil "Always nil.")) (mv x nil))

(defun f (x) (if (atom x) x (f (let ((y x)) (if (consp y) (cdr y) nil)))))

(defun f (x) (wormhole-eval 'notes '(lambda (whs) (acl2::set-wormhole-data whs x)) nil))
