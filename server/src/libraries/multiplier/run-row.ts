import { rp } from "../../logic/standard-packages";
import { NIL, Sym } from "../../logic/symbols";
import { fromArray, list, toArray, type Value } from "../../logic/values";
import { type DontRw, REWRITE_NOTHING, REWRITE_ROOT } from "../../rewrite/dont-rw";
import type { MetaFunction } from "../../rewrite/meta/meta-functions";
import type { Term } from "../../rewrite/terms/store";
import { underSideConditions } from "../../rewrite/terms/wrappers";
import type { Workspace } from "../../rewrite/workspace";
import type { OnProgress } from "../rule-library";
import { gateNamed, partNamed, widthsOf } from "./netlist";
import { Vocabulary } from "./vocabulary";

/** How to put the outputs of one gate or instance before the rest of its row. */
interface Cell {
  readonly arity: number;
  build(bits: Term[], more: Term): Term;
  dontRw(more: DontRw): DontRw;
}

const CELLS_BETWEEN_REPORTS = 4096;

/** `(run-row 'operator 'operands 'parts wires)` becomes its gates, or its calls of `run-module` for lemmas to match. */
export function runRowMeta(workspace: Workspace, onProgress: OnProgress): MetaFunction {
  const { store, fastAlists } = workspace;
  const vocabulary = new Vocabulary(store);
  let cellsRun = 0;

  function count(cells: number): void {
    const reports = Math.floor(cellsRun / CELLS_BETWEEN_REPORTS);
    cellsRun += cells;
    if (cellsRun >= (reports + 1) * CELLS_BETWEEN_REPORTS) onProgress(`${cellsRun} cells run`);
  }

  return (term, call) => {
    const args = store.args(term);
    if (!args.slice(0, 3).every((arg) => store.isConstant(arg))) return term;
    const [operator, operandList, parts] = args.slice(0, 3).map((arg) => store.valueOf(arg));
    const falist = underSideConditions(store, args[3]);
    const wires = store.hasHead(falist, store.falistHead) ? store.arg(falist, 0) : falist;
    const cell = cellOf(vocabulary, operator, parts);
    const operands = toArray(operandList).map(toArray);
    if (!cell || !fastAlists.isAlist(wires) || operands.some(({ length }) => length !== cell.arity)) return term;

    const read = (wire: Value): Term => fastAlists.lookUp(wires, store.constant(wire)) || store.nil;
    count(operands.length);
    call.dontRw = operands.reduce<DontRw>((more) => cell.dontRw(more), REWRITE_NOTHING);
    return operands.reduceRight((more, operand) => cell.build(operand.map(read), more), store.nil);
  };
}

function cellOf(vocabulary: Vocabulary, operator: Value, parts: Value): Cell | undefined {
  if (!(operator instanceof Sym)) return undefined;
  const part = partNamed(operator, parts);
  if (part) return instanceOf(vocabulary, part);
  const gate = gateNamed(operator);
  const { store } = vocabulary;
  const insideWrapper = list(NIL, REWRITE_NOTHING, REWRITE_ROOT);
  return (
    gate && {
      arity: gate.arity,
      build: (bits, more) =>
        store.call(store.consHead, vocabulary.markedAsBit(store.callOf(vocabulary.headOf(gate), bits)), more),
      dontRw: (more) => list(NIL, insideWrapper, more),
    }
  );
}

function instanceOf(vocabulary: Vocabulary, part: Value): Cell | undefined {
  const widths = widthsOf(part);
  if (!widths) return undefined;
  const { store } = vocabulary;
  const pack = store.head(rp("pack"), 2);
  const runModule = store.head(rp("run-module"), 2);
  const unpackPorts = store.head(rp("unpack-ports"), 3);
  const module = store.constant(part);
  const outputWidths = store.constant(fromArray(widths.outputs));

  function port(bits: Term[]): Term {
    if (bits.length === 1 && vocabulary.asBit(bits[0])) return bits[0];
    return store.call(pack, store.constant(bits.length), vocabulary.listOf(bits));
  }

  return {
    arity: widths.inputs.reduce((total, width) => total + width, 0),
    build(bits, more) {
      const inputs = vocabulary.listOf(widths.inputs.map((width) => port(bits.splice(0, width))));
      return store.call(unpackPorts, outputWidths, store.call(runModule, module, inputs), more);
    },
    dontRw: (more) => list(NIL, REWRITE_NOTHING, REWRITE_ROOT, more),
  };
}
