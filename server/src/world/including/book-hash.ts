import { Sym } from "../../logic/symbols";
import { nth, type Value } from "../../logic/values";
import { wasDropped } from "../../syntax/nodes";
import { readForms } from "../../syntax/read";
import type { BookFile } from "./book-host";
import { asFault, Fault } from "../faults";
import { valueOf, type ReadingScope } from "../reading/read-values";
import type { World } from "../world";
import { stampHash, type Certificate, type CertifiedBook } from "./certificate";

/**
 * Whether a book is as it was when it was certified.
 * @param portcullis the world in which ACL2 reads it
 */
export function hasHash(
  { hash }: CertifiedBook,
  file: BookFile,
  certificate: Certificate,
  portcullis: () => World,
): boolean {
  if (typeof hash === "string") return hash === stampHash(file.length, file.date);
  try {
    return hash === certificate.checksumWith(formsOf(file.bytes()?.toString("latin1") ?? "", portcullis()));
  } catch (error) {
    asFault(error);
    return false;
  }
}

function formsOf(text: string, world: World): Value[] {
  const unreadable = (): never => {
    throw new Fault("syntax", "ACL2 cannot read this book.");
  };
  const scope: ReadingScope = {
    packages: world.packages,
    encoding: () => "latin1",
    unknownPackage: unreadable,
    constant(name) {
      const meaning = name instanceof Sym ? world.meaningOf(name) : undefined;
      return (meaning?.kind === "constant" ? meaning.value : undefined) ?? unreadable();
    },
  };
  const nodes = readForms(text)
    .filter(({ node }) => !wasDropped(node))
    .map(({ node, problem }) => (problem || !node ? unreadable() : node));
  const packageName = nodes.length > 0 ? nth(1, valueOf(nodes[0], "ACL2", scope)) : undefined;
  if (typeof packageName !== "string") return unreadable();
  return nodes.map((node, index) => valueOf(node, index === 0 ? "ACL2" : packageName, scope));
}
