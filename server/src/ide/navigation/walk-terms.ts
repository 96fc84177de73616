import type { SymbolNode, SyntaxNode } from "../../syntax/tree";
import { isConstantName } from "../../world/reading/forms";
import type { MentionList, NamePart } from "./mentions";
import { Scope, type Variable } from "./scope";
import { definedBy, definedName, headOf, isKeywordNode, isQuery, itemsOf, partsOf, positional, asWord } from "./shapes";

type Nodes = readonly SyntaxNode[];

/** What follows these names rules, whatever variables are in scope. */
const THEORY_WORDS = new Set([":in-theory", ":enable", ":disable", ":enable-rules", ":disable-rules", ":runes"]);
/** `b*` binders whose arguments are tests. */
const CONDITION_BINDERS = new Set(["when", "if", "unless", "run-when", "run-if", "run-unless"]);
/** Theorems after the `///` of a `define` that speak of its parameters. */
const RETURN_THEOREMS = new Set(["defret", "defretd", "more-returns"]);

function canBeVariable(node: SyntaxNode | undefined): node is SymbolNode {
  if (node?.kind !== "symbol" || isKeywordNode(node)) return false;
  return node.name !== "T" && node.name !== "NIL" && !node.name.startsWith("&") && !isConstantName(node);
}

/** Tells the variables of a form from its global names. It recurses, like translation. */
export class TermWalker {
  constructor(private readonly found: MentionList) {}

  term(node: SyntaxNode | undefined, scope: Scope): void {
    if (!node) return;
    if (node.kind === "symbol") this.atom(node, scope);
    else if (node.kind === "list") this.call(node, scope);
    else if (node.kind === "in-package") this.found.inPackage(node.packageName, () => this.terms(partsOf(node), scope));
    else this.data(node, scope);
  }

  private terms(nodes: Nodes, scope: Scope): void {
    nodes.forEach((node, index) => {
      const option = index > 0 ? asWord(nodes[index - 1]) : "";
      if (THEORY_WORDS.has(option)) this.data(node, scope);
      else if (option === ":cases" && node.kind === "list") this.terms(itemsOf(node), scope);
      else this.term(node, scope);
    });
  }

  /** Quoted text names no variable, except under a comma. */
  private data(node: SyntaxNode | undefined, scope: Scope): void {
    if (!node) return;
    const walkParts = (): void => partsOf(node).forEach((part) => this.data(part, scope));
    if (node.kind === "symbol") this.found.add(node, { role: "name", scope });
    else if (node.kind === "unquote" || node.kind === "splice") this.terms(partsOf(node), scope);
    else if (node.kind === "in-package") this.found.inPackage(node.packageName, walkParts);
    else walkParts();
  }

  private atom(node: SymbolNode, scope: Scope): void {
    if (!canBeVariable(node)) return this.data(node, scope);
    const dot = node.name.indexOf(".");
    if (this.use(node, scope) || (dot > 0 && this.use(node, scope, [0, dot]))) return;
    if (!scope.formula) return this.data(node, scope);
    this.found.add(node, { role: "binding", scope, variable: scope.addFree(this.found.symbolOf(node)) });
  }

  /** Records a mention of a variable in scope, if the node is one. */
  private use(node: SymbolNode, scope: Scope, part?: NamePart): boolean {
    const variable = scope.find(this.found.symbolOf(node, part));
    if (variable) this.found.add(node, { role: "variable", scope, variable }, part);
    return variable !== undefined;
  }

  private bind(node: SyntaxNode | undefined, scope: Scope, as?: Omit<Variable, "symbol">, part?: NamePart): Scope {
    if (!canBeVariable(node)) return scope;
    const variable: Variable = { symbol: this.found.symbolOf(node, part), kind: "local", ...as };
    this.found.add(node, { role: "binding", scope, variable }, part);
    return scope.with(variable);
  }

  private bindAll(list: SyntaxNode | undefined, scope: Scope): Scope {
    return itemsOf(list).reduce((inner, node) => this.bind(node, inner), scope);
  }

  private call(call: SyntaxNode, scope: Scope): void {
    const [head, ...args] = itemsOf(call);
    if (head?.kind !== "symbol") return this.terms(itemsOf(call), scope);
    this.found.add(head, { role: "call", scope });
    const word = asWord(head);
    if (scope === Scope.TOP && (definedBy(word) || isQuery(word))) this.event(call, scope);
    else if (!this.specialForm(word, args, scope)) this.terms(isKeywordNode(head) ? itemsOf(call) : args, scope);
  }

  /** Walks the arguments of a form that does not simply evaluate them, and says whether it is one. */
  private specialForm(word: string, args: Nodes, scope: Scope): boolean {
    const [first, ...rest] = args;
    switch (word) {
      case "quote":
      case "enable":
      case "disable":
      case "e/d":
        args.forEach((arg) => this.data(arg, scope));
        return true;
      case "let":
      case "let*":
      case "er-let*":
        this.terms(rest, this.letBindings(first, scope, word !== "let"));
        return true;
      case "b*":
        this.terms(rest, itemsOf(first).reduce(this.binder, scope));
        return true;
      case "mv-let":
      case "mv?-let":
        this.term(rest[0], scope);
        this.terms(rest.slice(1), this.bindAll(first, scope));
        return true;
      case "lambda":
      case "lambda$":
      case ":free":
      case "forall":
      case "exists":
        this.terms(rest, first?.kind === "symbol" ? this.bind(first, scope) : this.bindAll(first, scope));
        return true;
      case "cond":
        args.forEach((clause) => this.terms(itemsOf(clause), scope));
        return true;
      case "case":
      case "case-match":
        this.term(first, scope);
        rest.forEach((clause) => this.clause(itemsOf(clause), scope, word === "case-match"));
        return true;
      case ":instance":
        this.instance(first, rest, scope);
        return true;
      default:
        return false;
    }
  }

  private letBindings(bindings: SyntaxNode | undefined, outer: Scope, inSequence: boolean): Scope {
    return itemsOf(bindings).reduce((inner, binding) => {
      const [name, ...values] = itemsOf(binding);
      this.terms(values, inSequence ? inner : outer);
      return this.bind(name ?? binding, inner);
    }, outer);
  }

  private readonly binder = (scope: Scope, binding: SyntaxNode): Scope => {
    const [pattern, ...values] = itemsOf(binding);
    this.terms(values, scope);
    if (!CONDITION_BINDERS.has(headOf(pattern))) return this.binderPattern(scope, pattern);
    this.terms(itemsOf(pattern).slice(1), scope);
    return scope;
  };

  private readonly binderPattern = (scope: Scope, pattern: SyntaxNode | undefined): Scope => {
    if (pattern?.kind === "symbol") {
      const marks = /^\?!?(?=.)/.exec(pattern.name)?.[0].length;
      return pattern.name === "-" ? scope : this.bind(pattern, scope, undefined, marks ? [marks] : undefined);
    }
    const [head, ...parts] = itemsOf(pattern);
    this.data(head, scope);
    return (asWord(head) === "the" ? parts.slice(1) : parts).reduce(this.binderPattern, scope);
  };

  private clause([pattern, ...body]: Nodes, outer: Scope, binds: boolean): void {
    let inner = outer;
    const match = (node: SyntaxNode): void => {
      if (node.kind === "list" && headOf(node) !== "quote") return itemsOf(node).forEach(match);
      if (!canBeVariable(node)) return this.data(node, inner);
      const symbol = this.found.symbolOf(node);
      if (node.name.startsWith("!")) this.use(node, inner, [1]);
      else if (inner.find(symbol) !== outer.find(symbol)) this.use(node, inner);
      else inner = this.bind(node, inner);
    };
    if (binds && pattern) match(pattern);
    else this.data(pattern, outer);
    this.terms(body, inner);
  }

  private instance(lemma: SyntaxNode | undefined, substitution: Nodes, scope: Scope): void {
    this.data(lemma, scope);
    const name = isKeywordNode(itemsOf(lemma)[0]) ? itemsOf(lemma)[1] : lemma;
    const instanceOf = name?.kind === "symbol" ? this.found.symbolOf(name) : undefined;
    for (const [variable, ...values] of substitution.map(itemsOf)) {
      if (variable) this.found.add(variable, { role: "instance", scope, instanceOf });
      this.terms(values, scope);
    }
  }

  private event(event: SyntaxNode, outer: Scope): void {
    const word = headOf(event);
    const name = definedName(event);
    const args = itemsOf(event).filter((item, index) => index > 0 && item !== name);
    const owner = name && this.found.symbolOf(name);
    if (name) this.found.add(name, { role: "definition", scope: outer });
    const kind = isQuery(word) ? "theorem" : definedBy(word);
    if (kind === "theorem") this.theorem(args, outer.inEvent(), owner);
    else if (kind === "function" || kind === "macro") this.definition(args, owner);
    else this.terms(args, kind === "constant" ? outer.inEvent() : outer);
  }

  private theorem(args: Nodes, scope: Scope, owner: Variable["owner"]): void {
    const [formula] = positional(args);
    this.term(formula, scope.inFormula(owner));
    const options = args.filter((arg) => arg !== formula);
    this.terms(options, scope);
  }

  private definition([formals, ...rest]: Nodes, owner: Variable["owner"]): void {
    const scope = this.parameters(itemsOf(formals), owner);
    const slashes = rest.findIndex((node) => asWord(node) === "///");
    this.terms(slashes < 0 ? rest : rest.slice(0, slashes), scope);
    for (const event of slashes < 0 ? [] : rest.slice(slashes + 1)) {
      if (!RETURN_THEOREMS.has(headOf(event))) this.term(event, Scope.TOP);
      else this.event(event, scope);
    }
  }

  /** A parameter is `x`, `(x default)`, or in a `define` `(x guard)` and `((x guard) default)`. */
  private parameters(formals: Nodes, owner: Variable["owner"]): Scope {
    let scope = Scope.TOP.inEvent();
    let kind: Variable["kind"] = "parameter";
    const extras: SyntaxNode[] = [];
    for (let formal of formals) {
      if (asWord(formal) === "&key") kind = "keyword-parameter";
      for (let parts = itemsOf(formal); parts.length > 0; parts = itemsOf(formal)) {
        formal = parts[0];
        extras.push(...parts.slice(1));
      }
      scope = this.bind(formal, scope, { kind, owner });
    }
    this.terms(extras, scope);
    return scope;
  }
}
