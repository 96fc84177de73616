import assert from "node:assert/strict";
import { describeWith } from "../../server/test/support/tools";
import { VsCode } from "./vscode";

const BOOK = `(in-package "ACL2")
(defstub p (x) t)
(defthm unknown (implies (natp n) (p (nfix n))))

(defun join (x y) (if (atom x) y (cons (car x) (join (cdr x) y))))
(defun flip (x) (if (atom x) nil (join (flip (cdr x)) (list (car x)))))

(defthm flip-twice (implies (true-listp x) (equal (flip (flip x)) x)))
`;

describeWith(["codeServer", "chromium"], "lemmas in VS Code", () => {
  let code;

  before(async () => {
    code = new VsCode();
    await code.start({ "book.lisp": BOOK });
    await code.open("book.lisp");
  });
  after(() => code.stop());
  afterEach(function () {
    return code.photographIfFailed(this.currentTest);
  });

  it("shows an outcome when the lens is clicked, and a proof's outline in the hover", async () => {
    await code.lens("proved by the lemma prover").waitFor();
    await code.clickLens("No proof found", "Prove this theorem", code.lens("more steps would not help"));
    const hover = await code.hover("fl$0ip-twice", "By induction");
    assert.match(await hover.innerText(), /Shows the more general/);
  });
});
