import type { RuleEngine } from "../engine";
import type { Instances } from "../applying/instances";
import type { LoopWatch } from "../progress/loop-watch";
import type { Matcher } from "../applying/matcher";
import type { Memo } from "../progress/memo";
import type { RewriterState } from "../progress/state";
import type { TermStack } from "../terms/stack";
import type { TermStore } from "../terms/store";
import type { Runtime } from "./runtime";

/** The objects that all generated code knows by name. */
export interface Scope {
  readonly engine: RuleEngine;
  readonly instances: Instances;
  readonly loopWatch: LoopWatch;
  readonly matcher: Matcher;
  readonly memo: Memo;
  readonly runtime: Runtime;
  readonly stack: TermStack;
  readonly state: RewriterState;
  readonly store: TermStore;
}

/** One piece of JavaScript for each parameter of a method. */
type Spelled<Method> = Method extends (...args: infer Args) => unknown
  ? { [Index in keyof Args]: string | number }
  : never;

/** A call of a method in the scope. The type checker holds its name and the number of its arguments to the real one. */
export function call<Owner extends keyof Scope, Method extends keyof Scope[Owner] & string>(
  owner: Owner,
  method: Method,
  ...args: Spelled<Scope[Owner][Method]> & unknown[]
): string {
  return `${owner}.${method}(${args.join(", ")})`;
}

/** A field of an object in the scope, checked in the same way. */
export function field<Owner extends keyof Scope>(owner: Owner, name: keyof Scope[Owner] & string): string {
  return `${owner}.${name}`;
}

/** JavaScript, written line by line. An object appears in it by kind and number, so no text from a book becomes code. */
export class Listing {
  private readonly lines: string[] = [];
  private readonly names = new Map<unknown, string>();
  private indentation = "";

  nameOf(kind: string, object: unknown): string {
    if (!this.names.has(object)) this.names.set(object, `${kind}${this.names.size}`);
    return this.names.get(object)!;
  }

  add(...lines: string[]): void {
    for (const line of lines) this.lines.push(this.indentation + line);
  }

  /** Writes `opening {`, then what `fill` adds, then `}`. */
  block(opening: string, fill: () => void): void {
    this.add(`${opening} {`);
    this.indentation += "  ";
    fill();
    this.indentation = this.indentation.slice(2);
    this.add("}");
  }

  get text(): string {
    return this.lines.join("\n");
  }

  /** Runs the lines as the body of a function, in which the scope and the named objects are constants. */
  run(scope: Scope): unknown {
    const names = [...Object.keys(scope), ...this.names.values()];
    const body = `"use strict";\nconst [${names.join(", ")}] = objects;\n${this.text}`;
    return new Function("objects", body)([...Object.values(scope), ...this.names.keys()]);
  }
}
