; apply$, and the functions that loop$ expands to (see loop-forms.ts). Those named with a + also pass on the values of
; the loop's other variables, and take a list of tuples.

(defprimitive apply$ (fn args) (and (true-listp args) (prelude-takes-p fn (len args))))
(defprimitive apply$-primp (fn) t)
(defprimitive apply$-prim (fn args) (true-listp args))

(defun prelude-takes-p (fn count) (or (atom fn) (and (consp (cdr fn)) (equal (len (cadr fn)) count))))
(defun prelude-plain-loop-p (fn lst) (and (prelude-takes-p fn 1) (true-listp lst)))
(defun prelude-fancy-loop-p (fn globals lst) (and (prelude-takes-p fn 2) (true-listp globals) (true-list-listp lst)))

(defmacro warrant (&rest names) (cons 'and (prelude-warrants names)))

(defun prelude-warrants (names)
  (cond ((atom names) nil)
        ((apply$-primp (car names)) (prelude-warrants (cdr names)))
        (t `((,(packn-pos (list 'apply$-warrant- (car names)) (car names))) ,@(prelude-warrants (cdr names))))))

; The body of a function that runs FN over LST. STEP combines an ELEMENT, its RESULT, and the outcome for the REST.
(defmacro prelude-scion (name fancy if-empty step)
  `(if (endp lst)
       ,if-empty
     ,(sublis `((element . (car lst))
                (result . (apply$ fn (list ,@(and fancy '(globals)) (car lst))))
                (rest . (,name fn ,@(and fancy '(globals)) (cdr lst))))
              step)))

(defun collect$ (fn lst)
  (declare (xargs :guard (prelude-plain-loop-p fn lst)))
  (prelude-scion collect$ nil nil (cons result rest)))

(defun collect$+ (fn globals lst)
  (declare (xargs :guard (prelude-fancy-loop-p fn globals lst)))
  (prelude-scion collect$+ t nil (cons result rest)))

(defun sum$ (fn lst)
  (declare (xargs :guard (prelude-plain-loop-p fn lst)))
  (prelude-scion sum$ nil 0 (+ (fix result) rest)))

(defun sum$+ (fn globals lst)
  (declare (xargs :guard (prelude-fancy-loop-p fn globals lst)))
  (prelude-scion sum$+ t 0 (+ (fix result) rest)))

(defun append$ (fn lst)
  (declare (xargs :guard (prelude-plain-loop-p fn lst)))
  (prelude-scion append$ nil nil (append (true-list-fix result) rest)))

(defun append$+ (fn globals lst)
  (declare (xargs :guard (prelude-fancy-loop-p fn globals lst)))
  (prelude-scion append$+ t nil (append (true-list-fix result) rest)))

(defun always$ (fn lst)
  (declare (xargs :guard (prelude-plain-loop-p fn lst)))
  (prelude-scion always$ nil t (and result rest)))

(defun always$+ (fn globals lst)
  (declare (xargs :guard (prelude-fancy-loop-p fn globals lst)))
  (prelude-scion always$+ t t (and result rest)))

(defun thereis$ (fn lst)
  (declare (xargs :guard (prelude-plain-loop-p fn lst)))
  (prelude-scion thereis$ nil nil (or result rest)))

(defun thereis$+ (fn globals lst)
  (declare (xargs :guard (prelude-fancy-loop-p fn globals lst)))
  (prelude-scion thereis$+ t nil (or result rest)))

(defun when$ (fn lst)
  (declare (xargs :guard (prelude-plain-loop-p fn lst)))
  (prelude-scion when$ nil nil (if result (cons element rest) rest)))

(defun when$+ (fn globals lst)
  (declare (xargs :guard (prelude-fancy-loop-p fn globals lst)))
  (prelude-scion when$+ t nil (if result (cons element rest) rest)))

(defun until$ (fn lst)
  (declare (xargs :guard (prelude-plain-loop-p fn lst)))
  (prelude-scion until$ nil nil (if result nil (cons element rest))))

(defun until$+ (fn globals lst)
  (declare (xargs :guard (prelude-fancy-loop-p fn globals lst)))
  (prelude-scion until$+ t nil (if result nil (cons element rest))))

(defun tails (lst) (declare (xargs :guard (true-listp lst))) (if (endp lst) nil (cons lst (tails (cdr lst)))))

(defun from-to-by (i j k)
  (declare (xargs :guard (and (prelude-integers-p i j) (posp k))))
  (and (prelude-integers-p i j) (posp k) (<= i j) (cons i (from-to-by (+ i k) j k))))

(defun loop$-as (tuple)
  (declare (xargs :guard (true-list-listp tuple)))
  (and (consp tuple) (all->=-len (true-list-fix tuple) 1) (cons (strip-cars tuple) (loop$-as (strip-cdrs tuple)))))
