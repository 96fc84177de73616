; Fast alists with constant keys and symbolic values.
;
; A small netlist is run on unknown inputs. Its wires are kept with
; `hons-acons` and read with `hons-get`, each at constant cost although the
; values are terms. Hover over the call of `run` to see the wires as a table.

(in-package "RP")
(include-book "projects/rp-rewriter/top" :dir :system)

(defund nand-gate (x y) (not (and x y)))

; A gate is (output input input).
(defund run (gates wires)
  (if (atom gates)
      wires
    (run (cdr gates)
         (hons-acons (caar gates)
                     (nand-gate (cdr (hons-get (cadar gates) wires))
                                (cdr (hons-get (caddar gates) wires)))
                     wires))))

(def-rp-rule run-of-nil
  (equal (run nil wires) wires)
  :hints (("Goal" :in-theory (enable run))))

; The pattern (cons gate gates) matches a quoted list too.
(def-rp-rule run-of-cons
  (equal (run (cons gate gates) wires)
         (run gates
              (hons-acons (car gate)
                          (nand-gate (cdr (hons-get (cadr gate) wires))
                                     (cdr (hons-get (caddr gate) wires)))
                          wires)))
  :hints (("Goal" :in-theory (enable run))))

(def-rp-rule four-nands
  (equal (nand-gate (nand-gate x (nand-gate x y))
                    (nand-gate y (nand-gate x y)))
         (xor x y))
  :hints (("Goal" :in-theory (enable nand-gate))))

(defconst *xor-gates*
  '((both a b) (left a both) (right b both) (out left right)))

(defthmrp gates-compute-xor
  (equal (cdr (hons-get 'out (run *xor-gates* (hons-acons 'a p (hons-acons 'b q nil)))))
         (xor p q))
  :rule-classes nil)
