; SYNTAX TEST "source.acl2" "Each ^ line names the scopes of the text above it; - names scopes that it lacks."

(def-rp-rule sum-is-integer :disabled t
;^^^^^^^^^^^ storage.type.acl2
;            ^^^^^^^^^^^^^^ entity.name.function.theorem.acl2
;                           ^^^^^^^^^ constant.other.keyword.acl2

  (IMPLIES (natp x1) (equal (1+ x1) -2/3))) ; "why
;  ^^^^^^^ keyword.control.acl2
;                 ^^ - constant.numeric.acl2
;                            ^^ - constant.numeric.acl2
;                                   ^^^^ constant.numeric.acl2
;                                           ^^^^^^ comment.line.semicolon.acl2

(rp::rp-attach-sc rule lemma)
;^^^^^^^^^^^^^^^^ keyword.other.event.rp.acl2

(defun iffy (nil-or-t) (iffy-if nil))
;      ^^^^ entity.name.function.acl2
;            ^^^^^^^^ - constant.language.acl2
;                       ^^^^^^^ - keyword.control.acl2

(f #\( #\; #\" #\Space after)
;  ^^^ constant.character.acl2
;              ^^^^^^^ constant.character.acl2
;                      ^^^^^ - comment.line.semicolon.acl2 string.quoted.double.acl2

(f #| a #| b |# still |# after)
;               ^^^^^ comment.block.acl2
;                        ^^^^^ - comment.block.acl2

(f "a\"; b" #{"""c " d"""} after)
;    ^^ constant.character.escape.acl2
;      ^^^ string.quoted.double.acl2
;                ^^^^^ string.quoted.triple.acl2
;                          ^^^^^ - string.quoted.double.acl2

(f |a ; b| foo#|bar| a\;b after)
;   ^^^^^ string.other.symbol.acl2
;                         ^^^^^ - comment.line.semicolon.acl2 comment.block.acl2

(f #xFF #u1_000 #c(1 2) 1.5 nil)
;  ^^^^ constant.numeric.acl2
;       ^^^^^^^ constant.numeric.acl2
;               ^^ constant.numeric.complex.acl2
;                       ^^^ invalid.illegal.float.acl2
;                           ^^^ constant.language.acl2

(f #+acl2 #!std `(,@xs #.*width* acl2::y))
;  ^^^^^^ keyword.control.directive.conditional.acl2
;         ^^^^^ entity.name.namespace.acl2
;                 ^^ keyword.operator.quote.acl2
;                        ^^^^^^^ variable.other.constant.acl2
;                                    ^^ punctuation.separator.namespace.acl2

(defun a\(b () (f c\)d :e\( #\( #\)))
;       ^^ constant.character.escape.acl2
;                  ^^ constant.character.escape.acl2
;                        ^^ constant.character.escape.acl2
;                           ^^^ constant.character.acl2
;                               ^^^ constant.character.acl2
