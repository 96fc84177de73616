; Written by `rp-rules multiplier`.
; It proves that multiplier is an unsigned 6 by 5 multiplier.

(in-package "RP")
(include-book "multiplier" :dir :rp-rules)
(include-book "wallace-netlist")

; ha(x, y -> s, c)
(defthmrp ha-adds
  (implies (and (bitp x) (bitp y))
           (equal (run-module *ha-module* (list x y))
                  (list (s (+ x y)) (c (+ x y))))))

(rp-attach-sc ha-adds half-adder-gives-bits)

; fa(x, y, z -> s, c)
(defthmrp fa-adds
  (implies (and (bitp x) (bitp y) (bitp z))
           (equal (run-module *fa-module* (list x y z))
                  (list (s (+ x y z)) (c (+ x y z))))))

(rp-attach-sc fa-adds full-adder-gives-bits)

; adder(x, y -> sum)
(defthmrp adder-adds
  (implies (and (unsigned-byte-p 11 x) (unsigned-byte-p 11 y))
           (equal (run-module *adder-module* (list x y))
                  (list (+ x y)))))

; multiplier(a, b -> product)
(defthmrp multiplier-correct
  (implies (and (integerp x) (integerp y))
           (equal (run-module *multiplier-module* (list x y))
                  (list (as-unsigned 11 (* (as-unsigned 6 x) (as-unsigned 5 y)))))))
