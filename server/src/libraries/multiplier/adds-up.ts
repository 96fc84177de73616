import type { Sym } from "../../logic/symbols";
import type { Value } from "../../logic/values";
import type { MetaFunction } from "../../rewrite/meta/meta-functions";
import type { Term } from "../../rewrite/terms/store";
import { underSideConditions } from "../../rewrite/terms/wrappers";
import type { Workspace } from "../../rewrite/workspace";
import type { OnProgress } from "../rule-library";
import { Graph, type Literal } from "./logic/graph";
import { Recognizer } from "./logic/recognizer";
import { countIn, readTotal } from "./specification";
import { agreesOnAllInputs } from "./sums/all-inputs";
import { differenceOf } from "./sums/difference";
import { Operands } from "./sums/operands";
import { Tools } from "./sums/tools";
import { Vocabulary } from "./vocabulary";

const TERMS_BETWEEN_CHECKS = 4096;

/** `(adds-up 'low 'n bits total)` becomes true when the adders found in the bits' logic, or its truth table, show that it is. */
export function addsUpMeta(workspace: Workspace, onProgress: OnProgress): MetaFunction {
  const { store } = workspace;
  const vocabulary = new Vocabulary(store);
  const viewOf = (term: Term): Value => workspace.resultViews.of(store.stripped(term));

  return (term) => {
    const [low, width] = [0, 1].map((index) => countIn(viewOf(store.arg(term, index))));
    const bits = vocabulary.itemsOf(store.arg(term, 2));
    const total = readTotal(viewOf(store.arg(term, 3)));
    if (low === undefined || !width || !bits || bits.length < width || !total) return term;
    onProgress("finding adders");
    const gates = new Recognizer(new Graph());
    const operands = new Operands(gates.graph, { total, low, width });
    const outputs = new TermReader(workspace, vocabulary, gates, operands).read(bits.slice(0, width));
    if (!outputs) return term;
    const tools = new Tools(gates, () => workspace.checkInterrupt());
    const [needed, { specification }] = [operands.withoutExtension(outputs), operands];
    const isProved =
      differenceOf(tools, needed, specification)?.fits() || agreesOnAllInputs(tools, outputs, specification);
    return isProved ? store.t : term;
  };
}

/** Turns gates, and `s` and `c` of up to three bits, into a graph over the bits of variables. */
class TermReader {
  private readonly literals = new Map<Term, Literal>();

  constructor(
    private readonly workspace: Workspace,
    private readonly vocabulary: Vocabulary,
    private readonly gates: Recognizer,
    private readonly operands: Operands,
  ) {
    this.literals.set(vocabulary.zero, 0).set(vocabulary.one, 1);
  }

  /** Undefined when the terms hold anything else. */
  read(bits: readonly Term[]): Literal[] | undefined {
    const { literals } = this;
    const roots = bits.map((bit) => this.bare(bit));
    let steps = 0;
    for (const pending = roots.toReversed(); pending.length > 0;) {
      if (++steps % TERMS_BETWEEN_CHECKS === 0) this.workspace.checkInterrupt();
      const term = pending[pending.length - 1];
      const sources = literals.has(term) ? [] : this.sourcesOf(term);
      if (!sources) return undefined;
      const height = pending.length;
      for (const source of sources) if (!literals.has(source)) pending.push(source);
      if (pending.length > height) continue;
      pending.pop();
      if (!literals.has(term)) literals.set(term, this.build(term, sources));
    }
    return roots.map((root) => literals.get(root)!);
  }

  private bare(term: Term): Term {
    return underSideConditions(this.vocabulary.store, term);
  }

  private sourcesOf(term: Term): Term[] | undefined {
    const { vocabulary } = this;
    const { store } = vocabulary;
    if (vocabulary.gateOf(term)) return store.args(term).map((arg) => this.bare(arg));
    if (this.inputOf(term)) return [];
    if (!store.hasHead(term, vocabulary.s) && !store.hasHead(term, vocabulary.c)) return undefined;
    const summands: Term[] = [];
    for (const pending = [store.arg(term, 0)]; pending.length > 0 && summands.length <= 3;) {
      const next = this.bare(pending.pop()!);
      if (store.hasHead(next, vocabulary.plus)) pending.push(store.arg(next, 1), store.arg(next, 0));
      else if (store.isConstant(next) && store.valueOf(next) === 2) summands.push(vocabulary.one, vocabulary.one);
      else summands.push(next);
    }
    return summands.length <= 3 ? summands : undefined;
  }

  private inputOf(term: Term): { variable: Sym; bit: number } | undefined {
    const { store, bitAt } = this.vocabulary;
    if (!store.hasHead(term, bitAt)) return undefined;
    const [place, word] = store.args(term).map((arg) => this.bare(arg));
    const bit = countIn(this.workspace.resultViews.of(place));
    return bit !== undefined && store.isVariable(word) ? { variable: store.valueOf(word) as Sym, bit } : undefined;
  }

  private build(term: Term, sources: readonly Term[]): Literal {
    const { gates, vocabulary } = this;
    const [a = 0, b = 0, c = 0] = sources.map((source) => this.literals.get(source)!);
    const gate = vocabulary.gateOf(term);
    if (gate) return gates.gate(gate, a, b, c);
    const input = this.inputOf(term);
    if (input) return this.operands.bitOf(input.variable, input.bit);
    return vocabulary.store.hasHead(term, vocabulary.s) ? gates.xor(gates.xor(a, b), c) : gates.majority(a, b, c);
  }
}
