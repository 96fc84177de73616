; Written by `rp-rules multiplier`.
; It proves that booth4 is a signed 4 by 4 multiplier.

(in-package "RP")
(include-book "multiplier" :dir :rp-rules)
(include-book "booth4-netlist")

; booth_row(digit, b -> row, negative) is no adder, so it is run gate by gate.

; full_adder(a, b, c -> sum, carry)
(defthmrp full_adder-adds
  (implies (and (bitp x) (bitp y) (bitp z))
           (equal (run-module *full_adder-module* (list x y z))
                  (list (s (+ x y z)) (c (+ x y z))))))

(rp-attach-sc full_adder-adds full-adder-gives-bits)

; half_adder(a, b -> sum, carry)
(defthmrp half_adder-adds
  (implies (and (bitp x) (bitp y))
           (equal (run-module *half_adder-module* (list x y))
                  (list (s (+ x y)) (c (+ x y))))))

(rp-attach-sc half_adder-adds half-adder-gives-bits)

; kogge_stone(a, b -> sum)
(defthmrp kogge_stone-adds
  (implies (and (unsigned-byte-p 8 x) (unsigned-byte-p 8 y))
           (equal (run-module *kogge_stone-module* (list x y))
                  (list (slice 0 8 (+ x y))))))

; booth4(a, b -> product)
(defthmrp multiplier-correct
  (implies (and (integerp x) (integerp y))
           (equal (run-module *booth4-module* (list x y))
                  (list (as-unsigned 8 (* (as-signed 4 x) (as-signed 4 y)))))))
