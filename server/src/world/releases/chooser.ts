import { describeChoice, type ReleaseChoice, type ReleaseName } from "../../releases/names";
import { DEFAULT_RELEASE, RELEASES } from "../../releases/releases";
import type { Form } from "../../syntax/tree";
import type { Problem, ProcessedBook } from "../book";
import type { Library } from "../including/library";
import { BookProcessor } from "../processor";

/** Processes the versions of one book, each under the release that is to judge it. */
export class ReleaseChooser {
  constructor(
    private readonly library: Library,
    private readonly path: string | undefined,
    private readonly processors = new Map<ReleaseName, BookProcessor>(),
  ) {}

  /** See `BookProcessor.fork`. */
  fork(): ReleaseChooser {
    const forks = [...this.processors].map(([name, processor]) => [name, processor.fork()] as const);
    return new ReleaseChooser(this.library, this.path, new Map(forks));
  }

  /** With no choice given, a book that has another release's spellings is judged by that one, if it fits better. */
  process(forms: readonly Form[], given: ReleaseChoice | undefined): ProcessedBook {
    const book = this.processUnder(given ?? { name: DEFAULT_RELEASE.name, from: "default" }, forms);
    const foreign = given ? [] : foreignSpellings(book);
    if (foreign.length === 0) return book;
    const other = this.processUnder({ name: foreign[0].release!, from: "spelling" }, forms);
    return foreignSpellings(other).length < foreign.length ? other : book;
  }

  private processUnder(choice: ReleaseChoice, forms: readonly Form[]): ProcessedBook {
    const { name } = choice;
    if (!this.processors.has(name)) {
      this.processors.set(name, new BookProcessor(this.library.under(RELEASES[name]), this.path));
    }
    const book = this.processors.get(name)!.process(forms);
    const explain = (problem: Problem): Problem =>
      problem.release
        ? { ...problem, message: `${problem.message} This book is judged by ${describeChoice(choice)}.` }
        : problem;
    const explained = book.forms.map((form) =>
      form.problems.some(({ release }) => release) ? { ...form, problems: form.problems.map(explain) } : form,
    );
    return { ...book, choice, forms: explained };
  }
}

function foreignSpellings({ forms }: ProcessedBook): Problem[] {
  return forms.flatMap(({ problems }) => problems.filter(({ release }) => release));
}
