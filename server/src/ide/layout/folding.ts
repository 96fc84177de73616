import { LineIndex } from "../../syntax/lines";
import { Token } from "../../syntax/tokens";
import type { Span } from "../../syntax/tree";
import { lexemesOf } from "./lexemes";

export interface Fold {
  readonly startLine: number;
  readonly endLine: number;
  readonly kind?: "comment" | "region";
}

const REGION_MARK = /^;+\s*#?(end)?region\b/;

/** Lists, strings, comments and `; region` ... `; endregion` over several lines; of those that start on one line, the longest. */
export function foldsOf(text: string): Fold[] {
  const lines = new LineIndex(text);
  const folds = new Map<number, Fold>();
  const add = ({ start, end }: Span, kind?: Fold["kind"]): void => {
    const [startLine, endLine] = [lines.lineAt(start), lines.lineAt(end)];
    if (endLine > (folds.get(startLine)?.endLine ?? startLine)) folds.set(startLine, { startLine, endLine, kind });
  };
  const openLists: number[] = [];
  const openRegions: number[] = [];
  let comments: Span | undefined;

  for (const { token, start, end, form } of lexemesOf(text)) {
    if (start === form?.start) openLists.length = 0;
    if (token === Token.Open) openLists.push(start);
    else if (token === Token.Close) add({ start: openLists.pop() ?? start, end });
    else if (text[start] !== ";") add({ start, end }, token === Token.Comment ? "comment" : undefined);
    else if (!text.slice(lines.lineStart(lines.lineAt(start)), start).trim()) {
      const mark = REGION_MARK.exec(text.slice(start, end));
      const continues = comments && lines.lineAt(comments.end) + 1 === lines.lineAt(start);
      comments = mark ? undefined : { start: continues ? comments!.start : start, end };
      if (comments) add(comments, "comment");
      else if (mark?.[1]) add({ start: openRegions.pop() ?? start, end }, "region");
      else openRegions.push(start);
    }
  }
  return [...folds.values()].sort((first, second) => first.startLine - second.startLine);
}
