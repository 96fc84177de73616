import { readFileSync } from "node:fs";
import {
  Disposable,
  type ExtensionContext,
  Range,
  type TextEditor,
  type TextEditorDecorationType,
  Uri,
  window,
  workspace,
} from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { Mark } from "../../server/src/ide/verdict";
import { ACL2_PROGRESS, type Acl2Progress, type Acl2Stage } from "../../server/src/lsp/protocol";
import type { BookStatuses } from "./book-statuses";

/** Each has an icon of its name in client/media. */
const DRAWN: readonly Mark[] = ["running", "proved", "proved-assuming", "assumed", "open", "failed", "stale"];

/** The bar beside the lines that ACL2 has been given. Its width and its gaps tell the stages apart too. */
const BARS: Record<Acl2Stage, string> = {
  accepted: 'stroke="#2ea043" stroke-width="3"',
  resting: 'stroke="#cca700" stroke-width="3" stroke-dasharray="8 2"',
  refused: 'stroke="#f14c4c" stroke-width="6"',
  running: 'stroke="#3794ff" stroke-width="6" stroke-dasharray="8 2"',
  waiting: 'stroke="#8b8b8b" stroke-width="3" stroke-dasharray="2 3"',
};

interface Line {
  mark?: Mark;
  stage?: Acl2Stage;
}

/** Each theorem's mark, and how far ACL2 has come. A line has room for one picture, so the two are drawn as one. */
export function gutterMarks(client: LanguageClient, statuses: BookStatuses, context: ExtensionContext): Disposable {
  const progress = new Map<string, Acl2Progress>();
  const types = new Map<string, TextEditorDecorationType>();

  function typeOf({ mark, stage }: Line): TextEditorDecorationType {
    const key = `${mark} ${stage}`;
    if (!types.has(key)) {
      const icon = mark && context.asAbsolutePath(`client/media/${mark}.svg`);
      const options = stage
        ? { gutterIconPath: withBar(icon, stage), gutterIconSize: "100% 100%" }
        : { gutterIconPath: icon, gutterIconSize: "75%" };
      types.set(key, window.createTextEditorDecorationType(options));
    }
    return types.get(key)!;
  }

  function draw(editor: TextEditor): void {
    const { uri, version } = editor.document;
    const [status, acl2] = [statuses.of(uri.toString()), progress.get(uri.toString())];
    // Until the server has caught up, the old marks move with the text.
    if ([status, acl2].some((news) => news && news.version !== version)) return;
    const lines = new Map<number, Line>();
    for (const { range, stage } of acl2?.forms ?? [])
      for (let line = range.start.line; line <= range.end.line; line++) lines.set(line, { stage });
    for (const { range, mark } of status?.theorems ?? [])
      if (DRAWN.includes(mark)) lines.set(range.start.line, { ...lines.get(range.start.line), mark });
    const ranges = new Map([...types.values()].map((type): [TextEditorDecorationType, Range[]] => [type, []]));
    for (const [number, line] of lines) {
      const type = typeOf(line);
      if (!ranges.has(type)) ranges.set(type, []);
      ranges.get(type)!.push(new Range(number, 0, number, 0));
    }
    for (const [type, places] of ranges) editor.setDecorations(type, places);
  }

  const drawAll = (): void => window.visibleTextEditors.forEach(draw);
  return Disposable.from(
    statuses.onDidChange(drawAll),
    window.onDidChangeVisibleTextEditors(drawAll),
    client.onNotification(ACL2_PROGRESS, (news: Acl2Progress) => {
      progress.set(news.uri, news);
      drawAll();
    }),
    workspace.onDidCloseTextDocument(({ uri }) => progress.delete(uri.toString())),
    client.onDidChangeState(() => progress.clear()),
    new Disposable(() => types.forEach((type) => type.dispose())),
  );
}

function withBar(icon: string | undefined, stage: Acl2Stage): Uri {
  const mark = icon ? `<g transform="translate(4.5 2.8) scale(0.9)">${readFileSync(icon, "utf8")}</g>` : "";
  const bar = `<path class="acl2-${stage}" d="M0 0v20" ${BARS[stage]}/>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 20" preserveAspectRatio="none">${bar}${mark}</svg>`;
  return Uri.parse(`data:image/svg+xml;base64,${Buffer.from(svg).toString("base64")}`);
}
