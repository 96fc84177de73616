(in-package "RP")
(include-book "projects/rp-rewriter/top" :dir :system)

(defstub mix (x y) t)
(defstub wide (x y) t)

(def-rp-rule mix-to-wide
  (implies (and (integerp x) (integerp y))
           (equal (mix x y) (wide x y))))

(defthmd wide-is-integer
  (implies (and (integerp x) (integerp y))
           (integerp (wide x y))))

(rp-attach-sc mix-to-wide wide-is-integer)

(defthmrp trees-agree
  (implies (and (integerp a) (integerp b) (integerp c))
           (equal (mix (mix a b) c)
                  (wide (wide a b) c)))
  :rule-classes nil)
