import assert from "node:assert/strict";
import { copyFileSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { digestsOf } from "../../src/acl2/digests";
import { FactsCache, keysOf } from "../../src/acl2/import/cache";
import { importScript } from "../../src/acl2/import/request";
import { readForms } from "../../src/syntax/read";
import { NO_BOOKS } from "../../src/world/including/book-host";
import { scratchFolder } from "./support";

describe("the cache of imported facts", () => {
  const folder = scratchFolder();
  const records = Buffer.from("line\n".repeat(200));
  const lastKey = (text, path = "/a/book.lisp", acl2 = "acl2") =>
    [...keysOf(acl2, importScript(path, readForms(text), NO_BOOKS)).keys.values()].at(-1);

  it("keys a form by ACL2 and by the events up to it, and by nothing else", () => {
    const key = lastKey("(defun f (x) x) (m)");
    assert.equal(lastKey("; why\n(defun f (x) x) (rp-thm x) (m)"), key);
    assert.notEqual(lastKey("(defun f (x) 1) (m)"), key);
    assert.notEqual(lastKey("(defun f (x) x) (m)", "/b/book.lisp"), key);
    assert.notEqual(lastKey("(defun f (x) x) (m)", "/a/book.lisp", "another"), key);
  });

  it("shares a system book among all packages and folders", () => {
    assert.equal(
      lastKey('(in-package "RP") (include-book "x" :dir :system)'),
      lastKey('(in-package "ACL2") (LOCAL (INCLUDE-BOOK "x"\r\n :DIR :SYSTEM))', "/b/other.lisp"),
    );
  });

  it("drops an entry when a book's content changes, and not when only its date does", () => {
    const cache = new FactsCache(join(folder.path, "books"));
    const book = folder.write("book.lisp", "one");
    cache.write("key", { books: digestsOf([book]), records });
    utimesSync(book, 1, 1);
    assert.deepEqual(cache.read("key").records, records);
    folder.write("book.lisp", "other");
    assert.equal(cache.read("key"), undefined);
  });

  it("takes no file for that of another key", () => {
    const cache = new FactsCache(join(folder.path, "moved"));
    cache.write("key", { books: {}, records });
    copyFileSync(join(folder.path, "moved/key"), join(folder.path, "moved/other"));
    assert.equal(cache.read("other"), undefined);
  });

  it("makes room by removing what was used longest ago", () => {
    const cache = new FactsCache(join(folder.path, "full"));
    ["read", "old", "new"].forEach((key, age) => {
      cache.write(key, { books: {}, records });
      utimesSync(join(folder.path, "full", key), age + 1, age + 1);
    });
    cache.read("read");
    cache.trim(2.5 * records.length);
    assert.deepEqual([...cache.keys()].sort(), ["new", "read"]);
  });
});
