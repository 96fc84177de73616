// Text from a book enters Markdown and the editor's labels only through these functions.

function backticksAround(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length), 0);
  return "`".repeat(Math.max(least, longest + 1));
}

export function codeSpan(text: string): string {
  const line = text.replace(/[\r\n]+/g, " ");
  const backticks = backticksAround(line, 1);
  const padding = line.includes("`") ? " " : "";
  return backticks + padding + line + padding + backticks;
}

export function plainText(text: string): string {
  return text.replace(/[\r\n]+/g, " ").replace(/[!-/:-@[-`{-~]/g, "\\$&");
}

export function codeBlock(text: string): string {
  const fence = backticksAround(text, 3);
  return `${fence}acl2\n${text}\n${fence}`;
}

/** For a label or a notification, where VS Code would draw `$(name)` as an icon and `[text](target)` as a link. */
export function inertLabel(text: string): string {
  return text.replace(/[\r\n]+/g, " ").replace(/([$\]])\(/g, "$1\u200b(");
}

export function commandLink(title: string, command: string, argument: unknown): string {
  // VS Code decodes the query twice, which would spoil the escapes of a URI in the argument.
  const json = JSON.stringify([argument]).replaceAll("%", "\\u0025");
  const query = encodeURIComponent(json).replace(
    /[()!'*~_]/g,
    (character) => `%${character.charCodeAt(0).toString(16)}`,
  );
  return `[${title}](command:${command}?${query})`;
}

/** A table is split at `|` before its code spans are read, so such text is escaped instead. */
export function tableCell(text: string): string {
  return /[|\\]/.test(text) ? plainText(text) : codeSpan(text);
}

/** The first few names, as code. */
export function nameList(names: readonly string[], most = 12): string {
  const more = names.length > most ? ` and ${names.length - most} more` : "";
  return names.slice(0, most).map(codeSpan).join(", ") + more;
}

const MARKUP =
  /^(`{3,})\w*\n([^]*?)\n\1$|(?<!`)(`+)(?!`)(.*?[^`\n])\3(?!`)|\\([!-/:-@[-`{-~])|\[([^\]\n]*)\]\(command:[^)\n]*\)|\*\*| +$|^#+ /gm;

/** What the Markdown that is made here says, for a client that shows only plain text. */
export function withoutMarkup(markdown: string): string {
  return markdown.replace(MARKUP, (_all, _fence, block?: string, _ticks?, span?: string, escaped?, title?) => {
    return block ?? (span?.includes("`") ? span.slice(1, -1) : span) ?? escaped ?? title ?? "";
  });
}
