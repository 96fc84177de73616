import { makeComplex, makeRational } from "../../logic/numbers";
import { keyword, NIL, symbol, T } from "../../logic/symbols";
import { car, cdr, Char, cons, toArray, toInteger, type Rational, type Value } from "../../logic/values";
import { lazy } from "../lazy";

/** What ACL2 wrote down when it certified a book. */
export interface Certificate {
  /** What was run before the book, with each `defpkg` in full. */
  readonly commands: readonly Value[];
  /** What the top-level form at `index` came to, if a `make-event` was part of it. */
  expansionAt(index: number): Value | undefined;
}

/** Undefined for what is not a certificate in ACL2's binary format. */
export function readCertificate(bytes: Uint8Array): Certificate | undefined {
  const reader = new ObjectReader(bytes);
  const objects: Value[] = [];
  for (let next = reader.next(); next !== keyword("end-portcullis-cmds"); next = reader.next()) {
    if (next === undefined) return undefined;
    objects.push(next);
  }
  const expansions = lazy(() => {
    const alist = reader.next() === keyword("expansion-alist") ? reader.next() : undefined;
    return new Map(toArray(alist ?? NIL).map((pair) => [car(pair), cdr(pair)]));
  });
  return {
    commands: objects.slice(objects.indexOf(keyword("begin-portcullis-cmds")) + 1),
    expansionAt: (index) => expansions().get(index),
  };
}

/** A line break, `#Z`, and the mark of version 3 of the format. The mark ends an object too. */
const OPENING = [0x0a, 0x23, 0x5a, 0xac, 0x12, 0x0b, 0xc9];
const MARK_LENGTH = 4;

/** Each object is a table of its parts: the atoms kind by kind, then the conses as pairs of earlier rows. */
class ObjectReader {
  private position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  /** Undefined at the end, and at anything damaged. */
  next(): Value | undefined {
    try {
      return OPENING.every((byte) => byte === this.byte()) ? this.object() : undefined;
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }

  private object(): Value | undefined {
    const root = this.count();
    const rows: Value[] = [NIL, T];
    const section = (read: () => Value): void => this.repeat(() => rows.push(read()));
    section(() => toInteger(this.natural()));
    section(() => this.rational());
    section(() => makeComplex(this.rational(), this.rational()));
    section(() => Char.of(this.byte()));
    section(() => this.string());
    this.repeat(() => {
      const home = this.string();
      section(() => symbol(home, this.string()));
    });
    // The low bit of a car's row, like that of a string's length, is about hash-consing.
    section(() => cons(rows[this.count() >>> 1] ?? damaged(), rows[this.count()] ?? damaged()));
    // Which alists were fast, each with its size.
    while (this.count() !== 0) this.count();
    this.position += MARK_LENGTH;
    return rows[root];
  }

  private repeat(step: () => void): void {
    for (let left = this.count(); left > 0; left--) step();
  }

  private byte(): number {
    return this.bytes[this.position++] ?? damaged();
  }

  /** Seven bits a byte, low ones first; a set top bit says that more follow. */
  private count(): number {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = this.byte();
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }

  private natural(): bigint {
    for (let value = 0n, shift = 0n; ; shift += 7n) {
      const byte = this.byte();
      value |= BigInt(byte & 127) << shift;
      if (byte < 128) return value;
    }
  }

  private rational(): Rational {
    const sign = this.count() === 0 ? 1n : -1n;
    return makeRational(sign * this.natural(), this.natural() || damaged());
  }

  private string(): string {
    const length = this.count() >>> 1;
    const { buffer, byteOffset } = this.bytes;
    if (this.position + length > this.bytes.length) damaged();
    this.position += length;
    return Buffer.from(buffer, byteOffset + this.position - length, length).toString("latin1");
  }
}

function damaged(): never {
  throw new RangeError("The certificate is damaged.");
}
