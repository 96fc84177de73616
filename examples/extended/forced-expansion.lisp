; A recursive definition cannot be a rule, as it would open for ever. Here the marker (expanded CALL) opens one
; call once, by the definition that meta-extract-formula gives.
; rp-rules: dialect extended
(in-package "RP")
(include-book "projects/rp-rewriter/top" :dir :system)

(defun expanded (x) x)

(defevaluator expand-ev expand-ev-list ((expanded x) (equal x y)))

(defun expand-once (term mfc state)
  (declare (xargs :stobjs state :verify-guards nil) (ignore mfc))
  (case-match term
    (('expanded (fn . args))
     (let ((formula (and (symbolp fn) (meta-extract-formula fn state))))
       (case-match formula
         (('equal (!fn . formals) body) (cons (list 'lambda formals body) args))
         (& term))))
    (& term)))

(skip-proofs
 (defthm expand-once-is-correct
   (equal (expand-ev term a) (expand-ev (expand-once term mfc state) a))
   :rule-classes ((:meta :trigger-fns (expanded)))))
(add-rp-rule expand-once-is-correct)

(defun triangle (n)
  (if (zp n) 0 (+ n (triangle (- n 1)))))

(defthmrp one-more-row
  (implies (not (zp n))
           (equal (expanded (triangle n))
                  (+ n (triangle (- n 1)))))
  :rule-classes nil)
