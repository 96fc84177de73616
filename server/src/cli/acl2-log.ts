import { appendFileSync } from "node:fs";
import { causeOfFileError } from "../host/files";

/** A log that can no longer be written is given up, and the check goes on. */
export function logTo(path: string): (text: string) => void {
  let isWritable = true;
  return (text) => {
    try {
      if (isWritable) appendFileSync(path, text);
    } catch (error) {
      isWritable = false;
      console.error(`warning: The log ${path} is incomplete: ${causeOfFileError(error)}.`);
    }
  };
}
