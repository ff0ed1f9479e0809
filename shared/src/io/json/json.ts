import { printParseErrorCode, visit } from "jsonc-parser";
import { type ErrorCode, LotwiseError } from "../../base/errors.ts";
import { formatNumber } from "../../base/numbers.ts";
import { isObject, quote } from "../../problem/validate.ts";
import { decodeText } from "../decode.ts";

/** A scenario's price per period, the deepest value that has a meaning, is at depth 9. */
export const DEFAULT_DEPTH = 32;

const ADVICE: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  PropertyNameExpected: "Expected a field's name in double quotes. Remove any comma after the last field.",
  ValueExpected: "Expected a value. Remove any comma after the last entry.",
  ColonExpected: "Expected a colon after the field's name.",
  CommaExpected: "Expected a comma.",
  CloseBraceExpected: "Expected a closing }. The text may have been cut off.",
  CloseBracketExpected: "Expected a closing ]. The text may have been cut off.",
  EndOfFileExpected: "There is more text after the end of the JSON. Give one document.",
  InvalidCommentToken: "JSON has no comments. Remove this one.",
  UnexpectedEndOfString: "This text has no closing quote.",
};

export interface JsonLimits {
  readonly nesting?: number;
  readonly jsonValues?: number;
}

/** JSON however it was saved. Errors name the line and column. A field given twice is an error, not a choice. */
export function readJson(
  content: Uint8Array | string,
  source: string,
  { nesting = DEFAULT_DEPTH, jsonValues = Infinity }: JsonLimits = {},
): unknown {
  const { text } = decodeText(content, source);
  const fail = (code: ErrorCode, line: number, column: number, message: string): never => {
    throw new LotwiseError(code, [{ path: `${source}, line ${line + 1}, column ${column + 1}`, message }]);
  };
  if (text.trim() === "") fail("unreadable", 0, 0, "It is empty. Give a JSON object.");
  const open: Set<string>[] = [];
  let values = 0;
  const count = (line: number, column: number) => {
    if (++values > jsonValues)
      fail(
        "too-large",
        line,
        column,
        `Past the \`jsonValues\` limit of ${formatNumber(jsonValues)}. Send less at a time.`,
      );
  };
  const begin = (_offset: number, _length: number, line: number, column: number) => {
    count(line, column);
    if (open.push(new Set()) > nesting)
      fail("invalid", line, column, `Nested deeper than the limit of ${nesting}. Remove the extra brackets.`);
  };
  const end = () => void open.pop();
  visit(
    text,
    {
      onObjectBegin: begin,
      onArrayBegin: begin,
      onObjectEnd: end,
      onArrayEnd: end,
      onLiteralValue: (_value, _offset, _length, line, column) => count(line, column),
      onObjectProperty(name, _offset, _length, line, column) {
        const names = open[open.length - 1];
        if (names.has(name)) fail("unreadable", line, column, `The field ${quote(name)} is given twice. Keep one.`);
        names.add(name);
      },
      onError(code, offset, length, line, column) {
        const found = `${quote(text.slice(offset, offset + length))} is not JSON. Use straight double quotes for text, and plain numbers.`;
        fail("unreadable", line, column, ADVICE[printParseErrorCode(code)] ?? found);
      },
    },
    { disallowComments: true },
  );
  try {
    return JSON.parse(text);
  } catch {
    // The scanner above lets a few unusual spaces pass.
    return fail("unreadable", 0, 0, "It holds a character that JSON does not allow. Use plain spaces and line breaks.");
  }
}

/** Splits a request or a file into the problem and the keys that travel beside it. */
export function splitDocument<Key extends string>(
  document: unknown,
  ...keys: Key[]
): { problem: unknown } & Partial<Record<Key, unknown>> {
  const beside: Partial<Record<Key, unknown>> = {};
  if (!isObject(document)) return { problem: document, ...beside };
  const problem: Record<string, unknown> = { ...document };
  for (const key of keys) {
    beside[key] = problem[key];
    delete problem[key];
  }
  return { problem, ...beside };
}
