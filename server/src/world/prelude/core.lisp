; Primitives, truth, control and errors. The macros here are used by all other files, so they use little themselves.

(defprimitive if (x y z) t)
(defprimitive equal (x y) t)
(defprimitive cons (x y) t)
(defprimitive consp (x) t)
(defprimitive car (x) (or (consp x) (equal x nil)))
(defprimitive cdr (x) (or (consp x) (equal x nil)))
(defprimitive acl2-numberp (x) t)
(defprimitive rationalp (x) t)
(defprimitive integerp (x) t)
(defprimitive complex-rationalp (x) t)
(defprimitive binary-+ (x y) (and (acl2-numberp x) (acl2-numberp y)))
(defprimitive binary-* (x y) (and (acl2-numberp x) (acl2-numberp y)))
(defprimitive unary-- (x) (acl2-numberp x))
(defprimitive unary-/ (x) (and (acl2-numberp x) (not (equal x 0))))
(defprimitive < (x y) (and (rationalp x) (rationalp y)))
(defprimitive numerator (x) (rationalp x))
(defprimitive denominator (x) (rationalp x))
(defprimitive complex (x y) (and (rationalp x) (rationalp y)))
(defprimitive realpart (x) (acl2-numberp x))
(defprimitive imagpart (x) (acl2-numberp x))
(defprimitive characterp (x) t)
(defprimitive char-code (x) (characterp x))
(defprimitive code-char (x) (and (natp x) (< x 256)))
(defprimitive stringp (x) t)
(defprimitive coerce (x y) (if (equal y 'list) (stringp x) (and (equal y 'string) (character-listp x))))
(defprimitive symbolp (x) t)
(defprimitive symbol-name (x) (symbolp x))
(defprimitive symbol-package-name (x) (symbolp x))
(defprimitive intern-in-package-of-symbol (str sym) (and (stringp str) (symbolp sym)))
(defprimitive pkg-imports (pkg) (stringp pkg))
(defprimitive pkg-witness (pkg) (and (stringp pkg) (not (equal pkg ""))))

; Stops an evaluation whose result we do not know.
(defprimitive prelude-left-to-acl2 (fn) t)

; Truth and equality

(defun not (p) (if p nil t))
(defun implies (p q) (if p (if q t nil) t))
(defun iff (p q) (if p (if q t nil) (if q nil t)))
(defun xor (p q) (if p (if q nil t) (if q t nil)))
(defun booleanp (x) (if (eq x t) t (eq x nil)))
(defun null (x) (eq x nil))
(defun atom (x) (not (consp x)))
(defun eqlablep (x) (or (acl2-numberp x) (symbolp x) (characterp x)))
(defun eq (x y) (declare (xargs :guard (or (symbolp x) (symbolp y)))) (equal x y))
(defun eql (x y) (declare (xargs :guard (or (eqlablep x) (eqlablep y)))) (equal x y))
(defun if* (x y z) (if x y z))

; Functions that only mark their argument

(defun identity (x) x)
(defun hide (x) x)
(defun force (x) x)
(defun case-split (x) x)
(defun double-rewrite (x) x)
(defun rewrite-equiv (x) x)
(defun synp (vars form term) (declare (ignore vars form term)) t)
(defun extra-info (x y) (declare (ignore x y)) t)
(defun mv-list (input-arity x) (declare (ignore input-arity)) x)
(defun the-check (guard x y) (declare (xargs :guard guard) (ignore x guard)) y)
(defun check-dcl-guardian (val term) (declare (xargs :guard val) (ignore val term)) t)
(defun return-last (fn eager-arg last-arg)
  (declare (xargs :guard (if (equal fn 'mbe1-raw) (equal last-arg eager-arg) t)) (ignore fn eager-arg))
  last-arg)

; Control

; (xxxjoin 'f '(a b c)) is (f a (f b c)).
(defun xxxjoin (fn args)
  (declare (xargs :guard (and (true-listp args) (cdr args))))
  (if (cdr (cdr args)) (list fn (car args) (xxxjoin fn (cdr args))) (cons fn args)))

; The expansion of an operator that takes any number of arguments.
(defun prelude-join (fn args if-none if-one)
  (cond ((atom args) if-none)
        ((atom (cdr args)) if-one)
        (t (xxxjoin fn args))))

(defmacro prog2$ (x y) `(return-last 'progn ,x ,y))
(defmacro progn$ (&rest forms) (prelude-join 'prog2$ forms nil (car forms)))
(defmacro must-be-equal (logic exec) `(return-last 'mbe1-raw ,exec ,logic))
(defmacro mbe1 (exec logic) `(return-last 'mbe1-raw ,exec ,logic))
(defmacro mbt (x) `(mbe1 t ,x))
(defmacro mbt* (x) `(mbe1 (mbt ,x) t))
(defmacro ec-call (x) `(return-last 'ec-call1-raw nil ,x))
(defmacro non-exec (x) `(prog2$ (throw-nonexec-error :non-exec ',x) ,x))
(defmacro with-guard-checking (val form) `(return-last 'with-guard-checking1-raw ,val ,form))
(defmacro time$ (x &key (mintime '0) real-mintime run-mintime minalloc msg args)
  `(return-last 'time$1-raw (list ,(or real-mintime mintime) ,run-mintime ,minalloc ,msg ,args) ,x))
(defmacro check-vars-not-free (vars form) (declare (ignore vars)) form)
(defmacro mv? (&rest forms) (if (cdr forms) (cons 'mv forms) (car forms)))
(defmacro mv?-let (vars form &rest body)
  (if (cdr vars) `(mv-let ,vars ,form ,@body) `(let ((,(car vars) ,form)) ,@body)))
(defmacro value (x) `(mv nil ,x state))
(defmacro pprogn (form &rest more) (if more `(let ((state ,form)) (pprogn ,@more)) form))
(defmacro er-progn (form &rest more)
  (if more
      `(mv-let (er-progn-not-to-be-used-elsewhere-erp er-progn-not-to-be-used-elsewhere-val state)
         ,form
         (if er-progn-not-to-be-used-elsewhere-erp
             (mv er-progn-not-to-be-used-elsewhere-erp er-progn-not-to-be-used-elsewhere-val state)
           (er-progn ,@more)))
    form))
(defmacro er-let* (bindings body)
  (if bindings
      (let ((var (caar bindings)))
        `(mv-let (er-let-star-use-nowhere-else ,var state)
           ,(cadar bindings)
           (if er-let-star-use-nowhere-else
               (mv er-let-star-use-nowhere-else ,var state)
             (er-let* ,(cdr bindings) ,body))))
    body))

(defmacro defun-with-guard-check (name formals guard body)
  `(progn (defun ,(add-suffix-to-fn name "$GUARD-CHECK") ,formals
            (declare (xargs :guard ,guard) (ignorable ,@formals))
            t)
          (defun ,name ,formals (declare (xargs :guard ,guard)) ,body)))

(defun prelude-case-tests (key clauses)
  (let ((keys (caar clauses))
        (result (car (last (cdar clauses)))))
    (cond ((atom clauses) nil)
          ((or (eq keys t) (eq keys 'otherwise)) result)
          ((null keys) (prelude-case-tests key (cdr clauses)))
          (t `(if (,(if (atom keys) 'eql 'member) ,key ',keys) ,result ,(prelude-case-tests key (cdr clauses)))))))

(defmacro case (key &rest clauses)
  (if (atom key)
      (prelude-case-tests key clauses)
    `(let ((case-do-not-use-elsewhere ,key))
       (declare (ignorable case-do-not-use-elsewhere))
       ,(prelude-case-tests 'case-do-not-use-elsewhere clauses))))

; Errors and messages. Nothing is ever printed.

(defconst *base-10-chars* '(#\0 #\1 #\2 #\3 #\4 #\5 #\6 #\7 #\8 #\9))
(defun hard-error (ctx str alist) (declare (ignore ctx str alist)) nil)
(defun illegal (ctx str alist) (declare (xargs :guard (hard-error ctx str alist))) (hard-error ctx str alist))
(defun throw-nonexec-error (fn actuals) (declare (ignore fn actuals)) nil)
(defun fmt-to-comment-window (str alist col evisc-tuple print-base-radix)
  (declare (ignore str alist col evisc-tuple print-base-radix))
  nil)
(defun fmt-to-comment-window! (str alist col evisc-tuple print-base-radix)
  (declare (ignore str alist col evisc-tuple print-base-radix))
  nil)

(defun prelude-fmt-bindings (chars forms)
  (and (consp forms) `(cons (cons ,(car chars) ,(car forms)) ,(prelude-fmt-bindings (cdr chars) (cdr forms)))))

(defmacro cw (str &rest args) `(fmt-to-comment-window ,str (pairlis2 *base-10-chars* (list ,@args)) 0 nil nil))
(defmacro cw! (str &rest args) `(fmt-to-comment-window! ,str (pairlis2 *base-10-chars* (list ,@args)) 0 nil nil))
(defmacro observation-cw (context str &rest args) `(prog2$ ,context (cw ,str ,@args)))
(defmacro msg (str &rest args) `(cons ,str ,(prelude-fmt-bindings *base-10-chars* args)))
(defun msgp (x) (or (stringp x) (and (consp x) (stringp (car x)) (character-alistp (cdr x)))))
(defun error1 (ctx summary str alist state) (declare (ignore ctx summary str alist)) (mv t nil state))

(defmacro er (severity context str &rest args)
  (let ((alist (prelude-fmt-bindings *base-10-chars* args))
        (name (symbol-name severity)))
    (cond ((equal name "SOFT") `(error1 ,context nil ,str ,alist state))
          ((member-equal name '("HARD?" "HARD?!")) `(hard-error ,context ,str ,alist))
          (t `(illegal ,context ,str ,alist)))))

(defmacro assert$ (&whole call test form) `(prog2$ (or ,test (er hard 'assert$ "Assertion failed:~%~x0" ',call)) ,form))
(defmacro assert* (test form) `(and (mbt* ,test) ,form))
