import assert from "node:assert/strict";
import { fileHost } from "../../src/host/book-files";
import { Library } from "../../src/world/including/library";
import { scratchFolder } from "../acl2/support";
import { editorOf } from "./support";

describe("text beyond ASCII", () => {
  const { write } = scratchFolder();
  const BOOK = '(in-package "RP") (defconst *n* (length "é"))';
  const opened = (text, encoding, name = "book.lisp") => editorOf(new Library(fileHost()), write(name, text, encoding));

  it("means the bytes of its file, in the book at hand and in an included one", () => {
    for (const [encoding, length] of [
      ["utf8", 2],
      ["latin1", 1],
    ]) {
      assert.equal(opened(BOOK, encoding)(BOOK).meaning("*n*").value, length);
      const top = '(include-book "book") (defconst *m* (length "é"))';
      const { meaning } = opened(top, "utf8", "top.lisp")(top);
      assert.deepEqual([meaning("*n*").value, meaning("*m*").value], [length, 2]);
    }
  });

  it("is read again when the file is saved in another encoding", () => {
    const edit = opened(BOOK, "utf8");
    assert.equal(edit(BOOK).meaning("*n*").value, 2);
    write("book.lisp", BOOK, "latin1");
    assert.equal(edit(BOOK).meaning("*n*").value, 1);
  });

  it("is one character only in Latin-1", () => {
    const book = "(defconst *n* (char-code #\\é))";
    assert.equal(opened(book, "latin1")(book).meaning("*n*").value, 233);
    assert.deepEqual(opened(book, "utf8")(book).problems, ["syntax #\\é"]);
  });

  it("keeps the carriage returns inside a string, as ACL2 does", () => {
    const book = '(defconst *n* (length "a\r\nb"))\r\n';
    assert.equal(opened(book, "utf8")(book).meaning("*n*").value, 4);
  });
});
