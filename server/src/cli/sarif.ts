import { relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type * as sarif from "sarif";
import { version } from "../../../package.json";
import type { Severity } from "../analysis/report";
import { isInside } from "../host/paths";
import type { CheckedDiagnostic, CheckedFile, Range } from "./checked-file";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const ROOT = "%SRCROOT%";
const LEVELS: Record<Severity, sarif.Result.level> = {
  error: "error",
  warning: "warning",
  information: "note",
  hint: "note",
};

/** The report as SARIF 2.1.0. Files below the working folder are named relative to it, as code scanning wants. */
export function toSarif(files: readonly CheckedFile[], withHints: boolean): sarif.Log {
  const found = files.flatMap(({ path, diagnostics }) =>
    diagnostics.filter(({ severity }) => withHints || severity !== "hint").map((diagnostic) => ({ path, diagnostic })),
  );
  const codes = [...new Set(found.map(({ diagnostic }) => diagnostic.code))];
  const run: sarif.Run = {
    tool: {
      driver: {
        name: "rp-rules",
        version,
        rules: codes.map((id) => ({ id, help: { text: `See "${id}" in docs/diagnostics.md of RP Rules.` } })),
      },
    },
    invocations: [{ executionSuccessful: !codes.includes("unreadable") }],
    originalUriBaseIds: { [ROOT]: { uri: pathToFileURL(process.cwd() + sep).href } },
    columnKind: "unicodeCodePoints",
    artifacts: files.map(({ path }) => ({ location: artifactAt(path) })),
    results: found.map(({ path, diagnostic }) => ({
      ...resultOf(path, diagnostic),
      ruleIndex: codes.indexOf(diagnostic.code),
    })),
  };
  return { $schema: SCHEMA, version: "2.1.0", runs: [run] };
}

function resultOf(path: string, diagnostic: CheckedDiagnostic): sarif.Result {
  const { code, severity, message, related, fixes } = diagnostic;
  return {
    ruleId: code,
    level: LEVELS[severity],
    message: messageOf(message),
    locations: [locationOf(path, diagnostic)],
    relatedLocations: related?.map((place, id) => ({
      id,
      ...locationOf(place.path, place),
      message: messageOf(place.message),
    })),
    fixes: fixes
      ?.filter(({ edits }) => edits.length > 0)
      .map(({ title, edits }) => ({
        description: messageOf(title),
        artifactChanges: [
          {
            artifactLocation: artifactAt(path),
            replacements: edits.map((edit) => ({
              deletedRegion: regionOf(edit),
              insertedContent: { text: edit.text },
            })),
          },
        ],
      })),
  };
}

/** In SARIF even plain text has placeholders in braces, and links in brackets. */
function messageOf(text: string): sarif.Message {
  return { text: text.replace(/[{}]/g, "$&$&").replaceAll("](", "] (") };
}

function locationOf(path: string, range: Range): sarif.Location {
  return { physicalLocation: { artifactLocation: artifactAt(path), region: regionOf(range) } };
}

function regionOf({ line, column, endLine, endColumn }: Range): sarif.Region {
  return { startLine: line, startColumn: column, endLine, endColumn };
}

function artifactAt(path: string): sarif.ArtifactLocation {
  if (path.startsWith("rp-rules:/")) return { uri: path };
  if (!isInside(process.cwd(), resolve(path))) return { uri: pathToFileURL(path).href };
  return { uri: relative(".", path).split(sep).map(encodeURIComponent).join("/"), uriBaseId: ROOT };
}
