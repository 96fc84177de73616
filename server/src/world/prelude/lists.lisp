; Lists and trees.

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

(defun endp (x) (declare (xargs :guard (listp x))) (atom x))
(defun listp (x) (or (consp x) (equal x nil)))
(defun true-listp (x) (if (consp x) (true-listp (cdr x)) (eq x nil)))
(defun proper-consp (x) (and (consp x) (true-listp x)))
(defun improper-consp (x) (and (consp x) (not (true-listp x))))
(defun true-list-fix (x) (if (consp x) (cons (car x) (true-list-fix (cdr x))) nil))
(defmacro fix-true-list (x) `(true-list-fix ,x))
(defun cons-with-hint (x y hint) (declare (ignore hint)) (cons x y))

(defun len (x) (if (consp x) (+ 1 (len (cdr x))) 0))

(defun length (x)
  (declare (xargs :guard (or (true-listp x) (stringp x))))
  (if (stringp x) (len (coerce x 'list)) (len x)))

(defun nth (n l)
  (declare (xargs :guard (and (natp n) (true-listp l))))
  (cond ((endp l) nil) ((zp n) (car l)) (t (nth (- n 1) (cdr l)))))

(defun mv-nth (n l)
  (declare (xargs :guard (natp n)))
  (cond ((atom l) nil) ((zp n) (car l)) (t (mv-nth (- n 1) (cdr l)))))

(defun nthcdr (n l) (declare (xargs :guard (and (natp n) (true-listp l)))) (if (zp n) l (nthcdr (+ n -1) (cdr l))))
(defun last (l) (declare (xargs :guard (listp l))) (if (atom (cdr l)) l (last (cdr l))))

(defun take (n l)
  (declare (xargs :guard (and (natp n) (true-listp l))))
  (if (zp n) nil (cons (car l) (take (1- n) (cdr l)))))

(defun first-n-ac (i l ac)
  (declare (xargs :guard (and (natp i) (true-listp l) (true-listp ac))))
  (if (zp i) (revappend ac nil) (first-n-ac (1- i) (cdr l) (cons (car l) ac))))

(defun butlast (lst n)
  (declare (xargs :guard (and (true-listp lst) (natp n))))
  (let ((lng (len lst)) (n (nfix n)))
    (if (<= lng n) nil (take (- lng n) lst))))

(defun update-nth (key val l)
  (declare (xargs :guard (and (natp key) (true-listp l))))
  (if (zp key) (cons val (cdr l)) (cons (car l) (update-nth (1- key) val (cdr l)))))

(defun binary-append (x y)
  (declare (xargs :guard (true-listp x)))
  (if (endp x) y (cons (car x) (binary-append (cdr x) y))))

(defun revappend (x y) (declare (xargs :guard (true-listp x))) (if (endp x) y (revappend (cdr x) (cons (car x) y))))

(defun reverse (x)
  (declare (xargs :guard (or (true-listp x) (stringp x))))
  (if (stringp x) (coerce (revappend (coerce x 'list) nil) 'string) (revappend x nil)))

(defun make-list-ac (n val ac) (declare (xargs :guard (natp n))) (if (zp n) ac (make-list-ac (1- n) val (cons val ac))))

(defun resize-list (lst n default-value)
  (and (posp n)
       (cons (if (atom lst) default-value (car lst)) (resize-list (if (atom lst) lst (cdr lst)) (1- n) default-value))))

(defun evens (l) (declare (xargs :guard (true-listp l))) (if (endp l) nil (cons (car l) (evens (cddr l)))))
(defun odds (l) (declare (xargs :guard (true-listp l))) (evens (cdr l)))

(defun subst (new old tree)
  (declare (xargs :guard (eqlablep old)))
  (cond ((eql old tree) new)
        ((atom tree) tree)
        (t (cons (subst new old (car tree)) (subst new old (cdr tree))))))

(defun sublis (alist tree)
  (declare (xargs :guard (eqlable-alistp alist)))
  (if (atom tree)
      (let ((pair (assoc-equal tree alist))) (if pair (cdr pair) tree))
    (cons (sublis alist (car tree)) (sublis alist (cdr tree)))))

; Lists as sets. equality-variants.ts derives member, member-eq and their kin from these.

(defun member-equal (x lst)
  (declare (xargs :guard (true-listp lst)))
  (cond ((endp lst) nil) ((equal x (car lst)) lst) (t (member-equal x (cdr lst)))))

(defun subsetp-equal (x y)
  (declare (xargs :guard (and (true-listp x) (true-listp y))))
  (cond ((endp x) t) ((member-equal (car x) y) (subsetp-equal (cdr x) y)) (t nil)))

(defun no-duplicatesp-equal (l)
  (declare (xargs :guard (true-listp l)))
  (cond ((endp l) t) ((member-equal (car l) (cdr l)) nil) (t (no-duplicatesp-equal (cdr l)))))

(defun intersectp-equal (x y)
  (declare (xargs :guard (and (true-listp x) (true-listp y))))
  (cond ((endp x) nil) ((member-equal (car x) y) t) (t (intersectp-equal (cdr x) y))))

(defun add-to-set-equal (x l) (declare (xargs :guard (true-listp l))) (if (member-equal x l) l (cons x l)))

(defun remove-equal (x l)
  (declare (xargs :guard (true-listp l)))
  (cond ((endp l) nil)
        ((equal x (car l)) (remove-equal x (cdr l)))
        (t (cons (car l) (remove-equal x (cdr l))))))

(defun remove1-equal (x l)
  (declare (xargs :guard (true-listp l)))
  (cond ((endp l) nil) ((equal x (car l)) (cdr l)) (t (cons (car l) (remove1-equal x (cdr l))))))

(defun remove-duplicates-equal (l)
  (declare (xargs :guard (true-listp l)))
  (cond ((endp l) nil)
        ((member-equal (car l) (cdr l)) (remove-duplicates-equal (cdr l)))
        (t (cons (car l) (remove-duplicates-equal (cdr l))))))

(defun union-equal (l1 l2)
  (declare (xargs :guard (and (true-listp l1) (true-listp l2))))
  (cond ((endp l1) l2)
        ((member-equal (car l1) l2) (union-equal (cdr l1) l2))
        (t (cons (car l1) (union-equal (cdr l1) l2)))))

(defun intersection-equal (l1 l2)
  (declare (xargs :guard (and (true-listp l1) (true-listp l2))))
  (cond ((endp l1) nil)
        ((member-equal (car l1) l2) (cons (car l1) (intersection-equal (cdr l1) l2)))
        (t (intersection-equal (cdr l1) l2))))

(defun set-difference-equal (l1 l2)
  (declare (xargs :guard (and (true-listp l1) (true-listp l2))))
  (cond ((endp l1) nil)
        ((member-equal (car l1) l2) (set-difference-equal (cdr l1) l2))
        (t (cons (car l1) (set-difference-equal (cdr l1) l2)))))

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

(defun lexorder (x y)
  (cond ((atom x) (if (atom y) (alphorder x y) t))
        ((atom y) nil)
        ((equal (car x) (car y)) (lexorder (cdr x) (cdr y)))
        (t (lexorder (car x) (car y)))))

(defun merge-lexorder (l1 l2 acc)
  (declare (xargs :guard (and (true-listp l1) (true-listp l2) (true-listp acc))))
  (cond ((endp l1) (revappend acc l2))
        ((endp l2) (revappend acc l1))
        ((lexorder (car l1) (car l2)) (merge-lexorder (cdr l1) l2 (cons (car l1) acc)))
        (t (merge-lexorder l1 (cdr l2) (cons (car l2) acc)))))

(defun merge-sort-lexorder (l)
  (declare (xargs :guard (true-listp l)))
  (if (endp (cdr l)) l (merge-lexorder (merge-sort-lexorder (evens l)) (merge-sort-lexorder (odds l)) nil)))

; Lists of one kind

(defmacro prelude-all (name test) `(if (atom x) (eq x nil) (and (,test (car x)) (,name (cdr x)))))
(defun true-list-listp (x) (prelude-all true-list-listp true-listp))
(defun atom-listp (x) (prelude-all atom-listp atom))
(defun eqlable-listp (x) (prelude-all eqlable-listp eqlablep))
(defun boolean-listp (x) (prelude-all boolean-listp booleanp))
(defun symbol-listp (x) (prelude-all symbol-listp symbolp))
(defun symbol-list-listp (x) (prelude-all symbol-list-listp symbol-listp))
(defun keyword-listp (x) (prelude-all keyword-listp keywordp))
(defun character-listp (x) (prelude-all character-listp characterp))
(defun string-listp (x) (prelude-all string-listp stringp))
(defun acl2-number-listp (x) (prelude-all acl2-number-listp acl2-numberp))
(defun rational-listp (x) (prelude-all rational-listp rationalp))
(defun integer-listp (x) (prelude-all integer-listp integerp))
(defun nat-listp (x) (prelude-all nat-listp natp))
(defun pos-listp (x) (prelude-all pos-listp posp))
