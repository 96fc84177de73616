import { BIT_BLAST } from "../bit-blast";
import type { RuleLibrary } from "../rule-library";
import { addsUpMeta } from "./adds-up";
import text from "./multiplier.lisp";
import { normalBitsMeta } from "./normal-bits";
import { productBitsMeta } from "./product-bits";
import { runRowMeta } from "./run-row";
import { explainWrongOutput, warningsOnDesign } from "./wrong-bit";

export const MULTIPLIER: RuleLibrary = {
  name: "multiplier",
  text,
  includes: [BIT_BLAST],
  natives: (onProgress) => ({
    "run-row-meta": (workspace) => runRowMeta(workspace, onProgress),
    "normal-bits-meta": (workspace) => normalBitsMeta(workspace, onProgress),
    "product-bits-meta": productBitsMeta,
    "adds-up-meta": (workspace) => addsUpMeta(workspace, onProgress),
  }),
  explain: explainWrongOutput,
  warningsOn: warningsOnDesign,
};
