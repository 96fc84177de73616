; Written by `rp-rules multiplier`.
; It proves that multiplier is a signed 5 by 5 multiplier.

(in-package "RP")
(include-book "multiplier" :dir :rp-rules)
(include-book "booth-narrow-netlist")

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
  (implies (and (unsigned-byte-p 8 x) (unsigned-byte-p 8 y))
           (equal (run-module *adder-module* (list x y))
                  (list (+ x y)))))

; multiplier(a, b -> product)
(defthmrp multiplier-correct
  (implies (and (integerp x) (integerp y))
           (equal (run-module *multiplier-module* (list x y))
                  (list (as-unsigned 8 (* (as-signed 5 x) (as-signed 5 y)))))))
