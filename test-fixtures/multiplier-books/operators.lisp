; Written by `rp-rules multiplier`.
; It proves that rows is an unsigned 4 by 3 multiplier.

(in-package "RP")
(include-book "multiplier" :dir :rp-rules)
(include-book "operators-netlist")

; operator-adder(x, y, z -> s, c)
(defthmrp operator-adder-adds
  (implies (and (bitp x) (bitp y) (bitp z))
           (equal (run-module *operator-adder-module* (list x y z))
                  (list (s (+ x y z)) (c (+ x y z))))))

(rp-attach-sc operator-adder-adds full-adder-gives-bits)

; rows(a, b -> p)
(defthmrp multiplier-correct
  (implies (and (integerp x) (integerp y))
           (equal (run-module *rows-module* (list x y))
                  (list (as-unsigned 7 (* (as-unsigned 4 x) (as-unsigned 3 y)))))))
