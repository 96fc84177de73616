import { REWRITE_NOTHING } from "../../rewrite/dont-rw";
import type { NativeMeta } from "../../rewrite/meta/meta-functions";
import type { Term } from "../../rewrite/terms/store";
import { GATES } from "./netlist";
import { Vocabulary } from "./vocabulary";

/** `(product-bits xs ys)`, for explicit lists, becomes long multiplication in columns. */
export const productBitsMeta: NativeMeta = (workspace) => {
  const { store } = workspace;
  const vocabulary = new Vocabulary(store);
  const { zero } = vocabulary;
  const and = vocabulary.headOf(GATES.and);

  return (term, call) => {
    const [xs, ys] = store.args(term).map((list) => vocabulary.itemsOf(list));
    if (!xs || xs.length !== ys?.length) return term;
    let carries: Term[] = [];
    call.dontRw = REWRITE_NOTHING;
    return vocabulary.listOf(
      xs.map((_, column) => {
        workspace.checkInterrupt();
        const products: Term[] = [];
        for (let i = 0; i <= column; i++) {
          if (xs[i] !== zero && ys[column - i] !== zero) products.push(store.call(and, xs[i], ys[column - i]));
        }
        const total = vocabulary.sumOf([...products, ...carries]);
        carries = [store.call(vocabulary.c, total)];
        return store.call(vocabulary.s, total);
      }),
    );
  };
};
