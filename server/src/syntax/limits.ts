/** Characters in one book. The largest community book has 12.5 million. */
export const MAX_BOOK_SIZE = 128 * 1024 * 1024;

/** Lists and prefixes open at once. */
export const MAX_NESTING = 4_000_000;

/** Characters in one numeral. */
export const MAX_NUMERAL_LENGTH = 1_000_000;

/** Characters that the `#1#` references of one form stand for. Nested labels can double this at each level. */
export const MAX_REPEATED_LENGTH = 16_000_000;

/** With commas. `toLocaleString` would load the locale data, which costs a tenth of a small check. */
export function grouped(limit: number): string {
  return String(limit).replace(/\B(?=(\d{3})+$)/g, ",");
}
