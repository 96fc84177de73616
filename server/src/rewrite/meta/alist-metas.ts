import { acl2, rp } from "../../logic/standard-packages";
import { car, Cons } from "../../logic/values";
import { REWRITE_ALL, REWRITE_NOTHING, REWRITE_ROOT } from "../dont-rw";
import { NO_TERM, type Term, type TermStore } from "../terms/store";
import { underSideConditions } from "../terms/wrappers";
import type { Workspace } from "../workspace";
import type { MetaFunction, NativeMeta, Shortcut } from "./meta-functions";

// Section 2.3 of the paper: alists with constant keys become `falist` terms, and are read at constant cost.

export const honsAcons: NativeMeta = ({ store, fastAlists }) =>
  withShortcut(store, (key, value, wrapped) => {
    const alist = underSideConditions(store, wrapped);
    const isFast = store.hasHead(alist, store.falistHead);
    if (!store.isConstant(key) || !(isFast || (store.isConstant(alist) && fastAlists.isAlist(alist)))) return NO_TERM;
    return fastAlists.wrapped(fastAlists.extend(isFast ? store.arg(alist, 0) : alist, key, value));
  });

const ASSOC_EQUAL = acl2("assoc-equal");

function fastLookUp({ store, fastAlists }: Workspace): Shortcut {
  return (key, wrapped) => {
    const alist = underSideConditions(store, wrapped);
    if (!store.isConstant(key) || !store.hasHead(alist, store.falistHead)) return NO_TERM;
    const value = fastAlists.lookUp(store.arg(alist, 0), key);
    return value === NO_TERM ? store.nil : store.shortCall(store.consHead, key, value);
  };
}

export const honsGet: NativeMeta = (workspace) => {
  const { store } = workspace;
  const assocEqual = store.head(ASSOC_EQUAL, 2);
  return withShortcut(store, fastLookUp(workspace), (term) => {
    const [key, alist] = [store.arg(term, 0), underSideConditions(store, store.arg(term, 1))];
    return store.isConstant(key) && isExplicitAlist(workspace, alist) ? store.call(assocEqual, key, alist) : term;
  });
};

/** @param otherwise for where the shortcut gives nothing; only the root of its result is rewritten further */
function withShortcut(store: TermStore, shortcut: Shortcut, otherwise = (term: Term): Term => term): MetaFunction {
  const meta: MetaFunction = (term, call) => {
    const result = shortcut(...store.args(term));
    call.dontRw = result === NO_TERM ? REWRITE_ROOT : REWRITE_NOTHING;
    return result || otherwise(term);
  };
  return Object.assign(meta, { shortcut });
}

export const fastAlistFree: NativeMeta =
  ({ store }) =>
  (term, call) => {
    call.dontRw = REWRITE_NOTHING;
    const alist = store.arg(term, 0);
    return store.hasHead(alist, store.falistHead) ? store.arg(alist, 0) : alist;
  };

/** Looks up a constant key as far as the alist has constant keys, and leaves the look-up on the rest. */
function assocEqual(workspace: Workspace): MetaFunction {
  const { store, fastAlists } = workspace;
  const lookUp = fastLookUp(workspace);
  return (term, call) => {
    const [key, wrapped] = store.args(term);
    const found = lookUp(key, wrapped);
    call.dontRw = found !== NO_TERM ? REWRITE_NOTHING : store.isConstant(key) ? REWRITE_ROOT : REWRITE_ALL;
    if (found !== NO_TERM || !store.isConstant(key)) return found || term;
    let alist = underSideConditions(store, wrapped);
    for (let binding; (binding = fastAlists.firstBinding(alist)); alist = binding.rest) {
      if (binding.key !== key) continue;
      return store.isConstant(alist) ? store.constant(car(store.valueOf(alist))) : store.arg(alist, 0);
    }
    return alist === store.nil ? alist : store.call(store.headOf(term), key, alist);
  };
}

/** The list of the values that an alist gives to several keys. The same meta function may resolve `assoc-equal`. */
export const assocEqVals: NativeMeta = (workspace) => {
  const { store, fastAlists } = workspace;
  const resolveAssocEqual = assocEqual(workspace);
  return (term, call) => {
    if (store.release.resolvesAssocEqual && store.headOf(term).name === ASSOC_EQUAL)
      return resolveAssocEqual(term, call);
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
  const isPair = (entry: Term): boolean =>
    store.hasHead(entry, store.consHead) ||
    (store.release.resolvesAssocEqual && store.isConstant(entry) && store.valueOf(entry) instanceof Cons);
  while (store.hasHead(alist, store.consHead) && isPair(store.arg(alist, 0))) alist = store.arg(alist, 1);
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
