; Side-conditions: let a rule pass on what it knows about the term that it makes.
;
; `signal-and` works on signals, which are integers or the unknown value :x.
; Rewriting `logand` to it forgets that the result is an integer, and the next
; `logand` further out needs just that. Hover over the terms below to see which
; properties they carry.

(in-package "RP")
(include-book "projects/rp-rewriter/top" :dir :system)

(defund signal-and (x y)
  (if (and (integerp x) (integerp y))
      (logand x y)
    :x))

(def-rp-rule logand-to-signal-and
  (implies (and (integerp x) (integerp y))
           (equal (logand x y)
                  (signal-and x y)))
  :hints (("Goal" :in-theory (enable signal-and))))

; The inner call is rewritten. The outer one is stuck, since nothing says that
; (signal-and a b) is an integer.
(rp-thm
 (implies (and (integerp a) (integerp b) (integerp c))
          (equal (logand (logand a b) c)
                 (signal-and (signal-and a b) c))))

; A side-condition lemma states a property of the rule's right side, in the
; rule's own variables and under its hypotheses.
(defthmd signal-and-of-integers
  (implies (and (integerp x) (integerp y))
           (integerp (signal-and x y)))
  :hints (("Goal" :in-theory (e/d (signal-and) (logand-to-signal-and)))))

(rp-attach-sc logand-to-signal-and signal-and-of-integers)

; Now each new term is wrapped as (rp 'integerp ...), and the next hypothesis
; is relieved at a glance, however deep the term is.
(defthmrp nested-logands
  (implies (and (integerp a) (integerp b) (integerp c) (integerp d))
           (equal (logand (logand (logand a b) c) d)
                  (signal-and (signal-and (signal-and a b) c) d)))
  :rule-classes nil)
