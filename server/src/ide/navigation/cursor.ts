import { readForms } from "../../syntax/read";
import type { ListNode, Span, SymbolNode, SyntaxNode } from "../../syntax/tree";
import type { World } from "../../world/world";
import type { Parameter } from "../manual/doc";
import { signatureOfShape } from "../manual/hint-docs";
import type { Mention } from "./mentions";
import type { Book } from "./project";
import { lastStartingBy, partsOf, pathTo, spanAt } from "./shapes";
import { parameterFor, type Signature, signatureOf } from "../completion/signature";
import { mentionsIn, worldIn } from "./symbol-at";

/** A list around the cursor. */
export interface Call {
  readonly list: ListNode;
  /** Of the item that holds the cursor; 0 is the head. */
  readonly index: number;
  readonly signature: Signature | undefined;
  readonly parameter: Parameter | undefined;
}

/** The place where the user is typing. */
export interface Cursor {
  readonly world: World;
  /** The word being typed, which ends with a stand-in letter, so that it exists even before the first key. */
  readonly word: SymbolNode | undefined;
  /** Of the word without the stand-in, in the book. */
  readonly span: Span;
  /** Undefined for a keyword. */
  readonly mention: Mention | undefined;
  /** Innermost first. */
  readonly calls: readonly Call[];
  readonly quoted: boolean;
}

/** No number has it, so `1` and the stand-in are a symbol. */
const STAND_IN = "_";
/** Only the nearest lists say what belongs at the cursor. */
const MAX_CALLS = 32;

/** Reads the text around an offset as if one more letter had been typed there. Undefined outside every form. */
export function cursorAt({ text, processed }: Book, offset: number): Cursor | undefined {
  const index = lastStartingBy(processed.forms, ({ form }) => form, offset);
  const previous = processed.forms[index];
  const start = previous?.form.start ?? 0;
  const end = processed.forms[index + 1]?.form.start ?? text.length;
  const form = spanAt(readForms(text.slice(start, offset) + STAND_IN + text.slice(offset, end)), offset - start + 1);
  if (!form) return undefined;
  const at = offset - start - form.start;
  const isPrevious = previous && form.start === 0;
  const world = isPrevious ? worldIn(previous, at) : (previous?.after ?? processed.forms[0]?.before ?? processed.world);
  const mentions = mentionsIn(form, world);
  const path = pathTo(form.node, at);
  const word = path.find((node): node is SymbolNode => node.kind === "symbol" && at < node.end);
  const callOf = (list: ListNode): Call => {
    const head = mentions.find((mention) => mention.start === list.items[0]?.start && mention.role === "call");
    const signature = signatureOfShape(list) ?? (head && signatureOf(head.symbol, world.meaningOf(head.symbol), world));
    return describeCall(list, at, signature);
  };
  return {
    world,
    word,
    span: { start: offset - at + (word?.start ?? at), end: offset },
    mention: word && mentions.find((mention) => mention.start === word.start),
    calls: path.filter(isList).slice(-MAX_CALLS).reverse().map(callOf),
    quoted: path.findLast((node) => "operand" in node)?.kind === "quote",
  };
}

function isList(node: SyntaxNode): node is ListNode {
  return node.kind === "list";
}

function describeCall(list: ListNode, at: number, signature: Signature | undefined): Call {
  const parts = partsOf(list);
  const index = lastStartingBy(parts, (part) => part, at);
  const parameter = signature && index > 0 ? parameterFor(signature, parts.slice(1), index - 1) : undefined;
  return { list, index, signature, parameter };
}

export interface SignatureHelp {
  readonly signature: Signature;
  readonly active: Parameter | undefined;
}

/** The signature of the nearest known call whose arguments hold the offset. */
export function signatureHelpAt(book: Book, offset: number): SignatureHelp | undefined {
  const call = cursorAt(book, offset)?.calls.find(({ signature, index }) => signature && index > 0);
  return call && { signature: call.signature!, active: call.parameter };
}
