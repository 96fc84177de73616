import { print } from "../../logic/printer";
import { acl2 } from "../../logic/standard-packages";
import type { Sym } from "../../logic/symbols";
import { IF } from "../../logic/terms";
import { car, cdr, Cons, nth, toArray, type Value } from "../../logic/values";
import type { Span } from "../../syntax/tree";
import type { Fix } from "../book";
import type { Context } from "../context";
import { call, isNamed, symbolsIn } from "../reading/forms";
import type { Binding, CodeReader } from "./code";
import { checkDeclarations, declared, specsOf } from "./declarations";
import { refuse, seesAll, shown, spanIn } from "./refusal";

/** Common Lisp's own variables and constants, but for those with stars. */
const OF_COMMON_LISP =
  /^(\*|\+{1,3}|-|\/{1,3}|PI|BOOLE-.+|(MOST|LEAST)-.+|.+-(EPSILON|LIMIT)|INTERNAL-TIME-UNITS-PER-SECOND|LAMBDA-LIST-KEYWORDS)$/;

const IGNORABLE = acl2("ignorable");

function isReserved({ packageName, name }: Sym): boolean {
  return packageName === "COMMON-LISP" && OF_COMMON_LISP.test(name);
}

interface Variable {
  readonly name: Sym;
  /** How many macros that we cannot expand were met before its scope. One inside the scope may use it. */
  readonly opaquesBefore: number;
  /** The written form around its first use. */
  usedIn?: Value;
}

/** Where variables are bound. */
export interface Binder {
  /** The written form. */
  readonly site: Value;
  /** The part of it that names them. */
  readonly list: Value;
  readonly specs: readonly Value[];
}

/** Finds variables that are bound and not used, ignored and used, or not legal. */
export class VariableChecker {
  foundUnused = false;
  /** The bindings of each name that are in scope, innermost last. */
  private readonly inScope = new Map<Sym, Variable[]>();
  private opaques = 0;

  constructor(
    private readonly context: Context,
    private readonly reader: CodeReader,
  ) {}

  checkBody(formals: readonly Sym[], body: Value, binder: Binder): void {
    const variables = formals.map((name) => this.bind(name));
    this.visit(body, binder.site);
    for (const variable of variables) this.release(variable, binder.specs, () => binder);
  }

  /** For a term in which any variable may be free. */
  checkTerm(form: Value): void {
    this.visit(form, this.context.around.site);
  }

  private visit(form: Value, around: Value): void {
    const code = this.reader.read(form);
    const site = form instanceof Cons && this.context.isWritten(form) ? form : around;
    switch (code.kind) {
      case "variable":
        return this.use(code.name, site);
      case "call":
      case "values": {
        const isOr = code.kind === "call" && code.fn === IF && code.args[0] === code.args[1];
        return code.args.slice(isOr ? 1 : 0).forEach((arg) => this.visit(arg, site));
      }
      case "logical":
        toArray(cdr(code.refusal)).forEach((arg) => this.visit(arg, site));
        return this.visit(code.body, site);
      case "binding":
        return this.binding(code, site);
      case "flet":
        for (const definition of code.definitions) this.localFunction(definition, site);
        return this.visit(code.body, site);
      case "opaque":
        this.opaques++;
    }
  }

  private bind(name: Sym): Variable {
    const variable = { name, opaquesBefore: this.opaques };
    if (!this.inScope.has(name)) this.inScope.set(name, []);
    this.inScope.get(name)!.push(variable);
    return variable;
  }

  private use(name: Sym, site: Value): void {
    const variable = this.inScope.get(name)?.at(-1);
    if (!variable) return isReserved(name) ? this.refuseReserved(name, site) : undefined;
    variable.usedIn ??= site;
  }

  private localFunction(definition: Value, around: Value): void {
    const [, list, ...rest] = toArray(definition);
    const site = this.context.isWritten(definition) ? definition : around;
    this.checkBody(toArray(list) as Sym[], rest.at(-1)!, { site, list, specs: specsOf(rest.slice(0, -1)) });
  }

  private binding({ style, variables: names, values, declarations, body }: Binding, site: Value): void {
    const written = specsOf(declarations);
    if (declarations.some((each) => this.context.isWritten(each)))
      checkDeclarations(this.context, "binding", written, names);
    // Here, unlike in a definition, a declared type counts as a use.
    const specs = [...written, call(IGNORABLE, ...declared(written, "TYPE"))];
    if (style !== "sequential") for (const value of values) this.visit(value, site);
    const variables = names.map((name, index) => {
      if (style === "sequential") this.visit(values[index], site);
      return this.bind(name);
    });
    this.visit(body, site);
    variables.forEach((variable, index) =>
      this.release(variable, specs, () => {
        const list = patternFor(site, variable.name, values[style === "multiple" ? 0 : index]);
        return list === undefined ? undefined : { site, list, specs };
      }),
    );
  }

  private refuseReserved(name: Sym, within: Value): void {
    const message = `${shown(this.context, name)} has a value in Common Lisp, so it cannot be a variable. Choose another name.`;
    refuse(this.context, "bad-term", message, { culprit: name, within });
  }

  /** Ends a variable's scope and judges it. `find` gives nothing for a variable that a macro made up. */
  private release(
    { name, usedIn, opaquesBefore }: Variable,
    specs: readonly Value[],
    find: () => Binder | undefined,
  ): void {
    const { context } = this;
    this.inScope.get(name)!.pop();
    const isIgnored = declared(specs, "IGNORE").includes(name);
    const isExcused =
      isIgnored ||
      opaquesBefore < this.opaques ||
      context.world.settings.ignoreOk ||
      declared(specs, "IGNORABLE").includes(name);
    const binder = isReserved(name) || (usedIn === undefined ? !isExcused : isIgnored) ? find() : undefined;
    if (!binder) return;
    if (isReserved(name)) return this.refuseReserved(name, binder.list);
    if (usedIn !== undefined) {
      const message = `${shown(context, name)} is declared ignored, but it is used here.`;
      return refuse(context, "unused-variable", message, {
        culprit: name,
        within: usedIn,
        fix: this.allowingUse(name, binder),
      });
    }
    const span = spanIn(context, name, context.isWritten(binder.list) ? binder.list : binder.site);
    const message = `${shown(context, name)} is never used. ACL2 refuses that unless it is declared ignored.`;
    const fix = context.isWritten(binder.list) ? this.ignoring(name, span, binder) : undefined;
    refuse(context, "unused-variable", message, { span, fix, isSure: seesAll(context.world) });
    this.foundUnused = true;
  }

  private ignoring(name: Sym, span: Span, { site }: Binder): Fix | undefined {
    const text = print(name, this.context.world);
    if (isNamed(car(site), "B*")) return { title: `Change to ?${text}`, edits: [{ ...span, text: `?${text}` }] };
    if (isNamed(car(site), "CASE-MATCH")) return { title: "Change to &", edits: [{ ...span, text: "&" }] };
    return declaring(this.context, site, `ignore ${text}`);
  }

  private allowingUse(name: Sym, { specs }: Binder): Fix | undefined {
    const spec = specs.find((each) => declared([each], "IGNORE").includes(name))!;
    if (!this.context.isWritten(spec)) return undefined;
    return { title: "Change to ignorable", edits: [{ ...spanIn(this.context, car(spec), spec), text: "ignorable" }] };
  }
}

/** The part of a written form that binds a variable. Undefined when a macro made the variable up. */
function patternFor(site: Value, name: Sym, value: Value): Value | undefined {
  const lists = isNamed(car(site), "CASE-MATCH") ? toArray(site).slice(2) : toArray(nth(1, site));
  const binders = lists.filter((each) => each instanceof Cons && symbolsIn(each.car).has(name));
  const binder = binders.find((each) => toArray(each).includes(value, 1)) ?? binders.at(0);
  if (binder !== undefined) return binder;
  if (car(site) instanceof Cons) return nth(1, car(site));
  return symbolsIn(nth(1, site)).has(name) ? nth(1, site) : symbolsIn(site).has(name) ? site : undefined;
}

/** The position after which a `declare` may stand in each form. */
const BEFORE_DECLARATIONS = [
  [/^LET\*?$/, 1],
  [/^(MV-LET|DEFUND?(-NX|-INLINE|-NOTINLINE)?|DEFND?|DEFMACRO|DEFINE)$/, 2],
] as const;

/** Adds a declaration to a written form. */
export function declaring(context: Context, site: Value, spec: string): Fix | undefined {
  const word = (car(site) as Sym).name ?? "";
  const position = BEFORE_DECLARATIONS.find(([words]) => words.test(word))?.[1];
  if (position === undefined || !context.isWritten(site) || !context.isWritten(nth(position, site))) return undefined;
  const { end } = spanIn(context, nth(position, site), site);
  return { title: `Declare (${spec})`, edits: [{ start: end, end, text: ` (declare (${spec}))` }] };
}
