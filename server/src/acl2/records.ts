import type { Value } from "../logic/values";
import { parsePrinted, parseStrings } from "./printed-values";

/** One piece of a reply, as driver/replies.lisp writes it. Only the names are read until the value is asked for. */
export class ReplyRecord {
  constructor(
    readonly kind: string,
    readonly packageName: string,
    readonly name: string,
    private readonly text: string,
    private readonly characters: readonly string[],
  ) {}

  value(): Value {
    return parsePrinted(this.text, this.characters);
  }
}

export function readRecords(bytes: Buffer): ReplyRecord[] {
  const text = bytes.toString("latin1");
  const header = /(\w+) (\d+) (\d+) (\d+)\n/y;
  const records: ReplyRecord[] = [];
  let characters: readonly string[] = [];
  const take = (length: string): string => text.slice(header.lastIndex, (header.lastIndex += Number(length)));
  for (let match; (match = header.exec(text));) {
    const [packageName, name, value] = [take(match[2]), take(match[3]), take(match[4])];
    if (match[1] === "characters") characters = parseStrings(value);
    else records.push(new ReplyRecord(match[1], packageName, name, value, characters));
  }
  return records;
}
