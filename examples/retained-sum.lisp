; A property that is retained while a sum is flattened and sorted.
;
; A record is padded to a whole number of 8-byte words. The total of padded
; sizes is aligned too, but once the sum is sorted, each size has been parted
; from its padding and no rule could tell. A side-condition remembers.

(in-package "RP")
(include-book "projects/rp-rewriter/top" :dir :system)
(local (include-book "arithmetic-5/top" :dir :system))

(defund alignedp (n) (integerp (/ n 8)))
(defund padding (n) (- (* 8 (ceiling n 8)) n))
(defund words (n) (ceiling n 8))
(defund exact-words (n) (/ n 8))

(def-rp-rule words-when-aligned
  (implies (alignedp n)
           (equal (words n) (exact-words n)))
  :hints (("Goal" :in-theory (enable alignedp words exact-words))))

; RP-Rewriter has no loop stopper, so a syntaxp test says which way to sort.
(def-rp-rule :disabled-for-acl2 t sort-addends
  (implies (syntaxp (and (not (lexorder y x))
                         (not (and (consp x) (eq (car x) 'binary-+)))))
           (and (equal (+ y x) (+ x y))
                (equal (+ y (+ x rest)) (+ x (+ y rest))))))

; The property arises where a size is padded ...
(defun padded (n) (+ n (padding n)))
(add-rp-rule padded)

(defthmd padded-is-aligned
  (alignedp (+ n (padding n)))
  :hints (("Goal" :in-theory (enable alignedp padding))))
(rp-attach-sc padded padded-is-aligned)

; ... and is handed on where two aligned sums are joined.
(def-rp-rule :disabled-for-acl2 t flatten-sum
  (equal (+ (+ x y) rest) (+ x (+ y rest))))

(def-rp-rule :disabled-for-acl2 t flatten-aligned-sum
  (implies (and (alignedp (+ x y)) (alignedp rest))
           (equal (+ (+ x y) rest) (+ x (+ y rest)))))

(defthmd joined-is-aligned
  (implies (and (alignedp (+ x y)) (alignedp rest))
           (alignedp (+ x (+ y rest))))
  :hints (("Goal" :in-theory (enable alignedp))))
(rp-attach-sc flatten-aligned-sum joined-is-aligned)

(defthmrp three-records
  (equal (words (+ (padded a) (padded b) (padded c)))
         (exact-words (+ a b c (padding a) (padding b) (padding c))))
  :rule-classes nil)
