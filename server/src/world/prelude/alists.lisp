; Association lists, plain and fast. The functions that books open are in acl2-equations.lisp.

(defmacro prelude-all-entries (name test)
  `(if (atom x) (equal x nil) (and (consp (car x)) ,test (,name (cdr x)))))
(defun character-alistp (x) (prelude-all-entries character-alistp (characterp (caar x))))
(defun r-symbol-alistp (x) (prelude-all-entries r-symbol-alistp (symbolp (cdar x))))
(defun r-eqlable-alistp (x) (prelude-all-entries r-eqlable-alistp (eqlablep (cdar x))))

(defun strip-cadrs (x) (declare (xargs :guard (all->=-len x 2))) (strip-cars (strip-cdrs x)))

(defun >=-len (x n) (declare (xargs :guard (natp n))) (or (= n 0) (and (consp x) (>=-len (cdr x) (1- n)))))

(defun all->=-len (lst n)
  (declare (xargs :guard (natp n)))
  (or (null lst) (and (consp lst) (>=-len (car lst) n) (all->=-len (cdr lst) n))))

(defun pairlis2 (x y) (declare (xargs :guard (and (true-listp x) (true-listp y)))) (pairlis$ (take (len y) x) y))

(defun pairlis-x1 (x1 lst)
  (declare (xargs :guard (true-listp lst)))
  (pairlis$ (make-list (len lst) :initial-element x1) lst))

(defun pairlis-x2 (lst x2)
  (declare (xargs :guard (true-listp lst)))
  (pairlis$ lst (make-list (len lst) :initial-element x2)))

; Keyword lists

(defun keyword-value-listp (l) (and (true-listp l) (evenp (len l)) (keyword-listp (evens l))))

(defun assoc-keyword (key l)
  (declare (xargs :guard (keyword-value-listp l)))
  (and (consp l) (if (equal (car l) key) l (assoc-keyword key (nthcdr 2 l)))))

(defun remove-keyword (word l)
  (declare (xargs :guard (and (keywordp word) (keyword-value-listp l))))
  (and (consp l) (append (and (not (equal (car l) word)) (take 2 l)) (remove-keyword word (nthcdr 2 l)))))

; Honses and fast alists

(defun hons-copy-persistent (x) x)
(defun hons-equal-lite (x y) (equal x y))

(defun fast-alist-fork (alist ans)
  (cond ((atom alist) ans)
        ((or (atom (car alist)) (hons-get (caar alist) ans)) (fast-alist-fork (cdr alist) ans))
        (t (fast-alist-fork (cdr alist) (cons (car alist) ans)))))

(defun fast-alist-fork! (alist ans) (fast-alist-fork alist ans))
(defun fast-alist-clean (alist) (fast-alist-fork alist (if (consp alist) (cdr (last alist)) alist)))
(defun fast-alist-clean! (alist) (fast-alist-clean alist))
(defun fast-alist-len (alist) (len (fast-alist-fork alist nil)))
(defmacro hons-shrink-alist (alist ans) `(fast-alist-fork ,alist ,ans))
(defmacro hons-shrink-alist! (alist ans) `(fast-alist-fork! ,alist ,ans))
(defmacro with-fast-alist (alist form) `(return-last 'with-fast-alist-raw ,alist ,form))
(defmacro with-stolen-alist (alist form) `(return-last 'with-stolen-alist-raw ,alist ,form))
(defmacro fast-alist-free-on-exit (alist form) `(return-last 'fast-alist-free-on-exit-raw ,alist ,form))
(defun hons-clear (gc) (declare (ignore gc)) nil)
(defun clear-memoize-table (fn) fn)
(defun clear-memoize-tables () nil)
