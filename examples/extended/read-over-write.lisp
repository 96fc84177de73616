; One rule for every pair of an accessor and an updater: the meta function reads their definitions from the world
; with meta-extract-formula.
; rp-rules: dialect extended
(in-package "RP")
(include-book "projects/rp-rewriter/top" :dir :system)

(defevaluator record-ev record-ev-list ((nth n x) (update-nth n value x) (equal x y)))

(defun field-read (fn state)
  (declare (xargs :stobjs state :verify-guards nil))
  (let ((formula (meta-extract-formula fn state)))
    (case-match formula
      (('equal (& record) ('nth ('quote index) record))
       (declare (ignore record))
       (and (natp index) index))
      (& nil))))

(defun field-written (fn state)
  (declare (xargs :stobjs state :verify-guards nil))
  (let ((formula (meta-extract-formula fn state)))
    (case-match formula
      (('equal (& value record) ('update-nth ('quote index) value record))
       (declare (ignore value record))
       (and (natp index) index))
      (& nil))))

(defun read-over-write (term mfc state)
  (declare (xargs :stobjs state :verify-guards nil) (ignore mfc))
  (case-match term
    ((accessor (updater value record))
     (let ((read (field-read accessor state))
           (written (field-written updater state)))
       (cond ((not (and read written)) term)
             ((equal read written) value)
             (t (list accessor record)))))
    (& term)))

(defun counter (cpu) (nth 0 cpu))
(defun accumulator (cpu) (nth 1 cpu))
(defun flags (cpu) (nth 2 cpu))
(defun set-counter (value cpu) (update-nth 0 value cpu))
(defun set-accumulator (value cpu) (update-nth 1 value cpu))
(defun set-flags (value cpu) (update-nth 2 value cpu))

(skip-proofs
 (defthm read-over-write-is-correct
   (equal (record-ev term a) (record-ev (read-over-write term mfc state) a))
   :rule-classes ((:meta :trigger-fns (counter accumulator flags)))))
(add-rp-rule read-over-write-is-correct)

(defthmrp latest-write-wins
  (equal (accumulator (set-flags f (set-accumulator new (set-counter c (set-accumulator old cpu))))) new)
  :rule-classes nil)

(defthmrp other-writes-are-unseen
  (equal (flags (set-counter c (set-accumulator x cpu))) (flags cpu))
  :rule-classes nil)
