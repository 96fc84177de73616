import { grouped, MAX_REPEATED_LENGTH } from "./limits";
import { excerpt, Unreadable } from "./problems";
import type { SyntaxNode } from "./tree";

/** `#1=` or `#1#`. */
export function isLabel(token: string): boolean {
  return token[0] === "#" && /^#\d+[=#]$/.test(token);
}

const TOO_REPETITIVE = new Unreadable(
  `The labels of this form repeat more than ${grouped(MAX_REPEATED_LENGTH)} characters, which is the limit.`,
  "limit",
);

/** The parts of one form that `#1=` has labelled. */
export class Labels {
  private readonly labelled = new Map<number, { node: SyntaxNode; length: number }>();
  private repeated = 0;
  /** What `repeated` was at each label whose form is not complete yet. */
  private readonly repeatedBefore: number[] = [];

  constructor(private readonly mostRepeated = MAX_REPEATED_LENGTH) {}

  open(): void {
    this.repeatedBefore.push(this.repeated);
  }

  close(token: string, node: SyntaxNode): SyntaxNode {
    const length = node.end - node.start + this.repeated - this.repeatedBefore.pop()!;
    this.labelled.set(parseInt(token.slice(1)), { node, length });
    return node;
  }

  /** The node shares its children with the labelled one, so their spans lie there. */
  refer(token: string, start: number, end: number): SyntaxNode | Unreadable {
    const found = this.labelled.get(parseInt(token.slice(1)));
    if (!found) {
      return new Unreadable(
        `${excerpt(token)} needs a complete form labelled ${excerpt(token.slice(0, -1))}= before it.`,
      );
    }
    this.repeated += found.length;
    return this.repeated > this.mostRepeated ? TOO_REPETITIVE : { ...found.node, start, end };
  }
}
