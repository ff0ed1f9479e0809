// Weights and volumes, which only describe an item unless some supplier counts its orders by them.
import { readAmount } from "../../cells/amounts.ts";
import { packNamed } from "../../cells/measures.ts";
import { isShippedVolume } from "../vocabulary/terms.ts";
import { sampleOf } from "./by-cells.ts";
import type { KnownTable } from "./columns.ts";
import { columnsOfKind } from "./shipping.ts";

export function countsSizes(table: KnownTable): boolean {
  const { columns } = table;
  const least = columns.get("minimumOrderValue");
  const isWeighed =
    least && [least, ...sampleOf(table, least).map((text) => readAmount(text))].some((one) => one?.units.measure);
  return columns.has("vehicleCapacity") || columns.has("minimumOrderSize") || !!isWeighed;
}

export function addSizes(table: KnownTable): void {
  const { header, role, columns, further } = table;
  if (table.item.length === 0 || !["prices", "ingredients", "stock"].includes(role)) return;
  const volumes = header.named.filter(({ word, units }) => word === "volume" && units.measure === "cbm");
  for (const column of [...header.others, ...volumes]) {
    // "Carton weight" is the weight per carton.
    const [first, ...rest] = column.title.split(" ");
    const title = packNamed(first.toLowerCase()) ? `${rest.join(" ")} per ${first}` : column.title;
    const spelled = isShippedVolume(column.title) ? title.replace(/^(unit )?(cbm|m[3³])/i, "Volume (m3) ") : title;
    const [found] = columnsOfKind(table, "shipped", [{ ...column, title: spelled }]);
    if (!found) continue;
    for (const [field, { index }] of columns) if (index === column.index) columns.delete(field);
    const size = { ...found, title: column.title };
    if (columns.has("shippingSize")) further.push(size);
    else columns.set("shippingSize", size);
  }
}
