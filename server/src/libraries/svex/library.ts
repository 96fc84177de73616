import type { RuleLibrary } from "../rule-library";
import vectors from "./4vec.lisp";
import arithmetic from "./arithmetic.lisp";
import bitwise from "./bitwise.lisp";
import choices from "./choices.lisp";
import kinds from "./kinds.lisp";
import logops from "./logops.lisp";
import slices from "./slices.lisp";
import svex from "./svex.lisp";

const PARTS = { "4vec": vectors, kinds, bitwise, slices, choices, arithmetic, logops };

/** The book `svex`, and the books that it is made of. They are rules alone, with no native meta function. */
export const SVEX_BOOKS: readonly RuleLibrary[] = [
  { name: "svex", text: svex },
  ...Object.entries(PARTS).map(([part, text]) => ({ name: `svex/${part}`, text })),
].map((book) => ({ ...book, natives: () => ({}) }));
