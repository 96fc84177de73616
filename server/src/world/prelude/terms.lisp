; Terms as data, and what a meta function may ask about the world.

(defun quotep (x) (and (consp x) (eq (car x) 'quote)))
(defun kwote (x) (list 'quote x))

(defun kwote-lst (lst)
  (declare (xargs :guard (true-listp lst)))
  (if (endp lst) nil (cons (kwote (car lst)) (kwote-lst (cdr lst)))))

(defun fn-symb (x) (and (consp x) (not (fquotep x)) (car x)))
(defmacro unquote (x) `(cadr ,x))
(defmacro variablep (x) `(atom ,x))
(defmacro nvariablep (x) `(consp ,x))
(defmacro fquotep (x) `(eq 'quote (car ,x)))
(defmacro ffn-symb (x) `(car ,x))

(defmacro ffn-symb-p (term sym)
  (if (symbolp term) `(and (consp ,term) (eq (car ,term) ,sym)) `(let ((term ,term)) (ffn-symb-p term ,sym))))

(defmacro fargs (x) `(cdr ,x))
(defmacro fargn (x n) (if (zp n) `(car ,x) `(fargn (cdr ,x) ,(1- n))))
(defmacro flambdap (fn) `(consp ,fn))
(defmacro flambda-applicationp (term) `(consp (car ,term)))
(defmacro lambda-formals (x) `(cadr ,x))
(defmacro lambda-body (x) `(caddr ,x))
(defmacro make-lambda (args body) `(list 'lambda ,args ,body))
(defmacro fcons-term (fn args) `(cons ,fn ,args))
(defmacro fcons-term* (&rest parts) `(list ,@parts))
(defconst *t* ''t)
(defconst *nil* ''nil)
(defconst *0* ''0)
(defconst *1* ''1)
(defconst *-1* ''-1)

(defun pseudo-termp (x)
  (cond ((atom x) (symbolp x))
        ((eq (car x) 'quote) (and (consp (cdr x)) (null (cddr x))))
        ((not (pseudo-term-listp (cdr x))) nil)
        ((symbolp (car x)) t)
        (t (case-match x
             ((('lambda formals body) . args)
              (and (symbol-listp formals) (pseudo-termp body) (equal (len formals) (len args))))))))

(defun pseudo-term-listp (x) (prelude-all pseudo-term-listp pseudo-termp))
(defun pseudo-term-list-listp (x) (prelude-all pseudo-term-list-listp pseudo-term-listp))

(defun legal-variablep (name)
  (and (symbolp name)
       (not (or (booleanp name) (keywordp name) (prelude-starts-with #\& name) (prelude-constant-name-p name)))
       ; Common Lisp reserves some of its own names, such as pi.
       (or (not (equal (symbol-package-name name) "COMMON-LISP"))
           (consp (member-equal name '(list string symbol type rest first last car cdr count length values)))
           (prelude-left-to-acl2 'legal-variablep))))

(defun prelude-constant-name-p (name)
  (and (prelude-starts-with #\* name) (eql (car (last (coerce (symbol-name name) 'list))) #\*)))

(defun arglistp (lst) (and (true-listp lst) (arglistp1 lst) (no-duplicatesp-equal lst)))
(defun arglistp1 (lst) (if (atom lst) (null lst) (and (legal-variablep (car lst)) (arglistp1 (cdr lst)))))

(defun all-vars (term) (declare (xargs :guard (pseudo-termp term))) (all-vars1 term nil))

(defun all-vars1 (term ans)
  (declare (xargs :guard (and (pseudo-termp term) (symbol-listp ans))))
  (cond ((atom term) (add-to-set-equal term ans)) ((quotep term) ans) (t (all-vars1-lst (cdr term) ans))))

(defun all-vars1-lst (lst ans)
  (declare (xargs :guard (and (pseudo-term-listp lst) (symbol-listp ans))))
  (if (endp lst) ans (all-vars1-lst (cdr lst) (all-vars1 (car lst) ans))))

(defun quote-listp (l)
  (declare (xargs :guard (true-listp l)))
  (or (null l) (and (quotep (car l)) (quote-listp (cdr l)))))

; Building terms

(defun conjoin2 (t1 t2)
  (cond ((or (equal t1 *nil*) (equal t2 *nil*)) *nil*) ((equal t1 *t*) t2) ((equal t2 *t*) t1) (t `(if ,t1 ,t2 'nil))))

(defun disjoin2 (t1 t2)
  (cond ((or (equal t1 *t*) (equal t2 *t*)) *t*) ((equal t1 *nil*) t2) ((equal t2 *nil*) t1) (t `(if ,t1 't ,t2))))

(defun conjoin (l) (declare (xargs :guard (true-listp l))) (if (endp l) *t* (conjoin2 (car l) (conjoin (cdr l)))))

(defun disjoin (lst)
  (declare (xargs :guard (true-listp lst)))
  (if (endp lst) *nil* (disjoin2 (car lst) (disjoin (cdr lst)))))

(defun dumb-negate-lit (term)
  (declare (xargs :guard (pseudo-termp term)))
  (cond ((quotep term) (kwote (equal term *nil*)))
        ((ffn-symb-p term 'not) (fargn term 1))
        ((and (ffn-symb-p term 'equal) (equal (fargn term 2) *nil*)) (fargn term 1))
        ((and (ffn-symb-p term 'equal) (equal (fargn term 1) *nil*)) (fargn term 2))
        (t `(not ,term))))

(defun dumb-negate-lit-lst (lst)
  (declare (xargs :mode :program))
  (and (consp lst) (cons (dumb-negate-lit (car lst)) (dumb-negate-lit-lst (cdr lst)))))

; A call, or its value when it is a primitive on constants that meet its guard.
(defun cons-term (fn args)
  (declare (xargs :guard (pseudo-term-listp args)))
  (let ((values (strip-cadrs args)))
    (or (and (quote-listp args) (prelude-fold fn (car values) (cadr values) (caddr values)))
        (cons fn args))))

(defmacro prelude-fold-by (&rest rows)
  (and rows
       `(if (eq fn ',(caaar rows)) (and ,(cadar rows) (kwote ,(caar rows))) (prelude-fold-by ,@(cdr rows)))))

(defun prelude-fold (fn x y z)
  (prelude-fold-by
   ((acl2-numberp x) t) ((characterp x) t) ((complex-rationalp x) t) ((consp x) t) ((integerp x) t) ((rationalp x) t)
   ((stringp x) t) ((symbolp x) t) ((not x) t) ((cons x y) t) ((equal x y) t) ((if x y z) t)
   ((binary-* x y) (and (acl2-numberp x) (acl2-numberp y))) ((binary-+ x y) (and (acl2-numberp x) (acl2-numberp y)))
   ((unary-- x) (acl2-numberp x)) ((unary-/ x) (and (acl2-numberp x) (not (eql x 0))))
   ((< x y) (and (rationalp x) (rationalp y))) ((complex x y) (and (rationalp x) (rationalp y)))
   ((numerator x) (rationalp x)) ((denominator x) (rationalp x))
   ((realpart x) (acl2-numberp x)) ((imagpart x) (acl2-numberp x))
   ((car x) (listp x)) ((cdr x) (listp x))
   ((char-code x) (characterp x)) ((code-char x) (and (natp x) (< x 256)))
   ((coerce x y) (case y (list (stringp x)) (string (character-listp x))))
   ((intern-in-package-of-symbol x y) (and (stringp x) (symbolp y)))
   ((symbol-name x) (symbolp x)) ((symbol-package-name x) (symbolp x))))

(defmacro cons-term* (fn &rest args) `(cons-term ,fn (list ,@args)))

(defun sublis-var (alist form)
  (declare (xargs :guard (and (symbol-alistp alist) (pseudo-term-listp (strip-cdrs alist)) (pseudo-termp form))))
  (cond ((atom form) (cdr (or (assoc-equal form alist) (cons form form))))
        ((quotep form) form)
        (t (cons-term (car form) (sublis-var-lst alist (cdr form))))))

(defun sublis-var-lst (alist l)
  (declare (xargs :guard (and (symbol-alistp alist) (pseudo-term-listp (strip-cdrs alist)) (pseudo-term-listp l))))
  (if (consp l)
      (cons (sublis-var alist (car l)) (sublis-var-lst alist (cdr l)))
    (and l (prelude-left-to-acl2 'sublis-var))))

(defun subst-var (new old form)
  (declare (xargs :guard (and (pseudo-termp new) (atom old) (pseudo-termp form))))
  (sublis-var (list (cons old new)) form))

(defun subst-expr (new old term)
  (declare (xargs :guard (and (pseudo-termp new) (pseudo-termp old) (pseudo-termp term))))
  (cond ((quotep old) (prelude-left-to-acl2 'subst-expr))
        ((equal old term) new)
        ((or (atom term) (quotep term)) term)
        (t (cons-term (car term) (prelude-subst-each new old (cdr term))))))

(defun prelude-subst-each (new old terms)
  (and (consp terms) (cons (subst-expr new old (car terms)) (prelude-subst-each new old (cdr terms)))))

; Searching terms

(defun dumb-occur (x y)
  (declare (xargs :mode :program))
  (or (equal x y) (and (consp y) (not (quotep y)) (dumb-occur-lst x (cdr y)))))

(defun dumb-occur-lst (x lst)
  (declare (xargs :mode :program))
  (and (consp lst) (or (dumb-occur x (car lst)) (dumb-occur-lst x (cdr lst)))))

; ACL2 has its own idea of when a constant lies within a constant, by which a pair is not within itself.
(defun occur (term1 term2)
  (declare (xargs :guard (and (pseudo-termp term1) (pseudo-termp term2))))
  (if (quotep term2)
      (and (quotep term1) (or (and (atom (cadr term2)) (equal term1 term2)) (prelude-left-to-acl2 'occur)))
    (or (equal term1 term2) (and (consp term2) (occur-lst term1 (cdr term2))))))

(defun occur-lst (term1 args2)
  (declare (xargs :guard (and (pseudo-termp term1) (pseudo-term-listp args2))))
  (and (consp args2) (or (occur term1 (car args2)) (occur-lst term1 (cdr args2)))))

(defun ffnnamep (fn term)
  (declare (xargs :guard (pseudo-termp term)))
  (and (consp term)
       (not (quotep term))
       (or (equal fn (car term))
           (and (consp (car term)) (ffnnamep fn (lambda-body (car term))))
           (ffnnamep-lst fn (cdr term)))))

(defun ffnnamep-lst (fn l)
  (declare (xargs :guard (pseudo-term-listp l)))
  (and (consp l) (or (ffnnamep fn (car l)) (ffnnamep-lst fn (cdr l)))))

(defun one-way-unify (pat term) (declare (xargs :mode :program)) (one-way-unify1 pat term nil))

(defun one-way-unify1 (pat term alist)
  (declare (xargs :mode :program))
  (cond ((atom pat)
         (let ((bound (assoc-equal pat alist)))
           (if bound (mv (equal (cdr bound) term) alist) (mv t (acons pat term alist)))))
        ((and (quotep term)
              (member-equal (car pat) '(cons binary-+ binary-* unary-- unary-/ coerce intern-in-package-of-symbol)))
         (prelude-left-to-acl2 'one-way-unify))
        ((or (quotep pat) (atom term) (not (equal (car pat) (car term)))) (mv (equal pat term) alist))
        (t (mv-let (matched extended)
             (one-way-unify1-lst (cdr pat) (cdr term) alist)
             (cond (matched (mv t extended))
                   ((not (eq (car pat) 'equal)) (mv nil alist))
                   (t (mv-let (matched extended)
                        (one-way-unify1-lst (cdr pat) (reverse (cdr term)) alist)
                        (mv matched (if matched extended alist)))))))))

(defun one-way-unify1-lst (pl tl alist)
  (declare (xargs :mode :program))
  (if (atom pl)
      (mv t alist)
    (mv-let (matched alist)
      (one-way-unify1 (car pl) (car tl) alist)
      (if matched (one-way-unify1-lst (cdr pl) (cdr tl) alist) (mv nil alist)))))

; Terms are ordered by their variables, then their calls, then the size of their constants, then by lexorder.
(defun term-order (term1 term2)
  (declare (xargs :guard (and (pseudo-termp term1) (pseudo-termp term2))))
  (lexorder (mv-let (vars calls size) (prelude-weigh (list term1) 0 0 0) (list vars calls size term1))
            (mv-let (vars calls size) (prelude-weigh (list term2) 0 0 0) (list vars calls size term2))))

(defun merge-term-order (l1 l2)
  (declare (xargs :guard (and (pseudo-term-listp l1) (pseudo-term-listp l2))))
  (cond ((endp l1) l2)
        ((endp l2) l1)
        ((term-order (car l1) (car l2)) (cons (car l1) (merge-term-order (cdr l1) l2)))
        (t (cons (car l2) (merge-term-order l1 (cdr l2))))))

(defun merge-sort-term-order (l)
  (declare (xargs :guard (pseudo-term-listp l)))
  (if (endp (cdr l)) l (merge-term-order (merge-sort-term-order (evens l)) (merge-sort-term-order (odds l)))))

(defun prelude-weigh (terms vars calls size)
  (let ((term (car terms)))
    (cond ((atom terms) (mv vars calls size))
          ((atom term) (prelude-weigh (cdr terms) (1+ vars) calls size))
          ((quotep term)
           (prelude-weigh (cdr terms) vars calls (+ size (min 200000 (prelude-constant-size (cadr term))))))
          (t (prelude-weigh (append (cdr term) (cdr terms)) vars (1+ calls) size)))))

(defun prelude-constant-size (x)
  (flet ((joined (first second) (+ 1 first second)))
    (cond ((consp x) (joined (prelude-constant-size (car x)) (prelude-constant-size (cdr x))))
          ((integerp x) (if (< x 0) (- 2 x) (+ 1 x)))
          ((rationalp x) (joined (prelude-constant-size (numerator x)) (prelude-constant-size (denominator x))))
          ((acl2-numberp x) (joined (prelude-constant-size (realpart x)) (prelude-constant-size (imagpart x))))
          ((symbolp x) (+ 2 (* 2 (length (symbol-name x)))))
          ((stringp x) (+ 1 (* 2 (length x))))
          (t 1))))

; The world

(defprimitive typespec-check (ts x) (integerp ts))
(defprimitive meta-extract-global-fact+ (obj st state) t)
(defprimitive meta-extract-contextual-fact (obj mfc state) t)
(defmacro meta-extract-global-fact (obj state) `(meta-extract-global-fact+ ,obj ,state ,state))

; Records. `defrec` defines the macros that these call. Built in are the rule in the property `lemmas`, and `mfc`.
(defmacro access (record-name record field)
  (let ((index (position-equal field '(rewrite-rule :rune :nume :hyps :equiv :lhs :rhs :subclass :heuristic-info))))
    (cond ((and (eq record-name 'rewrite-rule) index) `(nth ,index ,record))
          ((member-eq record-name '(metafunction-context rewrite-constant))
           `(prelude-mfc-field ',record-name ,field ,record))
          (t `(,(packn-pos (list "Access " record-name " record field " field) record-name) ,record)))))

(defmacro make (record-name &rest fields) `(,(packn-pos (list "Make " record-name " record") record-name) ,@fields))

(defmacro change (record-name record &rest fields)
  `(,(packn-pos (list "Change " record-name " record fields") record-name) ,record ,@fields))

(defun state-p (state-state) (state-p1 state-state))
(defprimitive state-p1 (x) t)
(defprimitive w (state) t)
(defprimitive plist-worldp (alist) t)
(defprimitive fgetprop (symb key default world-alist) (and (symbolp symb) (symbolp key)))
(defprimitive meta-extract-formula (name state) (symbolp name))
(defprimitive magic-ev-fncall (fn args state hard-error-returns-nilp aok) t)
(defmacro getpropc (symb key &optional default (world '(w state))) `(fgetprop ,symb ,key ,default ,world))

(defmacro getprop (symb key default world-name world)
  (declare (ignore world-name))
  `(fgetprop ,symb ,key ,default ,world))

(defun function-symbolp (sym wrld) (declare (xargs :guard (symbolp sym))) (not (eq (getpropc sym 'formals t wrld) t)))
(defun body (fn normalp w)
  (declare (xargs :mode :program))
  (if normalp (prelude-left-to-acl2 'body) (if (consp fn) (lambda-body fn) (getpropc fn 'unnormalized-body nil w))))
(defun formals (fn w) (declare (xargs :guard (symbolp fn))) (getpropc fn 'formals nil w))
(defun arity (fn w) (if (consp fn) (len (lambda-formals fn)) (and (function-symbolp fn w) (len (formals fn w)))))
(defun logicp (fn wrld) (declare (xargs :guard (symbolp fn))) (not (eq (getpropc fn 'symbol-class nil wrld) :program)))
(defmacro programp (fn wrld) `(not (logicp ,fn ,wrld)))
