import { check, prove } from "./proving";
import { hover } from "./queries";
import { trace, traceRows, traceRule, traceStep } from "./tracing";

/** All that the server can ask of a worker. Inputs and outputs are plain data. */
export const JOBS = { check, prove, hover, trace, traceRows, traceStep, traceRule };
