; Proofs that a netlist multiplies, by the method of Temel, Slobodova and Hunt (CAV 2020).
;
; Rules run the netlist on symbolic bits, with its wires in a fast alist. A lemma for each adder module puts `s` and
; `c` in the place of its instances. Then the design and the product are brought to one normal form, bit by bit. Where
; that is not enough, `adds-up-meta` finds the adders in the gates.

(in-package "RP")
(include-book "bit-blast" :dir :rp-rules)

;;; Bits and words

(defun as-bit (x) "1 for 1, and 0 for anything else." (if (equal x 1) 1 0))
(defun not-gate (x) (if (equal x 1) 0 1))
(defun and-gate (x y) (if (and (equal x 1) (equal y 1)) 1 0))
(defun or-gate (x y) (if (equal x 1) 1 (if (equal y 1) 1 0)))
(defun xor-gate (x y) (if (equal (equal x 1) (equal y 1)) 0 1))
(defun mux-gate (test then else) (as-bit (if (equal test 1) then else)))

(defun s (x) "The sum bit of a column that adds up to X." (mod (ifix x) 2))
(defun c (x) "The carry out of a column that adds up to X." (floor (ifix x) 2))

(defun bit-at (i x) "Bit I of the integer X." (if (logbitp (nfix i) (ifix x)) 1 0))
(defun as-unsigned (n x) "The low N bits of X, read as a natural number." (mod (ifix x) (expt 2 (nfix n))))

(defun as-signed (n x)
  "The low N bits of X, read in two's complement."
  (if (posp n) (- (as-unsigned n x) (* (bit-at (- n 1) x) (expt 2 n))) 0))

(defun slice (low n x) "N bits of X, from bit LOW up." (as-unsigned n (ash (ifix x) (- (nfix low)))))

(defun first-of (x) (if (consp x) (car x) nil))
(defun rest-of (x) (if (consp x) (cdr x) nil))
(defun drop (n x) (if (posp n) (drop (- n 1) (rest-of x)) x))

(defun pack (n bits)
  "The natural number of the first N of BITS, lowest first."
  (if (posp n) (+ (as-bit (first-of bits)) (* 2 (pack (- n 1) (rest-of bits)))) 0))

(defun bits-from (i n x) (if (posp n) (cons (bit-at i x) (bits-from (+ 1 (nfix i)) (- n 1) x)) nil))
(defun unpack (n x) "The low N bits of X, lowest first." (bits-from 0 n x))

;;; Netlists

(defun make-module (name inputs parts rows outputs)
  "Wires 0 and 1 are those constants, and the bits of the INPUTS, each (name width), follow. A row, (operator wire
operands...), drives the wires from WIRE up. Its operator is a gate or the name of one of the modules PARTS, and is
applied to each list of wires in turn. An output is (name wires...)."
  (list name inputs parts rows outputs))

(defun with-notes (module places warnings)
  "PLACES is a string with a word for each gate or instance: its FILE:LINE, or only the line when the file is the last
one's. WARNINGS are strings for the verdict. Neither changes what the module computes."
  (append module (list places warnings)))

(defun input-widths (inputs)
  (if (consp inputs) (cons (first-of (rest-of (car inputs))) (input-widths (cdr inputs))) nil))

(defun output-widths (outputs)
  (if (consp outputs) (cons (len (rest-of (car outputs))) (output-widths (cdr outputs))) nil))

(defun module-widths (module) (input-widths (first-of (drop 1 module))))
(defun module-parts (module) (first-of (drop 2 module)))
(defun module-rows (module) (first-of (drop 3 module)))
(defun module-outputs (module) (first-of (drop 4 module)))

(defun pack-ports (widths bits)
  (if (consp widths) (cons (pack (car widths) bits) (pack-ports (cdr widths) (drop (car widths) bits))) nil))

(defun unpack-ports (widths words more)
  (if (consp widths)
      (append (unpack (car widths) (first-of words)) (unpack-ports (cdr widths) (rest-of words) more))
    more))

(defun set-wires (wire bits wires)
  (if (consp bits) (set-wires (+ 1 wire) (cdr bits) (hons-acons wire (car bits) wires)) wires))

(defun read-wires (names wires)
  (if (consp names) (cons (cdr (hons-get (car names) wires)) (read-wires (cdr names) wires)) nil))

(defun read-outputs (outputs wires)
  (if (consp outputs)
      (cons (pack (len (rest-of (car outputs))) (read-wires (rest-of (car outputs)) wires))
            (read-outputs (cdr outputs) wires))
    nil))

(defun run-gate (gate bits)
  (case gate
    (:not (not-gate (car bits)))
    (:and (and-gate (car bits) (cadr bits)))
    (:or (or-gate (car bits) (cadr bits)))
    (:xor (xor-gate (car bits) (cadr bits)))
    (:mux (mux-gate (car bits) (cadr bits) (caddr bits)))
    (otherwise nil)))

(mutual-recursion
 (defun run-module (module inputs)
   "The list of the values of a module's outputs, given the list of the values of its inputs."
   (declare (xargs :measure (+ 2 (* 3 (acl2-count module)))))
   (read-outputs (module-outputs module)
                 (run-rows (module-rows module)
                           (module-parts module)
                           (set-wires 0 (list* 0 1 (unpack-ports (module-widths module) inputs nil)) nil))))

 (defun run-rows (rows parts wires)
   (declare (xargs :measure (+ 1 (* 3 (+ (acl2-count rows) (acl2-count parts))))))
   (if (consp rows)
       (run-rows (cdr rows) parts (set-wires (cadar rows) (run-row (caar rows) (cddar rows) parts wires) wires))
     wires))

 (defun run-row (operator operands parts wires)
   "The bits that a row drives."
   (declare (xargs :measure (* 3 (+ (acl2-count operands) (acl2-count parts)))))
   (if (consp operands)
       (let ((bits (read-wires (car operands) wires))
             (more (run-row operator (cdr operands) parts wires))
             (part (assoc-equal operator parts)))
         (if (consp part)
             (unpack-ports (output-widths (module-outputs part))
                           (run-module part (pack-ports (module-widths part) bits))
                           more)
           (cons (run-gate operator bits) more)))
     nil)))

;;; Running a netlist by rewriting. A lemma about a module is added later, so it is tried before `run-module` opens.

(add-rp-rule run-module)

(def-rp-rule run-no-rows (equal (run-rows nil parts wires) wires))

(def-rp-rule run-next-row
  (equal (run-rows (cons (list* operator wire operands) rows) parts wires)
         (run-rows rows parts (set-wires wire (run-row operator operands parts wires) wires))))

(defun run-row-meta (term)
  "Opens `run-row` all the way, reading the operands from the fast alist. It is implemented natively."
  (mv term nil))

(add-meta-rule :meta-fnc run-row-meta :trig-fnc run-row :returns (mv term dont-rw))

(def-rp-rule set-no-wires (equal (set-wires wire nil wires) wires))

(def-rp-rule set-next-wire
  (equal (set-wires wire (cons x bits) wires)
         (set-wires (+ 1 wire) bits (hons-acons wire x wires))))

(def-rp-rule read-no-wires (equal (read-wires nil wires) nil))

(def-rp-rule read-next-wire
  (equal (read-wires (cons name names) wires)
         (cons (cdr (hons-get name wires)) (read-wires names wires))))

(def-rp-rule read-no-outputs (equal (read-outputs nil wires) nil))

(def-rp-rule read-next-output
  (equal (read-outputs (cons (cons name names) outputs) wires)
         (cons (pack (len names) (read-wires names wires)) (read-outputs outputs wires))))

(def-rp-rule unpack-no-ports (equal (unpack-ports nil words more) more))

(def-rp-rule unpack-next-port
  (equal (unpack-ports (cons n widths) (cons x words) more)
         (append (unpack n x) (unpack-ports widths words more))))

(def-rp-rule unpack-two-bits
  (implies (and (bitp x) (bitp y))
           (equal (unpack-ports '(1 1) (list x y) more) (list* x y more))))

(def-rp-rule append-no-bits (equal (append nil more) more))
(def-rp-rule append-next-bit (equal (append (cons x bits) more) (cons x (append bits more))))

;;; The bits of words

(add-rp-rule unpack)

(def-rp-rule no-bits-from (equal (bits-from i 0 x) nil))

(def-rp-rule next-bit-from
  (implies (and (natp i) (posp n))
           (equal (bits-from i n x) (cons (bit-at i x) (bits-from (+ 1 i) (- n 1) x)))))

(defthm bit-at-is-a-bit (bitp (bit-at i x)))
(rp-attach-sc next-bit-from bit-at-is-a-bit)

(def-rp-rule bit-of-unsigned
  (implies (and (natp i) (natp n) (< i n))
           (equal (bit-at i (as-unsigned n x)) (bit-at i x))))

(def-rp-rule bit-above-unsigned
  (implies (and (natp i) (natp n) (<= n i))
           (equal (bit-at i (as-unsigned n x)) 0)))

(def-rp-rule bit-of-signed
  (implies (and (natp i) (posp n))
           (equal (bit-at i (as-signed n x)) (bit-at (min i (- n 1)) x))))

(def-rp-rule unpack-a-bit
  (implies (and (posp n) (bitp x))
           (equal (unpack n x) (cons x (unpack (- n 1) 0)))))

(def-rp-rule unpack-packed
  (implies (and (posp n) (posp m) (bitp x))
           (equal (unpack n (pack m (cons x bits)))
                  (cons x (unpack (- n 1) (pack (- m 1) bits))))))

(def-rp-rule unpack-a-slice
  (implies (and (natp low) (natp n))
           (equal (unpack n (slice low n x)) (drop low (unpack (+ low n) x)))))

(def-rp-rule drop-next-bit (implies (posp n) (equal (drop n (cons x bits)) (drop (- n 1) bits))))
(def-rp-rule drop-no-bits (equal (drop 0 bits) bits))

(def-rp-rule a-bit-is-an-integer (implies (bitp x) (integerp x)))
(def-rp-rule packed-is-an-integer (integerp (pack n bits)))
(def-rp-rule unsigned-is-an-integer (integerp (as-unsigned n x)))
(def-rp-rule signed-is-an-integer (integerp (as-signed n x)))
(def-rp-rule packed-fits (implies (natp n) (unsigned-byte-p n (pack n bits))))

;;; Adders. That a carry is a bit depends on all the adders before it, so it is kept as a side-condition.

(defthm half-adder-gives-bits
  (implies (and (bitp x) (bitp y))
           (and (bitp (s (+ x y))) (bitp (c (+ x y))))))

(defthm full-adder-gives-bits
  (implies (and (bitp x) (bitp y) (bitp z))
           (and (bitp (s (+ x y z))) (bitp (c (+ x y z))))))

(defun add-bits (xs ys z)
  "The sum of two lists of bits and the carry Z, as long as XS."
  (if (consp xs)
      (let ((total (+ (as-bit (car xs)) (as-bit (first-of ys)) (as-bit z))))
        (cons (s total) (add-bits (cdr xs) (rest-of ys) (c total))))
    nil))

(def-rp-rule add-no-bits (equal (add-bits nil ys z) nil))

(def-rp-rule add-next-bits
  (implies (and (bitp x) (bitp y) (bitp z))
           (equal (add-bits (cons x xs) (cons y ys) z)
                  (cons (s (+ x y z)) (add-bits xs ys (c (+ x y z)))))))

(rp-attach-sc add-next-bits full-adder-gives-bits)

(def-rp-rule unpack-a-sum
  (implies (and (integerp x) (integerp y))
           (equal (unpack n (+ x y)) (add-bits (unpack n x) (unpack n y) 0))))

(def-rp-rule unpack-a-sum-with-carry
  (implies (and (bitp z) (integerp x) (integerp y))
           (equal (unpack n (+ x y z)) (add-bits (unpack n x) (unpack n y) z))))

;;; The normal form. `normal-bits-meta` applies these identities, and nothing else.

(defthm column-splits (implies (integerp x) (equal (+ (s x) (* 2 (c x))) x)))
(defthm s-of-s (implies (and (integerp x) (integerp y)) (equal (s (+ (s x) y)) (s (+ x y)))))
(defthm c-of-s (implies (and (integerp x) (integerp y)) (equal (c (+ (s x) y)) (- (c (+ x y)) (c x)))))
(defthm s-of-double (implies (and (integerp x) (integerp y)) (equal (s (+ (* 2 x) y)) (s y))))
(defthm c-of-double (implies (and (integerp x) (integerp y)) (equal (c (+ (* 2 x) y)) (+ x (c y)))))
(defthm s-of-negative (implies (and (integerp x) (integerp y)) (equal (s (+ (- x) y)) (s (+ x y)))))
(defthm c-of-negative (implies (and (integerp x) (integerp y)) (equal (c (+ (- x) y)) (- (c (+ x y)) x))))
(defthm column-of-one-bit (implies (bitp x) (and (equal (s x) x) (equal (c x) 0))))

(defthm gates-are-polynomials
  (implies (and (bitp x) (bitp y) (bitp z))
           (and (equal (not-gate x) (- 1 x))
                (equal (and-gate x y) (* x y))
                (equal (or-gate x y) (- (+ x y) (* x y)))
                (equal (xor-gate x y) (- (+ x y) (* 2 x y)))
                (equal (mux-gate x y z) (+ z (* x (- y z))))
                (equal (* x x) x))))

(defun normal-bits (bits) "BITS. A meta rule puts them in normal form, as the columns of one sum." bits)

(defun normal-bits-meta (term)
  "Puts each bit in the form (s (+ products... (c column-before))). It is implemented natively."
  (mv term nil))

(add-meta-rule :meta-fnc normal-bits-meta :trig-fnc normal-bits :returns (mv term dont-rw))

;;; Any sum of products

(defun adds-up (low n bits total)
  "Whether the first N of BITS are those of TOTAL from bit LOW up."
  (equal (pack n bits) (slice low n total)))

(defun adds-up-meta (term)
  "Finds adders by what they compute, and puts their inputs for their outputs. It is implemented natively."
  (mv term nil))

(add-meta-rule :meta-fnc adds-up-meta :trig-fnc adds-up :returns (mv term dont-rw))

(def-rp-rule compare-with-low-bits
  (equal (equal (list (pack n bits)) (list (as-unsigned n total)))
         (adds-up 0 n bits total)))

(def-rp-rule compare-with-short-slice
  (implies (and (natp m) (natp n) (< m n))
           (equal (equal (list (pack n bits)) (list (slice low m total)))
                  (and (equal (pack (- n m) (drop m bits)) 0) (adds-up low m bits total)))))

(def-rp-rule compare-with-slice
  (equal (equal (list (pack n bits)) (list (slice low n total)))
         (adds-up low n bits total)))

;;; One product, when lemmas describe all the adders

(defun product-bits (xs ys)
  "The product of two lists of bits, as long as XS."
  (unpack (len xs) (* (pack (len xs) xs) (pack (len xs) ys))))

(defun product-bits-meta (term)
  "Bit k is (s w), where w adds x[i] y[k-i] for each i to the carry of bit k-1. It is implemented natively."
  (mv term nil))

(add-meta-rule :meta-fnc product-bits-meta :trig-fnc product-bits :returns (mv term dont-rw))

(defun same-bits (position n xs ys)
  "Whether two lists start with the same N bits. POSITION counts those that were found to agree."
  (declare (ignore position))
  (equal (pack n xs) (pack n ys)))

(def-rp-rule same-next-bit
  (implies (posp n)
           (equal (same-bits position n (cons x xs) (cons x ys))
                  (same-bits (+ 1 position) (- n 1) xs ys))))

(def-rp-rule same-no-bits (equal (same-bits position 0 xs ys) t))

(defun agrees-or-adds-up (agrees n bits total) (if agrees t (adds-up 0 n bits total)))

(def-rp-rule columns-add-up
  (implies (adds-up 0 n bits total)
           (equal (agrees-or-adds-up agrees n bits total) t)))

(def-rp-rule columns-agree (equal (agrees-or-adds-up t n bits total) t))

(def-rp-rule compare-with-product
  (implies (and (integerp x) (integerp y))
           (equal (equal (list (pack n bits)) (list (as-unsigned n (* x y))))
                  (agrees-or-adds-up
                   (same-bits 0 n (normal-bits bits) (normal-bits (product-bits (unpack n x) (unpack n y))))
                   n bits (* x y)))))

(attach-meta-fncs multiplier-metas)
