import { NIL, type Sym } from "../logic/symbols";
import { isAscii } from "../syntax/bytes";
import { shiftedBy } from "../syntax/nodes";
import type { Form, SyntaxNode } from "../syntax/tree";
import { marksOf } from "./admission/marks";
import type { Place, ProcessedBook, ProcessedForm, Step } from "./book";
import type { BookEncoding } from "./including/book-host";
import { sameSettings, type BookWorld } from "./model/book-world";
import { CheckingContext } from "./checking/checking-context";
import { isCommonLisp, isScratch, isScript } from "./checking/file-kinds";
import { processTopLevel } from "./events/dispatch";
import { guessNames } from "./events/opaque";
import { asFault } from "./faults";
import type { Facts } from "./imported/facts";
import { ImportingContext } from "./imported/importing-context";
import { including, type Included } from "./model/included";
import { certificatePathOf } from "./including/certificates";
import type { Library } from "./including/library";
import { Locations } from "./reading/locations";
import { Run, type Action, type CausedProblem } from "./checking/run";
import { readTopLevel } from "./reading/top-level";
import type { Origin } from "./world";

/** What a form did, and all that that depended on. */
interface Recording {
  readonly actions: readonly Action[];
  readonly names: readonly Sym[];
  readonly files: readonly string[];
  readonly generation: number;
  readonly facts: Facts | undefined;
  /** Whether it ran code that may have read anything in the world. */
  readonly readsAll: boolean;
  readonly origins: readonly Origin[];
}

interface Result {
  readonly recording: Recording;
  readonly before: BookWorld;
  readonly after: BookWorld;
  readonly steps: readonly Step[];
  readonly problems: readonly CausedProblem[];
}

/** Processes the successive versions of one book, working only on the forms that an edit can have affected. */
export class BookProcessor {
  /** From the last version, by each form's text. */
  private results = new Map<string, Result[]>();
  /** Known once the book has text beyond ASCII, which means something else in another encoding. */
  private encoding: BookEncoding | undefined;
  private start: { readonly generation: number; readonly scratch: boolean; readonly world: BookWorld } | undefined;

  constructor(
    private readonly library: Library,
    private readonly path: string | undefined,
  ) {}

  /** A processor that starts from what this one knows, for trying out a text without disturbing it. */
  fork(): BookProcessor {
    const { results, start, encoding } = this;
    return Object.assign(new BookProcessor(this.library, this.path), { results, start, encoding });
  }

  process(forms: readonly Form[]): ProcessedBook {
    const start = this.startingWorld(isScratch(forms));
    if (isCommonLisp(forms)) return commonLispFile(forms, start);
    this.followEncoding(forms);
    const current = new Map<string, Result[]>();
    const facts = this.library.host.factsOf?.(this.path, forms);
    let world = start;
    const results = this.library.whileReading(this.path ?? "", () =>
      forms.map((form, index) => {
        const same = current.get(form.text) ?? [];
        const result = this.resultOf(form, facts?.[index], world, this.results.get(form.text)?.[same.length]);
        same.push(result);
        current.set(form.text, same);
        world = result.after;
        return result;
      }),
    );
    this.results = current;
    return this.bookOf(forms, results, world);
  }

  private followEncoding(forms: readonly Form[]): void {
    const isPlain = (text: string): boolean => (this.encoding === undefined && this.results.has(text)) || isAscii(text);
    if (this.path === undefined || forms.every(({ text }) => isPlain(text))) return;
    const encoding = this.library.host.encodingOf?.(this.path);
    if (this.encoding !== undefined && encoding !== this.encoding) this.results = new Map();
    this.encoding = encoding;
  }

  /** A file with no `in-package` is a scratch book, in package RP with RP-Rewriter loaded. */
  private startingWorld(scratch: boolean): BookWorld {
    const { library, path, start } = this;
    if (start?.generation === library.generation && start.scratch === scratch) return start.world;
    const isBook = !scratch && !isScript(path);
    const plain = library.startingWorld.withSettings({
      packageName: scratch ? "RP" : "ACL2",
      rpLoaded: scratch,
      isBook,
    });
    const portcullis = path === undefined ? undefined : library.portcullisOf(path);
    const world = portcullis ? including(portcullis)(plain).withSettings(portcullis.defaults) : plain;
    this.start = { generation: library.generation, scratch, world };
    return world;
  }

  private resultOf(form: Form, facts: Facts | undefined, before: BookWorld, earlier: Result | undefined): Result {
    const outdated = earlier && this.isOutdated(earlier.recording, facts);
    if (earlier?.before === before && !outdated) return earlier;
    const run = new Run(before);
    const reusable = earlier && !outdated && stillHolds(earlier, before);
    if (reusable) for (const action of earlier.recording.actions) action(run);
    const recording = reusable ? earlier.recording : this.record(form, facts, run);
    return { recording, before, after: run.world, steps: run.steps, problems: run.problems };
  }

  private isOutdated(recording: Recording, facts: Facts | undefined): boolean {
    return (
      recording.facts !== facts || (recording.files.length > 0 && recording.generation !== this.library.generation)
    );
  }

  private record(form: Form, facts: Facts | undefined, run: Run): Recording {
    const before = run.world;
    const { node } = form;
    const importing = node && facts && new ImportingContext(this.library, this.path, run, facts);
    const context = importing ?? new CheckingContext(this.library, this.path, run);
    if (importing) importing.process(node, () => check(context, form, node));
    else if (node) check(context, form, node);
    const { actions, origins } = context;
    const [names, files] = [[...context.names], [...context.files]];
    for (const file of files) this.library.watch(file);
    const readsAll = names.some((name) => before.natives?.has(name));
    const { generation } = this.library;
    return { actions, names, files, generation, facts, readsAll, origins };
  }

  private bookOf(forms: readonly Form[], results: readonly Result[], world: BookWorld): ProcessedBook {
    const causes = new Set<string>();
    const isNews = ({ cause }: CausedProblem): boolean => {
      if (cause === undefined) return true;
      const wasTold = causes.has(cause);
      causes.add(cause);
      return !wasTold;
    };
    const processed = results.map(({ before, after, steps, problems }, index): ProcessedForm => {
      return { form: forms[index], before, after, steps, problems: problems.filter(isNews) };
    });
    return {
      isAcl2: true,
      forms: processed,
      world,
      dependencies: () => dependenciesOf(results, world, this.library, this.path),
      placeOf: ({ origin }) => origin && placeOf(origin, forms, results),
    };
  }
}

function check(context: CheckingContext, form: Form, node: SyntaxNode): void {
  context.locations = new Locations(node, NIL);
  try {
    const { value, fault } = readTopLevel(node, context);
    context.locations = new Locations(node, value);
    context.around = { ...context.around, site: value };
    // The names that a broken form was to define should not draw errors of their own while it is being typed.
    if (form.problem) guessNames(context, value, "a form that cannot be read");
    else processTopLevel(context, value, fault);
  } catch (error) {
    const fault = asFault(error);
    if (!form.problem) context.report(fault);
  }
}

/** Whether each name that a form consulted is in `world` what it was in the world before that form. */
function stillHolds({ recording: { names, readsAll }, before }: Result, world: BookWorld): boolean {
  if (readsAll || !sameSettings(before.settings, world.settings)) return false;
  const [was, is] = [before.parts, world.parts];
  // Most edits change only the book's own names, which are quick to look up.
  const hasSameBooks = was.included === is.included && was.lasting === is.lasting && was.imported === is.imported;
  const isSame = (name: Sym): boolean =>
    hasSameBooks
      ? was.own.get(name) === is.own.get(name) && was.marks?.get(name) === is.marks?.get(name)
      : before.meaningOf(name) === world.meaningOf(name) && marksOf(before, name) === marksOf(world, name);
  return names.every((name) => isSame(name) && before.executionOf(name) === world.executionOf(name));
}

function commonLispFile(forms: readonly Form[], world: BookWorld): ProcessedBook {
  return {
    isAcl2: false,
    forms: forms.map((form) => ({ form, before: world, after: world, steps: [], problems: [] })),
    world,
    dependencies: () => new Set(filesOf(world.parts.included)),
    placeOf: ({ origin }) => origin && placeOf(origin, forms, []),
  };
}

function filesOf(included: Included): string[] {
  return included.books().flatMap((book) => [...book.files.keys()]);
}

function dependenciesOf(
  results: readonly Result[],
  world: BookWorld,
  library: Library,
  own: string | undefined,
): Set<string> {
  const named = results.flatMap(({ recording }) => recording.files);
  // A book included inside an `encapsulate` may be gone from the last world.
  const closure = named.reduce((included, path) => {
    const book = library.bookAt(path);
    return book ? included.with(book).included : included;
  }, world.parts.included);
  return new Set([...named, ...filesOf(closure), ...(own === undefined ? [] : [certificatePathOf(own)])]);
}

function placeOf(origin: Origin, forms: readonly Form[], results: readonly Result[]): Place | undefined {
  const { path, span, nameSpan } = origin;
  if (path !== undefined) return { path, span, nameSpan };
  const form = forms[results.findIndex(({ recording }) => recording.origins.includes(origin))];
  return form && { span: shiftedBy(form.start, span), nameSpan: shiftedBy(form.start, nameSpan) };
}
