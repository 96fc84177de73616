const SHARED_LISTS = ["*COMMON-LISP-SYMBOLS-FROM-MAIN-LISP-PACKAGE*", "*ACL2-EXPORTS*"];

const QUESTIONS = `
(defun show-symbols (name symbols)
  (declare (xargs :mode :program))
  (cw "~%@@ ~s0 ~X12 @@~%" name
      (loop$ for s in symbols collect (concatenate 'string (symbol-package-name s) "::" (symbol-name s))) nil))
${SHARED_LISTS.map((name) => `(show-symbols "${name}" ${name})`).join("\n")}
(defun show-packages (names)
  (declare (xargs :mode :program))
  (and names (prog2$ (show-symbols (car names) (pkg-imports (car names))) (show-packages (cdr names)))))
(show-packages (strip-cars (known-package-alist state)))
`;

/** One row for each package, which says what it imports. */
export function recordPackages(ask) {
  const answer = ask(QUESTIONS);
  const lists = new Map(
    [...answer.matchAll(/^@@\s+(\S+)([^]*?)@@$/gm)].map(([, name, body]) => [
      name,
      new Set([...body.matchAll(/"([^"]*)"/g)].map(([, spelling]) => spelling)),
    ]),
  );
  if (!lists.has("RP")) throw new Error(`ACL2 did not load RP-Rewriter:\n${answer.slice(-2000)}`);
  return [...lists].map(([name, symbols]) => row(name, symbols, lists));
}

/** Four columns: the name, the shared lists that it builds on, the symbols of those that it leaves out, and its own. */
function row(name, symbols, lists) {
  const mostlyIncluded = (base) => [...lists.get(base)].filter((s) => symbols.has(s)).length > lists.get(base).size / 2;
  const bases = SHARED_LISTS.includes(name) ? [] : SHARED_LISTS.filter(mostlyIncluded);
  const inherited = new Set(bases.flatMap((base) => [...lists.get(base)]));
  const without = [...inherited].filter((s) => !symbols.has(s));
  const own = [...symbols].filter((s) => !inherited.has(s));
  return [name, bases.join(" "), grouped(without), grouped(own)].join("\t");
}

/** `P::A P::B` as `P:: A B`. */
function grouped(spellings) {
  let current;
  const words = spellings.toSorted().flatMap((spelling) => {
    const [, prefix, name] = /^(.*?::)(.*)$/.exec(spelling);
    if (prefix === current) return [name];
    current = prefix;
    return [prefix, name];
  });
  return words.join(" ");
}
