;; Writes what some events added to ACL2's world, and RP-Rewriter's tables at its end.

(in-package "RP-RULES-DRIVER")

(defun state () acl2::*the-live-state*)
(defun world () (acl2::w (state)))
(defun property (name key) (acl2::fgetprop name key nil (world)))
(defun global (name) (property name 'acl2::global-value))
(defun table (name) (and name (property name 'acl2::table-alist)))
(defun rp (name) (and (find-package "RP") (find-symbol name "RP")))

;; From ACL2 8.6 on, the world names a book of a project, such as :system, by a pair of its keyword and a path inside it.
(defun book-path (name)
  (if (consp name)
      (concatenate 'string (cdr (assoc (car name) (global 'acl2::project-dir-alist))) (cdr name))
    name))

;; Printing undoes sharing, so a value whose tree is huge is left out.
(defun printable (value)
  (if (< (acl2::cons-count-bounded value) (acl2::fn-count-evg-max-val)) value :omitted))

(defun write-name (kind name value)
  (write-record kind (acl2::symbol-package-name name) (symbol-name name) value))

;; From ACL2 8.6 on, :df in a signature is a double-float.
(defun uses-stobjs (name)
  (let ((slots (append (property name 'acl2::stobjs-in) (property name 'acl2::stobjs-out))))
    (and (remove-if (lambda (slot) (member slot '(nil :df))) slots) t)))

(defun write-function (name)
  (write-name "function" name
              (list (property name 'acl2::formals)
                    (or (property name 'acl2::guard) ''t)
                    (printable (property name 'acl2::unnormalized-body))
                    (acl2::symbol-class name (world))
                    (property name 'acl2::non-executablep)
                    (uses-stobjs name))))

(defun write-macro (name aliases)
  (write-name "macro" name
              (list (property name 'acl2::macro-args)
                    (or (property name 'acl2::guard) ''t)
                    (property name 'acl2::macro-body)
                    (gethash name aliases))))

(defun write-theorem (name)
  (write-name "theorem" name
              (list (printable (property name 'acl2::theorem)) (cadar (property name 'acl2::runic-mapping-pairs)))))

;; A rule set is any table whose values are like (:inside-out . t).
(defun write-if-ruleset (name)
  (let ((value (cdar (table name))))
    (when (and (consp value) (member (car value) '(:inside-out :outside-in :both)))
      (write-name "ruleset" name (table name)))))

(defun write-meaning (name aliases)
  (cond ((property name 'acl2::macro-body) (write-macro name aliases))
        ((property name 'acl2::const) (write-name "constant" name (printable (property name 'acl2::const))))
        ((property name 'acl2::stobj) (write-name "stobj" name nil))
        ((acl2::function-symbolp name (world)) (write-function name))
        ((property name 'acl2::theorem) (write-theorem name))))

(defun macro-aliases ()
  (let ((aliases (make-hash-table :test 'eq)))
    (dolist (pair (table 'acl2::macro-aliases-table) aliases)
      (setf (gethash (car pair) aliases) (cdr pair)))))

;; The world lists the latest property first, so a book's path comes after the names that the book defines.
(defun write-meanings (older)
  (let ((seen (make-hash-table :test 'eq)) (aliases (macro-aliases)) (names nil) (tables (list (rp "RP-RULES"))))
    (flet ((write-book (path)
             (when names (write-value "book" (book-path path)))
             (loop while names do (write-meaning (pop names) aliases))))
      (do ((rest (world) (cdr rest))) ((or (eq rest older) (null rest)) (write-book nil))
        (case (cadar rest)
          ((acl2::formals acl2::symbol-class acl2::theorem acl2::macro-body acl2::const acl2::stobj)
           (unless (gethash (caar rest) seen)
             (setf (gethash (caar rest) seen) t)
             (push (caar rest) names)))
          (acl2::table-alist (pushnew (caar rest) tables))
          (acl2::global-value
           (when (eq (caar rest) 'acl2::include-book-path) (write-book (caddar rest)))))))
    (mapc 'write-if-ruleset tables)))

;; Each row is (function condition recursive total), where the condition is t or a function of the same formals.
(defun memoized-functions ()
  (loop for (name . options) in (table 'acl2::memoize-table)
        for condition = (cdr (assoc :condition-fn options))
        for total = (cdr (assoc :total options))
        when (or condition total) collect (list name condition (cdr (assoc :inline options)) total)))

(defun write-executions ()
  (write-value "attachments" (acl2::all-attachments (world)))
  (write-value "memoized" (memoized-functions)))

(defun write-packages (known)
  (dolist (entry (global 'acl2::known-package-alist))
    (unless (member entry known :test 'eq)
      (write-record "package" "" (car entry) (cadr entry)))))

;; These live in the stobj rp-state, outside the world.
(defparameter *rp-fields*
  '("RW-STEP-LIMIT" "RW-BACKCHAIN-LIMIT" "RW-BACKCHAIN-LIMIT-THROWS-ERROR" "NOT-SIMPLIFIED-ACTION"))

(defun rp-state ()
  (cdr (assoc (rp "RP-STATE") (acl2::user-stobj-alist (state)))))

(defun rp-settings ()
  (and (rp-state)
       (loop for field in *rp-fields* collect (eval `(,(rp field) (rp-state))))))

(defun restore-rp-settings (settings)
  (unless (equal settings (rp-settings))
    (loop for field in *rp-fields* for value in settings
          do (eval `(,(rp (concatenate 'string "UPDATE-" field)) ',value (rp-state))))))

(defun write-rp-tables ()
  (dolist (name '("RP-SC" "RP-EXC-RULES" "RP-PROCESSORS" "RP-RW-ALL-META-RULES" "CORRESPONDING-RP-RULE"))
    (write-record "table" "" name (table (rp name))))
  (write-value "settings" (rp-settings)))
