// ACL2 reads a file byte by byte, so "é" in a UTF-8 book is a string of two characters.

const BEYOND_ASCII = /[^\0-\x7f]/;
const BEYOND_BYTES = /[^\0-\xff]/;

export function isAscii(text: string): boolean {
  return !BEYOND_ASCII.test(text);
}

export function fitsInBytes(text: string): boolean {
  return !BEYOND_BYTES.test(text);
}

/** The string that ACL2 sees where a UTF-8 book has `text`. */
export function toBytes(text: string): string {
  if (!BEYOND_ASCII.test(text)) return text;
  return Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join("");
}

/** An ACL2 string as people wrote it. One that is not UTF-8 stays as it is. */
export function fromBytes(bytes: string): string {
  if (!BEYOND_ASCII.test(bytes) || BEYOND_BYTES.test(bytes)) return bytes;
  try {
    const codes = Uint8Array.from(bytes, (byte) => byte.charCodeAt(0));
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(codes);
  } catch {
    return bytes;
  }
}
