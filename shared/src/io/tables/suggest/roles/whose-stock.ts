// Whether "Available" or "Committed" is about the buyer's stock, or may be about a supplier's.
import type { Column } from "../layout/header.ts";
import type { Field } from "../vocabulary/vocabulary.ts";
import type { KnownTable } from "./columns.ts";
import { hintFor } from "./role.ts";

const OF_OUR_STOCK: readonly Field[] = ["safetyStock", "storageLimit", "scheduledReceipts", "location", "lot"];

export function mayBeSuppliers(table: KnownTable, { field, isAnswered }: Column): boolean {
  const { role, columns, supplier } = table;
  if (isAnswered || (field !== "available" && field !== "reserved") || columns.has("initialStock")) return false;
  if (role === "prices") return field === "available" && supplier.length > 0;
  if (role !== "stock") return false;
  if (columns.has("contractMin") || columns.has("contractMax")) return true;
  // A stock report may name each item's usual supplier.
  return supplier.length > 0 && hintFor(table) !== "stock" && !OF_OUR_STOCK.some((one) => columns.has(one));
}
