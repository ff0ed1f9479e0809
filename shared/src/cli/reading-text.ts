// How each file was read, for a terminal.
import { describeFault } from "../base/errors.ts";
import type { Inspection } from "../io/tables/schemas.ts";
import { quote } from "../problem/validate.ts";
import { alignedLines, wrapped } from "./terminal.ts";

export function readingText({ tables, leftOut, notes, ledger }: Inspection): string {
  const blocks = tables.map(({ file, sheet, row, rows, role, columns, conversions }) => {
    const where = [file, sheet === undefined ? [] : `sheet ${quote(sheet)}`, row === undefined ? [] : `row ${row}`]
      .flat()
      .join(", ");
    const meanings = columns.map(({ column, header, meaning = "(not used)" }) => [column, header, meaning]);
    return [
      wrapped(`${where}: ${role}, ${rows} ${rows === 1 ? "row" : "rows"}`),
      ...(meanings.length > 0 ? alignedLines(meanings).map((line) => `  ${line}\n`) : []),
      ...conversions.map((text) => wrapped(text, "  - ", "    ")),
    ].join("");
  });
  const skipped = ledger.flatMap(({ file, sheet, rows, cells, reason }) =>
    rows && reason
      ? wrapped(
          `${sheet ?? file}, from row ${rows[0]}, ${cells} ${cells === 1 ? "cell" : "cells"}: ${reason}`,
          "  - ",
          "    ",
        )
      : [],
  );
  if (skipped.length > 0) blocks.push(`Rows that were left out:\n${skipped.join("")}`);
  if (leftOut.length > 0) blocks.push(wrapped(`Never needed, and left out: ${leftOut.join(", ")}.`));
  if (notes.length > 0) blocks.push(notes.map((note) => wrapped(`note: ${describeFault(note)}`, "", "  ")).join(""));
  return blocks.join("\n");
}
