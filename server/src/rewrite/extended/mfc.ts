import { EvaluationError, type NativeFunction } from "../../logic/evaluator";
import { acl2 } from "../../logic/standard-packages";
import { fromBoolean, keyword, NIL, type Sym, symbol, T } from "../../logic/symbols";
import { car, cdr, cons, fromArray, isCallOf, list, nth, quote, toArray, type Value } from "../../logic/values";
import { REWRITE_ALL } from "../dont-rw";
import { conjunctsOf } from "../formula-walks";
import { Mode } from "../mode";
import { EQUAL, IFF, IMPLIES, NOT } from "../names";
import type { Rewriter } from "../rewriter";
import type { IndexedRewrite, RuleIndex } from "../rule-index";
import type { Term } from "../terms/store";
import { unwrapped } from "../terms/wrappers";
import { isLinearlyContradictory } from "./linear-arithmetic";
import type { Site } from "./site";
import { TypeReasoner } from "./type-reasoning";

/** What Lisp code is given as `mfc`. The facts themselves are those of the innermost site. */
export const MFC = symbol("ACL2_INVISIBLE", "The Metafunction Context");

/** Answers the `mfc-` functions, and notes which features of the extended dialect a proof used. */
export class MetaContext {
  readonly featuresUsed = new Set<string>();
  /** The hypotheses being relieved, outermost first. */
  readonly ancestors: Term[] = [];
  private readonly sites: Site[] = [];

  constructor(
    private readonly rewriter: Rewriter,
    private readonly index: RuleIndex,
    private readonly conjecture: Value,
  ) {
    const answers: Record<string, NativeFunction> = {
      "mfc-ts-fn": (term) => this.typeSet(term),
      "mfc-ap-fn": (term) => this.refutes(term),
      "mfc-rw-fn": (term, _objective, relation) => this.rewrite(term, NIL, relation),
      "mfc-rw+-fn": (term, alist, _objective, relation) => this.rewrite(term, alist, relation),
      "mfc-relieve-hyp-fn": (hypothesis, alist) => fromBoolean(this.relieves(this.instance(hypothesis, alist))),
      "mfc-clause": () => this.clause(),
      "mfc-ancestors": () => this.negatedAncestors(),
      "mfc-unify-subst": () => this.site.bindings(),
      "function-lemmas": (fn) => this.lemmas(fn),
    };
    for (const [name, answer] of Object.entries(answers)) this.install(name, answer);
  }

  at<Result>(site: Site, feature: string, work: () => Result): Result {
    this.featuresUsed.add(feature);
    this.rewriter.workspace.computations++;
    this.sites.push(site);
    const result = work();
    this.sites.pop();
    return result;
  }

  relieves(hypothesis: Term): boolean {
    this.ancestors.push(hypothesis);
    const result = this.rewriteAside(hypothesis, true);
    this.ancestors.pop();
    return this.rewriter.workspace.store.isNonNil(result);
  }

  private get site(): Site {
    return this.sites[this.sites.length - 1];
  }

  private install(name: string, answer: NativeFunction): void {
    const feature = name.replace(/-fn$/, "");
    this.rewriter.workspace.natives.set(acl2(name), (...args) => {
      if (this.sites.length === 0 && feature.startsWith("mfc")) {
        throw new EvaluationError("undefined", acl2(name), `${feature} needs the mfc of a rule that is being tried.`);
      }
      this.featuresUsed.add(feature);
      const result = answer(...args);
      const question = args.slice(0, args.includes(MFC) ? args.indexOf(MFC) : 1);
      this.rewriter.reporter?.tookFact(cons(acl2(feature), fromArray(question.map(quote))), quote(result));
      return result;
    });
  }

  private typeSet(term: Value): Value {
    const { site } = this;
    return new TypeReasoner(this.rewriter.workspace.store, site.facts()).typeOf(site.read(term));
  }

  private refutes(term: Value): Value {
    const { store } = this.rewriter.workspace;
    const facts = [this.site.read(term), ...this.site.facts()];
    return fromBoolean(isLinearlyContradictory(store, facts, new TypeReasoner(store, facts)));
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
    const { rewriter, site } = this;
    const { mode } = rewriter;
    const { backchainLimit, backchainLimitThrows } = rewriter.workspace.world.rp;
    if (mode.reworksContext) rewriter.mode = new Mode(acl2("mfc-rw"), false, backchainLimitThrows);
    const result = rewriter.rewrite(
      site.restore(term),
      REWRITE_ALL,
      site.context,
      iff,
      Math.min(site.limit - 1, backchainLimit),
    );
    rewriter.mode = mode;
    return result;
  }

  /** The conjecture as ACL2 would have it: the negated hypotheses, then the conclusion. */
  private clause(): Value {
    const conjecture = this.site.show(this.site.read(this.conjecture));
    if (!isCallOf(IMPLIES, conjecture)) return list(conjecture);
    return fromArray([...conjunctsOf(nth(1, conjecture)).map(negated), nth(2, conjecture)]);
  }

  private negatedAncestors(): Value {
    // The answer is not part of any memo key.
    if (this.ancestors.length > 0) this.rewriter.stopMemoizing();
    return fromArray(this.ancestors.map((term) => negated(this.site.show(term))).reverse());
  }

  /** The function's RP rules, as the `rewrite-rule` records of its `lemmas` property. */
  private lemmas(fn: Value): Value {
    const { workspace } = this.rewriter;
    const rules = this.index.rulesFor(fn as Sym).filter((rule): rule is IndexedRewrite => rule.kind === "rewrite");
    workspace.functionsAskedAbout.add(fn as Sym);
    const records = rules.map(({ entry, reading: { hypotheses, lhs, rhs, iffOnly } }) => {
      workspace.formulasTaken.add(entry.name);
      const bareRhs = workspace.lispViews.of(unwrapped(workspace.store, workspace.loader.load(rhs, "rp-term")));
      const fields = [
        list(keyword("rewrite"), entry.name),
        NIL,
        fromArray(hypotheses),
        iffOnly ? IFF : EQUAL,
        lhs,
        bareRhs,
      ];
      return fromArray([acl2("rewrite-rule"), ...fields, acl2("backchain"), NIL, NIL, NIL]);
    });
    return fromArray(records);
  }
}

function negated(term: Value): Value {
  return isCallOf(NOT, term) ? nth(1, term) : list(NOT, term);
}
