; What projects/rp-rewriter/top brings from the std library.

(defun prefixp (x y) (if (consp x) (and (consp y) (equal (car x) (car y)) (prefixp (cdr x) (cdr y))) t))
(defmacro raise (&rest args) `(er hard? __function__ ,@args))
