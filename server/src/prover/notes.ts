import type { Proof } from "../kernel/proof";
import type { Term } from "../kernel/terms";
import type { Sym } from "../logic/symbols";
import { once, type Why } from "./derivation";

/** What the search meant by a part of a proof. */
export type Note =
  | { readonly kind: "type" }
  | { readonly kind: "induction"; readonly call: Term; readonly formula: Term; readonly isGeneralized: boolean };

const notes = new WeakMap<Proof, Note>();

export function noted(why: Why, note: Note): Why {
  return once(() => {
    const proof = why();
    notes.set(proof, note);
    return proof;
  });
}

/** The steps of a proof that a person would mention. */
export interface Landmarks {
  /** The outermost first. */
  readonly inductions: Extract<Note, { kind: "induction" }>[];
  readonly opened: Set<Sym>;
  readonly rules: Set<Proof["rule"]>;
}

export function landmarksOf(root: Proof): Landmarks {
  const found: Landmarks = { inductions: [], opened: new Set(), rules: new Set() };
  const steps = new Set([root]);
  for (const step of steps) {
    const note = notes.get(step);
    if (note?.kind === "type") continue;
    if (note) found.inductions.push(note);
    if (step.rule === "definition") found.opened.add(step.name);
    found.rules.add(step.rule);
    for (const premise of step.premises) steps.add(premise);
  }
  return found;
}
