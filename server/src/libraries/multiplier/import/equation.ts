import { MOST_BITS } from "../specification";
import { DesignError } from "./design-error";

// The syntax of `--spec`. What its names mean is settled in `claim.ts`.

export type Expression =
  | { readonly kind: "port"; readonly name: string }
  | { readonly kind: "constant"; readonly value: bigint }
  | { readonly kind: "+" | "*"; readonly left: Expression; readonly right: Expression }
  | { readonly kind: "-" | "signed" | "unsigned"; readonly operand: Expression }
  | { readonly kind: "slice"; readonly operand: Expression; readonly from: number; readonly to: number }
  | { readonly kind: ">>"; readonly operand: Expression; readonly amount: number };

export interface Target {
  readonly name: string;
  readonly range?: { readonly from: number; readonly to: number };
}

export interface Equation {
  readonly text: string;
  /** Highest first, as in `{high, low}`. */
  readonly targets: readonly Target[];
  readonly value: Expression;
}

const TOKEN = /\d*'[a-z]\w+|[\w$]+|\\\S+|<<|>>>?|\S/gi;
const MOST_TOKENS = 8000;
const BASES: Record<string, string> = { h: "0x", d: "", o: "0o", b: "0b" };

/** As in `12`, `-3`, `0xff` or `8'hff`. */
export function readNumber(text: string): bigint | undefined {
  const plain = text.toLowerCase().replace(/(?<=\w)_/g, "");
  const [, sign, size, base, digits] = /^(-?)(?:(\d*)'([hdob]))?(\w+)$/.exec(plain) ?? [];
  const numeral = `${base ? BASES[base] : ""}${digits}`;
  if (!/^(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/.test(numeral)) return undefined;
  const value = BigInt(numeral);
  if (size && value >> BigInt(size) !== 0n) return undefined;
  return sign ? -value : value;
}

/** It throws a `DesignError`. */
export function readEquation(text: string): Equation {
  return new Parser(text).equation();
}

class Parser {
  private readonly tokens: RegExpExecArray[];
  private at = 0;

  constructor(private readonly text: string) {
    this.tokens = [...text.matchAll(TOKEN)];
    if (this.tokens.length > MOST_TOKENS)
      throw new DesignError(`The specification has more than ${MOST_TOKENS} parts, which is the limit.`);
  }

  equation(): Equation {
    const isJoined = this.takes("{");
    const targets: Target[] = [];
    do targets.push({ name: this.name("an output's name"), range: this.range() });
    while (isJoined && this.takes(","));
    if (isJoined) this.expect("}");
    this.expect("=");
    const value = this.shift();
    this.takes(";");
    if (this.next) this.refuse("+, -, *, << or >>");
    return { text: this.text.trim().replace(/\s+/g, " "), targets, value };
  }

  private get next(): string {
    return this.tokens[this.at]?.[0] ?? "";
  }

  private shift(): Expression {
    for (let operand = this.sum(); ;) {
      if (this.takes("<<"))
        operand = { kind: "*", left: operand, right: { kind: "constant", value: 1n << BigInt(this.count()) } };
      else if (this.takes(">>") || this.takes(">>>")) operand = { kind: ">>", operand, amount: this.count() };
      else return operand;
    }
  }

  private sum(): Expression {
    for (let left = this.product(); ;) {
      if (this.takes("+")) left = { kind: "+", left, right: this.product() };
      else if (this.takes("-")) left = { kind: "+", left, right: { kind: "-", operand: this.product() } };
      else return left;
    }
  }

  private product(): Expression {
    let left = this.factor();
    while (this.takes("*")) left = { kind: "*", left, right: this.factor() };
    return left;
  }

  private factor(): Expression {
    if (this.takes("-")) return { kind: "-", operand: this.factor() };
    const operand = this.primary();
    const range = this.range();
    return range ? { kind: "slice", operand, ...range } : operand;
  }

  private primary(): Expression {
    const cast = /^\$?((?:un)?signed)$/.exec(this.next)?.[1] as "signed" | "unsigned" | undefined;
    if (cast) this.at++;
    if (cast || this.next === "(") {
      this.expect("(");
      const operand = this.shift();
      this.expect(")");
      return cast ? { kind: cast, operand } : operand;
    }
    const value = readNumber(this.next);
    if (value === undefined) return { kind: "port", name: this.name("an input's name, a number or (") };
    this.at++;
    return { kind: "constant", value };
  }

  private range(): Target["range"] {
    if (!this.takes("[")) return undefined;
    const from = this.count();
    const to = this.takes(":") ? this.count() : from;
    this.expect("]");
    return { from, to };
  }

  private count(): number {
    const value = readNumber(this.next);
    if (value === undefined || value > MOST_BITS) this.refuse(`a number up to ${MOST_BITS}`);
    this.at++;
    return Number(value);
  }

  private name(role: string): string {
    if (!/^([a-z_]|\\.)/i.test(this.next)) this.refuse(role);
    return this.tokens[this.at++][0].replace(/^\\/, "");
  }

  private takes(token: string): boolean {
    if (this.next !== token) return false;
    this.at++;
    return true;
  }

  private expect(token: string): void {
    if (!this.takes(token)) this.refuse(token);
  }

  private refuse(wanted: string): never {
    const found = this.next ? `has ${this.next} at column ${this.tokens[this.at].index + 1}` : "ends";
    throw new DesignError(`The specification ${found}, where ${wanted} should be. An example: p = (a * b + c)[19:10]`);
  }
}
