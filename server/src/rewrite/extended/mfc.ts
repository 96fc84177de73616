import { BOOLEAN, isSubset, NIL_TYPE } from "../../kernel/type-sets";
import { EvaluationError, type NativeFunction, WORLD } from "../../logic/evaluator";
import { acl2 } from "../../logic/standard-packages";
import { fromBoolean, NIL, Sym, symbol, T } from "../../logic/symbols";
import { car, cdr, cons, fromArray, isCallOf, list, nth, quote, toArray, type Value } from "../../logic/values";
import type { Context } from "../contexts/context";
import { REWRITE_ALL } from "../dont-rw";
import type { Engine } from "../engine";
import { conjunctsOf } from "../rules/formula-walks";
import { Mode } from "../progress/mode";
import { IFF, IMPLIES, NOT } from "../names";
import type { RuleIndex } from "../rules/rule-index";
import type { Term } from "../terms/store";
import { unwrapped } from "../terms/wrappers";
import { FUNCTION_LEMMAS, LEMMAS_FEATURE, lemmasOf } from "./lemmas";
import { mayBeSettled, Reasoner } from "./reasoner";
import { Site } from "./site";
import { typeSetForm } from "./type-set-forms";

/** What Lisp code is given as `mfc`. The facts themselves are those of the innermost site. */
export const MFC = symbol("ACL2_INVISIBLE", "The Metafunction Context");

/** The fields of `mfc` whose `mfc-` function has another name. */
const ACCESSORS = new Map([
  ["wrld", "world"],
  ["current-clause", "clause"],
  ["top-clause", "clause"],
]);

/** Answers the `mfc-` functions, and notes which features of the extended dialect a proof used. */
export class MetaContext {
  readonly featuresUsed = new Set<string>();
  /** The hypotheses being relieved, outermost first. */
  private readonly ancestors: Term[] = [];
  private readonly sites: Site[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly index: RuleIndex,
    private readonly conjecture: Value,
  ) {
    engine.state.settles = (rest, context) => this.settles(rest, context);
    const answers: Record<string, NativeFunction> = {
      "mfc-ts-fn": (term) => this.reasoner().typeOf(this.site.read(term)),
      "mfc-ap-fn": (term) => fromBoolean(this.reasoner().refutes(this.site.read(term))),
      "mfc-rw-fn": (term, _objective, relation) => this.rewrite(term, NIL, relation),
      "mfc-rw+-fn": (term, alist, _objective, relation) => this.rewrite(term, alist, relation),
      "mfc-relieve-hyp-fn": (hypothesis, alist) => fromBoolean(this.relieves(this.instance(hypothesis, alist))),
      "mfc-clause": () => this.clause(),
      "mfc-ancestors": () => this.negatedAncestors(),
      "mfc-unify-subst": () => this.site.bindings(),
      "mfc-type-alist": () => this.typeAlist(),
      "mfc-world": () => WORLD,
      "mfc-rdepth": () => this.site.limit,
    };
    engine.state.ancestors = this.ancestors;
    const { natives } = engine.workspace;
    for (const [name, answer] of Object.entries(answers)) natives.set(acl2(name), this.asFact(name, answer));
    natives.set(FUNCTION_LEMMAS, (fn) => this.lemmas(fn));
    natives.set(acl2("prelude-mfc-field"), (_record, field, mfc) => this.field(field, mfc));
  }

  at<Result>(site: Site, feature: string, work: () => Result): Result {
    this.featuresUsed.add(feature);
    this.engine.workspace.computations++;
    this.sites.push(site);
    const result = work();
    this.sites.pop();
    return result;
  }

  relieves(hypothesis: Term): boolean {
    this.ancestors.push(hypothesis);
    const result = this.rewriteAside(hypothesis, true);
    this.ancestors.pop();
    return this.engine.workspace.store.isNonNil(result);
  }

  /** Whether types or arithmetic show what rewriting left of a rule's hypothesis. */
  private settles(rest: Term, context: Context): boolean {
    const { workspace } = this.engine;
    const bare = unwrapped(workspace.store, rest);
    if (!mayBeSettled(workspace.store, bare)) return false;
    workspace.computations++;
    if (!this.reasoner(new Site(workspace, rest, context, 0, () => NIL)).shows(bare)) return false;
    this.featuresUsed.add("types and arithmetic");
    return true;
  }

  private get site(): Site {
    return this.sites[this.sites.length - 1];
  }

  /** Makes an answer show in the trace and among the features used. */
  private asFact(name: string, answer: NativeFunction): NativeFunction {
    const feature = name.replace(/-fn$/, "");
    return (...args) => {
      if (this.sites.length === 0 || !args.includes(MFC))
        throw new EvaluationError("undefined", acl2(name), `${feature} needs the mfc of a rule that is being tried.`);
      this.featuresUsed.add(feature);
      const result = answer(...args);
      const question = cons(acl2(feature), fromArray(args.slice(0, args.indexOf(MFC)).map(quote)));
      this.engine.state.reporter?.tookFact(
        question,
        name === "mfc-ts-fn" ? typeSetForm(result as number) : quote(result),
      );
      return result;
    };
  }

  /** For code that takes `mfc` apart with `access`. Here `mfc` is its own `rewrite-constant`. */
  private field(field: Value, mfc: Value): Value {
    const name = field instanceof Sym && mfc === MFC ? field.name.toLowerCase() : "";
    if (name === "rcnst") return MFC;
    if (name === "obj") return acl2("?");
    const accessor = this.engine.workspace.natives.get(acl2(`mfc-${ACCESSORS.get(name) ?? name}`));
    if (accessor) return accessor(mfc);
    throw new EvaluationError("unknown", acl2("access"), "Only ACL2 has this field.");
  }

  private reasoner(site = this.site): Reasoner {
    return new Reasoner(this.engine.workspace.store, site.facts());
  }

  /** Entries `(term type-set . nil)`, where ACL2 has a record of the rules used. */
  private typeAlist(): Value {
    const reasoner = this.reasoner();
    return fromArray(reasoner.subjects().map((term) => list(this.site.show(term), reasoner.typeOf(term))));
  }

  private rewrite(term: Value, alist: Value, relation: Value): Value {
    return this.site.show(this.rewriteAside(this.instance(term, alist), relation === T || relation === IFF));
  }

  private instance(term: Value, alist: Value): Term {
    const { site } = this;
    const pairs = toArray(alist).reverse();
    return site.read(term, new Map(pairs.map((pair) => [car(pair), site.read(cdr(pair))])));
  }

  /** As for a hypothesis: the context is not reworked, and the backchain limit bounds the depth. */
  private rewriteAside(term: Term, iff: boolean): Term {
    const { engine, site } = this;
    const { mode } = engine.state;
    const { backchainLimit, backchainLimitThrows } = engine.workspace.world.rp;
    if (mode.reworksContext) engine.state.mode = new Mode(acl2("mfc-rw"), false, backchainLimitThrows);
    const result = engine.rewrite(
      site.restore(term),
      REWRITE_ALL,
      site.context,
      iff,
      Math.min(site.limit - 1, backchainLimit),
    );
    engine.state.mode = mode;
    return this.decided(result, iff);
  }

  /** ACL2's rewriter also reasons about types and inequalities, and code that was written for it counts on that. */
  private decided(term: Term, iff: boolean): Term {
    const { store } = this.engine.workspace;
    if (store.isConstant(term)) return term;
    const bare = unwrapped(store, term);
    const reasoner = this.reasoner();
    const type = reasoner.typeOf(bare);
    if (type === NIL_TYPE) return store.nil;
    return (iff || isSubset(type, BOOLEAN)) && reasoner.shows(bare) ? store.t : term;
  }

  /** The conjecture as ACL2 would have it: the negated hypotheses, then the conclusion. */
  private clause(): Value {
    const conjecture = this.site.show(this.site.read(this.conjecture));
    if (!isCallOf(IMPLIES, conjecture)) return list(conjecture);
    return fromArray([...conjunctsOf(nth(1, conjecture)).map(negated), nth(2, conjecture)]);
  }

  private negatedAncestors(): Value {
    const { engine, site } = this;
    // No memo key holds the answer. Only the mode tells the goal from a hypothesis, and only above the backchain limit.
    if (!engine.state.mode.reworksContext || site.limit <= engine.workspace.world.rp.backchainLimit)
      engine.state.memo.keepsResults = false;
    return fromArray(this.ancestors.map((term) => negated(site.show(term))).reverse());
  }

  private lemmas(fn: Value): Value {
    const records = fn instanceof Sym ? lemmasOf(fn, this.index, this.engine.workspace) : NIL;
    this.featuresUsed.add(LEMMAS_FEATURE);
    this.engine.state.reporter?.tookFact(list(acl2("getpropc"), quote(fn), quote(acl2("lemmas"))), quote(records));
    return records;
  }
}

function negated(term: Value): Value {
  return isCallOf(NOT, term) ? nth(1, term) : list(NOT, term);
}
