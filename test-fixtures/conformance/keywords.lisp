; The keywords of rp-thm and defthmrp, force, and the limits.
(in-package "RP")
(include-book "projects/rp-rewriter/top" :dir :system)

(defstub out (x) t)
(defstub f (x) t)
(defstub g (x y) t)
(defstub h (x) t)
(defstub p (x) t)
(defstub q (x) t)

(skip-proofs (def-rp-rule f-when-p (implies (p x) (equal (f x) (h x)))))
(skip-proofs (def-rp-rule f-when-not-p (implies (not (p x)) (equal (f x) (h x)))))
(rp-thm (equal (f a) (h a)))
(defthmrp by-cases (equal (f (f a)) (h (h a))) :cases ((p a) (p (h a))) :rule-classes nil)

(skip-proofs (def-rp-rule g-swaps (equal (g x y) (h y))))
(rp-thm (out (cons (g a b) (g (h a) b))) :new-synps '((g-swaps . (atom x))))
(rp-thm (out (g (car (cons a b)) (f b))) :runes (car-cons))
(rp-thm (out (g a (car (cons a b)))) :runes (cdr-cons) :runes-outside-in (g-swaps))
(rp-thm (implies (p a) (equal (f a) (h a))) :runes (f-when-p))
(rp-thm (implies (p a) (equal (f a) (h a))) :runes (f-when-p equal-to-t))

(skip-proofs (def-rp-rule q-of-h (implies (force (p x)) (q (h x)))))
(rp-thm (implies (p a) (q (h a))))

(skip-proofs (defthm h-of-h (equal (h (h x)) x)))
(add-rp-rule h-of-h :ruleset other-rules)
(rp-thm (out (h (h a))))

(defstub top (x) t)
(skip-proofs (def-rp-rule top-in-goal (implies (syntaxp :rewriting-main-term) (equal (top x) x))))
(rp-thm (implies (p a) (out (cons (top a) (f (top b))))))
(defstub tested (x) t)
(skip-proofs (def-rp-rule tested-opens (implies (p (top x)) (equal (tested x) x))))
(rp-thm (implies (p a) (out (tested a))))

(skip-proofs (def-rp-rule p-of-out (implies (p x) (p (out x)))))
(set-rp-backchain-limit 8)
(set-rp-backchain-limit-throws-error nil)
(rp-thm (implies (p a) (p (out (out a)))))
(rp-thm (implies (p a) (p (out (out (out (out a)))))))
(rp-thm (implies (p a) (p (out (out (out (out (out (out (out (out a)))))))))))
