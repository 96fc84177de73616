; Simplifies SVEX expressions, and terms of 4vec functions and logops.
(in-package "RP")
(include-book "svex/bitwise" :dir :rp-rules)
(include-book "svex/slices" :dir :rp-rules)
(include-book "svex/choices" :dir :rp-rules)
(include-book "svex/arithmetic" :dir :rp-rules)
(include-book "svex/logops" :dir :rp-rules)

; For defconst and make-event. The library's own code runs in place of this body, with the rules enabled at the call.
(defun svex-simplify (svex)
  (declare (xargs :mode :program))
  svex)
