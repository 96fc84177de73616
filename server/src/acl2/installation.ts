import { closeSync, openSync, readSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { statsOf } from "../host/files";
import { findSystemBooks } from "../host/system-books";
import { choiceForVersion, type ReleaseChoice } from "../releases/names";
import { findCommand } from "./command";
import { Acl2Failure } from "./failure";

/** Sources and certificates name their version within so many bytes. */
const HEAD_BYTES = 4096;
/** Files that name the version, from the folder of the system books. Not every installation has certificates or sources. */
const WITNESSES = ["projects/rp-rewriter/portcullis.cert", "std/portcullis.cert", "../axioms.lisp"];

/** The release of the ACL2 command or else of the system books, told from their files. Nothing is run. */
export function installedRelease(acl2: string | undefined, systemBooks: string | undefined): ReleaseChoice | undefined {
  const ofCommand = acl2 === undefined ? undefined : versionOfCommand(acl2);
  if (ofCommand) return choiceForVersion(ofCommand, "acl2");
  const folder = findSystemBooks(systemBooks);
  const ofBooks = folder && WITNESSES.map((name) => versionIn(join(folder, name))).find(Boolean);
  return ofBooks ? choiceForVersion(ofBooks, "system-books") : undefined;
}

/** An ACL2 is a script among its sources, or one that names the image or the folder that it runs from. */
function versionOfCommand(command: string): string | undefined {
  try {
    const script = realpathSync(findCommand(command).program);
    const text = headOf(script);
    const images = [...text.matchAll(/[^\s"']*saved_acl2[^\s"']*/g)].map(([path]) => path);
    const beside = [script, ...images].map((path) => versionIn(join(dirname(path), "axioms.lisp")));
    return beside.find(Boolean) ?? /acl2[-_/]v?(\d+\.\d+)/i.exec(`${text} ${script}`)?.[1];
  } catch (error) {
    if (error instanceof Acl2Failure) return undefined;
    throw error;
  }
}

function versionIn(path: string): string | undefined {
  return /ACL2 Version (\d+\.\d+)/.exec(headOf(path))?.[1];
}

/** Empty for what is no file, or cannot be read. */
function headOf(path: string): string {
  if (!statsOf(path)?.isFile()) return "";
  try {
    const [descriptor, head] = [openSync(path, "r"), Buffer.alloc(HEAD_BYTES)];
    const length = readSync(descriptor, head);
    closeSync(descriptor);
    return head.toString("latin1", 0, length);
  } catch {
    return "";
  }
}
