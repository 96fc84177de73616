; The logops as 4vec functions, so that one set of rules simplifies both. A 4vec function need not give an integer, so
; each rule attaches integerp to its result: the next rule up finds it there, and never backchains into the term.
(in-package "RP")
(include-book "svex/4vec" :dir :rp-rules)

(defmacro def-logop-as-4vec (name hypothesis logop 4vec-call)
  (let ((lemma (acl2::packn-pos (list name '-side-cond) name)))
    `(progn (def-rp-rule ,name (implies ,hypothesis (equal ,logop ,4vec-call)))
            (defthmd ,lemma (implies ,hypothesis (integerp ,4vec-call)))
            (rp-attach-sc ,name ,lemma))))

(def-logop-as-4vec lognot-to-4vec (integerp x) (lognot x) (4vec-bitnot x))
(def-logop-as-4vec logand-to-4vec (and (integerp x) (integerp y)) (logand x y) (4vec-bitand x y))
(def-logop-as-4vec logior-to-4vec (and (integerp x) (integerp y)) (logior x y) (4vec-bitor x y))
(def-logop-as-4vec logxor-to-4vec (and (integerp x) (integerp y)) (logxor x y) (4vec-bitxor x y))
(def-logop-as-4vec ash-to-4vec (and (integerp x) (integerp n)) (ash x n) (4vec-lsh n x))
(def-logop-as-4vec loghead-to-4vec (and (natp n) (integerp x)) (acl2::loghead n x) (4vec-part-select 0 n x))
(def-logop-as-4vec logtail-to-4vec (and (natp n) (integerp x)) (acl2::logtail n x) (4vec-rsh n x))
(def-logop-as-4vec logbit-to-4vec (and (natp n) (integerp x)) (acl2::logbit n x) (4vec-part-select n 1 x))
(def-logop-as-4vec logext-to-4vec (and (posp n) (integerp x)) (acl2::logext n x) (4vec-sign-ext n x))
(def-logop-as-4vec logapp-to-4vec (and (natp n) (integerp x) (integerp y)) (acl2::logapp n x y) (4vec-concat n x y))
