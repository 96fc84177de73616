; Simplifies SVEX expressions, and terms of 4vec functions and logops.
(in-package "RP")
(include-book "bitwise")
(include-book "slices")
(include-book "choices")
(include-book "arithmetic")
(include-book "logops")

; For defconst and make-event. The library's own code runs in place of this body, with the rules enabled at the call.
(defun svex-simplify (svex)
  (declare (xargs :mode :program))
  svex)
