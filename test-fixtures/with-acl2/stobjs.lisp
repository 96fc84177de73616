; Meta functions can use stobjs, and a proof runs no function that takes or returns one.
(in-package "RP")
(include-book "projects/rp-rewriter/top" :dir :system)
(defstub out (x) t)
(defstub operands (x) t)
(defstub depth (x) t)

(defstobj tally
  (total :type integer :initially 0)
  (seen :type (array t (4)) :initially nil :resizable t)
  (names :type (hash-table eq)))

(defun tally-list (terms tally)
  (declare (xargs :stobjs tally))
  (if (atom terms)
      tally
    (let* ((tally (update-total (+ 1 (total tally)) tally))
           (tally (resize-seen (+ 1 (seen-length tally)) tally))
           (tally (if (< 0 (seen-length tally)) (update-seeni 0 (car terms) tally) tally))
           (tally (if (symbolp (car terms)) (names-put (car terms) t tally) tally)))
      (tally-list (cdr terms) tally))))

(defun operands-meta (term)
  (declare (xargs :guard t :guard-hints (("Goal" :in-theory (disable tally-list tallyp)))  :verify-guards nil))
  (case-match term
    (('operands (& . terms))
     (with-local-stobj tally
       (mv-let (result tally)
         (let ((tally (tally-list terms tally)))
           (mv (kwote (list (total tally) (seen-length tally) (seeni 0 tally) (names-count tally) (names-get 'a tally))) tally))
         result)))
    (& term)))
(skip-proofs (verify-guards operands-meta))
(skip-proofs (add-meta-rule :meta-fnc operands-meta :trig-fnc operands :returns term))

(defun depth-meta (term rp-state)
  (declare (xargs :stobjs rp-state) (ignore term))
  (mv (kwote (rw-step-limit rp-state)) rp-state))
(skip-proofs (add-meta-rule :meta-fnc depth-meta :trig-fnc depth :returns (mv term rp-state)))

(skip-proofs (attach-meta-fncs stobj-metas))

(defun count-operands (terms)
  (declare (xargs :guard t :verify-guards nil))
  (with-local-stobj tally (mv-let (n tally) (let ((tally (tally-list terms tally))) (mv (total tally) tally)) n)))
(defun both (x tally) (declare (xargs :stobjs tally)) (cons x (total tally)))

(rp-thm (out (operands (if a b (car a)))))
(rp-thm (out (depth a)))
(rp-thm (out (count-operands '(a b))))
(rp-thm (out (both 1 '(0 nil nil))))
(rp-thm (out (tallyp '(0 nil nil))))
(rp-thm (out (tallyp 3)))
(rp-thm (out (create-tally)))
(rp-thm (equal (total '(0 nil nil)) 0))
(rp-thm (equal (both 1 '(0 nil nil)) '(1 . 0)))
(rp-thm (equal (count-operands '(a b)) 2))
(rp-thm (equal (car (create-tally)) 0))
(rp-thm (equal (car (update-total 3 '(0 nil nil))) 3))
