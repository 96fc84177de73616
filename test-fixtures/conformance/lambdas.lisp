; Rules and goals that hold lambdas.
(in-package "RP")
(include-book "projects/rp-rewriter/top" :dir :system)

(defstub out (x) t)
(defstub f (x) t)
(defstub g (x y) t)
(defstub h (x) t)
(defstub k (x) t)
(defstub p (x) t)

(skip-proofs (def-rp-rule h-opens (implies (let ((y (f x))) (p y)) (equal (h x) (let* ((y (f x)) (z (g y y))) (g z x))))))
(rp-thm (implies (p (f a)) (out (h a))))
(rp-thm (out (h a)))

(skip-proofs (def-rp-rule never-fires (let ((y (f x))) (p (k y)))))
(rp-thm (p (k (f a))))

(skip-proofs (defthmd f-is-p (p (f x))))
(skip-proofs (def-rp-rule k-opens (equal (k (out x)) (let ((y (f x))) (g y y)))))
(rp-attach-sc k-opens f-is-p)
(rp-thm (out (k (out a))))
(rp-attach-sc k-opens-for-rp f-is-p)
(rp-thm (out (k (out a))))

(defun twice (x) (let ((y (f x))) (g y y)))
(add-rp-rule twice)
(rp-attach-sc twice f-is-p)
(rp-thm (out (twice a)))

(defun outer (x) (let ((y (car x))) (g y y)))
(add-rp-rule outer :rw-direction :outside-in)
(rp-thm (out (outer (cons a b))))

(defstub via-let (x) t)
(skip-proofs (def-rp-rule via-let-opens (equal (via-let x) (twice x))))
(defthmrp goal-with-let (equal (via-let x) (let ((y (f x))) (g y y))))
