; Lists and trees. The functions that books open are in acl2-equations.lisp; of these only the values are ACL2's.

(defmacro list* (first &rest more) (prelude-join 'cons (cons first more) nil first))
(defmacro append (&rest lists) (prelude-join 'binary-append lists nil (car lists)))
(defmacro make-list (size &key initial-element) `(make-list-ac ,size ,initial-element nil))
(defmacro rest (x) `(cdr ,x))
(defmacro first (x) `(car ,x))
(defmacro second (x) `(cadr ,x))
(defmacro third (x) `(caddr ,x))
(defmacro fourth (x) `(cadddr ,x))
(defmacro fifth (x) `(car (cddddr ,x)))
(defmacro sixth (x) `(cadr (cddddr ,x)))
(defmacro seventh (x) `(caddr (cddddr ,x)))
(defmacro eighth (x) `(cadddr (cddddr ,x)))
(defmacro ninth (x) `(fifth (cddddr ,x)))
(defmacro tenth (x) `(sixth (cddddr ,x)))

(defun proper-consp (x) (and (consp x) (null (cdr (last x)))))
(defun improper-consp (x) (not (or (atom x) (proper-consp x))))
(defmacro fix-true-list (x) `(true-list-fix ,x))

(defun first-n-ac (i l ac)
  (declare (xargs :guard (and (natp i) (true-listp l) (true-listp ac))))
  (revappend ac (take i l)))

(defun resize-list (lst n default-value)
  (and (posp n)
       (cons (if (atom lst) default-value (car lst)) (resize-list (if (atom lst) lst (cdr lst)) (1- n) default-value))))

(defun sublis (alist tree)
  (declare (xargs :guard (eqlable-alistp alist)))
  (if (atom tree)
      (let ((pair (assoc-equal tree alist))) (if pair (cdr pair) tree))
    (cons (sublis alist (car tree)) (sublis alist (cdr tree)))))

; Lists as sets. generated.ts derives member, member-eq and their kin from member-equal and its kin.

(defun position-equal-ac (item lst acc)
  (declare (xargs :guard (and (true-listp lst) (acl2-numberp acc))))
  (cond ((endp lst) nil) ((equal item (car lst)) (fix acc)) (t (position-equal-ac item (cdr lst) (1+ acc)))))

(defun position-equal (x seq)
  (declare (xargs :guard (or (stringp seq) (true-listp seq))))
  (position-equal-ac x (prelude-elements seq) 0))

; The expansion of (member a b :test 'eq) and the like. STEM is "MEMBER"; FORMALS name the arguments.
(defun prelude-with-test (stem formals args test)
  (if (equal test ''equal)
      (cons (prelude-variant stem test "") args)
    `(let ,(pairlis$ formals (pairlis$ args nil))
       (mbe1 (,(prelude-variant stem test "-EXEC") ,@formals)
             (prog2$ (,(prelude-variant stem test "-EXEC$GUARD-CHECK") ,@formals)
                     (,(prelude-variant stem ''equal "") ,@formals))))))

(defun prelude-variant (stem test suffix)
  (if (member-equal test '('eq 'eql 'equal))
      (intern (string-append stem (string-append "-" (string-append (symbol-name (cadr test)) suffix))) "ACL2")
    (er hard? 'top "The :test must be 'eq, 'eql or 'equal, and is ~x0." test)))

; The same for union$ and intersection$, whose arguments may end in a :test.
(defun prelude-join-with-test (stem args)
  (let* ((option (member-equal :test args))
         (test (if option (cadr option) ''eql))
         (lists (if option (butlast args 2) args))
         (vars (prelude-numbered-variables 0 (len lists))))
    (cond ((atom (cdr lists)) (car lists))
          ((equal test ''equal) (xxxjoin (prelude-variant stem test "") lists))
          (t `(let ,(pairlis$ vars (pairlis$ lists nil))
                (mbe1 ,(xxxjoin (prelude-variant stem test "-EXEC") vars) ,(prelude-checked-join stem test vars)))))))

(defun prelude-checked-join (stem test vars)
  (if (cdr vars)
      `(let ((l1 ,(car vars)) (l2 ,(prelude-checked-join stem test (cdr vars))))
         (prog2$ (,(prelude-variant stem test "-EXEC$GUARD-CHECK") l1 l2) (,(prelude-variant stem ''equal "") l1 l2)))
    (car vars)))

(defun prelude-numbered-variables (from below)
  (and (< from below) (cons (packn (list 'x from)) (prelude-numbered-variables (1+ from) below))))

(defmacro union$ (&rest args) (prelude-join-with-test "UNION" args))
(defmacro union-eq (&rest lists) `(union$ ,@lists :test 'eq))
(defmacro intersection$ (first &rest args) (prelude-join-with-test "INTERSECTION" (cons first args)))
(defmacro intersection-eq (&rest lists) `(intersection$ ,@lists :test 'eq))
(defmacro delete-assoc (&rest args) `(remove1-assoc ,@args))
(defmacro delete-assoc-eq (key alist) `(remove1-assoc-eq ,key ,alist))
(defmacro delete-assoc-equal (key alist) `(remove1-assoc-equal ,key ,alist))
(defmacro remove-duplicates-eq (x) `(remove-duplicates ,x :test 'eq))

(defmacro remove-duplicates (x &key (test ''eql))
  (flet ((on-sequence (fn) `(if (stringp x) (coerce (,fn (coerce x 'list)) 'string) (,fn x)))
         (variant (suffix test) (prelude-variant "REMOVE-DUPLICATES" test suffix)))
    (let ((logic (on-sequence 'remove-duplicates-equal))
          (exec (variant "-EXEC" test))
          (check `(,(variant "-EXEC$GUARD-CHECK" test) x)))
      `(let ((x ,x))
         ,(case (cadr test)
            (equal logic)
            (eq `(mbe1 (,exec x) (prog2$ ,check (let ((x x)) ,logic))))
            (t `(mbe1 ,(on-sequence exec) (prog2$ (or (stringp x) ,check) (let ((x x)) ,logic)))))))))

; Order

(defun alphorder (x y) (declare (xargs :guard (and (atom x) (atom y)))) (and (atom x) (lexorder x y)))

(defun merge-lexorder (l1 l2 acc)
  (declare (xargs :guard (and (true-listp l1) (true-listp l2) (true-listp acc))))
  (if (and (consp l1) (consp l2))
      (let ((from-first (lexorder (car l1) (car l2))))
        (merge-lexorder (if from-first (cdr l1) l1) (if from-first l2 (cdr l2)) (cons (car (if from-first l1 l2)) acc)))
    (revappend acc (if (consp l1) l1 l2))))

(defun merge-sort-lexorder (l)
  (declare (xargs :guard (true-listp l)))
  (let ((half (floor (len l) 2)))
    (if (zp half)
        l
      (merge-lexorder (merge-sort-lexorder (take half l)) (merge-sort-lexorder (true-list-fix (nthcdr half l))) nil))))

; Lists of one kind

(defmacro prelude-all (name test) `(if (atom x) (eq x nil) (and (,test (car x)) (,name (cdr x)))))
(defun keyword-listp (x) (prelude-all keyword-listp keywordp))
