;; The driver runs in the Common Lisp under ACL2, where no ACL2 form can see it. This part writes replies.

(defpackage "RP-RULES-DRIVER" (:use "COMMON-LISP"))
(in-package "RP-RULES-DRIVER")

(defvar *folder* (truename "./"))
(defvar *reply*)

(defmacro with-exchange-file ((stream name &rest options) &body body)
  `(with-open-file (,stream (merge-pathnames ,name *folder*) ,@options #-gcl :external-format #-gcl :latin-1)
     ,@body))

(defmacro with-reply (&body body)
  `(with-exchange-file (*reply* "reply" :direction :output :if-exists :supersede)
     (let ((*package* (find-package "ACL2"))
           (*print-pretty* nil) (*print-circle* nil) (*print-readably* nil) (*print-length* nil) (*print-level* nil)
           (*print-base* 10) (*print-radix* nil) (*print-case* :upcase))
       (write-characters)
       ,@body)))

;; A record is a line with its kind and three lengths, and then three texts of those lengths. See records.ts.
(defun write-record (kind package name value)
  (let ((text (prin1-to-string value)))
    (write-string kind *reply*)
    (dolist (part (list package name text))
      (write-char #\Space *reply*)
      (princ (length part) *reply*))
    (terpri *reply*)
    (write-string package *reply*)
    (write-string name *reply*)
    (write-string text *reply*)))

(defun write-value (kind value)
  (write-record kind "" "" value))

;; Each Lisp has its own names for characters.
(defun write-characters ()
  (write-value "characters" (loop for code below 256 collect (prin1-to-string (code-char code)))))
