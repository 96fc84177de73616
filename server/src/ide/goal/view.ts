// What the goal view and the console show, as plain data. The page only draws it, and `text.ts` prints it.
import type { QuickFix } from "../../analysis/report";
import type { TermView } from "../../analysis/trace/view";
import type { Mark } from "../verdict";

/** A name that leads to its source, with what stands under it in a tree. */
export interface NameNode {
  readonly name: string;
  /** Where it is in the book at hand. Without it, the name is looked up. */
  readonly offset?: number;
  /** It has no source to go to. */
  readonly isBuiltIn?: boolean;
  readonly mark?: Mark;
  readonly note?: string;
  readonly children?: readonly NameNode[];
}

export type Block =
  | { readonly kind: "text"; readonly text: string; readonly tone?: "quiet" | "error" | "warning" }
  /** Text whose lines and indentation matter. */
  | { readonly kind: "code"; readonly text: string }
  | { readonly kind: "term"; readonly label?: string; readonly term: TermView }
  | { readonly kind: "names"; readonly nodes: readonly NameNode[] }
  | { readonly kind: "fix"; readonly fix: QuickFix };

export interface Section {
  readonly title: string;
  readonly blocks: readonly Block[];
}

export interface Pane {
  readonly title: string;
  readonly sections: readonly Section[];
}

export interface Goal extends Pane {
  readonly mark?: Mark;
  /** The verdict, and who gave it. */
  readonly verdict?: string;
  /** The theorem that the cursor is in. */
  readonly theorem?: {
    readonly index: number;
    readonly name: string | null;
    /** Whether the rewriter is to prove it, and needed so little time that it may be traced unasked. */
    readonly isQuick: boolean;
  };
  /** The subterm or the rule at the cursor. */
  readonly focus?: Pane;
}
