import { makeComplex, makeRational } from "../../logic/numbers";
import { NIL, symbol, T } from "../../logic/symbols";
import { Char, cons, toInteger, type Rational, type Value } from "../../logic/values";

/** The mark of version 3 of ACL2's binary format. It starts and ends each object. */
const MARK = [0xac, 0x12, 0x0b, 0xc9];
/** A line break, `#Z`, and the mark. */
const OPENING = Buffer.from([0x0a, 0x23, 0x5a, ...MARK]);

/** A reader for each object in a file of ACL2's binary format, so that a large one costs nothing until it is needed. */
export function serializedObjects(bytes: Buffer): (() => Value | undefined)[] {
  const starts: number[] = [];
  for (let at = bytes.indexOf(OPENING); at >= 0; at = bytes.indexOf(OPENING, at + 1)) starts.push(at + OPENING.length);
  return starts.map((start) => () => new ObjectReader(bytes, start).read());
}

/** Each object is a table of its parts: the atoms kind by kind, then the conses as pairs of earlier rows. */
class ObjectReader {
  constructor(
    private readonly bytes: Buffer,
    private position: number,
  ) {}

  /** Undefined when it is damaged. */
  read(): Value | undefined {
    try {
      return this.object();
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
    return MARK.every((byte) => byte === this.byte()) ? rows[root] : undefined;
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
    if (this.position + length > this.bytes.length) damaged();
    this.position += length;
    return this.bytes.toString("latin1", this.position - length, this.position);
  }
}

function damaged(): never {
  throw new RangeError("The certificate is damaged.");
}
