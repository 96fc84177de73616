; Written by `rp-rules multiplier`.
; Each module has its inputs, its parts, its rows of gates and instances, and its outputs: see `make-module`.

(in-package "RP")
(include-book "multiplier" :dir :rp-rules)

(defconst *ha-module*
 (make-module 'ha
  '(("x" 1) ("y" 1))
  (list)
  '((:xor 4 (2 3))
    (:and 5 (2 3)))
  '(("s" 4)
    ("c" 5))))

(defconst *fa-module*
 (make-module 'fa
  '(("x" 1) ("y" 1) ("z" 1))
  (list)
  '((:xor 5 (2 3))
    (:and 6 (2 3))
    (:xor 7 (5 4))
    (:and 8 (5 4))
    (:or 9 (6 8)))
  '(("s" 7)
    ("c" 9))))

(defconst *adder-module*
 (make-module 'adder
  '(("x" 8) ("y" 8))
  (list *ha-module* *fa-module*)
  '((ha 18 (2 10))
    (fa 20 (3 11 19))
    (fa 22 (4 12 21))
    (fa 24 (5 13 23))
    (fa 26 (6 14 25))
    (fa 28 (7 15 27))
    (fa 30 (8 16 29))
    (fa 32 (9 17 31)))
  '(("sum" 18 20 22 24 26 28 30 32 33))))

(defconst *multiplier-module*
 (make-module 'multiplier
  '(("a" 5) ("b" 5))
  (list *ha-module* *fa-module* *adder-module*)
  '((:and 12 (2 8) (2 10) (2 11) (2 11) (2 7) (2 9))
    (:xor 18 (3 2) (3 4) (5 4) (5 6))
    (:not 22 (2))
    (:and 23 (18 22) (19 7) (19 8) (21 7) (19 9) (19 10) (21 8) (21 9) (19 11) (19 11) (21 10))
    (:not 34 (19))
    (:xor 35 (16 3))
    (:and 36 (23 7) (20 34) (23 9) (23 10) (23 11) (23 8))
    (:xor 42 (24 5) (26 6) (29 6) (30 6) (33 6))
    (:or 47 (12 36) (13 38) (14 39) (15 40) (17 41))
    (ha 52 (5 42) (6 43) (45 1))
    (:and 58 (37 7) (37 8) (37 9) (37 10) (37 11))
    (:xor 63 (47 3) (48 3) (49 3) (50 3) (51 3))
    (:or 68 (25 58) (27 59) (28 60) (31 61) (32 62))
    (:xor 73 (68 5) (69 5) (70 5) (71 5) (72 5))
    (:not 78 (66))
    (ha 79 (64 73))
    (fa 81 (54 65 74) (75 44 1))
    (:not 85 (77))
    (fa 86 (55 83 78) (84 56 76) (57 85 46))
    (adder 92 (3 63 52 53 80 82 87 89 35 0 67 79 81 86 88 90)))
  '(("product" 92 93 94 95 96 97 98 99))))
