// Tables with a column for each item, each supplier or each component of a recipe.
import { isAmount } from "../cells/amounts.ts";
import { looksLikePeriod } from "../cells/periods.ts";
import { readUnits } from "../cells/units.ts";
import { textOf } from "../files/sheet.ts";
import type { Column } from "./layout/header.ts";
import type { Names } from "./names.ts";
import { sampleOf } from "./roles/by-cells.ts";
import type { KnownTable } from "./roles/columns.ts";
import { hintFor } from "./roles/role.ts";
import { phrases } from "./vocabulary/phrases.ts";
import { looksLikeTerm } from "./vocabulary/terms.ts";

/** A column whose title is a name, without the units in brackets after it. */
export type Named = Column & { readonly name: string };

function named(column: Column, items: Names): Named {
  const [, title, aside = ""] = /^([^([]+)[([](.*)[)\]]$/.exec(column.title) ?? [];
  const { units, known } = readUnits(aside);
  if (title !== undefined && known && !items.has(column.title)) return { ...column, name: title.trim(), units };
  return { ...column, name: column.title, units: column.field ? {} : column.units };
}

const hasFigures = ({ sheet, rows }: KnownTable, { index }: Column) =>
  rows.some((row) => isAmount(sheet.rows[row][index] ?? ""));

/** The columns of a forecast with one for each item, or of a grid of recipes. */
export function itemColumns(table: KnownTable, items: Names): Named[] {
  const { sheet, header, rows, columns, role } = table;
  const isForecast =
    table.item.length === 0 && !["prices", "suppliers", "stores", "vehicles", "exchange rates"].includes(role);
  const isGrid = table.product.length === 0 && table.item.length > 0 && role === "ingredients";
  if (!isForecast && !isGrid) return [];
  const period = columns.get("period");
  const isDown = period && rows.some((row) => looksLikePeriod(textOf(sheet.rows[row][period.index])));
  const isTaken = ({ index, field }: Column) =>
    table.item.some((one) => one.index === index) ||
    index === period?.index ||
    (!field && [...columns.values()].some((one) => one.index === index));
  const candidates = [
    ...header.others,
    ...(isDown ? header.periods : []),
    ...header.named.filter(({ field, isAnswered }) => field !== "period" && !isAnswered),
  ]
    .filter((one) => !isTaken(one))
    .map((one) => named(one, items));
  // A name that is also a header, such as "Freight", counts only beside other names.
  const hasPlain = candidates.some(({ name, field }) => !field && items.has(name));
  const known = candidates.filter(({ name, field }) => items.has(name) && (!field || (hasPlain && field !== "demand")));
  const takesAny = isForecast
    ? !columns.has("demand") && (known.length > 0 || period)
    : known.length > 0 || hintFor(table) === "recipes";
  // Their figures must not be lost just because no other table names them.
  const isUnknownItem = (one: Named) =>
    !one.field &&
    !known.includes(one) &&
    !looksLikeTerm(one.name) &&
    hasFigures(table, one) &&
    (one.index > 0 || period);
  const unknown = takesAny && (header.periods.length === 0 || isDown) ? candidates.filter(isUnknownItem) : [];
  return [...known, ...unknown].sort((a, b) => a.index - b.index);
}

/** The columns of a price list with one for each supplier that another table names. */
export function supplierColumns(table: KnownTable, suppliers: Names): Named[] {
  if (table.item.length === 0 || table.supplier.length > 0 || table.role !== "ingredients") return [];
  return table.header.others
    .map((one) => named(one, suppliers))
    .map((one) => ({ ...one, name: one.name.replace(/^(unit )?price\W+|\W{1,9}(unit )?price$/i, "") }))
    .filter((one) => suppliers.has(one.name) && hasFigures(table, one));
}

/** "Product, Blend, Net weight (g), Bag": that weight of the blend, and one of each other item. */
function packedIn(table: KnownTable, items: Names) {
  const { named: known, others } = table.header;
  const blend = known.find((one) => one.field === "product" && !table.item.some(({ index }) => index === one.index));
  const weights = others.filter((one) => CONTENT.starts(one.title) && named(one, items).units.measure);
  if (!blend || weights.length !== 1 || !items.fills(table, blend)) return undefined;
  const packaging = [...known, ...others]
    .sort((a, b) => a.index - b.index)
    .filter((one) => PACKAGING.is(one.title) && items.fills(table, one));
  return [{ component: blend, own: weights }, ...packaging.map((component) => ({ component, own: [] }))];
}

const CONTENT = phrases("net weight,net content*,fill weight,fill volume,nettogewicht,fullmenge");
const PACKAGING = phrases("bag,pouch,sack,label,jar,lid,cap,bottle,tin,can,beutel,etikett");
const NUMBERED = /^(.*?)[ _#-]*(\d\d?)[ _-]*(.*)$/;

/** "Ingredient 1, Qty 1, Ingredient 2, Qty 2": each component that other tables name, with the columns of its number. */
export function componentColumns(table: KnownTable, items: Names): { component: Column; own: Column[] }[] {
  const { others } = table.header;
  if (table.item.length === 0 || table.product.length > 0 || table.role !== "ingredients") return [];
  const packed = packedIn(table, items);
  if (packed) return packed;
  const numberOf = ({ title }: Column) => NUMBERED.exec(title.slice(0, 60))?.[2];
  return others
    .filter((one) => numberOf(one) !== undefined && items.fills(table, one))
    .map((component) => ({
      component,
      own: others.filter(
        (one) => one !== component && numberOf(one) === numberOf(component) && sampleOf(table, one).length > 0,
      ),
    }))
    .filter(({ own }) => own.some((one) => hasFigures(table, one)));
}
