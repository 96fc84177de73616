; Rewriting (fan DEPTH 1) takes a few steps for each of 2^DEPTH leaves, and ends in 0.
(in-package "RP")
(include-book "projects/rp-rewriter/top" :dir :system)

(defstub fan (depth index) t)
(defstub join (left right) t)

(def-rp-rule join-of-zeros (equal (join 0 0) 0))
(def-rp-rule fan-opens
  (equal (fan depth index)
         (join (fan (1- depth) (* 2 index))
               (fan (1- depth) (1+ (* 2 index))))))
(def-rp-rule fan-ends (equal (fan 0 index) 0))
