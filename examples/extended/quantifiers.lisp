; A quantified hypothesis says something of every element. bind-free looks in the conjecture for the sets of which
; that is said, and the rule's other hypotheses choose among them.
; rp-rules: dialect extended
(in-package "RP")
(include-book "projects/rp-rewriter/top" :dir :system)

(defstub safep (x) t)
(defun-sk all-safe (items)
  (forall x (implies (member-equal x items) (safep x))))

; One alist for each hypothesis (all-safe SET), which the clause holds negated.
(defun safe-sets (clause)
  (if (atom clause)
      nil
    (let ((literal (car clause)))
      (case-match literal
        (('not ('all-safe items)) (cons (list (cons 'items items)) (safe-sets (cdr clause))))
        (& (safe-sets (cdr clause)))))))

(defun sets-in-the-clause (mfc state)
  (declare (xargs :stobjs state :verify-guards nil) (ignore state))
  (safe-sets (mfc-clause mfc)))

(skip-proofs
 (def-rp-rule instance-of-all-safe
   (implies (and (bind-free (sets-in-the-clause mfc state) (items))
                 (all-safe items)
                 (member-equal x items))
            (safep x))))

(defthmrp members-are-safe
  (implies (and (all-safe inputs) (all-safe outputs)
                (member-equal a outputs) (member-equal b inputs))
           (and (safep a) (safep b)))
  :rule-classes nil)
