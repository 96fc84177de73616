import { readFileSync } from "node:fs";

/** Each `ulimit` on memory, with the field of the process's status that it bounds. */
const LIMITS = [
  { name: "Max data size", field: "VmData" },
  { name: "Max address space", field: "VmSize" },
] as const;

type Field = (typeof LIMITS)[number]["field"];

let limits: readonly { readonly field: Field; readonly megabytes: number }[] | undefined;

/** How many more megabytes the process may map under `ulimit -d` and `ulimit -v`. Only Linux enforces and tells that. */
export function headroom(): Record<Field, number> {
  const left = { VmData: Infinity, VmSize: Infinity };
  limits ??= readLimits();
  const status = limits.length > 0 ? aboutSelf("status") : "";
  for (const { field, megabytes } of limits) left[field] = megabytes - (numberAfter(`${field}:`, status) ?? 0) / 1024;
  return left;
}

function readLimits(): NonNullable<typeof limits> {
  const table = aboutSelf("limits");
  return LIMITS.flatMap(({ name, field }) => {
    const bytes = numberAfter(name, table);
    return bytes === undefined ? [] : { field, megabytes: bytes / 2 ** 20 };
  });
}

function numberAfter(label: string, text: string): number | undefined {
  const digits = new RegExp(`^${label}\\s+(\\d+)`, "m").exec(text)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

function aboutSelf(file: string): string {
  try {
    return process.platform === "linux" ? readFileSync(`/proc/self/${file}`, "latin1") : "";
  } catch {
    return "";
  }
}
