; Association lists, plain and fast.

(defun alistp (l) (if (atom l) (eq l nil) (and (consp (car l)) (alistp (cdr l)))))

(defmacro prelude-all-entries (name test)
  `(if (atom x) (equal x nil) (and (consp (car x)) ,test (,name (cdr x)))))
(defun symbol-alistp (x) (prelude-all-entries symbol-alistp (symbolp (caar x))))
(defun eqlable-alistp (x) (prelude-all-entries eqlable-alistp (eqlablep (caar x))))
(defun character-alistp (x) (prelude-all-entries character-alistp (characterp (caar x))))
(defun r-symbol-alistp (x) (prelude-all-entries r-symbol-alistp (symbolp (cdar x))))
(defun r-eqlable-alistp (x) (prelude-all-entries r-eqlable-alistp (eqlablep (cdar x))))

(defun acons (key datum alist) (declare (xargs :guard (alistp alist))) (cons (cons key datum) alist))

(defun assoc-equal (x alist)
  (declare (xargs :guard (alistp alist)))
  (cond ((endp alist) nil) ((equal x (caar alist)) (car alist)) (t (assoc-equal x (cdr alist)))))

(defun rassoc-equal (x alist)
  (declare (xargs :guard (alistp alist)))
  (cond ((endp alist) nil) ((equal x (cdar alist)) (car alist)) (t (rassoc-equal x (cdr alist)))))

(defun put-assoc-equal (name val alist)
  (declare (xargs :guard (alistp alist)))
  (cond ((endp alist) (list (cons name val)))
        ((equal name (caar alist)) (cons (cons name val) (cdr alist)))
        (t (cons (car alist) (put-assoc-equal name val (cdr alist))))))

(defun remove1-assoc-equal (key alist)
  (declare (xargs :guard (alistp alist)))
  (cond ((endp alist) nil)
        ((equal key (caar alist)) (cdr alist))
        (t (cons (car alist) (remove1-assoc-equal key (cdr alist))))))

(defun remove-assoc-equal (x alist)
  (declare (xargs :guard (alistp alist)))
  (cond ((endp alist) nil)
        ((equal x (caar alist)) (remove-assoc-equal x (cdr alist)))
        (t (cons (car alist) (remove-assoc-equal x (cdr alist))))))

(defun strip-cars (x) (declare (xargs :guard (alistp x))) (if (endp x) nil (cons (caar x) (strip-cars (cdr x)))))
(defun strip-cdrs (x) (declare (xargs :guard (alistp x))) (if (endp x) nil (cons (cdar x) (strip-cdrs (cdr x)))))

(defun strip-cadrs (x)
  (declare (xargs :guard (all->=-len x 2)))
  (if (endp x) nil (cons (cadar x) (strip-cadrs (cdr x)))))

(defun >=-len (x n) (declare (xargs :guard (natp n))) (or (= n 0) (and (consp x) (>=-len (cdr x) (1- n)))))

(defun all->=-len (lst n)
  (declare (xargs :guard (natp n)))
  (if (atom lst) (eq lst nil) (and (>=-len (car lst) n) (all->=-len (cdr lst) n))))

(defun pairlis$ (x y)
  (declare (xargs :guard (and (true-listp x) (true-listp y))))
  (if (endp x) nil (cons (cons (car x) (car y)) (pairlis$ (cdr x) (cdr y)))))

(defun pairlis2 (x y)
  (declare (xargs :guard (and (true-listp x) (true-listp y))))
  (if (endp y) nil (cons (cons (car x) (car y)) (pairlis2 (cdr x) (cdr y)))))

(defun pairlis-x1 (x1 lst)
  (declare (xargs :guard (true-listp lst)))
  (if (endp lst) nil (cons (cons x1 (car lst)) (pairlis-x1 x1 (cdr lst)))))

(defun pairlis-x2 (lst x2)
  (declare (xargs :guard (true-listp lst)))
  (if (endp lst) nil (cons (cons (car lst) x2) (pairlis-x2 (cdr lst) x2))))

; Keyword lists

(defun keyword-value-listp (l)
  (if (atom l) (null l) (and (keywordp (car l)) (consp (cdr l)) (keyword-value-listp (cddr l)))))

(defun assoc-keyword (key l)
  (declare (xargs :guard (keyword-value-listp l)))
  (cond ((endp l) nil) ((eq key (car l)) l) (t (assoc-keyword key (cddr l)))))

(defun remove-keyword (word l)
  (declare (xargs :guard (and (keywordp word) (keyword-value-listp l))))
  (cond ((endp l) nil)
        ((eq word (car l)) (remove-keyword word (cddr l)))
        (t (list* (car l) (cadr l) (remove-keyword word (cddr l))))))

; Honses and fast alists

(defun hons (x y) (cons x y))
(defun hons-copy (x) x)
(defun hons-copy-persistent (x) x)
(defun hons-equal (x y) (equal x y))
(defun hons-equal-lite (x y) (equal x y))
(defun hons-acons (key val alist) (cons (cons key val) alist))
(defun hons-acons! (key val alist) (cons (cons key val) alist))
(defun hons-get (key alist) (hons-assoc-equal key alist))
(defun make-fast-alist (alist) alist)
(defun fast-alist-free (alist) alist)

(defun hons-assoc-equal (key alist)
  (cond ((atom alist) nil)
        ((and (consp (car alist)) (hons-equal key (caar alist))) (car alist))
        (t (hons-assoc-equal key (cdr alist)))))

(defun hons-remove-assoc (k x)
  (cond ((atom x) nil)
        ((and (consp (car x)) (not (equal k (caar x)))) (cons (car x) (hons-remove-assoc k (cdr x))))
        (t (hons-remove-assoc k (cdr x)))))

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
