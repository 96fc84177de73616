import books85 from "./8.5-books.txt";
import names85 from "./8.5-names.txt";
import packages85 from "./8.5-packages.txt";
import acl287 from "./8.7-acl2.lisp";
import books87 from "./8.7-books.txt";
import names87 from "./8.7-names.txt";
import packages87 from "./8.7-packages.txt";
import rp87 from "./8.7-rp.lisp";
import type { ReleaseName } from "./names";

/**
 * All that sets one release of ACL2 apart from another, but for the shapes of RP-Rewriter's events, which are in
 * syntax/rp-rules.ohm. Other code asks these fields, and never a release's name. See docs/releases.md.
 */
export interface Release {
  readonly name: ReleaseName;
  /** As scripts/record-release.mjs writes them. */
  readonly recorded: { readonly packages: string; readonly books: string; readonly names: string };
  /** The grammar of RP-Rewriter's events, in syntax/rp-rules.ohm. */
  readonly grammar: string;
  /** Definitions that replace the prelude's, or add to them, by their package. */
  readonly prelude: Readonly<Partial<Record<"ACL2" | "RP", string>>>;
  /** The folder of RP-Rewriter's multiplier library, under the system books. */
  readonly multiplierLibrary: string;
  /** Whether `#d1.5`, the type `double-float` and `:dfs` exist. */
  readonly hasDoubles: boolean;
  /** What ACL2 translates itself, so that it is not on record as a macro. We cannot expand these. */
  readonly specialForms: readonly string[];

  // Formulas into rules

  /** Whether a conclusion `(iff l r)` rewrites `l`, or is a predicate like any other. */
  readonly rewritesByIff: boolean;
  /** Whether nested conjunctions and implications are taken apart, and `prog2$` and its kin taken off. */
  readonly cutsFormulasDeeply: boolean;
  /** Where the lambdas of a rule are split: in the formula as a whole, or in each of the rules that it is cut into. */
  readonly splitsLambdasIn: "formula" | "rules";

  // Rewriting

  /** Whether a fact `(hide c)` is used as `c`. */
  readonly usesHiddenFacts: boolean;
  /** Whether a fact `(equal x t)` also gives the facts in `x`. */
  readonly opensEqualityWithT: boolean;
  /** What the backchain limit bounds: the depth of rewriting in a hypothesis, or how many hypotheses are nested. */
  readonly backchainLimitCounts: "depth" | "hypotheses";
  /** Whether the arguments of a `list` form from a meta function are rewritten. */
  readonly rewritesInLists: boolean;
  /** Whether `equals` is reserved for meta functions, to hold two terms of one value. */
  readonly hasEquals: boolean;
  /** Whether the starting rules resolve `assoc-equal`, and `hons-get` on an alist with constant entries. */
  readonly resolvesAssocEqual: boolean;
  /** Whether `apply$` is opened by rules from the start, and not run. */
  readonly opensApply: boolean;

  // Events

  /** Whether the values of keywords such as `:runes` and `:disabled` are evaluated, so that `'nil` is false. */
  readonly evaluatesKeywords: boolean;
  /** Whether the terms of `:cases` are translated, or taken as they are written. */
  readonly translatesCases: boolean;
  /** Whether a macro alias names the rule of its function. */
  readonly followsMacroAliases: boolean;
  /** Whether `disable-rules` leaves a theorem that was never added disabled, or adds it enabled. */
  readonly disablesUnaddedRules: boolean;
  /** Whether `(:e f)` switches an executable counterpart, or is passed over. */
  readonly switchesShortRunes: boolean;
  /** Whether `rp-attach-sc` refuses a rule whose lambdas were split, and a conditional lemma that attaches nothing. */
  readonly refusesIdleAttachments: boolean;
}

const ACL2_8_5: Release = {
  name: "8.5",
  recorded: { packages: packages85, books: books85, names: names85 },
  grammar: "Rp85",
  prelude: {},
  multiplierLibrary: "projects/rp-rewriter/lib/mult3",
  hasDoubles: false,
  specialForms: ["with-local-stobj", "swap-stobjs"],
  rewritesByIff: false,
  cutsFormulasDeeply: false,
  splitsLambdasIn: "formula",
  usesHiddenFacts: false,
  opensEqualityWithT: false,
  backchainLimitCounts: "depth",
  rewritesInLists: false,
  hasEquals: false,
  resolvesAssocEqual: false,
  opensApply: false,
  evaluatesKeywords: true,
  translatesCases: false,
  followsMacroAliases: false,
  disablesUnaddedRules: false,
  switchesShortRunes: false,
  refusesIdleAttachments: false,
};

const ACL2_8_7: Release = {
  name: "8.7",
  recorded: { packages: packages87, books: books87, names: names87 },
  grammar: "Rp87",
  prelude: { ACL2: acl287, RP: rp87 },
  multiplierLibrary: "projects/vescmul",
  hasDoubles: true,
  specialForms: [...ACL2_8_5.specialForms, "macrolet"],
  rewritesByIff: true,
  cutsFormulasDeeply: true,
  splitsLambdasIn: "rules",
  usesHiddenFacts: true,
  opensEqualityWithT: true,
  backchainLimitCounts: "hypotheses",
  rewritesInLists: true,
  hasEquals: true,
  resolvesAssocEqual: true,
  opensApply: true,
  evaluatesKeywords: false,
  translatesCases: true,
  followsMacroAliases: true,
  disablesUnaddedRules: true,
  switchesShortRunes: true,
  refusesIdleAttachments: true,
};

export const RELEASES: Readonly<Record<ReleaseName, Release>> = { "8.5": ACL2_8_5, "8.7": ACL2_8_7 };

/** What judges a book when nothing says otherwise. Our own Lisp is written in its packages. */
export const DEFAULT_RELEASE = ACL2_8_5;

/** The first release that passes a test which `release` fails. */
export function otherRelease(release: Release, has: (other: Release) => unknown): Release | undefined {
  return has(release) ? undefined : Object.values(RELEASES).find(has);
}

/** Computes something once for each release, when it is first asked for. */
export function perRelease<Result>(compute: (release: Release) => Result): (release: Release) => Result {
  const results = new Map<Release, Result>();
  return (release) => {
    if (!results.has(release)) results.set(release, compute(release));
    return results.get(release)!;
  };
}
