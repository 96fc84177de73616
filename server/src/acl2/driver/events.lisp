;; Runs one form of a book, and notes each event that ACL2 installs on the way, local ones too.

(in-package "RP-RULES-DRIVER")

(defvar *notes*)
;; Books with no certificate: those that were included, the latest first, and those that have since been proved here.
(defvar *uncertified*)
(defvar *vetted*)

(defun note (kind value)
  (push (cons kind value) *notes*))

(defun state-global (name)
  (acl2::get-global name (state)))

(defun call-watching (name watcher thunk)
  (if (not (and name (fboundp name)))
      (funcall thunk)
    (let ((original (symbol-function name)))
      (setf (symbol-function name)
            (lambda (&rest args) (funcall watcher (lambda () (apply original args)) args)))
      (unwind-protect (funcall thunk)
        (setf (symbol-function name) original)))))

(defun symbols-in (form)
  (let ((seen (make-hash-table :test 'eq)) (pending (list form)) (symbols nil))
    (loop while pending
          do (let ((part (pop pending)))
               (unless (gethash part seen)
                 (setf (gethash part seen) t)
                 (cond ((consp part) (push (car part) pending) (push (cdr part) pending))
                       ((symbolp part) (push part symbols))))))
    symbols))

(defun supporters (names ttree world)
  (let ((extended (acl2::install-proof-supporters names ttree world)))
    (and (not (eq extended world)) (cdar (cddar extended)))))

;; Clause processors and meta rules may read any theorem, and a functional instance may reuse an earlier proof.
(defun hides-supporters (form ttree)
  (and (or (acl2::tagged-objects :clause-processor ttree)
           (assoc :meta (acl2::all-runes-in-ttree ttree nil))
           (member :functional-instance (symbols-in form)))
       t))

;; The defined functions that an event is about. A proof that runs one does not name those that it calls.
(defun functions-mentioned (form names)
  (remove-if-not (lambda (name) (property name 'acl2::unnormalized-body))
                 (symbols-in (cons form (loop for name in names
                                              append (loop for key in '(acl2::theorem acl2::unnormalized-body acl2::guard)
                                                           collect (property name key)))))))

;; A proof names the rules of these classes that it uses. It may use an equivalence, say, in silence.
(defun acts-unseen (name)
  (loop for class in (property name 'acl2::classes)
        thereis (not (member (car class) '(:rewrite :definition :linear :forward-chaining :type-prescription
                                           :compound-recognizer :elim :generalize :induction :tau-system
                                           :meta :clause-processor)))))

;; These have one function run in place of another, on the strength of theorems that they do not name.
(defun redirects-code (form type)
  (or (eq type 'acl2::defabsstobj)
      (and (eq type 'acl2::table) (eq (cadr form) 'acl2::memoize-table)
           (intersection '(:invoke :commutative :total) (symbols-in form)))))

(defun watch-event (install args)
  (destructuring-bind (form type names ttree) (subseq args 1 5)
    (let* ((world (nth 8 args))
           (names (remove-if-not 'symbolp (if (listp names) names (list names))))
           ;; Verifying a function's guards changes how it runs, so it adds to what the function rests on.
           (guarded (and (eq type 'acl2::verify-guards) (list (cadr form))))
           (skipping (state-global 'acl2::ld-skip-proofsp))
           (replaying (or (global 'acl2::include-book-path)
                          (and skipping (acl2::skip-proofs-due-to-system (state)))))
           (tau-before (global 'acl2::tau-runes)))
      (multiple-value-prog1 (funcall install)
        (unless replaying
          ;; Under a trust tag a book can do anything to ACL2.
          (when (acl2::ttag (world)) (note "event" (list (list (acl2::ttag (world))) nil nil nil nil t)))
          (when (redirects-code form type) (note "event" (list nil t nil nil t t)))
          (when (member type '(acl2::defthm defun acl2::defuns acl2::defaxiom acl2::verify-guards))
            (note "event" (list (or guarded names)
                                (not (or skipping (eq type 'acl2::defaxiom)))
                                (not (eq tau-before (global 'acl2::tau-runes)))
                                (union (supporters names ttree world) (functions-mentioned form names))
                                (hides-supporters form ttree)
                                (and (or guarded (some 'acts-unseen names)) t)))))))))

;; A theorem's name, and the checksums of its formula as it is written and as it is translated.
(defun statement (name written)
  (list name (acl2::check-sum-obj written) (and name (acl2::check-sum-obj (property name 'acl2::theorem)))))

(defun watch-statement (prove name written)
  (let* ((is-tried (and (not (state-global 'acl2::ld-skip-proofsp)) (eq (acl2::default-defun-mode (world)) :logic)))
         (results (multiple-value-list (funcall prove))))
    (when (and is-tried (not (car results))) (note "stated" (statement name written)))
    (values-list results)))

;; What was proved inside an event that fails is undone, though the form around it may go on.
(defun watch-compound (run args)
  (declare (ignore args))
  (let* ((earlier *notes*) (results (multiple-value-list (funcall run))))
    (when (car results)
      (setq *notes* (append (remove "stated" (ldiff *notes* earlier) :key 'car :test 'equal) earlier)))
    (values-list results)))

;; Which event a make-event makes may turn on whether a proof succeeds, so those proofs are never skipped on our account.
(defun with-proofs (run args)
  (declare (ignore args))
  (if (or (not (eq (state-global 'acl2::ld-skip-proofsp) t)) (state-global 'acl2::inside-skip-proofs))
      (funcall run)
    (unwind-protect (progn (acl2::put-global 'acl2::ld-skip-proofsp nil (state)) (funcall run))
      (acl2::put-global 'acl2::ld-skip-proofsp t (state)))))

(defun watch-query (rewrite args)
  (declare (ignore args))
  (let ((results (multiple-value-list (funcall rewrite))))
    (note "query" (and (acl2::quotep (car results)) (cadar results) t))
    (values-list results)))

(defun has-certificate (entry)
  (cddddr entry))

(defun proves-all (entry)
  (let ((annotations (cadddr entry)))
    (if (has-certificate entry)
        (not (or (cdr (assoc :skipped-proofsp annotations)) (cdr (assoc :axiomsp annotations))))
      (member (car entry) *vetted* :test 'equal))))

(defun names-from-books (paths)
  (let ((names nil) (pending nil))
    (dolist (triple (and paths (world)) names)
      (cond ((member (cadr triple) '(acl2::theorem acl2::formals)) (push (car triple) pending))
            ((eq (car triple) 'acl2::include-book-path)
             (when (member (caddr triple) paths :test 'equal) (setq names (append pending names)))
             (setq pending nil))))))

;; Local includes leave nothing in the world, so each book is noted as its include ends.
(defun watch-include (include args)
  (declare (ignore args))
  (if (global 'acl2::include-book-path)
      (funcall include)
    (let ((known (global 'acl2::include-book-alist)))
      (multiple-value-prog1 (funcall include)
        (let* ((entries (remove-if (lambda (entry) (member entry known)) (global 'acl2::include-book-alist)))
               (unproved (names-from-books (mapcar 'car (remove-if 'proves-all entries)))))
          (setq *uncertified* (append (mapcar 'car (remove-if 'has-certificate entries)) *uncertified*))
          (note "books" (mapcar 'book-path (mapcar 'car entries)))
          (when unproved (note "event" (list unproved nil t nil nil (and (some 'acts-unseen unproved) t)))))))))

;; The text must hold exactly one object, so nothing in it can become a second command.
(defun read-form (text package)
  (let ((*package* (or (and (acl2::find-non-hidden-package-entry package (global 'acl2::known-package-alist))
                            (find-package package))
                       (error "ACL2 does not know the package ~a." package)))
        (*readtable* acl2::*acl2-readtable*))
    (with-input-from-string (stream text)
      ;; A feature test may drop the whole form.
      (let ((form (read stream nil '(acl2::value-triple nil))))
        (unless (eq (read stream nil stream) stream) (error "The text holds more than one form."))
        (acl2::chk-bad-lisp-object form)
        form))))

;; Inside progn, ACL2 allows only what a book may hold, which leaves out all that would weaken its checks.
(defun as-event (form)
  (if (and (consp form) (eq (car form) 'acl2::defpkg)) form (list 'progn form)))

(defun load-form (form package prove)
  (multiple-value-bind (failed reason)
      (acl2::mv-let (failed reason ignored)
        (acl2::ld-fn `((acl2::standard-oi ,form) (acl2::current-package . ,package)
                       (acl2::ld-skip-proofsp . ,(not prove)) (acl2::ld-redefinition-action)
                       (acl2::ld-error-action . :error) (acl2::ld-prompt) (acl2::ld-verbose)
                       (acl2::ld-pre-eval-print) (acl2::ld-post-eval-print) (acl2::ld-query-control-alist . t))
                     (state) t)
        (declare (ignore ignored))
        (values failed reason))
    (and (not failed) (eq reason :eof))))

(defun load-watched (form package prove)
  (labels ((watching (watchers)
             (if watchers
                 (call-watching (car watchers) (cadr watchers) (lambda () (watching (cddr watchers))))
               (load-form form package prove))))
    (watching (list 'acl2::install-event 'watch-event
                    'acl2::include-book-fn 'watch-include
                    'acl2::defthm-fn (lambda (prove args) (watch-statement prove (car args) (cadr args)))
                    'acl2::thm-fn (lambda (prove args) (watch-statement prove nil (car args)))
                    'acl2::protected-eval 'with-proofs
                    'acl2::make-event-fn2-lst 'with-proofs
                    'acl2::progn-fn 'watch-compound
                    'acl2::encapsulate-fn 'watch-compound
                    (rp "RP-THM-RW-FN") 'watch-query))))

(defun run-form (text &key package folder prove command seconds &allow-other-keys)
  (let ((form (handler-case (read-form text package)
                (error (condition)
                  (format t "~&ACL2 Error in reading the form:  ~a~%~%" condition)
                  (return-from run-form nil)))))
    (load-form `(acl2::set-cbd ,folder) "ACL2" t)
    (prog1 (load-watched (if command form `(acl2::with-prover-time-limit ,seconds ,(as-event form))) package prove)
      (dolist (name (symbols-in form))
        (when (property name 'acl2::theorem)
          (note "theorem" (statement name (property name 'acl2::untranslated-theorem))))))))
