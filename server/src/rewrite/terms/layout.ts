// How a term lies in the cells of a store. A term is the offset of its header.
//
//   [next sibling]  header  first parent  arguments...  [note]
//
// The cells in brackets are there only for some terms. A leaf has its value in place of arguments. The note
// of a term that holds a side-condition is its form without them, and that of a `falist` is the version of its shadow.

/** Equal terms are `===`. */
export type Term = number;

export const NO_TERM = 0;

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
