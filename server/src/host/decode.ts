export type Encoding = "utf-8" | "latin1" | "utf-16le" | "utf-16be";

export interface EncodingProblem {
  readonly code: "encoding";
  readonly message: string;
}

export interface DecodedBook {
  /** Without a byte order mark; empty if there is a problem. */
  readonly text: string;
  readonly encoding: Encoding;
  readonly problem: EncodingProblem | undefined;
}

const SAMPLE_SIZE = 8192;
/** Text has a stray control character now and then; compressed or random data has one in ten. */
const MAX_CONTROL_SHARE = 0.02;
const TOLERATED_CONTROLS = 2;

/** The text of a file saved as UTF-8, Latin-1 or UTF-16, with or without a byte order mark. */
export function decodeBook(bytes: Uint8Array): DecodedBook {
  const encoding = utf16ByteOrder(bytes) ?? "utf-8";
  const text = decodeStrictly(bytes, encoding);
  if (text !== undefined) return unlessBinary(text, encoding);
  if (encoding !== "utf-8") return refuse(encoding, "This file looks like UTF-16, but is cut short or damaged.");
  const latin1 = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
  return unlessBinary(latin1.replace(/^\xef\xbb\xbf/, ""), "latin1");
}

function decodeStrictly(bytes: Uint8Array, encoding: Encoding): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Without a mark, UTF-16 shows itself by the zero half of each ASCII character. */
function utf16ByteOrder(bytes: Uint8Array): Encoding | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, SAMPLE_SIZE);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  const [even, odd] = zeros;
  if (Math.max(even, odd) < sample.length / 16) return undefined;
  return odd > 4 * even ? "utf-16le" : even > 4 * odd ? "utf-16be" : undefined;
}

function unlessBinary(text: string, encoding: Encoding): DecodedBook {
  return looksBinary(text) ? refuse(encoding, "This file holds binary data.") : { text, encoding, problem: undefined };
}

/** Whether decoded text is really binary data. An editor hands over such text already decoded. */
export function looksBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_SIZE);
  // eslint-disable-next-line no-control-regex
  const controls = sample.match(/[\x00-\x08\x0e-\x1a\x1c-\x1f]/g)?.length ?? 0;
  return sample.includes("\0") || controls > Math.max(TOLERATED_CONTROLS, sample.length * MAX_CONTROL_SHARE);
}

function refuse(encoding: Encoding, cause: string): DecodedBook {
  const message = `${cause} A book is text in UTF-8, Latin-1 or UTF-16.`;
  return { text: "", encoding, problem: { code: "encoding", message } };
}
