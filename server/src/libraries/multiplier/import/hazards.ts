import { plainName, type YosysModule } from "./yosys-json";

// Yosys reads Verilog as a synthesizer does. These are the places where a simulator would do something else.

interface Token {
  readonly text: string;
  readonly offset: number;
}

/** A use of a signal in a block. `text` has the selects that follow the name. */
interface Use {
  readonly name: string;
  readonly text: string;
  readonly assignment?: string;
}

const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|(\\\S+)/g;
const TOKEN = /\d*'s?[a-z]\s*[\w?]+|[`$]?\w[\w$]*|\\\S+|[=!]==?|<<<?=?|>>>?=?|[<>+|&^-]=|\S/gi;
const HOT_COMMENT = /\b(?:synopsys|synthesis)\s+translate_off\b/;
const DECLARATION = /^(input|output|inout|reg|logic|integer|int|bit)$/;
const CLOSERS = new Map([["(", ")"], ["[", "]"], ["{", "}"]]); // prettier-ignore

/** The names of the signals in each module of a design, without their generate blocks and array indexes. */
export function signalsOf(modules: ReadonlyMap<string, YosysModule>): (module: string) => Set<string> | undefined {
  const known = new Map<string, Set<string> | undefined>();
  return (name) => {
    if (!known.has(name)) {
      const copies = [...modules].filter(([type]) => plainName(type) === name);
      const wires = copies.flatMap(([, { netnames = {} }]) =>
        Object.keys(netnames).filter((wire) => !wire.includes("$func$")),
      );
      known.set(
        name,
        copies.length === 0 ? undefined : new Set(wires.flatMap((wire) => [wire, wire.replace(/^.*\.|\[\d+\]/g, "")])),
      );
    }
    return known.get(name);
  };
}

/**
 * Warnings on one file.
 * @param signalsIn undefined for a module that the design does not use
 * @param includer the module in which the file is included
 */
export function hazardsIn(
  file: string,
  text: string,
  signalsIn: (module: string) => Set<string> | undefined,
  includer?: string,
): string[] {
  const found: [offset: number, message: string][] = [];
  const code = text.replace(COMMENT_OR_STRING, (match, escaped: string | undefined, offset: number) => {
    if (escaped) return match;
    if (match[0] === "/" && HOT_COMMENT.test(match)) {
      found.push([
        offset,
        "Yosys skips the code after translate_off, and a simulator runs it. The proof leaves it out.",
      ]);
    }
    return " ".repeat(match.length);
  });
  for (const { 1: name, index } of code.matchAll(/`(?:ifn?def|elsif)\s+(SYNTHESIS|YOSYS)\b/g)) {
    found.push([
      index,
      `Yosys defines ${name}, and a simulator does not. The proof is about the code that Yosys sees.`,
    ]);
  }
  const bounds = [...code.matchAll(/(?<![\w$\\])(?:endmodule\b|(?:macro)?module\s+(?:automatic\s+)?\\?([^\s(#;]+))/g)];
  const moduleAt = (offset: number): string | undefined =>
    bounds.findLast(({ index }) => index <= offset)?.[1] ?? includer;
  for (const { 1: word, index } of code.matchAll(
    /(?<![\w$\\])(always(?=\s*@(?!\s*\(\s*(?:pos|neg)edge))|always_comb|function)\b/g,
  )) {
    const signals = signalsIn(moduleAt(index) ?? "");
    const block = signals && new Block(code, index + word.length, signals);
    const message = word === "function" ? block?.hazardOfFunction() : block?.hazardOfProcess();
    if (message) found.push([index, message]);
  }
  const isUsed = (module: string | undefined): boolean => module === undefined || signalsIn(module) !== undefined;
  return found
    .filter(([offset]) => isUsed(moduleAt(offset)))
    .sort(([a], [b]) => a - b)
    .map(([offset, message]) => `${file}:${text.slice(0, offset).split("\n").length}: ${message}`);
}

/** Reads just enough of procedural code to list the signals that it uses, in order. */
class Block {
  private readonly tokens = new RegExp(TOKEN);
  private next: Token;
  private readonly uses: Use[] = [];

  constructor(
    private readonly code: string,
    start: number,
    private readonly signals: ReadonlySet<string>,
  ) {
    this.tokens.lastIndex = start;
    this.next = { text: "", offset: start };
    this.take();
  }

  hazardOfProcess(): string | undefined {
    let listed: Set<string> | undefined;
    if (this.takes("@")) {
      const list = this.next.text === "(" ? this.group() : [this.take()];
      if (list.some(({ text }) => /^(pos|neg)edge$/.test(text))) return undefined;
      if (!list.some(({ text }) => text === "*")) listed = new Set(this.usesIn(list).map(({ text }) => text));
    }
    this.statement();
    const { uses } = this;
    const isSet = (name: string, by: string): boolean => uses.some((use) => use.name === name && use.assignment === by);
    const missing = uses.filter(
      ({ name, text, assignment }) =>
        listed && !assignment && !isSet(name, "=") && !listed.has(name) && !listed.has(text),
    );
    if (missing.length > 0) {
      return `The sensitivity list lacks ${namesOf(missing)}. A simulator keeps stale values then; the proof is about always @*.`;
    }
    const early = uses.filter(({ name, text, assignment }, at) => {
      const isOwn = (use: Use): boolean => use.assignment === "=" && (use.text === name || use.text === text);
      return (
        !assignment &&
        uses.findLastIndex(isOwn) > at &&
        !uses.slice(0, at).some((use) => use.name === name && use.assignment)
      );
    });
    if (early.length === 0) return undefined;
    return `The block reads ${namesOf(early)} before it sets it. A simulator reads the old value; the proof is about the new one.`;
  }

  hazardOfFunction(): string | undefined {
    const locals = new Set(this.until(";").map(({ text }) => text));
    const body = this.until("endfunction");
    let isDeclaring = false;
    for (const { text } of body) {
      isDeclaring = DECLARATION.test(text) || (isDeclaring && text !== ";" && text !== "=");
      if (isDeclaring) locals.add(text);
    }
    const outer = this.usesIn(body).filter(({ name }) => !locals.has(name));
    if (outer.length === 0) return undefined;
    return `The function reads ${namesOf(outer)}, which is no argument. A simulator may not call it again when that changes.`;
  }

  private statement(): void {
    const word = this.next.text;
    if (word === "begin") {
      this.take();
      this.skipLabel();
      while (this.next.text && this.next.text !== "end") this.statement();
      this.take();
      this.skipLabel();
    } else if (/^(unique0?|priority|else)$/.test(word)) {
      this.take();
      this.statement();
    } else if (word === "(") {
      this.group();
      this.statement();
    } else if (/^(if|for|while|repeat)$/.test(word)) {
      this.take();
      const head = this.group();
      if (word === "for") this.assignment(head.slice(1, 3));
      this.read(head);
      this.statement();
      if (word === "if" && this.next.text === "else") this.statement();
    } else if (/^case[xz]?$/.test(word)) {
      this.take();
      this.read(this.group());
      while (this.next.text && this.next.text !== "endcase") {
        if (this.takes("default")) this.takes(":");
        else this.read(this.until(":"));
        this.statement();
      }
      this.take();
    } else {
      const tokens = this.until(";");
      if (!DECLARATION.test(word) || tokens.some(({ text }) => text === "=")) this.assignment(tokens);
    }
  }

  private assignment(tokens: readonly Token[]): void {
    let depth = 0;
    const depths = tokens.map(
      ({ text }) => (depth += text === "[" || text === "(" ? 1 : text === "]" || text === ")" ? -1 : 0),
    );
    const sign = tokens.findIndex(({ text }, at) => depths[at] === 0 && /^(<|[+|&^-]|<<+|>>+)?=$/.test(text));
    if (sign < 0) return this.read(tokens);
    this.read(tokens.filter((_, at) => at > sign || depths[at] > 0));
    const targets = new Set(
      tokens.filter((_, at) => at < sign && depths[at] === 0).map(({ text }) => text.replace(/^\\/, "")),
    );
    for (const use of this.usesIn(tokens.slice(0, sign))) {
      if (targets.has(use.name)) this.uses.push({ ...use, assignment: tokens[sign].text === "<=" ? "<=" : "=" });
    }
  }

  private read(tokens: readonly Token[]): void {
    for (const use of this.usesIn(tokens)) this.uses.push(use);
  }

  private usesIn(tokens: readonly Token[]): Use[] {
    return tokens.flatMap(({ text, offset }) => {
      const name = text.replace(/^\\/, "");
      if (!this.signals.has(name)) return [];
      const selects = /(\s*\[[^\]]*\])*/y;
      selects.lastIndex = offset + text.length;
      return [{ name, text: name + selects.exec(this.code)![0].replace(/\s/g, "") }];
    });
  }

  private skipLabel(): void {
    if (this.takes(":")) this.take();
  }

  private takes(text: string): boolean {
    return this.next.text === text && this.take() !== undefined;
  }

  /** One token, or a bracket and all up to its partner. */
  private group(): Token[] {
    const tokens = [this.take()];
    const closer = CLOSERS.get(tokens[0].text);
    return closer ? tokens.concat(this.until(closer), { text: closer, offset: 0 }) : tokens;
  }

  /** Takes the end too, and leaves it out. */
  private until(end: string): Token[] {
    const tokens: Token[] = [];
    while (this.next.text && this.next.text !== end) for (const token of this.group()) tokens.push(token);
    this.take();
    return tokens;
  }

  private take(): Token {
    const taken = this.next;
    const match = this.tokens.exec(this.code);
    if (!match) this.tokens.lastIndex = this.code.length;
    this.next = { text: match?.[0] ?? "", offset: match?.index ?? this.code.length };
    return taken;
  }
}

const namesOf = (uses: readonly Use[]): string => [...new Set(uses.map(({ name }) => name))].join(", ");
