import { readFileSync } from "node:fs";
import { join } from "node:path";

const fixture = (name) => readFileSync(join(__dirname, "../../../test-fixtures/editor", name), "utf8");

/** A rule with a side-condition, and `trees-agree`, which needs it. */
export const MASKS = fixture("masks.lisp");

/** The same book, in which `trees-agree` lacks a hypothesis. */
export const STUCK_MASKS = MASKS.replace("(integerp b) (integerp c))", "(integerp b))");

/** A book whose theorem `fans-out` takes about 2^depth steps, after one called `quick`. */
export const fanBook = (depth) => `${fixture("fan.lisp")}
(defthmrp quick (equal (fan 1 1) 0) :rule-classes nil)
(defthmrp fans-out (equal (fan ${depth} 1) 0) :rule-classes nil)
`;

/** A proof that outlasts any test. */
export const ENDLESS = fanBook(45);

export const HOSTILE_NAME = "|<img src=x onerror=alert(1)>[run](command:workbench.action.quit)$(bug)`**b**|";

export const HOSTILE = `(defstub f (x) t)
(def-rp-rule ${HOSTILE_NAME} (equal (f x) "\`\`\`
<b>bold</b> [run](command:workbench.action.quit)"))
(defthmrp |<b>uses</b> [it](command:workbench.action.quit)| (equal (f a) a))
`;
