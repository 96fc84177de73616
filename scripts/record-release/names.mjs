// The world is a list of triples (NAME PROPERTY . VALUE), latest first; one global names the book being included,
// by its path or by a pair (:system . PATH).
const QUESTIONS = `
(program)
(set-fmt-hard-right-margin 10000 state)
(set-fmt-soft-right-margin 10000 state)
(defun kind-of (name property world)
  (case property
    (formals (msg "~s0~x1" (if (logicp name world) "f" "p") (len (formals name world))))
    (macro-args "m")
    (const "c")
    (theorem "t")
    ((theory label stobj) "o")))
(defun slots (stobjs)
  (msg "~s0~@1" (if (symbolp (car stobjs)) (symbol-name (or (car stobjs) '*)) (car stobjs)) (if (cdr stobjs) (msg ",~@0" (slots (cdr stobjs))) "")))
(defun traits-of (name property world)
  (let ((in (getpropc name 'stobjs-in nil world))
        (out (getpropc name 'stobjs-out nil world))
        (runes (remove-duplicates (strip-cars (strip-cdrs (getpropc name 'runic-mapping-pairs nil world))))))
    (case property
      (formals (msg "~@0 ~@1 ~s2 ~s3 ~s4"
                    (if (remove nil in) (msg "in=~@0" (slots in)) "")
                    (if (or (cdr out) (car out)) (msg "out=~@0" (slots out)) "")
                    (if (eq (symbol-class name world) :ideal) "unverified" "")
                    (if (and (logicp name world) (not runes)) "runes=" "")
                    (if (apply$-primp name) "primitive" "")))
      (macro-args (if (assoc name (macro-aliases world)) "alias" ""))
      (theorem (cond ((equal runes '(:rewrite)) "")
                     (runes (msg "runes=~@0" (slots (symbol-name-lst runes))))
                     (t "runes=")))
      (const "")
      (t (string-downcase (symbol-name property))))))
(defun book-of (name)
  (if (consp name) (cdr name) (subseq name (+ 7 (search "/books/" name)) nil)))
(defun show-names (triples book world)
  (if (endp triples)
      nil
    (b* ((name (caar triples))
         (property (cadar triples))
         ((when (and (eq name 'include-book-path) (eq property 'global-value)))
          (prog2$ (and (cddar triples) (cw "@book ~s0~%" (book-of (car (cddar triples)))))
                  (show-names (cdr triples) (if (cddar triples) (book-of (car (cddar triples))) "-") world)))
         (kind (kind-of name property world)))
      (prog2$ (and kind
                   (not (eq (getpropc name property :none world) :none))
                   (cw "@name ~x0 ~s1 ~@2 ~s3 ~@4~%" (symbol-name name) (symbol-package-name name) kind book
                       (traits-of name property world)))
              (show-names (cdr triples) book world)))))
(prog2$ (cw "~%") (show-names (reverse (w state)) "-" (w state)))
`;

const DEFINED_ABOVE = ["KIND-OF", "SLOTS", "TRAITS-OF", "BOOK-OF", "SHOW-NAMES"];

/**
 * A row of `names` is NAME PACKAGE KIND BOOK TRAITS, with tabs. The kind is a letter, with a function's arity; the book is a
 * line of `books`, from 1, or 0 for ACL2 itself. Rows are sorted, so that they can be searched without being parsed.
 * The traits, with spaces between them, say only what is unusual: see `NameRecord`.
 */
export function recordNames(ask) {
  const answer = ask(QUESTIONS);
  const books = [...new Set([...answer.matchAll(/^@book (\S+)$/gm)].map(([, path]) => path))].sort();
  if (!books.includes("projects/rp-rewriter/top.lisp"))
    throw new Error(`ACL2 did not load RP:\n${answer.slice(-2000)}`);
  const rows = new Map();
  for (const [, name, home, kind, book, traits] of answer.matchAll(/^@name "([ -~]+)" (\S+) (\S+) (\S+)(.*)$/gm)) {
    const key = `${name}\t${home}`;
    const row = [key, kind, books.indexOf(book) + 1, traits.trim().replace(/ +/g, " ")].join("\t").trim();
    if (!rows.has(key) && !DEFINED_ABOVE.includes(name)) rows.set(key, row);
  }
  return { names: [...rows.values()].sort(), books };
}
