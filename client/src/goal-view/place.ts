import type { TextDocument, TextDocumentContentChangeEvent, TextEditor } from "vscode";
import { Position } from "vscode";
import type { Target } from "../../../server/src/lsp/protocol";

/** What the view is about: a place in a book, which moves with the edits around it. */
export interface Place {
  readonly document: TextDocument;
  readonly start: number;
  readonly end: number;
  /** The theorem meant, which is found by this when the place no longer lies in it. */
  readonly name?: string;
  /** The selection, or `term`, is traced in place of the theorem. */
  readonly tracesTerm?: boolean;
  readonly term?: string;
}

export function cursorOf({ document, selection }: TextEditor): Place {
  const offset = document.offsetAt(selection.active);
  return { document, start: offset, end: offset };
}

export function placeOf(document: TextDocument, { position, end = position, name, term }: Target): Place {
  const offsetOf = (at: Target["position"]): number =>
    at ? document.offsetAt(new Position(at.line, at.character)) : 0;
  return { document, start: offsetOf(position), end: offsetOf(end), name, term };
}

export function targetAt({ document, start, end, name, term }: Place): Target {
  const positionAt = (offset: number): Target["position"] => {
    const { line, character } = document.positionAt(offset);
    return { line, character };
  };
  return { uri: document.uri.toString(), position: positionAt(start), end: positionAt(end), name, term };
}

export function afterEdits(place: Place, changes: readonly TextDocumentContentChangeEvent[]): Place {
  const moved = (from: number): number =>
    changes.reduce((offset, { rangeOffset, rangeLength, text }) => {
      return offset < rangeOffset + rangeLength
        ? Math.min(offset, rangeOffset + text.length)
        : offset + text.length - rangeLength;
    }, from);
  return { ...place, start: moved(place.start), end: moved(place.end) };
}
