// A table as it was found in its sheet, before its role is known.
import type { Sheet } from "../../files/sheet.ts";
import type { Header } from "./header.ts";

export interface Table {
  readonly sheet: Sheet;
  readonly header: Header;
  /** Undefined for bare numbers. */
  readonly headerRow: number | undefined;
  readonly rows: number[];
  /** The sheet of its orders, whose name says as much about it as its own. */
  readonly alsoNamed?: Sheet;
}
