import type { Sym } from "../../../logic/symbols";
import { type Graph, type Literal, nodeOf } from "../logic/graph";
import { sizeOfTotal, type Specification, withWords, type Word, wordsOf } from "../specification";
import type { Operand } from "./difference";

/** The inputs of a graph, as the bits of variables. */
export class Operands {
  private readonly bits = new Map<Sym, Literal[]>();
  private readonly words: readonly Word<Sym>[];
  readonly specification: Specification<Operand>;

  constructor(
    private readonly graph: Graph,
    specification: Specification<Sym>,
  ) {
    this.words = wordsOf(specification.total);
    for (const { input, low, width } of this.words)
      for (let bit = low; bit < low + width; bit++) this.bitOf(input, bit);
    const total = withWords(specification.total, (word) => ({
      ...word,
      input: (bit: number) => nodeOf(this.bitOf(word.input, bit)),
    }));
    this.specification = { ...specification, total };
  }

  bitOf(variable: Sym, bit: number): Literal {
    if (!this.bits.has(variable)) this.bits.set(variable, []);
    const holdsBit = ({ input, low, width }: Word<Sym>): boolean =>
      input === variable && bit >= low && bit < low + width;
    return (this.bits.get(variable)![bit] ??= this.graph.input(this.words.findIndex(holdsBit)));
  }

  /** The output without the top bits that only extend it, where the total is known to need no more. */
  withoutExtension(outputs: readonly Literal[]): readonly Literal[] {
    const { width, isSigned } = sizeOfTotal(this.specification.total);
    const needed = width - this.specification.low;
    if (needed < 1) return outputs;
    const isExtended = outputs.slice(needed).every((output) => output === (isSigned ? outputs[needed - 1] : 0));
    return isExtended ? outputs.slice(0, needed) : outputs;
  }
}
