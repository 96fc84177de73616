; Typed key by key (with no indentation).
(in-package "RP")

(include-book "projects/rp-rewriter/top" :dir :system)

#| A block comment. |#
(defun foo (x y)
  (if (consp x)
      y
    nil))

(defconst *brackets* (list #\( #\) #\" 'a\(b "(c"))

(defstub mix (x y) t)

(def-rp-rule mix-of-foo
  (implies (and (consp x)
                (integerp y))
           (equal (mix (foo x y) 0)
                  y)))

(defthmrp uses-it
  (implies (and (consp a) (integerp b))
           (let ((c (foo a b)))
             (equal (mix c 0) b)))
  :disable-rules nil)
