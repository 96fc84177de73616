import type { Command } from "commander";
import type { MultiplierReply, MultiplierRequest } from "../host/multiplier-books";
import { causeOfDeath } from "../host/worker";
import { addDesignOptions } from "./design-options";
import { WrongCall } from "./exit-status";
import { inert } from "./inert";
import { Progress } from "./progress";
import { TaskWorker } from "./task";

export function addMultiplierCommand(program: Command): void {
  const command = program
    .command("multiplier")
    .description("write a book that proves that a design multiplies")
    .argument("<designs...>", "Verilog or SystemVerilog files, or one JSON netlist from Yosys, or one AIGER file")
    .option("--spec <equation>", "what to prove, as in 'p = (a * b + c)[19:10]'; by default, the product of two inputs")
    .option("--signed", "the inputs are in two's complement", false)
    .requiredOption("--out <book>", "the book to write; the netlist goes beside it")
    .option("--force", "replace files that this command did not write");
  addDesignOptions(command).action((designs: string[], options: Omit<MultiplierRequest, "designs">) =>
    write({ ...options, designs }),
  );
}

async function write(request: MultiplierRequest): Promise<void> {
  const progress = new Progress();
  const reply = await new TaskWorker<MultiplierRequest, MultiplierReply, string>("multiplier-worker", { isBulky: true })
    .run(request, (text) => progress.show(text))
    .catch((error: unknown) => ({ error: causeOfDeath(error).message }));
  progress.hide();
  if ("error" in reply) throw new WrongCall(reply.error);
  for (const warning of reply.warnings) console.error(inert(`warning: ${warning}`));
  const lemmas =
    reply.adders.length > 0
      ? `lemmas for ${reply.adders.join(", ")}`
      : "no adder modules, so the proof finds the adders";
  console.log(inert(`Wrote ${reply.book} (${lemmas}) and ${reply.netlist}.`));
  console.log(inert(`To prove it: rp-rules check ${asArgument(reply.book)}`));
}

function asArgument(path: string): string {
  return /^[\w./\\:-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}
