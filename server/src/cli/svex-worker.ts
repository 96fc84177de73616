import { closest } from "fastest-levenshtein";
import type { Analysis } from "../analysis/analysis";
import { DEFAULT_SECONDS_PER_PROOF } from "../analysis/settings";
import { describeDesignError, isDesignFile, loadDesign } from "../host/designs";
import { traceInterrupt } from "../host/trace-limits";
import { svexOfDesign } from "../libraries/svex/from-design";
import { FILE_NOTATION, printSvex, readSvex, readSvexForms } from "../libraries/svex/notation";
import { simplifySvex } from "../libraries/svex/simplify";
import { SvexError } from "../libraries/svex/svex";
import type { Sym } from "../logic/symbols";
import type { Value } from "../logic/values";
import { LineIndex } from "../syntax/lines";
import { Fault } from "../world/faults";
import type { World } from "../world/world";
import { readBookFile, Shelf } from "./open-book";
import type { SvexOptions, SvexReply, SvexResult, SvexTask } from "./svex-simplify";
import { serveTasks } from "./serve-tasks";

/** The library's rules do not loop, so no depth is too great for them. */
const DEFAULT_RULES = '(include-book "svex" :dir :rp-rules) (set-rw-step-limit 100000000)';

class Refusal {
  constructor(
    readonly errors: readonly string[],
    readonly isWrongCall = false,
  ) {}
}

serveTasks<SvexTask, SvexReply, number>(async (task, onProgress) => {
  try {
    return isDesignFile(task.paths[0]) ? await simplifyDesign(task) : { results: simplifyFile(task, onProgress) };
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
});

type Simplifier = (read: () => Value) => Omit<SvexResult, "line"> | { readonly message: string };

async function simplifyDesign({ paths, options }: SvexTask): Promise<SvexReply> {
  const { design, warnings, remarks } = await loadDesign(paths, options).catch((error: unknown) => {
    throw new Refusal([`error: ${describeDesignError(error, paths[0])}`], true);
  });
  const result = simplifierFor(options)(() => svexOfDesign(design));
  if ("message" in result) throw new Refusal([`${paths[0]}: error: ${result.message}`]);
  return { results: [{ line: 1, ...result }], warnings: [...remarks, ...warnings] };
}

function simplifyFile({ paths: [path, other], options }: SvexTask, onProgress: (line: number) => void): SvexResult[] {
  if (other ?? options.top ?? options.tie ?? options.latency ?? options.inputs ?? options.outputs) {
    throw new Refusal(
      [
        `error: ${path} is read as expressions. More files, and the options for a design, need .v, .sv, .json, .aig or .aag.`,
      ],
      true,
    );
  }
  const text = textOf(path);
  const forms = readSvexForms(text);
  if (forms.length === 0) throw new Refusal([`${path}: error: This file holds no expression.`]);
  const simplify = simplifierFor(options);
  const lines = new LineIndex(text);
  return forms.map(({ start, node, problem }) => {
    const line = lines.lineAt(start) + 1;
    onProgress(line);
    const result = problem ?? simplify(() => readSvex(node!));
    if ("svex" in result) return { line, ...result };
    throw new Refusal([errorAt(path, lines, start + (problem?.start ?? 0), result.message)]);
  });
}

function simplifierFor(options: SvexOptions): Simplifier {
  const analysis = checkedRules(options);
  const { world } = analysis.book;
  const { excluded = [], natives } = analysis.proveOptions(world);
  const leftOut = new Set([...excluded, ...(options.disable ?? []).map((name) => ruleNamed(name, world))]);
  return (read) => {
    try {
      const interrupt = traceInterrupt(options.timeLimit ?? DEFAULT_SECONDS_PER_PROOF);
      const input = read();
      const started = performance.now();
      const { svex, ...sizes } = simplifySvex(input, world, {
        excluded: leftOut,
        natives,
        interrupt,
        notation: FILE_NOTATION,
      });
      const milliseconds = Math.round(performance.now() - started);
      return { svex: printSvex(svex), ...sizes, milliseconds };
    } catch (error) {
      if (error instanceof SvexError) return { message: error.describe(FILE_NOTATION) };
      if (error instanceof Fault) return { message: error.message };
      throw error;
    }
  };
}

/** A false or broken rule could change a value, so a book with any error is refused. */
function checkedRules(options: SvexOptions): Analysis {
  const path = options.rules ?? "svex-rules.lisp";
  const text = options.rules === undefined ? DEFAULT_RULES : textOf(path);
  const analysis = new Shelf(options).analyzerFor(path).update(text);
  analysis.run();
  const errors = analysis.report().diagnostics.filter(({ severity }) => severity === "error");
  if (errors.length === 0) return analysis;
  const lines = new LineIndex(text);
  throw new Refusal(errors.map(({ start, message }) => errorAt(path, lines, start, message)));
}

function ruleNamed(name: string, world: World): Sym {
  const rules = new Map(world.rp.entries().map((entry) => [entry.name.name.toLowerCase(), entry.name]));
  const rule = rules.get(name.toLowerCase());
  if (rule) return rule;
  throw new Refusal(
    [`error: There is no rule ${name}. The nearest name is ${closest(name, [...rules.keys()])}.`],
    true,
  );
}

function textOf(path: string): string {
  const file = readBookFile(path);
  if ("text" in file) return file.text;
  throw new Refusal([`${path}: error: ${file.message}`], file.code === "unreadable");
}

function errorAt(path: string, lines: LineIndex, offset: number, message: string): string {
  return `${path}:${lines.lineAt(offset) + 1}:${lines.columnAt(offset) + 1}: error: ${message}`;
}
