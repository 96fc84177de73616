import { acl2 } from "./standard-packages";
import { Sym } from "./symbols";
import { car, nth, type Value } from "./values";

const FIELDS: ReadonlyMap<Value, string> = new Map(["car", "cdr"].map((name) => [acl2(name), name]));
const LONGEST_PATH = 16;

/** A part of a variable's value that a test has found to be a cons, and the JavaScript variable that holds it. */
interface KnownCons {
  readonly path: string;
  readonly local: string;
  readonly earlier: KnownCons | undefined;
}

/** What compiled code knows at one place. `case-match` tests each part of a list before it takes that apart. */
export class Scope {
  /** @param variables the JavaScript variable of each Lisp variable */
  constructor(
    private readonly variables: ReadonlyMap<Sym, string>,
    private readonly conses?: KnownCons,
  ) {}

  withVariables(variables: ReadonlyMap<Sym, string>): Scope {
    return new Scope(variables, this.conses);
  }

  withCons(path: string, local: string): Scope {
    return new Scope(this.variables, { path, local, earlier: this.conses });
  }

  /** For a variable, or `car`s and `cdr`s of one: a text that no other value has. For a variable it is JavaScript. */
  pathOf(term: Value, room = LONGEST_PATH): string | undefined {
    if (term instanceof Sym) return this.variables.get(term);
    const field = FIELDS.get(car(term));
    const whole = field && room > 0 ? this.pathOf(nth(1, term), room - 1) : undefined;
    return whole && `${whole}.${field}`;
  }

  /** JavaScript for the `car` or `cdr` of what is known to be a cons. */
  selection(term: Value): string | undefined {
    const field = FIELDS.get(car(term));
    const whole = field && this.localOf(this.pathOf(nth(1, term)));
    return whole && (this.localOf(this.pathOf(term)) ?? `${whole}.${field}`);
  }

  private localOf(path: string | undefined): string | undefined {
    for (let known = this.conses; known; known = known.earlier) if (known.path === path) return known.local;
    return undefined;
  }
}
