// The items and suppliers that the tables name. A column that holds the same names is about the same things.
import { isAmount } from "../cells/amounts.ts";
import { readName } from "../cells/names.ts";
import { type Sheet, textOf } from "../files/sheet.ts";
import type { Column } from "./layout/header.ts";
import type { Table } from "./layout/table.ts";
import { sampleOf } from "./roles/by-cells.ts";

const CODE_AND_NAME = /^\[([^\]]{1,60})\] *(\S.*)$/;
const ROWS_SEARCHED = 1000;

export class Names {
  /** Each as it was first written. */
  readonly texts: string[] = [];
  /** By key: the one table that has it, or `true` for several. */
  private readonly owners = new Map<string, object | true>();

  add(texts: Iterable<string>, owner: object | true = true): void {
    for (const text of texts)
      for (const name of CODE_AND_NAME.exec(text) ?? [text]) {
        const { key } = readName(name.trim());
        if (key !== "" && !this.owners.has(key)) this.texts.push(name);
        if (key !== "") this.owners.set(key, (this.owners.get(key) ?? owner) === owner ? owner : true);
      }
  }

  addColumns({ sheet, rows }: Table, columns: readonly Column[]): void {
    for (const { index } of columns) this.add(new Set(rows.map((row) => textOf(sheet.rows[row][index]))), rows);
  }

  /** With `apartFrom`, whether another table has it. */
  has(text: string, apartFrom?: Table): boolean {
    const owner = this.owners.get(readName(text).key);
    return owner !== undefined && owner !== apartFrom?.rows;
  }

  /** Whether most of the column's texts are names that other tables have. Numbers could be anything. */
  fills(table: Table, column: Column): boolean {
    const texts = [...new Set(sampleOf(table, column))];
    return 2 * texts.filter((text) => !isAmount(text) && this.has(text, table)).length > texts.length;
  }

  appearIn({ rows }: Sheet): boolean {
    return rows
      .slice(0, ROWS_SEARCHED)
      .some((cells) =>
        cells.some((cell) => typeof cell === "string" && cell !== "" && !isAmount(cell) && this.has(cell)),
      );
  }
}
