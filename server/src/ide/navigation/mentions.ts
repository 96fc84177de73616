import type { Packages } from "../../logic/definitions";
import { symbol, type Sym } from "../../logic/symbols";
import type { Span, SymbolNode, SyntaxNode } from "../../syntax/tree";
import type { Scope, Variable } from "./scope";
import { isKeywordNode } from "./shapes";

/** A symbol as it is written at one place. Its spans count from the start of the form. */
export interface Mention extends Span {
  /** Without the package: what a rename replaces. Neither span has the `?` of `?x` or the field of `x.field`. */
  readonly nameSpan: Span;
  readonly symbol: Sym;
  /** The package in which the name is read. */
  readonly packageName: string;
  /** `name` is any other use of a global name; `instance` is a variable of `instanceOf`, named in a hint. */
  readonly role: "call" | "name" | "definition" | "variable" | "binding" | "instance";
  readonly variable?: Variable;
  readonly instanceOf?: Sym;
  readonly scope: Scope;
}

export interface Reading {
  readonly packageName: string;
  readonly packages: Packages;
}

/** The part of a symbol's name between two indexes, as `x` in `?x` or `x.field`. */
export type NamePart = readonly [from: number, to?: number];

/** Collects the mentions of one form. */
export class MentionList {
  readonly mentions: Mention[] = [];
  private packageName: string;

  constructor(
    private readonly text: string,
    private readonly reading: Reading,
  ) {
    this.packageName = reading.packageName;
  }

  inPackage(packageName: string, walk: () => void): void {
    const outer = this.packageName;
    this.packageName = packageName;
    walk();
    this.packageName = outer;
  }

  symbolOf(node: SymbolNode, part?: NamePart): Sym {
    const packageName = node.packageName ?? this.packageName;
    const name = part ? node.name.slice(...part) : node.name;
    return this.reading.packages.intern(packageName, name) ?? symbol(packageName, name);
  }

  add(node: SyntaxNode, use: Pick<Mention, "role" | "scope" | "variable" | "instanceOf">, part?: NamePart): void {
    // The reader makes symbols that nobody wrote out of `#'` and `#1#`.
    if (node.kind !== "symbol" || isKeywordNode(node) || this.text[node.start] === "#") return;
    const packageName = node.packageName ?? this.packageName;
    const nameSpan = this.nameSpan(node, part);
    const { start, end } = part ? nameSpan : node;
    this.mentions.push({ start, end, nameSpan, packageName, symbol: this.symbolOf(node, part), ...use });
  }

  private nameSpan(node: SymbolNode, part: NamePart | undefined): Span {
    const prefix = node.packageName === undefined ? "" : /^[^:]*:+/.exec(this.text.slice(node.start, node.end))![0];
    const start = node.start + prefix.length;
    if (!part) return { start, end: node.end };
    return { start: start + part[0], end: part[1] === undefined ? node.end : start + part[1] };
  }
}
