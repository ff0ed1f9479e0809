// Splits a multipart form. The runtime's `formData()` refuses names without quotes, which .NET sends, and spoils the
// bytes of a file that has no file name. Stricter parsers refuse what it takes, such as a file name in a code page.
import { Refusal } from "../answer/refusal.ts";

export interface Part {
  readonly name: string;
  /** Empty if a browser's file input was left blank. */
  readonly fileName: string | undefined;
  readonly content: Uint8Array;
}

const LONGEST_HEADERS = 8000;

function unreadable(why: string): never {
  const fix = "Let your client write the form and its Content-Type, as `curl -F` does.";
  throw new Refusal(400, `The form could not be read: ${why}. ${fix}`);
}

/** A header's parameters, with or without quotes, by lower-case name. */
function parametersOf(header: string): Map<string, string> {
  const found = header.matchAll(/;[ \t]*([\w*-]+)[ \t]*=[ \t]*(?:"((?:\\"(?!;|$)|[^"])*)"|([^;]*))/g);
  return new Map(
    [...found].map(([, name, quoted, bare]) => [name.toLowerCase(), quoted?.replaceAll('\\"', '"') ?? bare.trim()]),
  );
}

/** `filename*` comes first: beside it, `filename` is a stand-in in ASCII. */
function fileNameIn(parameters: ReadonlyMap<string, string>): string | undefined {
  const encoded = /^utf-8'[^']*'(.+)$/i.exec(parameters.get("filename*") ?? "")?.[1];
  try {
    if (encoded) return decodeURIComponent(encoded);
  } catch {
    // The name only labels messages, so the stand-in will do.
  }
  return parameters.get("filename") ?? parameters.get("filename*");
}

function toPart(bytes: Uint8Array, text: string): Part {
  const blank = /\n\r?(\n|$)/.exec(text.slice(0, LONGEST_HEADERS)) ?? unreadable("a part's headers do not end");
  const headers = new TextDecoder().decode(bytes.subarray(0, blank.index)).replace(/\r?\n[ \t]/g, " ");
  const parameters = parametersOf(/^content-disposition:(.*)/im.exec(headers)?.[1] ?? "");
  const [name, fileName] = [parameters.get("name"), fileNameIn(parameters)];
  if (name === undefined && fileName === undefined) unreadable("a part has no name");
  return { name: name ?? "file", fileName, content: bytes.subarray(blank.index + blank[0].length) };
}

export function* partsOf(body: Uint8Array, contentType: string): Generator<Part> {
  const boundary = parametersOf(contentType).get("boundary") || unreadable("its Content-Type names no boundary");
  // One character for each byte, so that a place in the text is the same place in the bytes.
  const text = new TextDecoder("latin1").decode(body);
  const delimiter = new RegExp(`(?:^|\\r?\\n)--${boundary.replace(/\W/g, "\\$&")}(?:(--)|[ \\t]*\\r?\\n)`, "g");
  let start: number | undefined;
  for (const { index, 0: line, 1: isLast } of text.matchAll(delimiter)) {
    if (start !== undefined) yield toPart(body.subarray(start, index), text.slice(start, index));
    if (isLast) return;
    start = index + line.length;
  }
  unreadable(start === undefined ? "its boundary is not in the body" : "it was cut off before its last boundary");
}
