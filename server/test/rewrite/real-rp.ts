import { spawnSync } from "node:child_process";
import { environment87, tools } from "../support/tools";

export const BOOK_START = ['(in-package "RP")', '(include-book "projects/rp-rewriter/top" :dir :system)'];

const DEFAULT_LIMITS = "(set-rp-backchain-limit 1000) (set-rp-backchain-limit-throws-error t)";

const SET_UP = `
${BOOK_START[1]}
${BOOK_START[0]}
(set-fmt-hard-right-margin 1000000 state)
(set-fmt-soft-right-margin 1000000 state)
(set-inhibit-output-lst '(proof-tree prove event summary warning observation))
(trace$ (preprocess-then-rp-rw :entry (:fmt "") :hide nil
          :exit (:fmt (msg "~%@@RESULT ~X01 @@END~%" (car acl2::values) nil))))
(set-not-simplified-action :warning)
(set-slow-alist-action nil)
(show-rules nil)
(set-ignore-ok t)
`;

/**
 * Gives each book's forms to real RP-Rewriter. For each form: the term that the rewriter returned, if it ran to
 * its end, and whether ACL2 raised an error.
 */
export function askRealRp(books, release = "8.5") {
  const script = books.map((forms) => {
    const marked = forms.map((form) => `(cw "~%@@FORM~%")\n${form}\n(cw "~%@@DONE~%")`);
    // A limit is not undone with its book.
    return `(deflabel start-of-book)\n${DEFAULT_LIMITS}\n${marked.join("\n")}\n(acl2::ubt! 'start-of-book)`;
  });
  const input = `${SET_UP}${script.join("\n")}\n(good-bye)\n`;
  const [acl2, env] = release === "8.7" ? [tools.acl287, environment87] : [tools.acl2, process.env];
  const { stdout } = spawnSync(acl2, { input, env, encoding: "latin1", maxBuffer: 1 << 30, timeout: 900_000 });
  const outputs = stdout.split("@@FORM\n").slice(1);
  if (outputs.length !== books.flat().length) throw new Error(`ACL2 stopped early:\n${stdout.slice(-2000)}`);
  return books.map((forms) =>
    outputs.splice(0, forms.length).map((output) => {
      const [own] = output.split("@@DONE");
      const result = own.match(/@@RESULT\s([\s\S]*?)@@END/)?.[1];
      return { result: result && normalized(result), refused: /ACL2 Error|HARD ACL2 ERROR/.test(own), output: own };
    }),
  );
}

export function isProof(result) {
  return result !== undefined && result.startsWith("'") && result !== "'nil";
}

/** A printed term on one line and in lower case, but for its strings, characters and escaped symbols. */
function normalized(text) {
  const token = /("(?:\\.|[^"\\])*"|\|[^|]*\||#\\.(?![\w-]))|(\s+)|./gs;
  return text.trim().replace(token, (match, verbatim, space) => verbatim ?? (space ? " " : match.toLowerCase()));
}
