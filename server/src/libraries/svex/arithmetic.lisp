; Rules for arithmetic and comparisons. One unknown bit makes a result all X, so (+ 0 x) is (xdet x) and (* 0 x) stays.
(in-package "RP")
(include-book "svex/bitwise" :dir :rp-rules)

(def-4vec-commutes 4vec-plus-commutes 4vec-plus)
(def-4vec-commutes 4vec-times-commutes 4vec-times)
(def-4vec-commutes 4vec-==-commutes 4vec-==)
(def-4vec-commutes 4vec-===-commutes 4vec-===)
(def-4vec-gathers-constants 4vec-plus-gathers-constants 4vec-plus)
(def-4vec-gathers-constants 4vec-times-gathers-constants 4vec-times)

(def-rp-rule 4vec-minus-constant
  (implies (syntaxp (quotep k)) (equal (4vec-minus x k) (4vec-plus (4vec-uminus k) x))))

(def-rp-rule arithmetic-units
  (and (equal (4vec-plus 0 x) (4vec-xdet x))
       (equal (4vec-minus 0 x) (4vec-uminus x))
       (equal (4vec-times 1 x) (4vec-xdet x))
       (equal (4vec-times -1 x) (4vec-uminus x))
       (equal (4vec-quotient x 1) (4vec-xdet x))
       (equal (4vec-quotient x 0) '(-1 . 0))
       (equal (4vec-remainder x 0) '(-1 . 0))))

(def-rp-rule arithmetic-with-unknown
  (implies (and (syntaxp (quotep k)) (not (4vec-known-p k)))
           (and (equal (4vec-plus k x) '(-1 . 0))
                (equal (4vec-minus k x) '(-1 . 0))
                (equal (4vec-times k x) '(-1 . 0))
                (equal (4vec-< k x) '(-1 . 0))
                (equal (4vec-< x k) '(-1 . 0)))))

(def-rp-rule arithmetic-of-4vec-uminus
  (and (equal (4vec-uminus (4vec-uminus x)) (4vec-xdet x))
       (equal (4vec-uminus (4vec-minus x y)) (4vec-minus y x))
       (equal (4vec-minus x (4vec-uminus y)) (4vec-plus x y))))

(def-rp-rule arithmetic-of-4vec-xdet
  (and (equal (4vec-uminus (4vec-xdet x)) (4vec-uminus x))
       (equal (4vec-plus (4vec-xdet x) y) (4vec-plus x y))
       (equal (4vec-plus x (4vec-xdet y)) (4vec-plus x y))
       (equal (4vec-minus (4vec-xdet x) y) (4vec-minus x y))
       (equal (4vec-minus x (4vec-xdet y)) (4vec-minus x y))
       (equal (4vec-times (4vec-xdet x) y) (4vec-times x y))
       (equal (4vec-times x (4vec-xdet y)) (4vec-times x y))
       (equal (4vec-< (4vec-xdet x) y) (4vec-< x y))
       (equal (4vec-< x (4vec-xdet y)) (4vec-< x y))))

(def-rp-rule arithmetic-of-one-integer
  (implies (integerp x)
           (and (equal (4vec-minus x x) 0)
                (equal (4vec-times 0 x) 0)
                (equal (4vec-< x x) 0)
                (equal (4vec-== x x) -1))))

(def-rp-rule comparisons-simplified
  (and (equal (4vec-=== x x) -1)
       (equal (4vec-== (3vec-fix x) y) (4vec-== x y))
       (equal (4vec-== x (3vec-fix y)) (4vec-== x y))))
