; The bit operations of ihs/basic-definitions, for books that are checked where the system books are not installed.

(defun ifloor$inline (i j)
  (declare (xargs :guard (and (prelude-integers-p i j) (not (= 0 j)))))
  (floor (ifix i) (ifix j)))

(defun imod$inline (i j) (declare (xargs :guard (and (prelude-integers-p i j) (not (= 0 j))))) (mod (ifix i) (ifix j)))
(defun expt2$inline (n) (declare (xargs :guard (natp n))) (expt 2 (nfix n)))
(defun logcar$inline (i) (declare (xargs :guard (integerp i))) (imod i 2))
(defun logcdr$inline (i) (declare (xargs :guard (integerp i))) (ifloor i 2))
(defun logcons$inline (b i) (declare (xargs :guard (and (bitp b) (integerp i)))) (+ (bfix b) (* 2 (ifix i))))
(defun logbit$inline (pos i) (declare (xargs :guard (and (natp pos) (integerp i)))) (if (logbitp pos i) 1 0))
(defun logmask$inline (size) (declare (xargs :guard (natp size))) (- (expt2 size) 1))
(defun loghead$inline (size i) (declare (xargs :guard (and (natp size) (integerp i)))) (imod i (expt2 size)))
(defun logtail$inline (pos i) (declare (xargs :guard (and (natp pos) (integerp i)))) (ifloor i (expt2 pos)))

(defun logapp (size i j)
  (declare (xargs :guard (and (natp size) (prelude-integers-p i j))))
  (+ (loghead size i) (* (ifix j) (expt2 size))))

(defun logext (size i)
  (declare (xargs :guard (and (posp size) (integerp i))))
  (logapp (1- size) i (if (logbitp (1- size) i) -1 0)))

(defun zbp$inline (x) (declare (xargs :guard (bitp x))) (equal (bfix x) 0))
(defun b-not$inline (i) (declare (xargs :guard (bitp i))) (if (zbp i) 1 0))
(defun b-and$inline (i j) (declare (xargs :guard (and (bitp i) (bitp j)))) (if (zbp i) 0 (if (zbp j) 0 1)))
(defun b-ior$inline (i j) (declare (xargs :guard (and (bitp i) (bitp j)))) (if (zbp i) (if (zbp j) 0 1) 1))

(defun b-xor$inline (i j)
  (declare (xargs :guard (and (bitp i) (bitp j))))
  (if (zbp i) (if (zbp j) 0 1) (if (zbp j) 1 0)))
