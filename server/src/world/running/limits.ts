/** How deeply the expansions of a book's own macros and `make-event`s may nest. */
export const MAX_EXPANSION_DEPTH = 5_000;

/** How many times the book's own macros may be expanded for one term or one top-level form. */
export const MAX_EXPANSIONS = 200_000;

/** How many arguments a call of a book's own macro may have. */
export const MAX_MACRO_ARGUMENTS = 100_000;

/** How long the macros of one term, or of one top-level form, may take between them. */
export const MAX_EXPANSION_SECONDS = 10;

/** How many mistakes are reported in one term. */
export const MAX_FAULTS = 20;
