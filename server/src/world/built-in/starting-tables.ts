import { rp } from "../../logic/standard-packages";
import { perRelease } from "../../releases/releases";
import type { Direction, RuleEntry } from "../model/rp-tables";
import { Tables } from "../model/tables";
import { ownSymbol } from "./own-text";

function rules(names: string, direction: Direction = "inside-out"): RuleEntry[] {
  return names.split(" ").map((name) => {
    return { kind: "rewrite", name: ownSymbol(name, "RP"), direction, enabled: true, splitsLambdas: false };
  });
}

function meta(name: string, trigger: string, enabled = true, direction: Direction = "inside-out"): RuleEntry {
  return { kind: "meta", name: rp(name), trigger: rp(trigger), returns: ["term", "dont-rw"], direction, enabled };
}

/** RP-Rewriter's tables just after projects/rp-rewriter/top, with the rules in the order in which they were added. */
export const startingTables = perRelease(({ opensApply, resolvesAssocEqual }): Tables => {
  const entries = [
    ...rules("make-fast-alist-def make-fast-alist-when-already-fast-alist len-cons atom-cons consp-cons equal-to-t"),
    ...rules("boolean-listp-is-booleanp car-cons cdr-cons return-last mv-nth the-check cons-with-hint iff"),
    ...rules("wormhole-eval mv-list minusp plusp zerop listp case-split force /= = atom null endp eql"),
    ...rules("not", "outside-in"),
    ...rules("eq cons-equal acons"),
    ...(opensApply ? rules("acl2::apply$-primitive") : []),
    ...rules("append-of-nil force$-fail force$-of-t"),
    ...rules("return-last-from-mbe acl2::throw-nonexec-error", "outside-in"),
    ...rules("fmt-to-comment-window"),
    meta("hons-acons-meta", "hons-acons"),
    meta("fast-alist-free-meta", "fast-alist-free"),
    meta("hons-get-meta", "hons-get"),
    meta("assoc-eq-vals-meta", "assoc-eq-vals"),
    ...(resolvesAssocEqual ? [meta("assoc-eq-vals-meta", "assoc-equal")] : []),
    meta("rp-equal-meta", "equal", false),
    meta("rp-equal-cnt-meta", "equal"),
    meta("mv-nth-meta", "mv-nth"),
    meta("cons-to-list-meta", "cons-to-list"),
    meta("list-to-cons-meta", "list-to-cons"),
    ...rules("casesplit-from-context-trig-expand", "both"),
    ...rules("implies-redef-with-casesplit-from-context-trig", "outside-in"),
    meta("casesplit-from-context", "casesplit-from-context-trig", false, "outside-in"),
  ];
  const withRules = entries.reduce((tables, entry) => tables.withRule(entry), Tables.EMPTY);
  return ["force$", "hons-acons", "make-fast-alist", ...(opensApply ? ["apply$"] : [])]
    .reduce((tables, fn) => tables.withExecution(rp(fn), false), withRules)
    .withProcessor("preprocessors", { name: rp("casesplitter"), enabled: true });
});
