import { Equivalences } from "../logic/equivalence";
import type { Graph } from "../logic/graph";
import type { Recognizer } from "../logic/recognizer";
import { Signatures } from "../logic/signatures";
import { Tables } from "../logic/tables";
import { PartialProducts } from "./partial-products";

/** What is known about one graph, whatever is to be proved of it. */
export class Tools {
  readonly graph: Graph;
  readonly signatures: Signatures;
  readonly equivalences: Equivalences;
  readonly tables: Tables;
  readonly products: PartialProducts;

  /** @param tick throws when the work is to stop */
  constructor(
    readonly gates: Recognizer,
    readonly tick: () => void,
  ) {
    const graph = (this.graph = gates.graph);
    this.signatures = new Signatures(graph);
    this.equivalences = new Equivalences(graph, tick);
    this.tables = new Tables(graph);
    this.products = new PartialProducts(graph);
  }
}
