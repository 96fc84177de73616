(in-package "RP")
(include-book "projects/rp-rewriter/top" :dir :system)

;; A machine with named registers, whose arithmetic saturates at 255.

(defun octetp (x)
  (and (natp x) (< x 256)))

(defund clip (x)
  (min 255 (nfix x)))

(defund fetch (name registers)
  (clip (cdr (assoc-equal name registers))))

(defund put (name value registers)
  (acons name value registers))

(defun execute (instruction registers)
  (let ((to (second instruction))
        (from (third instruction)))
    (case (first instruction)
      (:set (put to from registers))
      (:move (put to (fetch from registers) registers))
      (:add (put to (+ (fetch to registers) (fetch from registers)) registers))
      (t registers))))

(defun run (program registers)
  (if (consp program)
      (run (cdr program) (execute (car program) registers))
    registers))

(value-triple (fetch 'a (run '((:set a 200) (:add a a)) nil)))

;; Running a program.

(def-rp-rule run-of-cons
  (equal (run (cons instruction program) registers)
         (run program (execute instruction registers))))

(def-rp-rule run-of-nil
  (equal (run nil registers) registers))

(add-rp-rule execute)

;; Reading what was written.

(def-rp-rule fetch-of-put
  (equal (fetch name (put other value registers))
         (if (equal name other)
             (clip value)
           (fetch name registers)))
  :hints (("Goal" :in-theory (enable fetch put clip))))

(def-rp-rule clip-of-octet
  (implies (octetp x)
           (equal (clip x) x))
  :hints (("Goal" :in-theory (enable clip))))

(def-rp-rule octetp-of-fetch
  (octetp (fetch name registers))
  :hints (("Goal" :in-theory (enable fetch clip))))

;; Programs.

(defconst *swap* '((:move t a) (:move a b) (:move b t)))

(defthmrp swap-moves-a-to-b
  (equal (fetch 'b (run *swap* registers))
         (fetch 'a registers)))

(defthmrp swap-moves-b-to-a
  (equal (fetch 'a (run *swap* registers))
         (fetch 'b registers)))

(defthmrp swap-keeps-c
  (equal (fetch 'c (run *swap* registers))
         (fetch 'c registers)))

(defthmrp swapping-twice-restores-a
  (equal (fetch 'a (run *swap* (run *swap* registers)))
         (fetch 'a registers)))

(def-rp-rule octetp-of-clip
  (octetp (clip x))
  :hints (("Goal" :in-theory (enable clip))))

(defund double (x)
  (clip (* 2 x)))

(def-rp-rule clip-of-a-sum-with-itself
  (equal (clip (+ x x))
         (double x))
  :hints (("Goal" :in-theory (enable double) :cases ((equal (+ x x) (* 2 x)))))
  :disabled-for-acl2 t)

(defthmd clip-of-a-sum-with-itself-retains-octetp
  (octetp (double x))
  :hints (("Goal" :in-theory (union-theories '(double) (disable clip-of-a-sum-with-itself)))))
(rp-attach-sc clip-of-a-sum-with-itself clip-of-a-sum-with-itself-retains-octetp)

(defthmrp adding-a-to-itself-doubles-it
  (equal (fetch 'b (run '((:add a a) (:move b a)) registers))
         (double (fetch 'a registers))))
