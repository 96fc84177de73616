import assert from "node:assert/strict";
import { Evaluator } from "../../src/logic/evaluator";
import { print } from "../../src/logic/printer";
import { RELEASES } from "../../src/releases/releases";
import { readForms } from "../../src/syntax/read";
import { readOwnText } from "../../src/world/built-in/own-text";
import { preludeMeanings } from "../../src/world/built-in/prelude-meanings";
import { Library } from "../../src/world/including/library";
import { BookProcessor } from "../../src/world/processor";
import { translateTerm } from "../../src/world/translation/translate";

const library = new Library({ resolve() {}, read() {}, versionOf() {}, portcullisOf: () => [] });

/** The world after some events, in package RP. */
export function worldOf(events = "", release = "8.5") {
  const book = new BookProcessor(library.under(RELEASES[release]), undefined).process(readForms(events));
  assert.deepEqual(
    book.forms.flatMap(({ problems }) => problems.map(({ message }) => message)),
    [],
  );
  return book.world;
}

export const read = (text, packageName = "RP") => readOwnText(text, packageName);

export const translate = (form, world = worldOf()) => translateTerm(form, world);

/** The printed value of a form, after some events. */
export function run(text, { events = "", ...options } = {}) {
  const world = worldOf(events);
  return print(new Evaluator(world, { guards: false, ...options }).evaluate(translate(read(text), world)));
}

export function preludeDefinitions(release = "8.5") {
  const world = worldOf("", release);
  return [...preludeMeanings(world.release, () => world).values()];
}
