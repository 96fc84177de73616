// Records every name that ACL2 and projects/rp-rewriter/top define, by asking the ACL2 that $ACL2 names.
// Usage: node scripts/record-names.mjs
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";

const NAMES = new URL("../server/src/world/built-in/recorded-names.txt", import.meta.url);
const BOOKS = new URL("../server/src/world/built-in/recorded-books.txt", import.meta.url);

// The world is a list of triples (NAME PROPERTY . VALUE), latest first; one global names the book being included.
const QUESTIONS = `
(include-book "projects/rp-rewriter/top" :dir :system)
(program)
(set-fmt-hard-right-margin 10000 state)
(set-fmt-soft-right-margin 10000 state)
(defun kind-of (name property world)
  (case property
    (formals (msg "~s0~x1" (if (logicp name world) "f" "p") (len (formals name world))))
    (macro-args "m")
    (const "c")
    (theorem "t")))
(defun show-names (triples book world)
  (if (endp triples)
      nil
    (b* ((name (caar triples))
         (property (cadar triples))
         ((when (and (eq name 'include-book-path) (eq property 'global-value)))
          (prog2$ (and (cddar triples) (cw "@book ~s0~%" (car (cddar triples))))
                  (show-names (cdr triples) (or (car (cddar triples)) "-") world)))
         (kind (kind-of name property world)))
      (prog2$ (and kind
                   (not (eq (getpropc name property :none world) :none))
                   (cw "@name ~x0 ~s1 ~@2 ~s3~%" (symbol-name name) (symbol-package-name name) kind book))
              (show-names (cdr triples) book world)))))
(prog2$ (cw "~%@root ~s0~%" (@ system-books-dir)) (show-names (reverse (w state)) "-" (w state)))
`;

const answer = execFileSync(process.env.ACL2 ?? "acl2", { input: QUESTIONS, encoding: "latin1", maxBuffer: 1 << 28 });
const root = /^@root (\S+)/m.exec(answer)?.[1];
const relative = (path) => path.slice(root.length);
const books = [...new Set([...answer.matchAll(/^@book (\S+)$/gm)].map(([, path]) => relative(path)))].sort();
if (!books.includes("projects/rp-rewriter/top.lisp")) throw new Error(`ACL2 did not load RP:\n${answer.slice(-2000)}`);

// A row is NAME PACKAGE KIND BOOK, with tabs. The kind is a letter, with a function's arity; the book is a line
// number, from 1, or 0 for ACL2 itself. Rows are sorted, so that they can be searched without being parsed.
const rows = new Map();
for (const [, name, home, kind, book] of answer.matchAll(/^@name "([ -~]+)" (\S+) (\S+) (\S+)$/gm)) {
  const key = `${name}\t${home}`;
  const inBook = book === "-" ? 0 : books.indexOf(relative(book)) + 1;
  const askedAbove = name === "KIND-OF" || name === "SHOW-NAMES";
  if (!rows.has(key) && !askedAbove) rows.set(key, [key, kind, inBook].join("\t"));
}
writeFileSync(NAMES, `${[...rows.values()].sort().join("\n")}\n`);
writeFileSync(BOOKS, `${books.join("\n")}\n`);
