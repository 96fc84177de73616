import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { utimesSync } from "node:fs";
import { join } from "node:path";
import { scratchCache, scratchFolder } from "../acl2/support";
import { checkFiles } from "../rewrite/check-books";
import { describeWith, tools } from "../support/tools";

const book = (text) => `(in-package "RP")\n${text}`;
const portcullis = (width) => `(defpkg "OWN" nil) (defun rp::width () ${width})`;

describeWith(["acl2"], "what a certificate vouches for", () => {
  const { path, write } = scratchFolder();
  const statusesIn = (name) => checkFiles([join(path, name)])[0].theorems.map(({ status }) => status);
  scratchCache();

  before(() => {
    write("wide.acl2", portcullis(8));
    write("wide.lisp", book("(defthm is-8 (equal (width) 8) :rule-classes nil)"));
    write("helper.lisp", book("(defstub f (x) t) (defun g (x) (f x))"));
    write("local.lisp", book('(local (include-book "helper")) (local (defthm g-is-f (equal (g x) (f x))))'));
    write(
      "either.lisp",
      book(`(defstub f (x) t) (defmacro either (&rest events) (list 'make-event (list 'quote (cons :or events))))
      (either (defthm wrong (equal (f x) x)) (value-triple nil))
      (defthm right (equal (f x) (f x)) :rule-classes nil)`),
    );
    const certify = (name) => `(certify-book "${name}" ? nil :ttags :all) (u)`;
    const input = `${["helper", "local", "either"].map(certify).join("")} ${portcullis(8)} ${certify("wide")}`;
    execFileSync(tools.acl2, { input, cwd: path });
  });

  it("is no alternative that failed", () => {
    assert.deepEqual(statusesIn("either.lisp"), ["unchecked", "certified"]);
  });

  it("is no local theorem about a book that has changed", () => {
    assert.deepEqual(statusesIn("local.lisp"), ["certified"]);
    write("helper.lisp", book("(defstub f (x) t) (defun g (x) (f (f x)))"));
    assert.deepEqual(statusesIn("local.lisp"), ["assumed"]);
  });

  it("is under the commands that it holds, and not those that are written now", () => {
    assert.deepEqual(statusesIn("wide.lisp"), ["certified"]);
    const later = new Date(Date.now() + 5000);
    utimesSync(write("wide.acl2", portcullis(16)), later, later);
    assert.deepEqual(statusesIn("wide.lisp"), ["refuted"]);
    write("user.lisp", book('(include-book "wide") (defthmrp wrong (equal (width) 16))'));
    assert.deepEqual(statusesIn("user.lisp"), ["refuted"]);
  });
});
