import { equal, hashOf } from "../../logic/equality";
import { type Sym, symbol } from "../../logic/symbols";
import { isCall, LAMBDA } from "../../logic/terms";
import { type Cons, cons, fromArray, list, toArray, type Value } from "../../logic/values";
import { freeVariables, mapArguments } from "../translation/walks";

/** One of the different calls in a term. */
interface SharedCall {
  readonly term: Cons;
  uses: number;
  /** One more than the highest level among the repeated calls inside it, if it is repeated itself. */
  level?: number;
  variable?: Sym;
}

/** What `:lambda-opt :max` makes of a term: each call that occurs twice is bound by a lambda, inner calls first. */
export function withSharedCallsBound(root: Value): Value {
  const calls = new Calls(root);
  const taken = new Set(freeVariables(root));
  const repeated = calls.all.filter(({ uses }) => uses > 1);
  let index = 0;
  for (const call of repeated) {
    do call.variable = symbol("RP", `LAMBDA-OPT-MAX-VAR${index++}`);
    while (taken.has(call.variable));
  }
  const abstracted = (term: Value): Value =>
    isCall(term) ? (calls.find(term)!.variable ?? mapArguments(term, abstracted)) : term;
  let body = abstracted(root);
  for (let level = calls.levelOf(root); level > 0; level--) {
    const bound = repeated.filter(({ term }) => calls.levelOf(term) === level);
    const variables = bound.map(({ variable }) => variable!);
    const others = freeVariables(body).filter((variable) => !variables.includes(variable));
    const values = bound.map(({ term }) => mapArguments(term, abstracted));
    body = cons(list(LAMBDA, fromArray([...variables, ...others]), body), fromArray([...values, ...others]));
  }
  return body;
}

/** The different calls of a term, outside the bodies of its lambdas, with how many other calls use each. */
class Calls {
  readonly all: SharedCall[] = [];
  private readonly byHash = new Map<number, SharedCall[]>();

  constructor(root: Value) {
    this.count(root);
  }

  find(term: Cons): SharedCall | undefined {
    return this.byHash.get(hashOf(term))?.find((call) => equal(call.term, term));
  }

  levelOf(term: Value): number {
    if (!isCall(term)) return 0;
    const call = this.find(term)!;
    return (call.level ??= Math.max(0, ...toArray(term.cdr).map((arg) => this.levelOf(arg))) + Number(call.uses > 1));
  }

  private count(term: Value): void {
    if (!isCall(term)) return;
    const known = this.find(term);
    if (known) return void known.uses++;
    const [call, hash] = [{ term, uses: 1 }, hashOf(term)];
    this.all.push(call);
    this.byHash.set(hash, [...(this.byHash.get(hash) ?? []), call]);
    for (const arg of toArray(term.cdr)) this.count(arg);
  }
}
