// Turns xdoc's markup into Markdown that holds only text: no link, picture or command comes through.
import { parseDocument } from "htmlparser2";
import { codeBlock, codeSpan, plainText } from "../markup";

type XmlNode = ReturnType<typeof parseDocument>["children"][number];

/** The topic that is being shown, whose definition stands beside it. */
export interface Subject {
  readonly name: string;
  readonly usage?: string;
}

const MOST_MARKUP = 40_000;
const MOST_MARKDOWN = 6000;

const INLINE_CODE = new Set(["tt", "v", "srclink", "mathfrag"]);
const BLOCK_CODE = new Set(["code", "math", "pre"]);
const HEADINGS = /^(h\d|dt)$/;
const BLOCKS = /^(p|blockquote|box|[uod]l|li|dd|table|tr|br)$/;

/** The opener of each directive that quotes its text, with its closer and the tag that it stands for. */
const QUOTATIONS: Readonly<Record<string, readonly [closer: string, tag: string]>> = {
  "'": ["')", "v"],
  "`": ["`)", "v"],
  $: ["$)", "v"],
  "{": ["})", "code"],
  "[": ["])", "code"],
};

export function asXml(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll("@", "&#64;");
}

/** A long text ends early, with an ellipsis. */
export function renderXdoc(markup: string, subject: Subject): string {
  const page = new Page();
  page.add(parseDocument(preprocess(markup.slice(0, MOST_MARKUP), subject), { recognizeSelfClosing: true }).children);
  page.endBlock();
  let length = 0;
  const shown = page.blocks.filter((block, index) => (length += block.length) <= MOST_MARKDOWN || index === 0);
  const isCut = shown.length < page.blocks.length || markup.length > MOST_MARKUP;
  return [...shown, ...(isCut ? ["…"] : [])].join("\n\n");
}

/** Puts XML in place of each `@(...)`. */
function preprocess(markup: string, subject: Subject): string {
  const opener = /@@|@\((?:(['`${[])|([a-z?]+)\s+([^\s()]+)[^()]{0,200}\))/gi;
  let [xml, done] = ["", 0];
  for (let match; (match = opener.exec(markup)); done = opener.lastIndex) {
    const [, quotation, directive, name] = match;
    xml += markup.slice(done, match.index);
    if (quotation) {
      const [closer, tag] = QUOTATIONS[quotation];
      const found = markup.indexOf(closer, opener.lastIndex);
      const end = found < 0 ? markup.length : found;
      xml += `<${tag}>${asXml(markup.slice(opener.lastIndex, end))}</${tag}>`;
      opener.lastIndex = Math.min(end + closer.length, markup.length);
    } else {
      xml += directive ? mentionOf(directive.toLowerCase(), name, subject) : "@";
    }
  }
  return xml + markup.slice(done);
}

function mentionOf(directive: string, written: string, subject: Subject): string {
  const name = written.replace(/^.*::|\|/g, "").toLowerCase();
  const isSubject = name === subject.name;
  if (/^(g?def|g?thm|body)$/.test(directive)) return isSubject ? "" : `<p>See the event <v>${asXml(name)}</v>.</p>`;
  if (/^c?call$/.test(directive)) return `<v>${asXml((isSubject && subject.usage) || `(${name} ...)`)}</v>`;
  if (directive === "csee") return asXml(name.charAt(0).toUpperCase() + name.slice(1));
  return directive === "see" ? asXml(name) : `<v>${asXml(name)}</v>`;
}

function textOf(node: XmlNode): string {
  return node.type === "text" ? node.data : "children" in node ? node.children.map(textOf).join("") : "";
}

/** Without blank lines around it, or the indentation that all its lines share. */
function dedented(code: string): string {
  const lines = code.trimEnd().split(/\r\n?|\n/);
  const margin = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines
    .slice(lines.findIndex((line) => line.trim()))
    .map((line) => line.slice(margin))
    .join("\n");
}

class Page {
  readonly blocks: string[] = [];
  private pieces: { text: string; readonly isCode: boolean }[] = [];
  private bullet = "";

  add(nodes: readonly XmlNode[]): void {
    for (const node of nodes) {
      if (node.type === "text") this.addPiece(node.data, false);
      else if (node.type === "tag") this.addElement(node.name, node, node.children);
    }
  }

  endBlock(emphasis = ""): void {
    const line = this.pieces
      .map(({ text, isCode }) => (isCode ? codeSpan : plainText)(text.replace(/\s+/g, " ")))
      .join("")
      .trim();
    this.pieces = [];
    if (!line) return;
    this.blocks.push(this.bullet + emphasis + line + emphasis);
    this.bullet = "";
  }

  private addElement(tag: string, node: XmlNode, children: readonly XmlNode[]): void {
    if (INLINE_CODE.has(tag)) return this.addPiece(textOf(node).trim(), true);
    const isBlock = BLOCKS.test(tag) || HEADINGS.test(tag) || BLOCK_CODE.has(tag);
    if (isBlock) this.endBlock();
    if (tag === "li" || tag === "tr") this.bullet = "- ";
    if ((tag === "td" || tag === "th") && this.pieces.some(({ text }) => text.trim())) this.addPiece(" · ", false);
    if (!BLOCK_CODE.has(tag)) this.add(children);
    else if (textOf(node).trim()) this.blocks.push(codeBlock(dedented(textOf(node))));
    if (isBlock) this.endBlock(HEADINGS.test(tag) ? "**" : "");
  }

  /** Two code spans side by side would run their backticks together, so pieces of one kind are joined. */
  private addPiece(text: string, isCode: boolean): void {
    const last = this.pieces.at(-1);
    if (last?.isCode === isCode) last.text += text;
    else if (text) this.pieces.push({ text, isCode });
  }
}
