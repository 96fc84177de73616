export enum Token {
  End,
  Open,
  Close,
  /** A symbol, a number or a dot, and the `#` syntax that reads as one word, such as `#xFF`. */
  Word,
  String,
  /** `#{"""text"""}`. */
  RawString,
  Character,
  /** Applies to the form after it: a quote, a backquote, a comma, `#.`, `#'`, `#c`, `#1=`, `#!PACKAGE`. */
  Prefix,
  /** `#+` or `#-`. */
  Conditional,
  Comment,
  /** A string, block comment or `|` that runs to the end of the text. */
  Unterminated,
}

const NEWLINE = 10;
const RETURN = 13;
const DOUBLE_QUOTE = 34;
const HASH = 35;
const QUOTE = 39;
const OPEN = 40;
const CLOSE = 41;
const COMMA = 44;
const SEMICOLON = 59;
const BACKSLASH = 92;
const BACKQUOTE = 96;
const BAR = 124;

enum Role {
  Constituent,
  Space,
  Delimiter,
  Escape,
}

const ROLES = new Uint8Array(128);
for (const space of " \t\n\r\f") ROLES[space.charCodeAt(0)] = Role.Space;
for (const delimiter of "()\"';`,") ROLES[delimiter.charCodeAt(0)] = Role.Delimiter;
for (const escape of "\\|") ROLES[escape.charCodeAt(0)] = Role.Escape;

const RAW_STRING_OPENER = '#{"""';
const RAW_STRING_CLOSER = '"""}';
/** The `#` prefixes of fixed shape. A lone `#` before `(` starts a vector, and `#p"..."` is a pathname. */
const HASH_PREFIX = /#(?:[.']|\d+=|[cs](?=[ \t\r\n\f]*\()|(?:\d+a?)?(?=\()|p(?="))/iy;

export function startsLine(text: string, offset: number): boolean {
  const previous = offset > 0 ? text.charCodeAt(offset - 1) : NEWLINE;
  return previous === NEWLINE || previous === RETURN;
}

/** Cuts text into tokens without allocating. It follows the lexical rules of acl2.ohm. */
export class Scanner {
  /** Where the last token starts. */
  start = 0;

  constructor(
    readonly text: string,
    /** Where the last token ends, and scanning goes on. */
    public end = 0,
  ) {}

  /** The next token that is not a comment. */
  next(): Token {
    for (;;) {
      const token = this.nextOrComment();
      if (token !== Token.Comment) return token;
    }
  }

  nextOrComment(): Token {
    const { text } = this;
    let at = this.end;
    while (at < text.length && text.charCodeAt(at) <= 32 && ROLES[text.charCodeAt(at)] === Role.Space) at++;
    this.start = at;
    if (at >= text.length) return this.endAt(at, Token.End);
    switch (text.charCodeAt(at)) {
      case OPEN:
        return this.endAt(at + 1, Token.Open);
      case CLOSE:
        return this.endAt(at + 1, Token.Close);
      case QUOTE:
      case BACKQUOTE:
        return this.endAt(at + 1, Token.Prefix);
      case COMMA:
        return this.endAt(text[at + 1] === "@" || text[at + 1] === "." ? at + 2 : at + 1, Token.Prefix);
      case SEMICOLON:
        return this.lineComment(at);
      case DOUBLE_QUOTE:
        return this.endAt(this.after(DOUBLE_QUOTE, at + 1), Token.String);
      case HASH:
        return this.dispatch(at);
      default:
        return this.endAt(this.wordEnd(at), Token.Word);
    }
  }

  private endAt(end: number, token: Token): Token {
    this.end = end < 0 ? this.text.length : end;
    return end < 0 ? Token.Unterminated : token;
  }

  private lineComment(at: number): Token {
    const { text } = this;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === NEWLINE || code === RETURN) break;
    }
    return this.endAt(at, Token.Comment);
  }

  /** The offset after the next unescaped `closer`, or -1. */
  private after(closer: number, at: number): number {
    const { text } = this;
    while (at < text.length) {
      const code = text.charCodeAt(at++);
      if (code === closer) return at;
      if (code === BACKSLASH) at++;
    }
    return -1;
  }

  private wordEnd(at: number): number {
    const { text } = this;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      const role = code < 128 ? ROLES[code] : Role.Constituent;
      if (role === Role.Constituent) at++;
      else if (role !== Role.Escape) return at;
      else at = code === BACKSLASH ? at + 2 : this.after(BAR, at + 1);
      if (at < 0) break;
    }
    return at > text.length ? -1 : at;
  }

  private dispatch(at: number): Token {
    const { text } = this;
    switch (text[at + 1]) {
      case "|":
        return this.endAt(this.blockCommentEnd(at + 2), Token.Comment);
      case "\\":
        return this.endAt(this.wordEnd(at + 1), Token.Character);
      case "+":
      case "-":
        return this.endAt(at + 2, Token.Conditional);
      case "!":
        return this.endAt(this.wordEnd(at + 2), Token.Prefix);
    }
    if (text.startsWith(RAW_STRING_OPENER, at)) return this.endAt(this.rawStringEnd(at), Token.RawString);
    HASH_PREFIX.lastIndex = at;
    if (HASH_PREFIX.test(text)) return this.endAt(HASH_PREFIX.lastIndex, Token.Prefix);
    return this.endAt(this.wordEnd(at), Token.Word);
  }

  private rawStringEnd(at: number): number {
    const closer = this.text.indexOf(RAW_STRING_CLOSER, at + RAW_STRING_OPENER.length);
    return closer < 0 ? -1 : closer + RAW_STRING_CLOSER.length;
  }

  private blockCommentEnd(at: number): number {
    const { text } = this;
    for (let depth = 1; at + 1 < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === BAR && text.charCodeAt(at + 1) === HASH) depth--;
      else if (code === HASH && text.charCodeAt(at + 1) === BAR) depth++;
      else continue;
      at++;
      if (depth === 0) return at + 1;
    }
    return -1;
  }
}
