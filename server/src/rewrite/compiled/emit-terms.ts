import type { FunctionRules } from "../rules/rule";
import type { Head } from "../terms/head";
import { ARGUMENTS, CONSTANT, FLAG_BITS, IS_WRAPPER } from "../terms/layout";
import { call, field, type Listing } from "./listing";
import type { Computation, MatchStep, Operand, Register } from "./program";

// In generated code a term is a number. `cells` is the store's array as it was when last read, which is good for every
// term made before then. Register 3 is the variable `x3`, and `quoted3` is its Lisp value while it is half of a quoted pair.

const CELLS = field("store", "cells");

export const listOf = (items: readonly string[]): string => `[${items.join(", ")}]`;
export const variableOf = (register: Register): string => `x${register}`;
const quotedOf = (register: Register): string => `quoted${register}`;
const argumentOf = (term: string, index: number): string => `cells[${term} + ${ARGUMENTS + index}]`;
const headIndexOf = (term: string, cells = "cells"): string => `${cells}[${term}] >> ${FLAG_BITS}`;
const isConstant = (term: string): string => `${headIndexOf(term, CELLS)} === ${CONSTANT}`;

/** Writes the code that takes terms apart and makes new ones, for one function. */
export class TermEmitter {
  private temporaries = 0;

  /** @param codeOf the expression for the code of a function */
  constructor(
    private readonly listing: Listing,
    private readonly codeOf: (fn: FunctionRules) => string,
  ) {}

  operand(operand: Operand): string {
    switch (operand.op) {
      case "register":
        return variableOf(operand.register);
      case "fixed":
        return String(operand.term);
      case "argument":
        return argumentOf(variableOf(operand.of), operand.index);
      case "half":
        return `(${variableOf(operand.register)} ||= ${call("store", "constant", quotedOf(operand.register))})`;
    }
  }

  /** A mismatch breaks out of the block that is labelled `rule`. With `notesFacts` the matcher sees each side-condition. */
  match(step: MatchStep, notesFacts: boolean): void {
    const { listing } = this;
    const failIf = (condition: string): void => listing.add(`if (${condition}) break rule;`);
    switch (step.op) {
      case "copy":
        return listing.add(`const ${variableOf(step.into)} = ${this.operand(step.from)};`);
      case "uncover": {
        const subject = variableOf(step.into);
        const uncovered = notesFacts
          ? call("matcher", "lookThrough", subject)
          : call("runtime", "underWrappers", subject);
        listing.add(`let ${subject} = ${this.operand(step.from)};`);
        if (step.from.op === "half") listing.add(`cells = ${CELLS};`);
        return listing.add(`if (cells[${subject}] & ${IS_WRAPPER}) ${subject} = ${uncovered};`);
      }
      case "expect-term":
        return failIf(`${variableOf(step.subject)} !== ${step.term}`);
      case "expect-head":
        return failIf(`${headIndexOf(variableOf(step.subject))} !== ${step.head.index}`);
      case "expect-equal":
        return failIf(`!${call("runtime", "areEqual", this.operand(step.left), this.operand(step.right))}`);
      case "expect-pair":
        return this.pair(variableOf(step.subject), step.cons, step.halves);
    }
  }

  private pair(subject: string, cons: Head, [first, second]: readonly Register[]): void {
    const { listing } = this;
    listing.add(`let ${variableOf(first)} = 0, ${variableOf(second)} = 0, ${quotedOf(first)}, ${quotedOf(second)};`);
    listing.block(`if (${headIndexOf(subject)} === ${cons.index})`, () =>
      listing.add(...[first, second].map((half, index) => `${variableOf(half)} = ${argumentOf(subject, index)};`)),
    );
    listing.block("else", () =>
      listing.add(
        `const pair = ${call("runtime", "pairIn", subject)};`,
        "if (pair === undefined) break rule;",
        `${quotedOf(first)} = pair.car;`,
        `${quotedOf(second)} = pair.cdr;`,
      ),
    );
  }

  /** Writes the statements that compute a term, and gives a variable or a numeral that holds it. */
  compute(computation: Computation): string {
    switch (computation.op) {
      case "register":
      case "fixed":
        return this.operand(computation);
      default:
        return this.named(this.expression(computation));
    }
  }

  private named(expression: string): string {
    const name = `y${this.temporaries++}`;
    this.listing.add(`const ${name} = ${expression};`);
    return name;
  }

  private expression(computation: Computation): string {
    const { listing } = this;
    switch (computation.op) {
      case "wrap": {
        const inner = this.compute(computation.inner);
        return `${isConstant(inner)} ? ${inner} : ${this.interned(computation.head, [inner])}`;
      }
      case "build": {
        const { fn } = computation;
        const args = computation.args.map((arg) => this.compute(arg));
        const built = this.interned(fn.head, args);
        return fn.counterpart ? `(${this.execution(fn, args)}) || ${built}` : built;
      }
      case "reduce": {
        const args = computation.args.map((arg) => this.compute(arg));
        const dontRw = listing.nameOf("dontRw", computation.dontRw);
        return `${this.codeOf(computation.fn)}(context, ${dontRw}, limit - ${computation.depth}, false, ${args.join(", ")})`;
      }
      case "select":
        return this.selection(computation);
      case "interpret": {
        const template = listing.nameOf("template", computation.template);
        return call("instances", "rewrite", template, "frame", "context", "false", `limit - ${computation.depth}`);
      }
      default:
        return this.operand(computation);
    }
  }

  private selection({ list, index, otherwise }: Computation & { op: "select" }): string {
    const { listing } = this;
    const [result, term] = [`y${this.temporaries++}`, this.operand(list)];
    const selectFrom = (value: string): string => `${result} = ${call("runtime", "select", value, index, "limit")};`;
    const quoted = list.op === "half" ? quotedOf(list.register) : undefined;
    listing.add(`let ${result};`);
    if (quoted) listing.add(`if (${quoted} !== undefined) ${selectFrom(quoted)}`);
    listing.add(`${quoted ? "else " : ""}if (${isConstant(term)}) ${selectFrom(call("store", "valueOf", term))}`);
    listing.block("else", () => listing.add(`${result} = ${this.expression(otherwise)};`));
    return result;
  }

  /** An expression for step 5: a term, or else something false. */
  execution(fn: FunctionRules, args: readonly string[]): string {
    const run = call("runtime", "execute", this.listing.nameOf("fn", fn), "context", listOf(args));
    return [...args.map(isConstant), run].join(" && ");
  }

  /** An expression for the call itself. */
  interned(head: Head, args: readonly string[]): string {
    const name = this.listing.nameOf("head", head);
    return args.length === 1 || args.length === 2
      ? call("store", "shortCall", name, args[0], args.at(-1)!)
      : call("store", "callOf", name, listOf(args));
  }
}
