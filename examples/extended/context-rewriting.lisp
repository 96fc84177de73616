; Under logbitp only one bit of a term matters. The meta function carries that knowledge down through the bitwise
; operations, asks mfc-rw+ what each operand comes to under the bit's mask, and keeps what got simpler.
; rp-rules: dialect extended
(in-package "RP")
(include-book "projects/rp-rewriter/top" :dir :system)

(defevaluator bit-ev bit-ev-list ((logbitp n x) (acl2::binary-logand x y) (acl2::binary-logior x y)))

; An ordinary rule: a mask that lies within the low part does not see the high part.
(skip-proofs
 (def-rp-rule mask-hides-high-part
   (implies (and (syntaxp (and (quotep mask) (quotep size)))
                 (equal (logtail size mask) 0))
            (equal (logand mask (logapp size low high))
                   (logand mask low)))))

(defun under-mask (mask term mfc state)
  (declare (xargs :stobjs state :verify-guards nil))
  (if (and (consp term) (member (car term) '(acl2::binary-logand acl2::binary-logior)))
      (list (car term)
            (under-mask mask (cadr term) mfc state)
            (under-mask mask (caddr term) mfc state))
    (let ((masked (mfc-rw+ '(acl2::binary-logand mask operand)
                           (list (cons 'mask mask) (cons 'operand term))
                           '? nil mfc state :forcep nil)))
      (case-match masked
        (('acl2::binary-logand !mask simpler) simpler)
        (& term)))))

(defun focus-on-bit (term mfc state)
  (declare (xargs :stobjs state :verify-guards nil))
  (case-match term
    (('logbitp ('quote index) operand)
     (if (natp index)
         (list 'logbitp (cadr term) (under-mask (list 'quote (ash 1 index)) operand mfc state))
       term))
    (& term)))

(skip-proofs
 (defthm focus-on-bit-is-correct
   (equal (bit-ev term a) (bit-ev (focus-on-bit term mfc state) a))
   :rule-classes ((:meta :trigger-fns (logbitp)))))
(add-rp-rule focus-on-bit-is-correct)

(defthmrp high-part-is-irrelevant
  (equal (logbitp 4 (logand (logior a b c (logapp 6 d e)) f g))
         (logbitp 4 (logand (logior a b c d) f g)))
  :rule-classes nil)
