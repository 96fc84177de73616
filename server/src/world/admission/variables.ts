import { print } from "../../logic/printer";
import type { Sym } from "../../logic/symbols";
import { IF } from "../../logic/terms";
import { car, Cons, nth, toArray, type Value } from "../../logic/values";
import type { Span } from "../../syntax/tree";
import type { Fix } from "../book";
import type { Context } from "../context";
import { isNamed, symbolsIn } from "../forms";
import type { Binding, CodeReader } from "./code";
import { checkDeclarations, declared, specsOf } from "./declarations";
import { refuse, seesAll, shown, spanIn } from "./refusal";

/** Common Lisp's own variables and constants, but for those with stars. */
const OF_COMMON_LISP =
  /^(\*|\+{1,3}|-|\/{1,3}|PI|BOOLE-.+|(MOST|LEAST)-.+|.+-(EPSILON|LIMIT)|INTERNAL-TIME-UNITS-PER-SECOND|LAMBDA-LIST-KEYWORDS)$/;

interface Variable {
  readonly name: Sym;
  /** The written form around its first use. */
  usedIn?: Value;
  /** A macro that we cannot expand stands in its scope. */
  mayBeUsed?: boolean;
}

interface Scope {
  readonly variables: readonly Variable[];
  readonly outer?: Scope;
  /** The body of a local function sees no further. */
  readonly isClosed?: boolean;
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

  constructor(
    private readonly context: Context,
    private readonly reader: CodeReader,
  ) {}

  checkBody(formals: readonly Sym[], body: Value, binder: Binder, outer?: Scope): void {
    const variables = formals.map((name): Variable => ({ name }));
    this.visit(body, { variables, outer, isClosed: outer !== undefined }, binder.site);
    for (const variable of variables) this.judge(variable, binder);
  }

  /** For a term in which any variable may be free. */
  checkTerm(form: Value): void {
    this.visit(form, undefined, this.context.around.site);
  }

  private visit(form: Value, scope: Scope | undefined, around: Value): void {
    const code = this.reader.read(form);
    const site = form instanceof Cons && this.context.isWritten(form) ? form : around;
    switch (code.kind) {
      case "variable":
        return this.use(code.name, scope, site);
      case "call":
      case "values": {
        const isOr = code.kind === "call" && code.fn === IF && code.args[0] === code.args[1];
        return code.args.slice(isOr ? 1 : 0).forEach((arg) => this.visit(arg, scope, site));
      }
      case "logical":
        return this.visit(code.body, scope, site);
      case "binding":
        return this.binding(code, scope, site);
      case "flet":
        for (const definition of code.definitions) this.localFunction(definition, scope ?? { variables: [] }, site);
        return this.visit(code.body, scope, site);
      case "opaque":
        for (let each = scope; each; each = each.outer)
          for (const variable of each.variables) variable.mayBeUsed = true;
    }
  }

  private use(name: Sym, innermost: Scope | undefined, site: Value): void {
    let isBeyondReach = false;
    for (let scope = innermost; scope; scope = scope.outer) {
      const variable = scope.variables.find((each) => each.name === name);
      if (variable && isBeyondReach) {
        const message = `A local function can use only its own formals. Pass ${shown(this.context, name)} to it.`;
        refuse(this.context, "bad-term", message, { culprit: name, within: site });
      }
      if (variable) return void (variable.usedIn ??= site);
      isBeyondReach ||= scope.isClosed === true;
    }
    this.isIllegal(name, site);
  }

  private localFunction(definition: Value, outer: Scope, around: Value): void {
    const [, list, ...rest] = toArray(definition);
    const site = this.context.isWritten(definition) ? definition : around;
    this.checkBody(toArray(list) as Sym[], rest.at(-1)!, { site, list, specs: specsOf(rest.slice(0, -1)) }, outer);
  }

  private binding(
    { style, variables: names, values, declarations, body }: Binding,
    outer: Scope | undefined,
    site: Value,
  ): void {
    const specs = specsOf(declarations);
    if (declarations.some((each) => this.context.isWritten(each)))
      checkDeclarations(this.context, "binding", specs, names);
    const variables = names.map((name): Variable => ({ name }));
    let scope: Scope | undefined = style === "sequential" ? outer : { variables, outer };
    values.forEach((value, index) => {
      this.visit(value, style === "sequential" ? scope : outer, site);
      if (style === "sequential") scope = { variables: [variables[index]], outer: scope };
    });
    this.visit(body, scope, site);
    variables.forEach((variable, index) => {
      if (declared(specs, "TYPE").includes(variable.name)) variable.mayBeUsed = true;
      const list = patternFor(site, variable.name, values[style === "multiple" ? 0 : index]);
      if (list !== undefined) this.judge(variable, { site, list, specs });
    });
  }

  private isIllegal(name: Sym, within: Value): boolean {
    if (name.packageName !== "COMMON-LISP" || !OF_COMMON_LISP.test(name.name)) return false;
    const message = `${shown(this.context, name)} has a value in Common Lisp, so it cannot be a variable. Choose another name.`;
    refuse(this.context, "bad-term", message, { culprit: name, within });
    return true;
  }

  private judge({ name, usedIn, mayBeUsed }: Variable, binder: Binder): void {
    const { context } = this;
    if (this.isIllegal(name, binder.list)) return;
    const isIgnored = declared(binder.specs, "IGNORE").includes(name);
    if (isIgnored && usedIn !== undefined) {
      const message = `${shown(context, name)} is declared ignored, but it is used here.`;
      refuse(context, "unused-variable", message, {
        culprit: name,
        within: usedIn,
        fix: this.allowingUse(name, binder),
      });
    }
    if (isIgnored || usedIn !== undefined || mayBeUsed || context.world.settings.ignoreOk) return;
    if (declared(binder.specs, "IGNORABLE").includes(name)) return;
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
