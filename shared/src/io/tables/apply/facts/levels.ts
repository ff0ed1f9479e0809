// An indented bill of materials, in which a line goes into the nearest line above it that has a lower level.
import { textOf } from "../../files/sheet.ts";
import type { Column, Table } from "../table.ts";
import type { Mention } from "./mentions.ts";

/** "2", "..2" and "1.4" are all two deep. */
function depthOf(text: string): number | undefined {
  if (/^\d+(\.\d+)+$/.test(text)) return text.split(".").length;
  const [, depth] = /^[.\s]*(\d+)$/.exec(text) ?? [];
  return depth === undefined ? undefined : Number(depth);
}

export class Levels {
  readonly column: Column | undefined;
  private readonly table: Table;
  private readonly isOutline: boolean;
  private above: { depth: number; item: Mention; top: Mention | undefined }[] = [];

  constructor(table: Table) {
    this.table = table;
    this.column = table.role === "recipes" ? table.columns.get("level") : undefined;
    if (this.column) table.used.set(this.column.index, "level");
    this.isOutline = !!this.column && table.rows.some((row) => /^\d+\.\d/.test(this.textIn(row)));
  }

  /** `top` is the product that the row itself names. A row that names its own parent keeps it. */
  place(row: number, item: Mention, top: Mention | undefined): { parent?: Mention; isTop?: boolean } {
    const text = this.textIn(row);
    const depth = this.isOutline && /^[1-9]\d*$/.test(text) ? 1 : depthOf(text);
    if (depth === undefined) return {};
    this.above = this.above.filter((one) => one.depth < depth && one.top === top);
    const parent = this.above.at(-1)?.item;
    this.above.push({ depth, item, top });
    if (parent) this.table.conversions.add("A line goes into the line above it that has a lower level.");
    return { parent, isTop: depth === 0 && (top === undefined || top.text === item.text) };
  }

  private textIn(row: number): string {
    return this.column ? textOf(this.table.sheet.rows[row][this.column.index]) : "";
  }
}
