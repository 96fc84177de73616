import { isKeyword, Sym, symbol } from "../../logic/symbols";
import { car, cdr, Cons, nth, toArray, type Value } from "../../logic/values";
import type { Change } from "./book-world";
import { isNamed, unquoted } from "../reading/forms";
import { SymbolMap } from "./symbol-map";
import type { Meaning } from "../world";

// What ACL2's prover would have enabled, as far as the text of a book shows it. It only ever serves as advice.

/** The `in-theory` events so far, the latest first. */
export interface Switches {
  readonly form: Value;
  readonly earlier: Switches | undefined;
}

const DISABLING_WORDS = /^(defund|defnd|definlined|define$|defines$|defthmd|defruled|def-rp-rule\$)/;
const RUNE_CLASSES = new Set(["REWRITE", "R", "DEFINITION", "D", "LINEAR"]);

export function switching(form: Value): Change {
  return (world) => world.with({ switches: { form, earlier: world.parts.switches } });
}

const stems = new WeakMap<Sym, Sym>();

/** A function and the macro that stands for it, such as `f$inline` and `f`, have the same stem. */
export function stemOf(name: Sym): Sym {
  if (!stems.has(name)) stems.set(name, symbol("KEYWORD", name.name.replace(/^BINARY-|(-FN)?(\$(NOT)?INLINE)?$/g, "")));
  return stems.get(name)!;
}

/** The names that a theory expression enables and disables, in order. */
export function readSwitches(form: Value): [Sym, boolean][] {
  const [word, args] = [car(form), toArray(cdr(form))];
  const is = (...names: string[]): boolean => names.some((name) => isNamed(word, name));
  const all = (runes: Value, isOn: boolean): [Sym, boolean][] =>
    toArray(runes).flatMap((rune) => {
      const isRule = rune instanceof Cons && isKeyword(rune.car) && RUNE_CLASSES.has(rune.car.name);
      const name = isRule ? nth(1, rune) : rune;
      return name instanceof Sym ? [[name, isOn]] : [];
    });
  if (is("ENABLE", "ENABLE*", "DISABLE", "DISABLE*")) return all(cdr(form), is("ENABLE", "ENABLE*"));
  if (is("E/D", "E/D*")) return args.flatMap((runes, index) => all(runes, index % 2 === 0));
  if (is("QUOTE")) return all(unquoted(form), true);
  return is("UNION-THEORIES") ? args.flatMap(readSwitches) : [];
}

const settled = new WeakMap<Switches, SymbolMap<boolean>>();

function stateAfter(latest: Switches | undefined): SymbolMap<boolean> {
  const pending: Switches[] = [];
  for (; latest && !settled.has(latest); latest = latest.earlier) pending.push(latest);
  let state = latest ? settled.get(latest)! : new SymbolMap<boolean>();
  for (const switches of pending.reverse()) {
    for (const [name, isOn] of readSwitches(switches.form)) state = state.with(stemOf(name), isOn);
    settled.set(switches, state);
  }
  return state;
}

export function isEnabledAfter(switches: Switches | undefined, meaning: Meaning): boolean {
  const options = meaning.kind === "theorem" ? meaning.stated?.options : undefined;
  const isSetOff = ["disabled", "disabled-for-acl2"].some(
    (key) => options?.has(key) && !isNamed(options.get(key)!, "NIL"),
  );
  const isReturnSpec = meaning.kind === "theorem" && meaning.word.startsWith("define");
  return (
    stateAfter(switches).get(stemOf(meaning.name)) ??
    (isReturnSpec || !(isSetOff || DISABLING_WORDS.test(meaning.word)))
  );
}
