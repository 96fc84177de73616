; b*. As in the std library, the binder (foo ...) is the macro patbind-foo, so a book can add its own, and one that we
; lack shows as a call of an unknown macro.

(defmacro b* (bindings form &rest more)
  (let ((binding (car bindings)))
    (cond ((atom bindings) `(progn$ ,form ,@more))
          ((atom binding) (er hard? 'b* "~x0 is not a binding." binding))
          (t (prelude-bind (car binding) (cdr binding) `(b* ,(cdr bindings) ,form ,@more))))))

(defmacro patbind (pattern forms rest) (prelude-bind pattern forms rest))

(defun prelude-binder-macro (name) (packn-pos (list 'patbind- name) (prelude-first-own-symbol (list name))))

(defun prelude-bind (pattern forms rest)
  (cond ((quotep pattern) (prelude-bind '& forms rest))
        ((and (consp pattern) (symbolp (car pattern)))
         `(,(prelude-binder-macro (car pattern)) ,(cdr pattern) ,forms ,rest))
        ((eq pattern '-) `(prog2$ (progn$ ,@forms) ,rest))
        ((prelude-unused-pattern-p pattern) rest)
        ((or (not (symbolp pattern)) (booleanp pattern)) (er hard? 'b* "~x0 cannot be bound." pattern))
        ((or (atom forms) (cdr forms)) (er hard? 'b* "~x0 must be bound to exactly one form." pattern))
        ((prelude-starts-with #\? pattern)
         (let ((var (prelude-drop-characters 1 pattern)))
           `(let ((,var ,(car forms))) (declare (ignorable ,var)) ,rest)))
        (t `(let ((,pattern ,(car forms))) ,rest))))

(defun prelude-unused-pattern-p (pattern)
  (or (eq pattern '&)
      (and (prelude-starts-with #\? pattern) (eql (char (symbol-name pattern) 1) #\!))))

; A variable named after a form, so that it cannot clash with one of the book's.
(defun prelude-variable-for (form) (if (atom form) form (intern (prelude-spelling form) "ACL2")))

(defun prelude-spelling (form)
  (if (atom form)
      (coerce (explode-atom form 10) 'string)
    (concatenate 'string "(" (prelude-spelling (car form)) (prelude-tail-spelling (cdr form)))))

(defun prelude-tail-spelling (tail)
  (cond ((null tail) ")")
        ((atom tail) (concatenate 'string " . " (prelude-spelling tail) ")"))
        (t (concatenate 'string " " (prelude-spelling (car tail)) (prelude-tail-spelling (cdr tail))))))

; Evaluates FORM once, and binds each of PARTS. A part is a pattern and the calls that lead to it, innermost first, each
; without its last argument.
(defun prelude-destructure (form parts rest)
  (prelude-destructure-as (prelude-variable-for form) form parts rest))

(defun prelude-destructure-as (holder form parts rest)
  (let* ((is-plain (or (atom form) (quotep form)))
         (var (if is-plain form holder))
         (body `(b* ,(prelude-part-bindings var parts) ,rest)))
    (if is-plain body `(let ((,var ,form)) (declare (ignorable ,var)) ,body))))

(defun prelude-part-bindings (var parts)
  (and (consp parts)
       (cons (list (caar parts) (prelude-part-of var (cdar parts))) (prelude-part-bindings var (cdr parts)))))

(defun prelude-part-of (form calls)
  (if (atom calls) form (prelude-part-of (append (car calls) (list form)) (cdr calls))))

; Refuses a binder that does not have COUNT arguments, if that is given, and one form.
(defun prelude-check-binder (name args count forms)
  (or (and (true-listp args) (or (not count) (eql (len args) count)) (eql (len forms) 1))
      (er hard? 'b* "The binder ~x0 does not take these arguments and forms." name)))

(defmacro patbind-cons (args forms rest)
  (prog2$ (prelude-check-binder 'cons args 2 forms)
          (prelude-destructure (car forms) `((,(car args) (car)) (,(cadr args) (cdr))) rest)))

(defmacro patbind-list (args forms rest)
  (if (atom args) rest `(patbind-cons (,(car args) ,(if (cdr args) (cons 'list (cdr args)) '&)) ,forms ,rest)))

(defmacro patbind-list* (args forms rest)
  (if (cdr args)
      `(patbind-cons (,(car args) (list* ,@(cdr args))) ,forms ,rest)
    (prelude-bind (car args) forms rest)))

(defun prelude-nth-parts (index patterns keeps-tail)
  (and (consp patterns)
       (cons `(,(car patterns) (,(if (and keeps-tail (atom (cdr patterns))) 'nthcdr 'nth) ,index))
             (prelude-nth-parts (1+ index) (cdr patterns) keeps-tail))))

(defmacro patbind-nths (args forms rest) (prelude-destructure (car forms) (prelude-nth-parts 0 args nil) rest))
(defmacro patbind-nths* (args forms rest) (prelude-destructure (car forms) (prelude-nth-parts 0 args t) rest))

(defun prelude-assoc-parts (args)
  (and (consp args)
       (cons (if (consp (car args))
                 `(,(caar args) (assoc ,(cadar args)) (cdr))
               `(,(car args) (assoc ',(prelude-plain-variable (car args))) (cdr)))
             (prelude-assoc-parts (cdr args)))))

(defun prelude-plain-variable (pattern)
  (if (prelude-starts-with #\? pattern) (prelude-drop-characters 1 pattern) pattern))

(defmacro patbind-assocs (args forms rest) (prelude-destructure-as 'tmp-for-assocs (car forms) (prelude-assoc-parts args) rest))

; Returns the variables of an mv-let, its declarations, and the bindings that take nested patterns apart.
(defun prelude-mv-variables (patterns ignored)
  (if (atom patterns)
      (mv nil nil nil)
    (let* ((pattern (car patterns))
           (nameless (or (eq pattern '&) (eq pattern '-) (quotep pattern)))
           (unused (or nameless (prelude-unused-pattern-p pattern))))
      (mv-let (vars declarations bindings)
        (prelude-mv-variables (cdr patterns) (if unused (1+ ignored) ignored))
        (let ((var (cond (nameless (packn (list 'ignore- ignored)))
                         (unused (prelude-drop-characters 2 pattern))
                         (t (prelude-variable-for (prelude-plain-variable pattern))))))
          (mv (cons var vars)
              (cond (unused (cons `(ignore ,var) declarations))
                    ((eq var pattern) declarations)
                    (t (cons `(ignorable ,var) declarations)))
              (if (and (consp pattern) (not nameless)) (cons (list pattern var) bindings) bindings)))))))

(defmacro patbind-mv (args forms rest)
  (mv-let (vars declarations bindings)
    (prelude-mv-variables args 0)
    `(mv-let ,vars ,(car forms) ,@(and declarations `((declare ,@declarations))) (b* ,bindings ,rest))))

(defmacro patbind-er (args forms rest)
  `(mv-let (patbind-er-fresh-variable-for-erp patbind-er-fresh-variable-for-val state)
     ,(car forms)
     (if patbind-er-fresh-variable-for-erp
         (mv patbind-er-fresh-variable-for-erp patbind-er-fresh-variable-for-val state)
       (patbind ,(car args) (patbind-er-fresh-variable-for-val) ,rest))))

(defmacro patbind-the (args forms rest)
  (let ((var (prelude-plain-variable (cadr args))))
    (if (and (not (eq var '&)) (prelude-unused-pattern-p (cadr args)))
        rest
      `(let ((,var ,(car forms)))
         (declare (type ,(car args) ,var) ,@(and (not (eq var (cadr args))) `((ignorable ,var))))
         ,rest))))

(defmacro patbind-ret (args forms rest)
  `(,(packn-pos (list 'patbind- (caar forms) '-ret) (caar forms)) ,args ,forms ,rest))

(defmacro patbind-fun (args forms rest)
  `(flet ((,(caar args) ,(cdar args) ,@(butlast forms 1) ,(car (last forms)))) ,rest))

(defmacro patbind-when (args forms rest)
  (declare (xargs :guard (eql (len args) 1)))
  (if forms `(if ,(car args) (progn$ ,@forms) ,rest) `(or ,(car args) ,rest)))
(defmacro patbind-if (args forms rest) `(patbind-when ,args ,forms ,rest))
(defmacro patbind-unless (args forms rest)
  (declare (xargs :guard (eql (len args) 1)))
  `(if ,(car args) ,rest (progn$ ,@forms)))
(defmacro patbind-run-when (args forms rest) `(prog2$ (and ,(car args) (progn$ ,@forms)) ,rest))
(defmacro patbind-run-if (args forms rest) `(patbind-run-when ,args ,forms ,rest))
(defmacro patbind-run-unless (args forms rest) `(prog2$ (or ,(car args) (progn$ ,@forms)) ,rest))

(defmacro def-b*-binder (name &key parents short long decls body)
  (declare (ignore parents short long))
  `(defmacro ,(prelude-binder-macro name) (args forms rest-expr) ,@decls ,body))
