; Written by `rp-rules multiplier`.
; Each module has its inputs, its parts, its rows of gates and instances, and its outputs: see `make-module`.

(in-package "RP")
(include-book "multiplier" :dir :rp-rules)

(defconst *booth_row-module*
 (make-module 'booth_row
  '(("digit" 3) ("b" 4))
  (list)
  '((:or 9 (2 3) (2 3))
    (:not 11 (4) (2) (3) (2) (3) (2) (3) (4) (5) (5) (6) (6) (7) (7) (8) (8) (8))
    (:or 28 (9 11) (12 13) (14 3) (2 15) (10 4) (16 17))
    (:not 34 (28) (32))
    (:or 36 (29 4) (30 4) (31 4) (33 18))
    (:not 40 (36) (37) (38) (39))
    (:mux 44 (34 1 19) (34 20 21) (34 22 23) (34 24 25) (34 26 27))
    (:or 49 (41 42) (35 43))
    (:mux 51 (40 0 44) (40 5 45) (40 6 46) (40 7 47) (40 8 48))
    (:not 56 (40))
    (:mux 57 (49 5 51) (49 6 52) (49 7 53) (49 8 54) (49 8 55) (49 0 56))
    (:mux 63 (50 0 57) (50 0 58) (50 0 59) (50 0 60) (50 0 61) (50 0 62)))
  '(("row" 63 64 65 66 67)
    ("negative" 68))))

(defconst *full_adder-module*
 (make-module 'full_adder
  '(("a" 1) ("b" 1) ("c" 1))
  (list)
  '((:xor 5 (2 3) (2 3))
    (:and 7 (2 3))
    (:xor 8 (5 4))
    (:and 9 (4 6))
    (:or 10 (7 9)))
  '(("sum" 8)
    ("carry" 10))))

(defconst *half_adder-module*
 (make-module 'half_adder
  '(("a" 1) ("b" 1))
  (list)
  '((:xor 4 (2 3))
    (:and 5 (2 3)))
  '(("sum" 4)
    ("carry" 5))))

(defconst *kogge_stone-module*
 (make-module 'kogge_stone
  '(("a" 8) ("b" 8))
  (list)
  '((:xor 18 (2 10) (3 11) (4 12) (5 13) (6 14) (7 15) (8 16) (9 17))
    (:and 26 (2 10) (3 11) (4 12) (5 13) (6 14) (7 15) (8 16))
    (:and 33 (19 26) (20 27) (20 19) (21 28) (21 20) (22 29) (22 21) (23 30) (23 22) (24 31) (24 23))
    (:xor 44 (19 26))
    (:or 45 (27 33) (28 34) (29 36) (30 38) (31 40) (32 42))
    (:and 51 (35 26) (39 35) (41 37) (43 39))
    (:or 55 (46 51))
    (:xor 56 (20 45))
    (:and 57 (37 45) (39 46) (52 26) (41 47) (53 45) (43 48))
    (:or 63 (47 57) (48 58) (49 60) (50 62))
    (:xor 67 (21 55))
    (:and 68 (54 55))
    (:or 69 (64 59) (65 61) (66 68))
    (:xor 72 (22 63))
    (:xor 73 (23 69) (24 70) (25 71)))
  '(("sum" 18 44 56 67 72 73 74 75))))

(defconst *booth4-module*
 (make-module 'booth4
  '(("a" 4) ("b" 4))
  (list *booth_row-module* *full_adder-module* *half_adder-module* *kogge_stone-module*)
  '((booth_row 10 (0 2 3 6 7 8 9) (3 4 5 6 7 8 9))
    (full_adder 22 (12 16 21))
    (half_adder 24 (13 17) (14 18) (14 19) (14 20) (14 20))
    (kogge_stone 34 (10 11 22 24 26 28 30 32 15 0 0 23 25 27 29 31)))
  '(("product" 34 35 36 37 38 39 40 41))))
