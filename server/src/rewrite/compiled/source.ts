import type { Head } from "../terms/head";
import { ARGUMENTS, CONSTANT, FLAG_BITS } from "../terms/layout";

/**
 * The names in one piece of generated code. An object appears there by number alone, so no text from a book is ever
 * part of it. Terms are JavaScript variables or numerals; `cells` is the store's, as of the last time it was read.
 */
export class Source {
  /** The set of heads on which the context must be silent for the code to be right. */
  heads = 0;
  private readonly objects = new Map<unknown, string>();
  private readonly variables: string[] = [];

  nameOf(object: unknown): string {
    if (!this.objects.has(object)) this.objects.set(object, `o${this.objects.size}`);
    return this.objects.get(object)!;
  }

  newVariable(): string {
    this.variables.push(`t${this.variables.length}`);
    return this.variables.at(-1)!;
  }

  declarations(): string {
    return this.variables.length > 0 ? `var ${this.variables};` : "";
  }

  /** The interned call. */
  call(head: Head, args: readonly string[]): string {
    const isShort = args.length === 1 || args.length === 2;
    return isShort
      ? `store.shortCall(${this.nameOf(head)},${args[0]},${args.at(-1)})`
      : `store.callOf(${this.nameOf(head)},[${args}])`;
  }

  /** Runs statements in which `scope` and the named objects are constants, and gives what they return. */
  run(statements: string, scope: Record<string, unknown>): unknown {
    const names = [...Object.keys(scope), ...this.objects.values()];
    const body = `"use strict";const [${names}]=values;${statements}`;
    return new Function("values", body)([...Object.values(scope), ...this.objects.keys()]);
  }
}

export function hasHead(term: string, { index }: Head): string {
  return `cells[${term}]>>${FLAG_BITS}===${index}`;
}

export function isConstant(term: string): string {
  return `store.cells[${term}]>>${FLAG_BITS}===${CONSTANT}`;
}

export function argumentOf(term: string, index: number): string {
  return `cells[${term}+${ARGUMENTS + index}]`;
}
