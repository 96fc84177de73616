/** Text from a book must not drive the terminal. */
export function inert(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, "\uFFFD");
}
