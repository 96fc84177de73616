; Rules for the conditional operators. An unknown test gives what its branches agree on, so little is learnt from it.
(in-package "RP")
(include-book "svex/kinds" :dir :rp-rules)

(defmacro def-4vec-choice (name operator)
  `(progn
     (def-rp-rule ,(acl2::packn-pos (list name '-when-true) name)
       (implies (and (syntaxp (quotep test)) (not (equal (4vec-must test) 0)))
                (equal (,operator test then else) (4vec-fix then))))
     (def-rp-rule ,(acl2::packn-pos (list name '-of-part-of-truth) name)
       (implies (and (posp width) (4vec-truth-p test))
                (equal (,operator (4vec-part-select 0 width test) then else) (,operator test then else))))
     (def-rp-rule ,name
       (and (equal (,operator 0 then else) (4vec-fix else))
            (equal (,operator (3vec-fix test) then else) (,operator test then else))
            (equal (,operator (4vec-reduction-or test) then else) (,operator test then else))))))

(def-4vec-choice 4vec-?-decided 4vec-?)
(def-4vec-choice 4vec-?*-decided 4vec-?*)
(def-4vec-choice 4vec-?!-decided 4vec-?!)

(def-rp-rule choices-by-negated-truth
  (implies (4vec-truth-p test)
           (and (equal (4vec-? (4vec-bitnot test) then else) (4vec-? test else then))
                (equal (4vec-?* (4vec-bitnot test) then else) (4vec-?* test else then)))))

(def-rp-rule choices-of-one-vector
  (and (equal (4vec-?* test x x) (4vec-fix x))
       (equal (4vec-?! test x x) (4vec-fix x))
       (equal (4vec-bit?! tests x x) (4vec-fix x))))

(def-rp-rule choices-of-one-3vec
  (implies (3vec-p x)
           (and (equal (4vec-? test x x) x)
                (equal (4vec-bit? tests x x) x))))

(def-rp-rule choices-by-the-same-test
  (and (equal (4vec-? test (4vec-? test x y) y) (4vec-? test x y))
       (equal (4vec-? test x (4vec-? test x y)) (4vec-? test x y))
       (equal (4vec-?* test (4vec-?* test x y) y) (4vec-?* test x y))
       (equal (4vec-?* test x (4vec-?* test x y)) (4vec-?* test x y))
       (equal (4vec-?! test (4vec-?! test x y) z) (4vec-?! test x z))
       (equal (4vec-?! test x (4vec-?! test y z)) (4vec-?! test x z))))

(def-rp-rule bitwise-choices-decided
  (and (equal (4vec-bit? -1 then else) (4vec-fix then))
       (equal (4vec-bit? 0 then else) (4vec-fix else))
       (equal (4vec-bit?! -1 then else) (4vec-fix then))
       (equal (4vec-bit?! 0 then else) (4vec-fix else))
       (equal (4vec-bit? (3vec-fix tests) then else) (4vec-bit? tests then else))
       (equal (4vec-bit? (4vec-bitnot tests) then else) (4vec-bit? tests else then))))
