; Written by `rp-rules multiplier`.
; Each module has its inputs, its parts, its rows of gates and instances, and its outputs: see `make-module`.

(in-package "RP")
(include-book "multiplier" :dir :rp-rules)

(defconst *operator-adder-module*
 (make-module 'operator-adder
  '(("x" 1) ("y" 1) ("z" 1))
  (list)
  '((:xor 5 (2 3))
    (:xor 6 (5 4))
    (:mux 7 (5 4 2)))
  '(("s" 6)
    ("c" 7))))

(defconst *rows-module*
 (make-module 'rows
  '(("a" 4) ("b" 3))
  (list *operator-adder-module*)
  '((:mux 9 (6 2 0) (6 3 0) (7 2 0) (6 4 0) (7 3 0) (8 2 0) (6 5 0) (7 4 0) (8 3 0) (7 5 0) (8 4 0) (8 5 0))
    (operator-adder 21 (9 0 0))
    (operator-adder 23 (21 0 0) (10 11 22))
    (operator-adder 27 (25 0 24) (12 13 26))
    (operator-adder 31 (29 14 28) (15 16 30))
    (operator-adder 35 (33 17 32) (0 18 34))
    (operator-adder 39 (37 19 36) (0 0 38))
    (operator-adder 43 (41 20 40) (0 0 42))
    (operator-adder 47 (45 0 44)))
  '(("p" 23 27 31 35 39 43 47))))
