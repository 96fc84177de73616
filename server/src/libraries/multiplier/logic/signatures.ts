import { mix } from "../../../logic/equality";
import { xorshift } from "../simulator";
import { type Graph, INPUT, type Literal, valueOf } from "./graph";

/** For each batch of 32 samples, how many random words are joined: by `|` for many ones, or by `&` for few. */
const BIASES = [1, 1, 1, 1, 2, 3, 5, -2];

/** The values of every node on a few hundred inputs. They suggest what to prove, and prove nothing. */
export class Signatures {
  private batches = BIASES.map(() => new Int32Array(1));
  private covered = 1;
  private readonly random = xorshift();

  constructor(private readonly graph: Graph) {}

  /** The same for literals that seem equal. */
  of(literal: Literal): number {
    return this.ofMajority(literal, literal, 0);
  }

  ofMajority(a: Literal, b: Literal, c: Literal): number {
    let hash = 0;
    for (const values of this.current()) {
      const [x, y, z] = [valueOf(a, values), valueOf(b, values), valueOf(c, values)];
      hash = mix(hash, (x & y) | ((x | y) & z));
    }
    return hash;
  }

  /** For each batch, the literal's values. */
  samplesOf(literal: Literal): number[] {
    return this.current().map((values) => valueOf(literal, values));
  }

  /** Whether `result` seems to equal `a` wherever `a` and `b` agree. */
  seemsDecidedBy(result: Literal, a: Literal, b: Literal): boolean {
    return this.current().every((values) => {
      const first = valueOf(a, values);
      return (~(first ^ valueOf(b, values)) & (first ^ valueOf(result, values))) === 0;
    });
  }

  private current(): Int32Array[] {
    const { graph, covered } = this;
    if (covered === graph.size) return this.batches;
    this.batches = this.batches.map((old, batch) => {
      const values = old.length >= graph.size ? old : new Int32Array(Math.ceil(1.5 * graph.size));
      if (values !== old) values.set(old);
      for (let node = covered; node < graph.size; node++) {
        values[node] = graph.kinds[node] === INPUT ? this.sample(BIASES[batch]) : graph.run(node, values);
      }
      return values;
    });
    this.covered = graph.size;
    return this.batches;
  }

  private sample(bias: number): number {
    let word = 0;
    for (let count = Math.abs(bias); count > 0; count--) word |= this.random() ^ (this.random() << 16);
    return bias < 0 ? ~word : word;
  }
}
