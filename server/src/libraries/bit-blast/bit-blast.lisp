; A decision procedure for conjectures about bounded integers and Booleans.
;
; After rewriting, what is left of a conclusion is run on symbolic bits, held as binary decision diagrams. Each
; variable needs hypotheses that bound it: `bitp`, `booleanp`, `unsigned-byte-p`, `signed-byte-p`, or `integerp` or
; `natp` with comparisons to constants.

(in-package "RP")

(defun bit-blast-failed (why term)
  "TERM, which bit-blasting did not prove. WHY is a reason, or values of the variables that make TERM false."
  (declare (ignore why))
  term)

(defun bit-blast (term)
  "Gives 't when TERM holds for all values that the hypotheses allow. It is implemented natively."
  term)

(add-postprocessor :processor-fnc bit-blast)
(attach-meta-fncs bit-blast-metas)
