import { execFile } from "node:child_process";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { DesignError } from "../libraries/multiplier/import/design-error";
import { checkAssignments, warningsIn } from "../libraries/multiplier/import/yosys-output";
import { decodeBook } from "./decode";
import { statsOf } from "./files";

interface YosysOptions {
  readonly top: string;
  /** The program to run; `yosys` by default. */
  readonly yosys?: string;
}

/** The name goes into a Yosys script, where other characters could start another command. */
const MODULE_NAME = /^[A-Za-z_][\w$]*$/;

/** Has Yosys elaborate Verilog files. `use` gets its warnings, and the path of a JSON netlist that lasts until it is done. */
export async function withYosysNetlist<Result>(
  files: readonly string[],
  { top, yosys: given }: YosysOptions,
  use: (path: string, warnings: string[]) => Promise<Result>,
): Promise<Result> {
  if (!MODULE_NAME.test(top)) throw new DesignError(`"${top}" is no name of a Verilog module.`);
  const yosys = given || "yosys";
  const folder = await mkdtemp(join(tmpdir(), "rp-rules-yosys-"));
  const output = join(folder, "netlist.json");
  // Nothing is optimized: the proof is about the design as it is written.
  const script = `hierarchy -top ${top}; proc -noopt -norom; select w:*; write_rtlil -selected; select -clear`;
  const args = ["-q", "-f", "verilog -sv -defer", "-p", script, "-b", "json", "-o", output];
  try {
    const paths = await Promise.all(files.map((file) => readableByYosys(resolve(file), folder)));
    // Yosys seeks an included file in its own folder, and beside the includer, where a copy no longer is.
    const copied = files.find((file, index) => resolve(file) !== paths[index]);
    const { stdout, stderr } = await run(yosys, [...args, ...paths], copied && dirname(copied));
    if (!statsOf(output)) throw new DesignError(`"${yosys}" ran, but wrote no netlist. Is it Yosys?`);
    const warnings = warningsIn(stderr);
    checkAssignments(stdout);
    return await use(output, warnings);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Yosys finds no module in a file with a byte order mark, in UTF-16 or with CR for line ends, so it gets a copy. */
async function readableByYosys(path: string, folder: string): Promise<string> {
  const bytes = await readFile(path);
  const { text, encoding, problem } = decodeBook(bytes);
  const hasMark = bytes.toString("latin1", 0, 3) === "\xef\xbb\xbf";
  const plain = text.replace(/\r(?!\n)/g, "\n");
  if (problem || !(hasMark || encoding.startsWith("utf-16") || plain !== text)) return path;
  const copy = join(await mkdtemp(join(folder, "copy-")), basename(path));
  await writeFile(copy, plain);
  return copy;
}

function run(
  yosys: string,
  args: readonly string[],
  cwd: string | undefined,
): Promise<{ stdout: string; stderr: string }> {
  const program = basename(yosys) === yosys ? yosys : resolve(yosys);
  return new Promise((succeed, fail) => {
    execFile(program, args, { cwd, maxBuffer: Infinity }, (error, stdout, stderr) => {
      if (!error) return succeed({ stdout, stderr });
      if (typeof error.code === "string") {
        const cause = error.code === "ENOENT" ? "was not found" : `could not be run (${error.code})`;
        const advice = "Install it (Debian: apt-get install yosys), or give a netlist that its write_json made.";
        return fail(new DesignError(`Reading Verilog needs Yosys, and "${yosys}" ${cause}. ${advice}`));
      }
      const complaint = /^.*ERROR:.*/m.exec(`${stderr}\n${stdout}`)?.[0].replace("ERROR: ", "");
      const ending = error.signal ? `it was stopped by ${error.signal}.` : `it exited with ${error.code}.`;
      fail(new DesignError(`Yosys could not read the design: ${complaint ?? ending}`));
    });
  });
}
