// How a term lies in the cells of a store. A term is the offset of its header.
//
//   [next sibling]  header  first parent  arguments...  [note]
//
// The cells in brackets are there only for some terms. A leaf has its value in place of arguments. The note
// of a term that holds a side-condition is its form without them, and that of a `falist` is the version of its shadow.

declare const IS_TERM: unique symbol;

/** Equal terms are `===`. The mark exists only for the type checker, so that no other number passes for a term. */
export type Term = number & { readonly [IS_TERM]: true };

export const NO_TERM = 0 as Term;

/** An `Int32Array` of terms. A new one is full of NO_TERM. */
export interface TermArray<Cell extends number = Term> extends Int32Array<ArrayBuffer> {
  [index: number]: Cell;
}

export function termArray<Cell extends number = Term>(length: number): TermArray<Cell> {
  return new Int32Array(length) as TermArray<Cell>;
}

export const NEXT_SIBLING = -1;
export const FIRST_PARENT = 1;
export const ARGUMENTS = 2;
/** A small natural number itself, or else the complement of a place among the store's values. */
export const VALUE = 2;

// A header holds the index of the term's head above these flags.
export const HAS_SIDE_CONDITION = 1;
export const HAS_WRAPPER = 2;
export const IS_WRAPPER = 4;
export const HAS_SIBLING = 8;
export const MEMOIZED = 16;
export const KNOWN_TO_A_CONTEXT = 32;
export const IN_MEMOIZED_CALL = 64;
export const FLAG_BITS = 7;

// The indexes of the two heads of leaves.
export const VARIABLE = 0;
export const CONSTANT = 1;
