; Characters, strings and symbols.

(defun prelude-code-between (low high x) (and (characterp x) (<= low (char-code x)) (<= (char-code x) high)))
(defun prelude-standard-character-p (x) (and (characterp x) (standard-char-p x)))
(defun prelude-has-case-p (x) (prelude-standard-character-p x))
(defun prelude-all-have-case-p (x) (prelude-all prelude-all-have-case-p prelude-has-case-p))
(defun prelude-string-has-case-p (x) (and (stringp x) (prelude-all-have-case-p (coerce x 'list))))
(defun prelude-characters-p (x y) (and (characterp x) (characterp y)))

(defun standard-char-p (x)
  (declare (xargs :guard (characterp x)))
  (or (prelude-code-between 32 126 x) (eql x #\Newline)))

(defun standard-char-listp (x) (prelude-all standard-char-listp prelude-standard-character-p))
(defun upper-case-p (x) (declare (xargs :guard (prelude-standard-character-p x))) (prelude-code-between 65 90 x))
(defun lower-case-p (x) (declare (xargs :guard (prelude-standard-character-p x))) (prelude-code-between 97 122 x))

(defun alpha-char-p (x)
  (declare (xargs :guard (prelude-standard-character-p x)))
  (or (upper-case-p x) (lower-case-p x)))

(defun char-upcase (x)
  (declare (xargs :guard (prelude-standard-character-p x)))
  (code-char (- (char-code x) (if (lower-case-p x) 32 0))))

(defun char-downcase (x)
  (declare (xargs :guard (prelude-standard-character-p x)))
  (code-char (+ (char-code x) (if (upper-case-p x) 32 0))))

(defun char< (x y) (declare (xargs :guard (prelude-characters-p x y))) (< (char-code x) (char-code y)))
(defun char> (x y) (declare (xargs :guard (prelude-characters-p x y))) (> (char-code x) (char-code y)))
(defun char<= (x y) (declare (xargs :guard (prelude-characters-p x y))) (<= (char-code x) (char-code y)))
(defun char>= (x y) (declare (xargs :guard (prelude-characters-p x y))) (>= (char-code x) (char-code y)))

(defun char-equal (x y)
  (declare (xargs :guard (and (prelude-has-case-p x) (prelude-has-case-p y))))
  (eql (char-downcase x) (char-downcase y)))

; Digits

(defmacro digit-char-p (ch &optional (radix '10)) `(our-digit-char-p ,ch ,radix))

(defun our-digit-char-p (ch radix)
  (declare (xargs :guard (and (characterp ch) (integer-range-p 2 37 radix))))
  (let ((digit (cond ((prelude-code-between 48 57 ch) (- (char-code ch) 48))
                     ((alpha-char-p ch) (- (char-code (char-upcase ch)) 55)))))
    (and digit (< digit radix) digit)))

(defun digit-to-char (n)
  (declare (xargs :guard (integer-range-p 0 16 n)))
  (char "0123456789ABCDEF" (if (integer-range-p 0 16 n) n 0)))

(defun print-base-p (print-base) (and (member-equal print-base '(2 8 10 16)) t))

(defun explode-nonnegative-integer (n print-base ans)
  (declare (xargs :guard (and (natp n) (print-base-p print-base))))
  (if (or (zp n) (not (print-base-p print-base)))
      (or ans '(#\0))
    (explode-nonnegative-integer (floor n print-base) print-base (cons (digit-to-char (mod n print-base)) ans))))

(defconst *prelude-name-of-non-atom* "")

(defun explode-atom (x print-base)
  (declare (xargs :guard (and (atom x) (print-base-p print-base))))
  (cond ((characterp x) (list x))
        ((stringp x) (coerce x 'list))
        ((complex-rationalp x)
         `(#\# #\C #\( ,@(explode-atom (realpart x) print-base) #\Space ,@(explode-atom (imagpart x) print-base) #\)))
        ((not (rationalp x)) (coerce (if (symbolp x) (symbol-name x) *prelude-name-of-non-atom*) 'list))
        ((not (integerp x))
         `(,@(explode-atom (numerator x) print-base) #\/ ,@(explode-atom (denominator x) print-base)))
        ((< x 0) (cons #\- (explode-atom (- x) print-base)))
        (t (explode-nonnegative-integer x print-base nil))))

; Strings

(defun char (s n)
  (declare (xargs :guard (and (stringp s) (integer-range-p 0 (length s) n))))
  (nth n (coerce s 'list)))

(defun string (x)
  (declare (xargs :guard (or (stringp x) (symbolp x) (characterp x))))
  (cond ((stringp x) x) ((symbolp x) (symbol-name x)) (t (coerce (list x) 'string))))

(defun make-character-list (x)
  (and (consp x) (cons (if (characterp (car x)) (car x) (code-char 0)) (make-character-list (cdr x)))))

(defun string-append (str1 str2)
  (declare (xargs :guard (and (stringp str1) (stringp str2))))
  (coerce (append (coerce str1 'list) (coerce str2 'list)) 'string))

(defun string-append-lst (x)
  (declare (xargs :guard (string-listp x)))
  (if (endp x) "" (string-append (car x) (string-append-lst (cdr x)))))

(defmacro concatenate (result-type &rest sequences)
  (cond ((equal result-type ''string) `(string-append-lst (list ,@sequences)))
        ((equal result-type ''list) `(append ,@sequences nil))
        (t (er hard? 'concatenate "The result type must be 'string or 'list, and is ~x0." result-type))))

(defun string-upcase1 (l)
  (declare (xargs :guard (prelude-all-have-case-p l)))
  (if (atom l) nil (cons (char-upcase (car l)) (string-upcase1 (cdr l)))))

(defun string-downcase1 (l)
  (declare (xargs :guard (prelude-all-have-case-p l)))
  (if (atom l) nil (cons (char-downcase (car l)) (string-downcase1 (cdr l)))))

(defun string-upcase (x)
  (declare (xargs :guard (prelude-string-has-case-p x)))
  (coerce (string-upcase1 (coerce x 'list)) 'string))

(defun string-downcase (x)
  (declare (xargs :guard (prelude-string-has-case-p x)))
  (coerce (string-downcase1 (coerce x 'list)) 'string))

(defun string-equal (str1 str2)
  (declare (xargs :guard (and (prelude-string-has-case-p str1) (prelude-string-has-case-p str2))))
  (and (= (length str1) (length str2))
       (equal (string-downcase1 (take (length str1) (coerce str1 'list)))
              (string-downcase1 (take (length str1) (coerce str2 'list))))))

(defun prelude-strings-p (x y) (and (stringp x) (stringp y)))

; The index of the first difference, if it puts L1 first.
(defun string<-l (l1 l2 i)
  (declare (xargs :guard (and (character-listp l1) (character-listp l2) (integerp i))))
  (cond ((endp l1) (and (consp l2) i))
        ((endp l2) nil)
        ((eql (car l1) (car l2)) (string<-l (cdr l1) (cdr l2) (1+ i)))
        (t (and (char< (car l1) (car l2)) i))))

(defun string< (str1 str2)
  (declare (xargs :guard (prelude-strings-p str1 str2)))
  (string<-l (coerce str1 'list) (coerce str2 'list) 0))

(defun string> (str1 str2) (declare (xargs :guard (prelude-strings-p str1 str2))) (string< str2 str1))

(defun string<= (str1 str2)
  (declare (xargs :guard (prelude-strings-p str1 str2)))
  (if (equal str1 str2) (length str1) (string< str1 str2)))

(defun string>= (str1 str2)
  (declare (xargs :guard (prelude-strings-p str1 str2)))
  (if (equal str1 str2) (length str1) (string> str1 str2)))

; Sequences: strings or lists

(defun prelude-sequence-p (seq) (or (stringp seq) (true-listp seq)))
(defun prelude-elements (seq) (if (stringp seq) (coerce seq 'list) seq))
(defun prelude-like (seq elements) (if (stringp seq) (coerce elements 'string) elements))

(defun prelude-range-p (seq start end)
  (and (prelude-sequence-p seq)
       (natp start)
       (or (null end) (and (integerp end) (<= end (length seq))))
       (<= start (or end (length seq)))))

(defun subseq-list (lst start end)
  (declare (xargs :guard (and (true-listp lst) (natp start) (integerp end) (<= start end))))
  (take (- end start) (nthcdr start lst)))

(defun subseq (seq start end)
  (declare (xargs :guard (prelude-range-p seq start end)))
  (prelude-like seq (subseq-list (prelude-elements seq) start (or end (length seq)))))

(defun prelude-replace (new old lst)
  (and (consp lst) (cons (if (equal old (car lst)) new (car lst)) (prelude-replace new old (cdr lst)))))

(defun substitute (new old seq)
  (declare (xargs :guard (if (stringp seq)
                             (characterp new)
                           (and (true-listp seq) (or (eqlablep old) (eqlable-listp seq))))))
  (prelude-like seq (prelude-replace new old (prelude-elements seq))))

(defmacro count (item sequence &key (start '0) end) `(count-fn ,item ,sequence ,start ,end))

(defun count-fn (item sequence start end)
  (declare (xargs :guard (and (prelude-range-p sequence 0 end) (natp start))))
  (let ((part (prelude-elements (subseq sequence start end))))
    (- (len part) (len (remove-equal item part)))))

(defmacro search (seq1 seq2 &key from-end (test ''equal) (start1 '0) (start2 '0) (end1 'nil end1p) (end2 'nil end2p))
  `(search-fn ,seq1 ,seq2 ,from-end ,test ,start1 ,start2 ,end1 ,end2 ,end1p ,end2p))

(defun search-fn (seq1 seq2 from-end test start1 start2 end1 end2 end1p end2p)
  (declare (xargs :guard (prelude-searchable-p seq1 seq2 test start1 start2 (and end1p end1) (and end2p end2))))
  (let ((end1 (and end1p end1)) (end2 (and end2p end2)))
    (if (prelude-searchable-p seq1 seq2 test start1 start2 end1 end2)
        (let ((found (prelude-occurrences (prelude-searched-part seq1 start1 end1 test)
                                           (prelude-searched-part seq2 start2 end2 test)
                                           start2)))
           (car (if from-end (last found) found)))
      (prelude-left-to-acl2 'search-fn))))

(defun prelude-searchable-p (seq1 seq2 test start1 start2 end1 end2)
  (and (iff (stringp seq1) (stringp seq2))
       (or (eq test 'equal) (and (eq test 'char-equal) (stringp seq1)))
       (prelude-range-p seq1 start1 end1)
       (prelude-range-p seq2 start2 end2)))

(defun prelude-searched-part (seq start end test)
  (let ((elements (prelude-elements (subseq seq start end))))
    (if (eq test 'char-equal) (string-downcase1 elements) elements)))

(defun prelude-occurrences (wanted lst index)
  (let ((later (and (consp lst) (prelude-occurrences wanted (cdr lst) (1+ index)))))
    (if (prefixp wanted lst) (cons index later) later)))

; Symbols

(defun keywordp (x) (and (symbolp x) (equal (symbol-package-name x) "KEYWORD")))
(defun symbol-name-equal (x str) (declare (xargs :guard (stringp str))) (and (symbolp x) (equal (symbol-name x) str)))
(defmacro intern$ (name package) `(intern-in-package-of-symbol ,name (pkg-witness ,package)))

(defmacro intern (name package)
  (let ((known (assoc-equal package
                            '(("ACL2" . rewrite) ("KEYWORD" . :a-random-symbol-for-intern) ("COMMON-LISP" . car)))))
    (if known
        `(intern-in-package-of-symbol ,name ',(cdr known))
      (er hard? 'intern "intern takes only ACL2's own packages. For ~x0, use intern$." package))))

(defun symbol< (x y)
  (declare (xargs :guard (and (symbolp x) (symbolp y))))
  (if (equal (symbol-name x) (symbol-name y))
      (string< (symbol-package-name x) (symbol-package-name y))
    (string< (symbol-name x) (symbol-name y))))

(defun packn1 (lst)
  (declare (xargs :guard (atom-listp lst)))
  (if (endp lst) nil (append (explode-atom (car lst) 10) (packn1 (cdr lst)))))

(defun packn-pos (lst witness)
  (declare (xargs :guard (and (atom-listp lst) (symbolp witness))))
  (intern-in-package-of-symbol (coerce (packn1 lst) 'string) witness))

; The package is that of the first symbol that does not belong to Common Lisp.
(defun packn (lst) (declare (xargs :guard (atom-listp lst))) (packn-pos lst (prelude-first-own-symbol lst)))

(defun prelude-first-own-symbol (lst)
  (cond ((atom lst) 'rewrite)
        ((and (symbolp (car lst)) (not (equal (symbol-package-name (car lst)) "COMMON-LISP"))) (car lst))
        (t (prelude-first-own-symbol (cdr lst)))))

(defun add-suffix (sym str)
  (declare (xargs :guard (and (symbolp sym) (stringp str))))
  (intern-in-package-of-symbol (string-append (symbol-name sym) str) sym))

(defun add-suffix-to-fn (sym suffix)
  (declare (xargs :guard (and (symbolp sym) (stringp suffix))))
  (intern-in-package-of-symbol (string-append (symbol-name sym) suffix)
                               (if (equal (symbol-package-name sym) "COMMON-LISP") 'rewrite sym)))
