import { closest } from "fastest-levenshtein";
import type { Analysis } from "../analysis/analysis";
import { DEFAULT_SECONDS_PER_PROOF } from "../analysis/settings";
import { traceInterrupt } from "../host/trace-limits";
import { FILE_NOTATION, printSvex, readSvex, readSvexForms } from "../libraries/svex/notation";
import { type SimplifyOptions, simplifySvex } from "../libraries/svex/simplify";
import { SvexError } from "../libraries/svex/svex";
import type { Sym } from "../logic/symbols";
import { LineIndex } from "../syntax/lines";
import type { Form } from "../syntax/tree";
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

serveTasks<SvexTask, SvexReply, number>((task, onProgress) => {
  try {
    return { results: simplifyFile(task, onProgress) };
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
});

function simplifyFile({ path, options }: SvexTask, onProgress: (line: number) => void): SvexResult[] {
  const text = textOf(path);
  const forms = readSvexForms(text);
  if (forms.length === 0) throw new Refusal([`${path}: error: This file holds no expression.`]);
  const analysis = checkedRules(options);
  const { world } = analysis.book;
  const { excluded = [], natives } = analysis.proveOptions(world);
  const leftOut = new Set([...excluded, ...(options.disable ?? []).map((name) => ruleNamed(name, world))]);
  const lines = new LineIndex(text);
  return forms.map((form) => {
    const line = lines.lineAt(form.start) + 1;
    onProgress(line);
    const interrupt = traceInterrupt(options.timeLimit ?? DEFAULT_SECONDS_PER_PROOF);
    const result = simplifyForm(form, world, { excluded: leftOut, natives, interrupt, notation: FILE_NOTATION });
    if ("svex" in result) return { line, ...result };
    throw new Refusal([errorAt(path, lines, form.start + result.start, result.message)]);
  });
}

function simplifyForm(
  { node, problem }: Form,
  world: World,
  options: SimplifyOptions,
): Omit<SvexResult, "line"> | { readonly start: number; readonly message: string } {
  if (problem) return problem;
  try {
    const input = readSvex(node!);
    const started = performance.now();
    const { svex, ...sizes } = simplifySvex(input, world, options);
    const milliseconds = Math.round(performance.now() - started);
    return { svex: printSvex(svex), ...sizes, milliseconds };
  } catch (error) {
    if (error instanceof SvexError) return { start: 0, message: error.describe(FILE_NOTATION) };
    if (error instanceof Fault) return { start: 0, message: error.message };
    throw error;
  }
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
