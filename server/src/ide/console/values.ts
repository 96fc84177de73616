import { Display } from "../../analysis/explain/display";
import { NoSubject, readValues, refusingFaults } from "../../analysis/trace/subject";
import { EvaluationError, Evaluator } from "../../logic/evaluator";
import { acl2 } from "../../logic/standard-packages";
import { Sym } from "../../logic/symbols";
import { car, isCallOf, nth, type Value } from "../../logic/values";
import type { Span } from "../../syntax/tree";
import type { ProcessedBook, ProcessedForm } from "../../world/book";
import { EVENTS } from "../../world/events";
import { translateTerm } from "../../world/translation/translate";
import { freeVariables } from "../../world/translation/walks";
import type { World } from "../../world/world";

const VALUE_TRIPLE = acl2("value-triple");
/** An inline value is wanted after each keystroke, so it gets few steps, and all in sight get little time. */
const STEPS_FOR_AN_INLINE_VALUE = 2_000_000;
const MILLISECONDS_FOR_INLINE_VALUES = 200;
const LONGEST_INLINE_VALUE = 80;

export interface InlineValue {
  readonly offset: number;
  readonly label: string;
  /** All of it, when the label is cut short. */
  readonly whole?: string;
}

/** Evaluates a form as ACL2's prompt does, with guards and attachments. Throws `Fault`, `NoSubject` or `EvaluationError`. */
export function valueOfForm(form: Value, world: World, limits: { fuel?: number; interrupt?: () => void }): Value {
  const display = new Display(world);
  if (isEvent(form, world))
    throw new NoSubject(`${display.value(car(form))} is an event. Write it in the book, or give it to a real ACL2.`);
  const term = translateTerm(form, world);
  const variables = freeVariables(term);
  if (variables.length > 0)
    throw new NoSubject(
      `${display.names(variables)} ${variables.length > 1 ? "have" : "has"} no value. To simplify a term with variables, use Rewrite a Term.`,
    );
  const { fuel, interrupt } = limits;
  return new Evaluator(world, { guards: true, attachments: true, fuel, interrupt }).evaluate(term);
}

function isEvent(form: Value, world: World): boolean {
  const head = car(form);
  return head instanceof Sym && EVENTS.has(head) && !world.meaningOf(head)?.origin;
}

/** The values of the top-level expressions in part of a book, and of its `value-triple`s. */
export function inlineValues(book: ProcessedBook, { start, end }: Span): InlineValue[] {
  const deadline = performance.now() + MILLISECONDS_FOR_INLINE_VALUES;
  const candidates = book.forms.filter(({ form, steps }) => steps.length === 0 && start <= form.end && form.end <= end);
  return (book.isAcl2 ? candidates : []).flatMap((processed) => {
    const text = performance.now() < deadline ? shownValue(processed) : undefined;
    if (text === undefined) return [];
    const line = text.replace(/\s+/g, " ");
    const isLong = line.length > LONGEST_INLINE_VALUE;
    return [
      {
        offset: processed.form.end,
        label: isLong ? `${line.slice(0, LONGEST_INLINE_VALUE)}…` : line,
        ...(isLong && { whole: text }),
      },
    ];
  });
}

/** Undefined for what is no expression, and for what only ACL2 can run. */
export function shownValue({ form, before: world }: ProcessedForm): string | undefined {
  if (form.node?.kind !== "list") return undefined;
  try {
    const [written] = readValues(form.text, world);
    const expression = isCallOf(VALUE_TRIPLE, written) ? nth(1, written) : written;
    const value = refusingFaults(() => valueOfForm(expression, world, { fuel: STEPS_FOR_AN_INLINE_VALUE }));
    return `⇒ ${new Display(world).valueBlock(value)}`;
  } catch (error) {
    if (error instanceof NoSubject) return undefined;
    if (!(error instanceof EvaluationError)) throw error;
    if (error.kind === "limit") return "⇒ too long to work out here; Evaluate Selection has more time";
    return error.kind === "unknown" ? undefined : `✗ ${error.message}`;
  }
}
