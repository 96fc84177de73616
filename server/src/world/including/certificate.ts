import { equal } from "../../logic/equality";
import { standardPackages } from "../../logic/standard-packages";
import { isKeyword, keyword, NIL } from "../../logic/symbols";
import { car, cdr, Cons, cons, fromArray, nth, toArray, type Value } from "../../logic/values";
import { readForms } from "../../syntax/read";
import { isNamed } from "../reading/forms";
import { lazy } from "../lazy";
import { type ReadingScope, valueOf } from "../reading/read-values";
import { checksumOf } from "./checksum";
import { serializedObjects } from "./serialized";

/** A book as it was when a certificate was written. */
export interface CertifiedBook {
  /** An absolute path, or one inside `dir`. */
  readonly name: string;
  /** The name of a keyword for `:dir`, such as `SYSTEM`. */
  readonly dir: string | undefined;
  /** Without its folder and `.lisp`. */
  readonly familiarName: string;
  /** A checksum, or the file's length and date. See `stampHash`. */
  readonly hash: number | string;
  /** Whether it was included only locally, and so need not stay as it was. */
  readonly isLocal: boolean;
  /** Whether it may have skipped a proof, or has an axiom. */
  readonly takesOnTrust: boolean;
}

/** What ACL2 wrote down when it certified a book. */
export interface Certificate {
  /** As in "ACL2 Version 8.5". */
  readonly version: string;
  /** What was run before the book, with each `defpkg` in full. */
  readonly commands: readonly Value[];
  /** The book itself and then all below it. Undefined when the certificate is damaged. */
  books(): readonly CertifiedBook[] | undefined;
  /** What the top-level form at `index` came to, if a `make-event` was part of it. */
  expansionAt(index: number): Value | undefined;
  /** The checksum that ACL2 gives a book with these forms under this certificate. */
  checksumWith(forms: readonly Value[]): number;
}

type Reader = () => Value | undefined;

const UNIX_EPOCH_IN_LISP = 2_208_988_800;
const UNCHECKSUMMED = keyword("trivial-book-hash");

/** The hash of a book by its length in bytes, and its date in seconds since 1970. */
export function stampHash(length: number, date: number): string {
  return `${length} ${date}`;
}

/** Undefined for what does not start as a certificate does. */
export function readCertificate(bytes: Buffer): Certificate | undefined {
  const objects = objectsIn(bytes).map(lazy);
  const [, written, opening] = objects.slice(0, 3).map((read) => read());
  const end = objects.findIndex((read) => read() === keyword("end-portcullis-cmds") || read() === undefined);
  // ACL2 puts the version in a list when it skipped the checks that make certifying sound.
  const version = written instanceof Cons ? written.car : written;
  if (typeof version !== "string" || opening !== keyword("begin-portcullis-cmds") || !objects[end]?.())
    return undefined;
  const commands = objects.slice(3, end).map((read) => read()!);
  const rest = objects.slice(end + 1);
  const section = (name: string): Reader =>
    (rest[0]?.() === keyword(name) ? rest.splice(0, 2)[1] : undefined) ?? noSection;
  const [expansions, data] = [section("expansion-alist"), section("cert-data")];
  const byIndex = lazy(() => new Map(toArray(expansions() ?? NIL).map((pair) => [car(pair), cdr(pair)])));
  const books = (): CertifiedBook[] | undefined => {
    const [before, after, hash] = rest;
    if (rest.length !== 3 || written !== version || after() === undefined) return undefined;
    const parts = (): Value[] => [cons(fromArray(commands), before() ?? NIL), after()!, expansions() ?? NIL];
    const isWhole = hash() === UNCHECKSUMMED || hash() === checksumOf(dotted(parts(), data()));
    const entries = toArray(after()!).map(bookOf);
    return isWhole && entries.length > 0 && entries.every((entry) => entry !== undefined) ? entries : undefined;
  };
  return {
    version,
    commands,
    books,
    expansionAt: (index) => byIndex().get(index),
    checksumWith: (forms) => checksumOf(dotted([fromArray(commands), expansions() ?? NIL, fromArray(forms)], data())),
  };
}

const noSection: Reader = () => NIL;

function dotted(items: readonly Value[], tail: Value = NIL): Value {
  return items.reduceRight((rest, item) => cons(item, rest), tail);
}

/** ACL2 writes the binary format unless it is told to write text. */
function objectsIn(bytes: Buffer): Reader[] {
  const serialized = serializedObjects(bytes);
  if (serialized.length > 0) return serialized;
  const scope: ReadingScope = {
    packages: standardPackages,
    constant: () => NIL,
    unknownPackage() {},
    encoding: () => "latin1",
  };
  return readForms(bytes.toString("latin1")).map(
    ({ node, problem }) =>
      () =>
        problem || !node ? undefined : valueOf(node, "ACL2", scope),
  );
}

/** From `(name written-name familiar-name annotations . hash)`, which may stand inside `(local ...)`. */
function bookOf(item: Value): CertifiedBook | undefined {
  const isLocal = isNamed(car(item), "LOCAL");
  const entry = isLocal ? nth(1, item) : item;
  const [place, familiarName, annotations] = [car(entry), nth(2, entry), nth(3, entry)];
  const [dir, name] = place instanceof Cons ? [place.car, place.cdr] : [undefined, place];
  const hash = hashOf(cdr(cdr(cdr(cdr(entry)))));
  if (typeof name !== "string" || typeof familiarName !== "string" || hash === undefined) return undefined;
  const takesOnTrust = !equal(nth(0, annotations), NO_SKIPPED_PROOFS) || !equal(nth(1, annotations), NO_AXIOMS);
  return { name, dir: isKeyword(dir) ? dir.name : undefined, familiarName, hash, isLocal, takesOnTrust };
}

const NO_SKIPPED_PROOFS = cons(keyword("skipped-proofsp"), NIL);
const NO_AXIOMS = cons(keyword("axiomsp"), NIL);

function hashOf(written: Value): CertifiedBook["hash"] | undefined {
  if (typeof written === "number") return written;
  const [length, date] = [cdr(nth(0, written)), cdr(nth(1, written))];
  return typeof length === "number" && typeof date === "number"
    ? stampHash(length, date - UNIX_EPOCH_IN_LISP)
    : undefined;
}
