const RULE = "(defstub f (x) t) (defstub g (x) t)\n(def-rp-rule f-to-g (equal (f x) (g x)))\n";
const SMALL_THEOREM = "(defthmrp small (equal (f (f a)) (g (g a))) :rule-classes nil)\n";

export const SMALL_BOOK = RULE + SMALL_THEOREM;

/** The theorem on line 5 rewrites a term of that depth. `small` comes after it. */
export const deepBook = (depth) => `${RULE}(set-rw-step-limit 100000000)
(defun nest (fn n term) (declare (xargs :mode :program)) (if (zp n) term (nest fn (1- n) (list fn term))))
(make-event \`(rp-thm (equal ,(nest 'f ${depth} 'a) ,(nest 'g ${depth} 'a))))
${SMALL_THEOREM}`;

/** Its first theorem fills the heap with some 700 MB. `small` comes after it. */
export const HEAP_HOG = `${RULE}(defun pile (n xs) (if (zp n) xs (pile (1- n) (cons n xs))))
(defthmrp hog (equal (len (pile 15000000 nil)) 15000000) :rule-classes nil)
${SMALL_THEOREM}`;

/** A book of about 300 KB, none of whose names is in a book of another number. */
export function bookOfNames(number) {
  const definition = (index) => {
    const names = Array.from({ length: 20 }, (_, name) => `name-${name}-of-definition-${index}-in-book-${number}`);
    return `(defun function-${index}-in-book-${number} (x) (cons x '(${names.join(" ")})))\n`;
  };
  return Array.from({ length: 400 }, (_, index) => definition(index)).join("") + SMALL_BOOK;
}
