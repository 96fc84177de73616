import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileHost } from "../../src/host/book-files";
import { RELEASES } from "../../src/releases/releases";
import { Library } from "../../src/world/including/library";
import { scratchFolder } from "../acl2/support";
import { describeWith, environment87, tools } from "../support/tools";
import { editorOf } from "./support";

const IN_PACKAGE = '(in-package "ACL2")\n';

/** Every kind of atom and of backquote, since the checksum is of the forms as ACL2 reads them. */
const FORMS = `(defconst *atoms* '(0 -7 2/3 -2/3 #c(1/2 -3) 123456789012345678901234567890 #\\a :k "" "abcde" "é€" |a b|))
(defmacro m (a b) \`(list ,'1 (lambda (x) x) (f lambda x) ,@a (,b . ,a) ,@b c \`(d ,,a ,',b ,@,a) . e))
(defun two () "A text of
two lines." 2)`;

const BOOKS = {
  low: `${FORMS}\n(table config :width 8)`,
  middle: '(include-book "low")',
  "sub/high": `(include-book "../middle") (local (include-book "../lemmas"))
               (make-event \`(defun width () ,(cdr (assoc-eq :width (table-alist 'config (w state))))))`,
  lemmas: "(defthm about-len (natp (len x)))",
  skips: "(local (skip-proofs (defthm wrong (equal x y) :rule-classes nil)))",
  "over-skips": '(local (include-book "skips"))',
  axiom: "(defstub p () t) (defaxiom p-holds (p))",
  "over-axiom": '(include-book "axiom")',
};
const ORDER = ["low", "middle", "lemmas", "sub/high", "skips", "over-skips", "axiom", "over-axiom", "crlf", "text"];

for (const [release, acl2, books, environment] of [
  ["8.5", "acl2", "books", {}],
  ["8.7", "acl287", "books87", environment87],
]) {
  for (const hashing of ["checksum", "length and date"]) {
    describeWith([acl2], `certificates of ACL2 ${release}, by ${hashing}`, () => {
      const [original, copies] = [scratchFolder(), scratchFolder()];
      let count = 0;

      before(() => {
        for (const [name, text] of Object.entries(BOOKS)) original.write(`${name}.lisp`, IN_PACKAGE + text);
        original.write("crlf.lisp", (IN_PACKAGE + FORMS).replaceAll("\n", "\r\n"));
        original.write("text.lisp", IN_PACKAGE + FORMS);
        const certify = (name) =>
          `${name === "text" ? "(set-serialize-character-system nil)" : ""}
           (certify-book "${name}" ? nil :ttags :all :skip-proofs-okp t :defaxioms-okp t) (u)`;
        const input = `(assign book-hash-alistp ${hashing === "checksum" ? "nil" : "t"}) ${ORDER.map(certify).join("\n")}`;
        execFileSync(tools[acl2], { input, cwd: original.path, env: { ...process.env, ...environment } });
      });

      /** The certified books in another folder, as ACL2 allows, and a library that reads them. */
      function moved(openText?) {
        const folder = join(copies.path, `${count++}`);
        cpSync(original.path, folder, { recursive: true, preserveTimestamps: true });
        const library = new Library(fileHost({ systemBooks: tools[books], openText }), RELEASES[release]);
        const standings = (...names) => {
          library.refresh();
          return names.map((name) => library.standingOf(join(folder, `${name}.lisp`)));
        };
        const width = () =>
          editorOf(library, join(folder, "user.lisp"))(`${IN_PACKAGE}(include-book "sub/high")`).formula("acl2::width");
        return { at: (name) => join(folder, name), library, standings, width };
      }

      it("count as ACL2 wrote them", () => {
        const { standings, width } = moved();
        assert.deepEqual(new Set(standings("low", "middle", "sub/high", "crlf", "text")), new Set(["proved"]));
        assert.equal(width(), "(equal (acl2::width) '8)");
      });

      it("carry skipped proofs and axioms upwards, through local includes too", () => {
        assert.deepEqual(
          new Set(moved().standings("skips", "over-skips", "axiom", "over-axiom")),
          new Set(["on-trust"]),
        );
      });

      it("are void once a book far below has changed, and give no expansion", () => {
        const { at, standings, width } = moved();
        assert.deepEqual([...standings("sub/high"), width()], ["proved", "(equal (acl2::width) '8)"]);
        writeFileSync(at("low.lisp"), IN_PACKAGE + BOOKS.low.replace(":width 8", ":width 16"));
        assert.deepEqual(new Set(standings("low", "middle", "sub/high")), new Set(["uncertified"]));
        assert.equal(width(), undefined);
      });

      it("outlast a change to a book that was included locally", () => {
        const { at, standings } = moved();
        writeFileSync(at("lemmas.lisp"), IN_PACKAGE);
        assert.deepEqual(standings("lemmas", "sub/high"), ["uncertified", "proved"]);
      });

      it(`${hashing === "checksum" ? "outlast" : "are void after"} a new date`, () => {
        const { at, standings } = moved();
        utimesSync(at("low.lisp"), 1, 1);
        assert.deepEqual(standings("middle"), [hashing === "checksum" ? "proved" : "uncertified"]);
      });

      it("are void when one below is missing, empty, cut short, or another book's", () => {
        const damages = [
          (at) => rmSync(at("low.cert")),
          (at) => writeFileSync(at("low.cert"), ""),
          (at) => writeFileSync(at("low.cert"), readFileSync(at("low.cert")).subarray(0, -3)),
          (at) =>
            writeFileSync(at("low.cert"), readFileSync(at("low.cert")).subarray(0, statSync(at("low.cert")).size / 2)),
          (at) => cpSync(at("text.cert"), at("low.cert")),
        ];
        for (const damage of damages) {
          const { at, standings } = moved();
          damage(at);
          assert.deepEqual(standings("low", "middle"), ["uncertified", "uncertified"]);
        }
      });

      it("do not count for a text that is not saved", () => {
        const { at, library, standings } = moved((path) => (path.endsWith("middle.lisp") ? IN_PACKAGE : undefined));
        assert.deepEqual(standings("low", "middle", "sub/high"), ["proved", "uncertified", "uncertified"]);
        const texts = [IN_PACKAGE + BOOKS.low, IN_PACKAGE];
        assert.deepEqual(
          texts.map((text) => library.standingOf(at("low.lisp"), text)),
          ["proved", "uncertified"],
        );
      });

      it("do not count for another release", () => {
        const other = new Library(fileHost({ systemBooks: copies.path }), RELEASES[release === "8.5" ? "8.7" : "8.5"]);
        assert.equal(other.standingOf(moved().at("low.lisp")), "uncertified");
      });
    });
  }
}
