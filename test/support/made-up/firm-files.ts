// A made-up firm's files, as its ERP exports them: prices, suppliers, stock, and two years of sales lines.
import { writeXlsx } from "hucre/xlsx";
import { seeded } from "../random.ts";
import { sourcingLike } from "./generate-sourcing.ts";

/** The Monday after the last sale. Give it as `today`. */
export const FIRM_TODAY = "2027-01-04";

const WEEKS = 104;
const DAY = 86_400_000;
const CUSTOMERS = 400;
const GOODS = ["Flour", "Sugar", "Cocoa butter", "Oat flakes", "Almonds", "Sea salt", "Rapeseed oil", "Crème powder"];

export interface FirmSize {
  readonly items?: number;
  readonly suppliers?: number;
  /** Default: one for each item and week. */
  readonly salesLines?: number;
  /** Four CSV files, or one workbook of four sheets. */
  readonly format?: "csv" | "xlsx";
}

type Rows = (string | number | Date)[][];

const codeOf = (index: number) => `ART-${10_001 + index}`;
const vendorOf = (name: string) => `Vendor ${name.slice(1)} Ltd`;

function firmTables(seed: number, { items = 1000, suppliers = 30, salesLines = items * WEEKS }: FirmSize) {
  const firm = sourcingLike(seed, [items, suppliers, 52], "orderValue");
  const { int, list } = seeded(~seed);
  const start = Date.parse(FIRM_TODAY) - 7 * WEEKS * DAY;
  const linesAWeek = salesLines / WEEKS;
  const tables: Record<string, Rows> = {
    Prices: [
      ["Item code", "Description", "Supplier", "Min quantity", "Unit price", "Order multiple"],
      ...firm.ingredients.flatMap(({ offers }, index) =>
        offers.flatMap(({ supplier, orderMultiple = 1, priceBreaks }) =>
          priceBreaks.map(({ minQuantity, unitPrice }) => [
            ...[codeOf(index), `${GOODS[index % GOODS.length]}, grade ${index + 1}`, vendorOf(supplier)],
            ...[minQuantity, unitPrice, orderMultiple],
          ]),
        ),
      ),
    ],
    Suppliers: [
      ["Supplier", "Ordering cost", "Lead time (days)", "Minimum order value"],
      ...firm.suppliers.map(({ name, orderingCost = 0, leadTime = 0, minimumOrderValue = "" }) => [
        ...[vendorOf(name), orderingCost, 7 * leadTime, minimumOrderValue],
      ]),
    ],
    Stock: [
      ["Item code", "On hand", "Holding cost"],
      ...firm.ingredients.map(({ initialStock = 0, holdingCost }, index) => [codeOf(index), initialStock, holdingCost]),
    ],
    Sales: [
      ["Date", "Invoice number", "Customer", "Item code", "Quantity sold"],
      ...list(salesLines, (line) => {
        const workday = Math.floor((5 * line) / linesAWeek);
        const [week, index] = [Math.floor(workday / 5), int(0, items - 1)];
        return [
          new Date(start + (7 * week + (workday % 5)) * DAY),
          ...[`INV/${1_000_001 + line}`, `Customer ${int(1, CUSTOMERS)} & Co`, codeOf(index)],
          Math.ceil((firm.ingredients[index].demand[week % 52] * items) / linesAWeek),
        ];
      }),
    ],
  };
  return Object.entries(tables);
}

function csvCell(cell: Rows[0][0]) {
  if (cell instanceof Date) return cell.toISOString().slice(0, 10);
  return String(cell).includes(",") ? `"${cell}"` : cell;
}

export async function firmFiles(seed: number, size: FirmSize = {}): Promise<{ name: string; content: Uint8Array }[]> {
  const tables = firmTables(seed, size);
  if (size.format === "xlsx")
    return [
      { name: "export.xlsx", content: await writeXlsx({ sheets: tables.map(([name, rows]) => ({ name, rows })) }) },
    ];
  return tables.map(([name, rows]) => ({
    name: `${name.toLowerCase()}.csv`,
    content: new TextEncoder().encode(rows.map((row) => `${row.map(csvCell).join(",")}\r\n`).join("")),
  }));
}
