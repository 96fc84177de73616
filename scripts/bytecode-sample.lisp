; The build checks this book, and keeps the bytecode of all that ran. It should use what most books use, and no more.
(in-package "RP")
(include-book "projects/rp-rewriter/top" :dir :system)

(defstub widen (x) t)
(defstub wide-p (x) t)
(defstub store-all (rows table) t)

(defun rows (n)
  (declare (xargs :mode :program))
  (if (zp n) nil (cons (list n (+ n 1)) (rows (- n 1)))))
(defconst *rows* (rows 300))

(defund both (x y) (and x y t))
(def-rp-rule both-of-same (equal (both x x) (if x t nil)) :hints (("Goal" :in-theory (enable both))))

(skip-proofs (def-rp-rule store-none (equal (store-all nil table) table)))
(skip-proofs
 (def-rp-rule store-one
   (implies (syntaxp (quotep row))
            (equal (store-all (cons row rows) table)
                   (store-all rows (hons-acons (car row) (widen (cdr (hons-get (cadr row) table))) table))))))
(skip-proofs (defthmd widen-is-wide (wide-p (widen (cdr (hons-get (cadr row) table))))))
(rp-attach-sc store-one widen-is-wide)

(make-event
 `(defthmrp all-stored
    (implies (wide-p a)
             (and (both (wide-p a) (wide-p a))
                  (wide-p (cdr (hons-get ,(len *rows*) (store-all *rows* (hons-acons 0 a nil)))))))
    :rule-classes nil))
