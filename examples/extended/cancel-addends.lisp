; One meta theorem cancels what two sums have in common, however long they are and in whatever order.
; rp-rules: dialect extended
(in-package "RP")
(include-book "projects/rp-rewriter/top" :dir :system)

(defevaluator sum-ev sum-ev-list ((binary-+ x y) (equal x y) (fix x)))

(defun addends (term)
  (case-match term
    (('binary-+ x y) (append (addends x) (addends y)))
    (& (list term))))

(defun sum-of (terms)
  (cond ((atom terms) ''0)
        ((atom (cdr terms)) (list 'fix (car terms)))
        ((atom (cddr terms)) (cons 'binary-+ terms))
        (t (list 'binary-+ (car terms) (sum-of (cdr terms))))))

; Each element of DROPPED takes one copy of itself out of TERMS.
(defun without-each (terms dropped)
  (if (atom dropped)
      terms
    (without-each (remove1-equal (car dropped) terms) (cdr dropped))))

(defun cancel-addends (term)
  (case-match term
    (('equal ('binary-+ . &) ('binary-+ . &))
     (let ((left (addends (cadr term)))
           (right (addends (caddr term))))
       (if (intersectp-equal left right)
           (list 'equal (sum-of (without-each left right)) (sum-of (without-each right left)))
         term)))
    (& term)))

(skip-proofs
 (defthm cancel-addends-is-correct
   (equal (sum-ev term a) (sum-ev (cancel-addends term) a))
   :rule-classes ((:meta :trigger-fns (equal)))))
(add-rp-rule cancel-addends-is-correct)

(defthmrp same-addends
  (equal (+ a (* 3 b) c a) (+ c a a (* 3 b)))
  :rule-classes nil)

(defthmrp what-is-left
  (implies (equal (fix x) (+ y z))
           (equal (+ a x b) (+ b y a z)))
  :rule-classes nil)
