import { Cons, type Value } from "../../logic/values";
import type { Fault } from "../faults";
import type { Locations } from "../reading/locations";
import type { World } from "../world";
import { Translator } from "./translator";

/** Translates again, slowly, to learn which written form each subterm and each fault comes from. */
export class TracingTranslator extends Translator {
  /** From a subterm to the written form that it translates. */
  readonly sources = new Map<Value, Cons>();
  readonly written = new Set<Value>();

  constructor(
    world: World,
    private readonly locations: Locations,
    /** The innermost written form around what is being translated. */
    private site: Value,
  ) {
    super(world);
  }

  override term(form: Value): Value {
    if (!(form instanceof Cons) || !this.locations.of(form)) return super.term(form);
    const outer = this.site;
    this.site = form;
    const term = super.term(form);
    this.site = outer;
    this.written.add(form);
    if (term instanceof Cons && !this.sources.has(term)) this.sources.set(term, form);
    return term;
  }

  protected override isPlainCall(_form: Value): _form is Cons {
    return false;
  }

  protected override fail(fault: Fault): Value {
    const { culprit } = fault.details;
    const span = culprit === undefined ? undefined : this.locations.find(culprit, this.site);
    return super.fail(fault.at(span ?? this.locations.of(this.site)!));
  }
}
