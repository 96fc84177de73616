import { acl2 } from "../../logic/standard-packages";
import { keyword, T, type Sym } from "../../logic/symbols";
import { RETURN_LAST } from "../../logic/terms";
import { cons, fromArray, list, quote, toArray, type Value } from "../../logic/values";
import { Fault } from "../faults";
import { call, isNamed, isVariable } from "../reading/forms";
import type { BindingForm } from "../translation/binding-forms";
import type { Translator } from "../translation/translator";
import { freeVariables } from "../translation/walks";

const [DECLARE, IGNORABLE, LAMBDA$, LOOP$] = ["declare", "ignorable", "lambda$", "loop$"].map(acl2);
const [ELEMENT, ELEMENTS, GLOBALS] = ["loop$-ivar", "loop$-ivars", "loop$-gvars"].map(acl2);
const GUARD = keyword("guard");
const OPERATORS = ["collect", "sum", "append", "always", "thereis"];

/** `lambda$` and the FOR kind of `loop$`. They are no macros, since they put translated terms inside constants. */
export const LOOP_FORMS: readonly [Sym, BindingForm][] = [
  [LAMBDA$, { parameters: "variables body &rest more", translate: translateLambda }],
  [LOOP$, { parameters: "&rest clauses", translate: translateLoop }],
];

/** As in ACL2, a term that carries the form that it came from. */
function tagged(form: Value, term: Value): Value {
  return call(RETURN_LAST, quote(acl2("progn")), quote(form), term);
}

function translateLambda(translator: Translator, args: Value[]): Value {
  const [formals] = args;
  const guard = args.slice(1, -1).flatMap(guardOf).at(0);
  const xargs = guard && list(acl2("xargs"), GUARD, translator.term(guard), keyword("split-types"), T);
  const declaration = fromArray([DECLARE, ...(xargs ? [xargs] : []), cons(IGNORABLE, formals)]);
  const body = tagged(cons(LAMBDA$, fromArray(args)), translator.term(args.at(-1)!));
  return quote(list(acl2("lambda"), formals, declaration, body));
}

function guardOf(declaration: Value): Value[] {
  const words = toArray(declaration).flatMap(toArray);
  return words.filter((_, index) => words[index - 1] === GUARD);
}

/** The words of a `loop$`, read from left to right. */
class Clauses {
  constructor(private readonly words: Value[]) {}

  /** The form after one of the loop's own words, if that word comes next. */
  after(word: string): Value | undefined {
    if (this.words.length < 2 || !isNamed(this.words[0], word.toUpperCase())) return undefined;
    this.words.shift();
    if (this.words[0] === GUARD) this.words.splice(0, 2);
    return this.words.shift();
  }

  get isDone(): boolean {
    return this.words.length === 0;
  }
}

function beyondUs(): never {
  const message = "Only ACL2 can expand this `loop$`, so what uses it is not checked.";
  throw new Fault("unchecked", message, { cause: "`loop$`" });
}

/** The form for the list that a variable ranges over. */
function rangeOf(clauses: Clauses): Value {
  clauses.after("of-type");
  const elements = clauses.after("in");
  if (elements !== undefined) return elements;
  const tailsOf = clauses.after("on");
  if (tailsOf !== undefined) return call(acl2("tails"), tailsOf);
  const [from = beyondUs(), to = beyondUs(), by = 1] = ["from", "to", "by"].map((word) => clauses.after(word));
  return call(acl2("from-to-by"), from, to, by);
}

/** A function of loops.lisp, such as `when` or `collect`, and the form that it evaluates for each element. */
interface Stage {
  readonly word: string;
  readonly form: Value;
  readonly globals: readonly Sym[];
}

function translateLoop(translator: Translator, words: Value[]): Value {
  const clauses = new Clauses([...words]);
  const variables: Value[] = [];
  const ranges: Value[] = [];
  for (let variable = clauses.after("for"); variable !== undefined; variable = clauses.after("as")) {
    variables.push(isVariable(variable) ? variable : beyondUs());
    ranges.push(rangeOf(clauses));
  }
  const stages = ["until", "when", ...OPERATORS].flatMap((word): Stage[] => {
    const form = clauses.after(word);
    if (form === undefined) return [];
    return [{ word, form, globals: freeVariables(translator.term(form)).filter((free) => !variables.includes(free)) }];
  });
  const operators = stages.filter(({ word }) => OPERATORS.includes(word));
  if (variables.length === 0 || operators.length !== 1 || !clauses.isDone) beyondUs();
  const isPlain = variables.length === 1 && stages.every(({ globals }) => globals.length === 0);
  const source = isPlain ? ranges[0] : call(acl2("loop$-as"), listForm(ranges));
  const form = stages.reduce((input, stage) => (isPlain ? plainCall : fancyCall)(stage, variables, input), source);
  return tagged(cons(LOOP$, fromArray(words)), translator.term(form));
}

function listForm(forms: readonly Value[]): Value {
  return cons(acl2("list"), fromArray(forms));
}

function letForm(variables: readonly Value[], values: readonly Value[], body: Value): Value {
  const bindings = fromArray(variables.map((variable, index) => list(variable, values[index])));
  return list(acl2("let"), bindings, list(DECLARE, cons(IGNORABLE, fromArray(variables))), body);
}

function plainCall({ word, form }: Stage, variables: Value[], input: Value): Value {
  return call(acl2(`${word}$`), call(LAMBDA$, list(ELEMENT), letForm(variables, [ELEMENT], form)), input);
}

function fancyCall({ word, form, globals }: Stage, variables: Value[], input: Value): Value {
  const tuples: [Sym, number][] = [
    [GLOBALS, globals.length],
    [ELEMENTS, variables.length],
  ];
  const shapes = tuples.flatMap(([tuple, length]) => [
    call(acl2("true-listp"), tuple),
    call(acl2("equal"), call(acl2("len"), tuple), length),
  ]);
  const declaration = list(DECLARE, list(acl2("xargs"), GUARD, cons(acl2("and"), fromArray(shapes))));
  const parts = tuples.flatMap(([tuple, length]) => elementForms(tuple, length));
  const fn = call(LAMBDA$, list(GLOBALS, ELEMENTS), declaration, letForm([...globals, ...variables], parts, form));
  return call(acl2(`${word}$+`), fn, listForm(globals), input);
}

function elementForms(tuple: Value, length: number): Value[] {
  return length === 0 ? [] : [call(acl2("car"), tuple), ...elementForms(call(acl2("cdr"), tuple), length - 1)];
}
