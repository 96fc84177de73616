; A theorem whose left side is a variable is no rewrite rule, but a meta function can still apply it where its
; hypothesis holds.
; rp-rules: dialect extended
(in-package "RP")
(include-book "projects/rp-rewriter/top" :dir :system)

(defun spelled-out (x) x)

(skip-proofs
 (defthm a-pair-is-its-parts
   (implies (consp x) (equal x (cons (car x) (cdr x))))
   :rule-classes nil))

(defevaluator replace-ev replace-ev-list ((spelled-out x) (equal x y) (implies x y)))

(defun replace-by-theorem (term mfc state)
  (declare (xargs :stobjs state :verify-guards nil))
  (let ((formula (meta-extract-formula 'a-pair-is-its-parts state)))
    (case-match formula
      (('implies hypothesis ('equal variable replacement))
       (if (and (symbolp variable)
                (mfc-relieve-hyp hypothesis (list (cons variable (cadr term)))
                                 '(:rewrite a-pair-is-its-parts) term 1 mfc state :forcep nil))
           (list (list 'lambda (list variable) replacement) (cadr term))
         term))
      (& term))))

(skip-proofs
 (defthm replace-by-theorem-is-correct
   (equal (replace-ev term a) (replace-ev (replace-by-theorem term mfc state) a))
   :rule-classes ((:meta :trigger-fns (spelled-out)))))
(add-rp-rule replace-by-theorem-is-correct)

(defthmrp length-of-a-pair
  (implies (consp items)
           (equal (len (spelled-out items)) (+ 1 (len (cdr items)))))
  :rule-classes nil)
