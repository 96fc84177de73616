import type { Sym } from "../../logic/symbols";
import { ownSymbol } from "../built-in/own-text";
import { ADMISSION_EVENTS, notingUnlistedNames } from "./admission";
import { BOOK_EVENTS } from "./books";
import { DEFINE_EVENTS } from "./define";
import { DEFINITION_EVENTS } from "./definitions";
import { EQUIVALENCE_EVENTS } from "./equivalences";
import type { EventKind } from "./event";
import { EXECUTION_EVENTS } from "./execution";
import { FOLDER_EVENTS } from "./folders";
import { INERT_EVENTS } from "./inert";
import { PACKAGE_EVENTS } from "./packages";
import { RECORD_EVENTS } from "./records";
import { RETURN_EVENTS } from "./returns";
import { META_EVENTS } from "./rp-meta";
import { RULE_EVENTS } from "./rp-rules";
import { SWITCH_EVENTS } from "./rp-switches";
import { RP_THEOREM_EVENTS } from "./rp-theorems";
import { STRUCTURE_EVENTS } from "./structure";
import { TABLE_EVENTS } from "./table";
import { THEOREM_EVENTS } from "./theorems";

const FAMILIES = [
  INERT_EVENTS,
  ADMISSION_EVENTS,
  PACKAGE_EVENTS,
  BOOK_EVENTS,
  FOLDER_EVENTS,
  STRUCTURE_EVENTS,
  DEFINITION_EVENTS,
  DEFINE_EVENTS,
  RETURN_EVENTS,
  THEOREM_EVENTS,
  EQUIVALENCE_EVENTS,
  RULE_EVENTS,
  SWITCH_EVENTS,
  RP_THEOREM_EVENTS,
  META_EVENTS,
  TABLE_EVENTS,
  EXECUTION_EVENTS,
  RECORD_EVENTS,
];

/** The events that we run ourselves, by their words. */
export const EVENTS: ReadonlyMap<Sym, EventKind> = new Map(
  FAMILIES.flatMap((family) => Object.entries(family)).flatMap(([words, kind]) =>
    words.split(" ").map((word) => [ownSymbol(word, "RP"), notingUnlistedNames(word, kind)] as const),
  ),
);
