;; Answers requests until its input ends. A line of input is a fresh secret, and means that the file "request" is
;; ready. Printing the secret back means that the file "reply" is. No ACL2 form can learn it.

(in-package "RP-RULES-DRIVER")

;; One entry for each point of the book that has been reached, the latest first. Point 0 is how ACL2 started.
(defvar *points* nil)

(defun mark-point ()
  (push (list (world) (rp-settings) (global 'acl2::known-package-alist)) *points*))

(defvar *interruptible* nil)

(defun return-to (point)
  (let ((*interruptible* nil))
    (setq *points* (last *points* (1+ point)))
    (unless (eq (world) (caar *points*))
      (acl2::set-w! (caar *points*) (state)))
    (restore-rp-settings (cadar *points*))))

(defun is-system-book (name)
  (if (global 'acl2::project-dir-alist)
      (and (consp name) (eq (car name) :system))
    (eql 0 (search (state-global 'acl2::system-books-dir) name))))

;; ACL2 includes a book with no certificate on trust. Loading it first runs its proofs, and writes no file.
(defun vet (books point)
  (setq *notes* nil)
  (dolist (book books)
    (return-to point)
    (when (load-watched `(acl2::er-let* ((reason (acl2::ld ,(book-path book) :ld-error-action :error)))
                           (acl2::mv (not (eq reason :eof)) nil acl2::state))
                        "ACL2" t)
      (push book *vetted*)))
  (return-to point))

(defun run-vetting (point text options)
  (let ((accepted (apply 'run-form text options))
        (books (remove-if 'is-system-book (remove-duplicates (reverse *uncertified*) :test 'equal :from-end t))))
    (cond ((and accepted books (getf options :vet))
           (vet books point)
           (apply 'run-form text options))
          (t accepted))))

;; The file tells a signal that is meant for this request from one that came too late for the last.
(defun heed-interrupt ()
  (when (and *interruptible* (probe-file (merge-pathnames "interrupt" *folder*)))
    (setq *interruptible* nil)
    (throw 'interrupted nil)))

;; Another Lisp ignores the signal or breaks, and is then started afresh.
(defun listen-for-interrupts ()
  #+sbcl (let ((thread sb-thread:*current-thread*))
           (sb-sys:enable-interrupt sb-unix:sigint
                                    (lambda (&rest ignored)
                                      (declare (ignore ignored))
                                      (sb-thread:interrupt-thread thread 'heed-interrupt)))))

(defun answer-run (point text &rest options)
  (return-to point)
  (let* ((*notes* nil) (*uncertified* nil) (*vetted* nil)
         (accepted (catch 'interrupted (let ((*interruptible* t)) (run-vetting point text options)))))
    (unless accepted (return-to point))
    (mark-point)
    (with-reply
      (write-value "accepted" accepted)
      (dolist (note (reverse *notes*)) (write-value (car note) (cdr note))))))

(defun answer-facts (since point)
  (return-to point)
  (let ((older (and since (nth (- point since) *points*))))
    (with-reply
      (write-packages (caddr older))
      (write-meanings (car older))
      (write-executions)
      (write-rp-tables))))

(defun answer (request)
  (ecase (car request)
    (:hello (with-reply (write-value "version" (state-global 'acl2::acl2-version))))
    (:run (apply 'answer-run (cdr request)))
    (:facts (apply 'answer-facts (cdr request)))))

(defun announce (secret outcome)
  (format t "~&~a ~a~%" outcome secret)
  (finish-output))

(defun answer-guarded (secret)
  (let* ((output *standard-output*)
         (hook (lambda (condition ignored)
                 (declare (ignore ignored))
                 (let ((*standard-output* output))
                   (format t "~&Raw Lisp error: ~a~%" condition)
                   (announce secret "broke"))
                 (acl2::exit-lisp 1)))
         (*debugger-hook* hook)
         #+sbcl (sb-ext:*invoke-debugger-hook* hook))
    ;; As in ACL2's own loop, Lisp's package locks and warnings are off.
    (acl2::with-suppression
     (answer (with-exchange-file (stream "request") (let ((*read-eval* nil)) (read stream)))))
    (announce secret "done")))

(defun serve ()
  (load-form '(acl2::set-debugger-enable :never) "ACL2" t)
  (mark-point)
  (listen-for-interrupts)
  (loop for secret = (read-line *standard-input* nil) while secret
        unless (equal secret "") do (answer-guarded secret))
  (acl2::exit-lisp 0))
