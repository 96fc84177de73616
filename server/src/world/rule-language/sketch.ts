import { isKeyword, NIL, Sym, T } from "../../logic/symbols";
import { Cons, type Value } from "../../logic/values";
import type { EventParameter } from "../../syntax/rule-language/parameters";
import { VOCABULARY } from "../../syntax/rule-language/source";

// An event may come from a macro, and so have no text. The grammar is given its sketch: the event in lower case, with
// `x` for each name and `( x )` for each formula. Most events of a library share a few sketches, each parsed once.

export interface SketchToken {
  readonly text: string;
  /** The atom, or the list that this token opens or closes. */
  readonly value: Value;
  /** The cell that holds it, by which it is found in the text. Absent for the event's own parentheses. */
  readonly cell?: Cons;
  /** Which item of the event it is in. The event's word is item 0. */
  readonly item: number;
}

/** The grammar looks no deeper into an argument than this. */
const DEEPEST = 3;

/** @param cells those of the event, its word first */
export function sketchOf(cells: readonly Cons[], word: string, parameters: readonly EventParameter[]): SketchToken[] {
  const tokens: SketchToken[] = [{ text: "(", value: cells[0], item: 0 }];
  let item = 0;

  const add = (value: Value, cell: Cons, depth: number): void => {
    const put = (text: string): void => void tokens.push({ text, value, cell, item });
    if (!(value instanceof Cons)) return put(atomText(value));
    put("(");
    let rest: Value = depth > 0 ? value : NIL;
    if (depth === 0) put("x");
    for (; rest instanceof Cons; rest = rest.cdr) add(rest.car, rest, depth - 1);
    if (rest !== NIL) [".", atomText(rest)].forEach(put);
    put(")");
  };

  tokens.push({ text: word, value: cells[0].car, cell: cells[0], item });
  const positionalHasParts = parameters.some(({ keyword, hasParts }) => !keyword && hasParts);
  for (const cell of cells.slice(1)) {
    const before = tokens.at(-1)!.text;
    const hasParts = parameters.find(({ keyword }) => keyword === before)?.hasParts ?? positionalHasParts;
    item++;
    add(cell.car, cell, hasParts ? DEEPEST : 0);
  }
  tokens.push({ text: ")", value: cells[0], item: item + 1 });
  return tokens;
}

function atomText(atom: Value): string {
  if (!(atom instanceof Sym)) return typeof atom === "string" ? '""' : "0";
  const word = atom.name.toLowerCase();
  if (atom === T || atom === NIL) return word;
  const prefix = isKeyword(atom) ? ":" : "";
  const isKnown = VOCABULARY.has(prefix + word) && word !== "t" && word !== "nil" && word.toUpperCase() === atom.name;
  return prefix + (isKnown ? word : "x");
}

export function textOf(tokens: readonly SketchToken[]): string {
  return tokens.map(({ text }) => text).join(" ");
}

/** The index of the token at an offset of a sketch's text, or of the next token if a space is there. */
export function tokenAt(text: string, offset: number): number {
  return text.slice(0, offset + 1).split(" ").length - 1;
}
