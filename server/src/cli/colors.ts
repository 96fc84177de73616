import { createColors } from "picocolors";

const { NO_COLOR, FORCE_COLOR, TERM } = process.env;

/** The library would also colour what goes to a file or a pipe, on Windows and wherever `CI` is set. */
export const colors = createColors(
  !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : Boolean(process.stdout.isTTY) && TERM !== "dumb"),
);
