import { acl2, rp } from "../../logic/standard-packages";
import { Cons } from "../../logic/values";
import { REWRITE_NOTHING, REWRITE_ROOT } from "../dont-rw";
import { NO_TERM, type Term } from "../terms/store";
import { underSideConditions } from "../terms/wrappers";
import type { Workspace } from "../workspace";
import type { NativeMeta } from "./meta-functions";

// Section 2.3 of the paper: alists with constant keys become `falist` terms, and are read at constant cost.

export const honsAcons: NativeMeta =
  ({ store, fastAlists }) =>
  (term, call) => {
    call.dontRw = REWRITE_ROOT;
    const key = store.arg(term, 0);
    const alist = underSideConditions(store, store.arg(term, 2));
    const isFast = store.hasHead(alist, store.falistHead);
    if (!store.isConstant(key) || !(isFast || (store.isConstant(alist) && fastAlists.isAlist(alist)))) return term;
    call.dontRw = REWRITE_NOTHING;
    return store.call(
      store.falistHead,
      fastAlists.extend(isFast ? store.arg(alist, 0) : alist, key, store.arg(term, 1)),
    );
  };

export const honsGet: NativeMeta = (workspace) => {
  const { store, fastAlists } = workspace;
  const assocEqual = store.head(acl2("assoc-equal"), 2);
  return (term, call) => {
    call.dontRw = REWRITE_ROOT;
    const key = store.arg(term, 0);
    const alist = underSideConditions(store, store.arg(term, 1));
    if (!store.isConstant(key)) return term;
    if (!store.hasHead(alist, store.falistHead)) {
      return isExplicitAlist(workspace, alist) ? store.call(assocEqual, key, alist) : term;
    }
    call.dontRw = REWRITE_NOTHING;
    const value = fastAlists.lookUp(store.arg(alist, 0), key);
    return value === NO_TERM ? store.nil : store.call(store.consHead, key, value);
  };
};

export const fastAlistFree: NativeMeta =
  ({ store }) =>
  (term, call) => {
    call.dontRw = REWRITE_NOTHING;
    const alist = store.arg(term, 0);
    return store.hasHead(alist, store.falistHead) ? store.arg(alist, 0) : alist;
  };

/** The list of the values that an alist gives to several keys. */
export const assocEqVals: NativeMeta = (workspace) => {
  const { store, fastAlists } = workspace;
  return (term, call) => {
    call.dontRw = REWRITE_NOTHING;
    const alist = store.arg(term, 1);
    const inner = underSideConditions(store, alist);
    const isFast = store.isConstant(store.arg(term, 0)) && store.hasHead(inner, store.falistHead);
    const [keys, unknownKeys] = constantPrefix(workspace, store.arg(term, 0));
    const valueOf = (key: Term): Term =>
      isFast ? fastAlists.lookUp(store.arg(inner, 0), key) || store.nil : scanFor(workspace, key, alist);
    const end = unknownKeys === NO_TERM ? store.nil : store.call(store.headOf(term), unknownKeys, alist);
    return keys.reduceRight((rest, key) => store.call(store.consHead, valueOf(key), rest), end);
  };
};

function isExplicitAlist({ store, fastAlists }: Workspace, alist: Term): boolean {
  while (store.hasHead(alist, store.consHead) && store.hasHead(store.arg(alist, 0), store.consHead)) {
    alist = store.arg(alist, 1);
  }
  return store.isConstant(alist) && fastAlists.isAlist(alist);
}

/** The constants with which a list starts, and the rest of it when that is unknown. */
function constantPrefix({ store }: Workspace, list: Term): [Term[], Term] {
  const constants: Term[] = [];
  for (; store.hasHead(list, store.consHead) && store.isConstant(store.arg(list, 0)); list = store.arg(list, 1)) {
    constants.push(store.arg(list, 0));
  }
  if (!store.isConstant(list)) return [constants, list];
  for (let rest = store.valueOf(list); rest instanceof Cons; rest = rest.cdr) constants.push(store.constant(rest.car));
  return [constants, NO_TERM];
}

function scanFor({ store, fastAlists }: Workspace, key: Term, alist: Term): Term {
  for (let binding; (binding = fastAlists.firstBinding(alist)); alist = binding.rest) {
    if (binding.key === key) return binding.value;
  }
  return alist === store.nil ? alist : store.call(store.head(rp("assoc-eq-val"), 2), key, alist);
}
