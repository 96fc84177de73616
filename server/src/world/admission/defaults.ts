import { keyword, type Sym } from "../../logic/symbols";
import type { Value } from "../../logic/values";

/** The settings that decide what ACL2 admits. Each is compared by identity. */
export interface Defaults extends TableOfDefaults {
  /** Whether the file is meant to be certified, as a scratch book and a script are not. */
  readonly isBook: boolean;
  readonly hasInPackage: boolean;
  /** Whether some book was included that we have built in, or one of the books about testing. */
  readonly hasLibraryBook: boolean;
  readonly hasTestingBook: boolean;
  /** Whether some event made theorems whose names we do not list. */
  readonly hasUnlistedNames: boolean;
  readonly hasCustomHints: boolean;
  readonly duplicateKeysOk: boolean;
}

/** From ACL2's table of defaults, which ends with the book or the `encapsulate`. */
export interface TableOfDefaults {
  readonly ignoreOk: boolean;
  readonly irrelevantFormalsOk: boolean;
  readonly stateOk: boolean;
  readonly bogusMeasureOk: boolean;
  readonly bogusDefunHintsOk: boolean;
  readonly bogusMutualRecursionOk: boolean;
  readonly verifyGuardsEagerness: number;
  readonly measureFunction: Sym | undefined;
  readonly wellFoundedRelation: Sym | undefined;
  readonly rulerExtenders: Value;
}

const STARTING_TABLE: TableOfDefaults = {
  ignoreOk: false,
  irrelevantFormalsOk: false,
  stateOk: false,
  bogusMeasureOk: false,
  bogusDefunHintsOk: false,
  bogusMutualRecursionOk: false,
  verifyGuardsEagerness: 1,
  measureFunction: undefined,
  wellFoundedRelation: undefined,
  rulerExtenders: keyword("basic"),
};

export const STARTING_DEFAULTS: Defaults = {
  isBook: false,
  hasInPackage: false,
  hasLibraryBook: false,
  hasTestingBook: false,
  hasUnlistedNames: false,
  hasCustomHints: false,
  duplicateKeysOk: false,
  ...STARTING_TABLE,
};

export function tableOfDefaults(settings: Defaults): TableOfDefaults {
  const keys = Object.keys(STARTING_TABLE) as (keyof TableOfDefaults)[];
  return keys.reduce((table, key) => ({ ...table, [key]: settings[key] }), STARTING_TABLE);
}
