import { rp } from "../../logic/standard-packages";
import { NIL, type Sym } from "../../logic/symbols";
import { cdr, Cons, toArray } from "../../logic/values";
import { REWRITE_NOTHING, REWRITE_ROOT } from "../dont-rw";
import { LIST } from "../names";
import type { Term, TermStore } from "../terms/store";
import { rpEqual } from "../terms/wrappers";
import { assocEqVals, fastAlistFree, honsAcons, honsGet } from "./alist-metas";
import { casesplitFromContext } from "./casesplit";
import type { NativeMeta } from "./meta-functions";

/** Two sides that differ only in their side-conditions are equal. */
const equalSides: NativeMeta =
  ({ store }) =>
  (term, call) => {
    const areEqual = rpEqual(store, store.arg(term, 0), store.arg(term, 1));
    call.dontRw = areEqual ? REWRITE_NOTHING : REWRITE_ROOT;
    return areEqual ? store.t : term;
  };

/** Takes an element from an explicit list, or skips as much of the list as is explicit. */
const mvNth: NativeMeta =
  ({ store }) =>
  (term, call) => {
    call.dontRw = REWRITE_ROOT;
    let index = store.isConstant(store.arg(term, 0)) ? store.valueOf(store.arg(term, 0)) : NIL;
    if (typeof index !== "number" || index < 0) return term;
    let values = store.arg(term, 1);
    for (; store.hasHead(values, store.consHead) && index > 0; index--) values = store.arg(values, 1);
    if (!store.hasHead(values, store.consHead)) return store.call(store.headOf(term), store.constant(index), values);
    call.dontRw = REWRITE_NOTHING;
    return store.arg(values, 0);
  };

/** Section 5.1 of the paper: a chain of conses that ends in nil may be kept as one `list` form. */
const consToList: NativeMeta =
  ({ store }) =>
  (term, call) => {
    call.dontRw = REWRITE_NOTHING;
    const items = itemsOf(store, store.arg(term, 0));
    if (!items) return store.arg(term, 0);
    return items.length === 0 ? store.nil : store.callOf(store.head(LIST, items.length), items);
  };

const listToCons: NativeMeta =
  ({ store }) =>
  (term, call) => {
    call.dontRw = REWRITE_NOTHING;
    const list = store.arg(term, 0);
    if (store.headOf(list).kind !== "list") return list;
    return store.args(list).reduceRight((rest, item) => store.call(store.consHead, item, rest), store.nil);
  };

function itemsOf(store: TermStore, list: Term): Term[] | undefined {
  const items: Term[] = [];
  for (; store.hasHead(list, store.consHead); list = store.arg(list, 1)) items.push(store.arg(list, 0));
  if (!store.isConstant(list)) return undefined;
  let end = store.valueOf(list);
  while (end instanceof Cons) end = cdr(end);
  return end === NIL ? items.concat(toArray(store.valueOf(list)).map((value) => store.constant(value))) : undefined;
}

/** The meta rules that come with RP-Rewriter, by their names there. */
export const BUILT_IN_METAS = new Map<Sym, NativeMeta>([
  [rp("rp-equal-meta"), equalSides],
  [rp("rp-equal-cnt-meta"), equalSides],
  [rp("mv-nth-meta"), mvNth],
  [rp("cons-to-list-meta"), consToList],
  [rp("list-to-cons-meta"), listToCons],
  [rp("hons-acons-meta"), honsAcons],
  [rp("hons-get-meta"), honsGet],
  [rp("fast-alist-free-meta"), fastAlistFree],
  [rp("assoc-eq-vals-meta"), assocEqVals],
  [rp("casesplit-from-context"), casesplitFromContext],
]);
