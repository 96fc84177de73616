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
    (theorem "t")))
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
                   (cw "@name ~x0 ~s1 ~@2 ~s3~%" (symbol-name name) (symbol-package-name name) kind book))
              (show-names (cdr triples) book world)))))
(prog2$ (cw "~%") (show-names (reverse (w state)) "-" (w state)))
`;

const DEFINED_ABOVE = ["KIND-OF", "BOOK-OF", "SHOW-NAMES"];

/**
 * A row of `names` is NAME PACKAGE KIND BOOK, with tabs. The kind is a letter, with a function's arity; the book is a
 * line of `books`, from 1, or 0 for ACL2 itself. Rows are sorted, so that they can be searched without being parsed.
 */
export function recordNames(ask) {
  const answer = ask(QUESTIONS);
  const books = [...new Set([...answer.matchAll(/^@book (\S+)$/gm)].map(([, path]) => path))].sort();
  if (!books.includes("projects/rp-rewriter/top.lisp"))
    throw new Error(`ACL2 did not load RP:\n${answer.slice(-2000)}`);
  const rows = new Map();
  for (const [, name, home, kind, book] of answer.matchAll(/^@name "([ -~]+)" (\S+) (\S+) (\S+)$/gm)) {
    const key = `${name}\t${home}`;
    if (!rows.has(key) && !DEFINED_ABOVE.includes(name)) rows.set(key, [key, kind, books.indexOf(book) + 1].join("\t"));
  }
  return { names: [...rows.values()].sort(), books };
}
