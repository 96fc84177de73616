; Simplifying SVEX expressions, with a rule of our own. Try also:
;   rp-rules svex-simplify examples/byte-swap.svex --rules examples/svex.lisp
(in-package "RP")
(include-book "svex" :dir :rp-rules)

; The high byte of a word that was just put together, when a mode bit is known to be 1.
(defconst *wire* '(? (bitor mode 1) (zerox 8 (rsh 8 (concat 8 low high))) (-1 . 0)))

(defconst *simpler* (svex-simplify *wire*))

(rp-thm (equal *simpler* '(? (bitor 1 mode) (partsel 0 8 high) (-1 . 0))))

; The library does not know that such a test is true. A rule is about 4vec functions, and holds for X and Z too.
(def-rp-rule choice-with-a-bit-set
  (implies (and (integerp bits) (not (equal bits 0)))
           (equal (4vec-? (4vec-bitor bits x) then else) (4vec-fix then))))

(defconst *simplest* (svex-simplify *wire*))

(rp-thm (equal *simplest* '(partsel 0 8 high)))

; The same rules serve the logops. Each becomes a 4vec function that keeps integerp as a side-condition.
(defthmrp high-byte
  (implies (and (integerp low) (integerp high) (integerp mask))
           (equal (acl2::loghead 8 (acl2::logtail 8 (acl2::logapp 8 low (logand mask high))))
                  (acl2::loghead 8 (logand high (lognot (lognot mask)))))))
