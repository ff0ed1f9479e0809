import type { Warning } from "../../problem/schemas/result.ts";
import { someOf } from "../plan-words.ts";
import { laidOut } from "./layouts/layouts.ts";
import type { LayoutOptions, OrderDocument } from "./schema.ts";

const warning = (path: string, message: string): Warning => ({ code: "input", path, message });

/** What a supplier would miss on these orders. */
function gapsIn(orders: readonly OrderDocument[]): Warning[] {
  const ofSuppliers = (lacks: (order: OrderDocument) => boolean, message: (names: string) => string) => {
    const names = orders.filter(lacks).map(({ supplier, number }) => supplier.name ?? number);
    return names.length > 0 ? [warning("suppliers", message(someOf(names)))] : [];
  };
  const ofBuyer = (["name", "address"] as const).filter((field) => orders.some(({ buyer }) => !buyer[field]));
  return [
    ...(ofBuyer.length > 0
      ? [warning("buyer", `Your own ${ofBuyer.join(" and ")} will be missing from the orders. Add what is missing.`)]
      : []),
    ...ofSuppliers(
      ({ supplier }) => !supplier.address,
      (names) => `There is no address for ${names}. Give each supplier an \`address\`.`,
    ),
    ...ofSuppliers(
      ({ paymentTerms }) => !paymentTerms,
      (names) =>
        `There are no payment terms for ${names}. Give each supplier \`paymentTerms\`, or the buyer one for all.`,
    ),
  ];
}

/**
 * Says what to see to before `orderDocuments` are sent: missing addresses and payment terms, or with a `layout`, what
 * that system needs. Throws a LotwiseError if an option is not valid.
 *
 * @example
 * for (const { message } of orderWarnings(orders, { layout: "erpnext" })) console.warn(message);
 */
export function orderWarnings(orders: readonly OrderDocument[], options: LayoutOptions = {}): Warning[] {
  const laid = laidOut(orders, options);
  if (!laid) return gapsIn(orders);
  const guarded = laid.rows
    .flat()
    .flatMap((cell) => (typeof cell === "string" && /^\s*[=+\-@]/.test(cell) ? cell : []));
  const apostrophes = `In CSV, an apostrophe stands before ${someOf(guarded)}, so that no spreadsheet takes it for a formula. The importer will read it as part of the text. A workbook needs none.`;
  return [...laid.cautions, ...(guarded.length > 0 ? [apostrophes] : [])].map((message) => warning("layout", message));
}
