; A meta rule: a function that rewrites a term by computing on it.
;
; `strip-flips` removes any even number of nested calls of `flip` in one step.
; RP Rules runs it, and lists it among the assumptions of each proof that
; relies on it. ACL2 proves it correct, from the lemmas before `add-meta-rule`.

(in-package "RP")
(include-book "projects/rp-rewriter/top" :dir :system)
(local (include-book "projects/rp-rewriter/proofs/aux-function-lemmas" :dir :system))

; Swaps a pair, and leaves anything else as it is.
(defund flip (x)
  (if (consp x) (cons (cdr x) (car x)) x))

(defun without-flips (term)
  (declare (xargs :guard t))
  (case-match term
    (('flip ('flip inner)) (without-flips inner))
    (& term)))

; The second value is `dont-rw`. What is left was rewritten already, so t tells
; the rewriter not to go through it again.
(defun strip-flips (term)
  (declare (xargs :guard t))
  (mv (without-flips term) t))

(def-formula-checks-default-evl rp-evl (strip-cars *small-evl-fncs*))
(def-formula-checks flip-checks (flip))

(local
 (defthm flip-twice
   (equal (flip (flip x)) x)
   :hints (("Goal" :in-theory (enable flip)))))

(local
 (defthm without-flips-keeps-the-value
   (implies (and (rp-evl-meta-extract-global-facts) (flip-checks state))
            (equal (rp-evlt (without-flips term) a)
                   (rp-evlt term a)))))

(local
 (defthm without-flips-keeps-side-conditions
   (implies (valid-sc term a)
            (valid-sc (without-flips term) a))
   :hints (("Goal" :in-theory (enable is-rp is-if)))))

(add-meta-rule :meta-fnc strip-flips
               :trig-fnc flip
               :formula-checks flip-checks
               :returns (mv term dont-rw)
               :rw-direction :inside-out)

(attach-meta-fncs flip-metas)

(defthmrp five-flips
  (equal (flip (flip (flip (flip (flip x)))))
         (flip x))
  :rule-classes nil)
