; case-match.

(defmacro case-match (var &rest clauses)
  (if (symbolp var)
      (prelude-match-clauses var clauses)
    (er hard? 'case-match "The first argument must be a variable, and is ~x0." var)))

(defun prelude-match-clauses (var clauses)
  (cond ((atom clauses) nil)
        ((eq (caar clauses) '&) `(let nil ,@(cdar clauses)))
        (t (mv-let (tests bindings)
             (prelude-match var (caar clauses) nil nil)
             `(if (and ,@(reverse tests))
                  (let ,(reverse bindings) ,@(cdar clauses))
                ,(prelude-match-clauses var (cdr clauses)))))))

; Adds to TESTS and BINDINGS, which are in reverse order, what it takes for the form PLACE to match PATTERN.
(defun prelude-match (place pattern tests bindings)
  (let ((test (prelude-match-test place pattern bindings)))
    (cond (test (mv (cons test tests) bindings))
          ((eq pattern '&) (mv tests bindings))
          ((atom pattern) (mv tests (cons (list pattern place) bindings)))
          (t (mv-let (tests bindings)
               (prelude-match `(car ,place) (car pattern) (cons `(consp ,place) tests) bindings)
               (prelude-match `(cdr ,place) (cdr pattern) tests bindings))))))

; The one test that decides a pattern that binds nothing, or else nil.
(defun prelude-match-test (place pattern bindings)
  (cond ((or (booleanp pattern) (keywordp pattern) (and (atom pattern) (not (symbolp pattern))))
         (prelude-equals-constant place pattern))
        ((prelude-starts-with #\* pattern) `(equal ,place ,pattern))
        ((prelude-starts-with #\! pattern) `(equal ,place ,(prelude-drop-characters 1 pattern)))
        ((atom pattern)
         (let ((earlier (assoc-equal pattern bindings)))
           (and earlier `(equal ,place ,(cadr earlier)))))
        ((not (and (consp (cdr pattern)) (null (cddr pattern)))) nil)
        ((eq (car pattern) 'quote) (prelude-equals-constant place (cadr pattern)))
        ((eq (car pattern) 'quote~) `(symbol-name-equal ,place ,(symbol-name (cadr pattern))))))

(defun prelude-equals-constant (place value)
  `(,(cond ((symbolp value) 'eq) ((eqlablep value) 'eql) (t 'equal)) ,place ',value))

(defun prelude-starts-with (character x) (and (symbolp x) (eql (char (symbol-name x) 0) character)))
(defun prelude-drop-characters (count sym) (intern-in-package-of-symbol (subseq (symbol-name sym) count nil) sym))
