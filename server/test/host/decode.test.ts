import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { decodeBook } from "../../src/host/decode";

const BOOK = '; Gödel\r\n\f(in-package "RP")';
const utf16le = (text) => Buffer.from(text, "utf16le");

describe("decoding a book", () => {
  const saved = [
    ["UTF-8", "utf-8", Buffer.from(BOOK)],
    ["UTF-8 with a mark", "utf-8", Buffer.from(`\ufeff${BOOK}`)],
    ["Latin-1", "latin1", Buffer.from(BOOK, "latin1")],
    ["UTF-16LE", "utf-16le", utf16le(BOOK)],
    ["UTF-16LE with a mark", "utf-16le", utf16le(`\ufeff${BOOK}`)],
    ["UTF-16BE", "utf-16be", utf16le(BOOK).swap16()],
    ["UTF-16BE with a mark", "utf-16be", utf16le(`\ufeff${BOOK}`).swap16()],
  ];
  for (const [name, encoding, bytes] of saved) {
    it(`reads ${name}`, () => assert.deepEqual(decodeBook(bytes), { text: BOOK, encoding, problem: undefined }));
  }

  it("reads an empty file, and characters outside the BMP", () => {
    assert.deepEqual(decodeBook(Buffer.alloc(0)), { text: "", encoding: "utf-8", problem: undefined });
    assert.equal(decodeBook(utf16le("; 😀\n(f)")).text, "; 😀\n(f)");
  });

  it("refuses binary data", () => {
    const counting = Buffer.from(Array.from({ length: 255 }, (_, index) => index + 1));
    for (const bytes of [gzipSync(BOOK), Buffer.alloc(64), counting]) {
      assert.match(decodeBook(bytes).problem.message, /binary data/);
    }
  });

  it("refuses UTF-16 that is cut short", () => {
    assert.match(decodeBook(utf16le(BOOK).subarray(0, -1)).problem.message, /cut short/);
  });
});
