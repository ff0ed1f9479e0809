// An ingredient's offers: its rows of prices, apart by supplier, pack and lead time, each with its terms.
import { type AnyOffer, LARGEST_NUMBER, type Series } from "../../../../../problem/schemas/problem.ts";
import { at } from "../../../../../problem/stated.ts";
import { quote } from "../../../../../problem/validate.ts";
import { isMeasured } from "../../../cells/measures.ts";
import { keyForTable, type Place } from "../../../files/sheet.ts";
import { groupBy, withoutUndefined } from "../../../groups.ts";
import { OF_AN_OFFER } from "../../../mapping/fields.ts";
import { labelOf } from "../../../mapping/meanings.ts";
import { choose, leaveOut, meaning } from "../../../notes.ts";
import type { BreakFact, Fact, Line } from "../../facts/facts.ts";
import { entryAt, keyFor, titleOf } from "../column.ts";
import type { Entry } from "../items/catalogue.ts";
import type { Item, Reading } from "../reading.ts";
import type { Counting } from "../units/counting.ts";
import { ownUnit } from "../units/stated-unit.ts";
import { Values } from "../values.ts";
import { isCounted, multipleOf } from "./packs.ts";
import { priceList } from "./price-list.ts";
import { packNameOf, priceUnitOf } from "./quoting.ts";
import { reportStrayTerms } from "./stray-terms.ts";

const DISCOUNTS = {
  "all-units": /^(all ?units?|all|volume|auqd)\b/,
  incremental: /^(incremental|marginal|graduated)\b/,
};

export interface ReadOffer {
  readonly terms: AnyOffer;
  supplier: Entry | undefined;
  /** What its currency costs, once its supplier has been read. */
  rate: Series;
  readonly breaks: readonly BreakFact[];
  /** Its extra costs, which may depend on that rate. */
  readonly extras: readonly Fact[];
  /** The table gives it a number, so it is one of a list even if it is alone. */
  readonly isNumbered: boolean;
  readonly places: ReadonlyMap<string, Place | undefined>;
}

interface Group {
  supplier: Entry | undefined;
  /** What sets it apart from the supplier's other offers. A blank fits any. */
  readonly marks: (string | undefined)[];
  readonly breaks: BreakFact[];
}

const MOST_OFFERS = 200;

const marksOf = ({ offer, unit, pack, sku, lead }: Line, { formats }: Reading) =>
  offer
    ? [offer]
    : [
        undefined,
        unit && (isMeasured(unit) && !unit.pack ? "loose" : `${unit.kind} ${unit.size}`),
        pack && `${formats.valueOf(pack)} ${pack.units.measure}`,
        sku,
        lead,
      ];
const fits = (group: Group, marks: readonly (string | undefined)[]) =>
  marks.every((mark, n) => !mark || (group.marks[n] ?? mark) === mark);

/** The offer that each row of prices belongs to. Undefined if there are too many. */
function groupsOf(item: Item, reading: Reading): Map<Line, Group> | undefined {
  const groups: Group[] = [];
  const groupOf = new Map<Line, Group>();
  for (const fact of item.breaks) {
    const supplier = fact.line.supplier && reading.suppliers.of(fact.line.supplier);
    const marks = marksOf(fact.line, reading);
    let group = groups.findLast((one) => one.supplier === supplier && fits(one, marks));
    if (!group) {
      const message = `${quote(item.entry.name)} has more than ${MOST_OFFERS} offers. Keep those that could be used.`;
      if (groups.length === MOST_OFFERS) return reading.notes.fault(fact.price.place, message);
      group = { supplier, marks: [], breaks: [] };
      groups.push(group);
    }
    for (const [n, mark] of marks.entries()) group.marks[n] ??= mark;
    group.breaks.push(fact);
    groupOf.set(fact.line, group);
  }
  return groupOf;
}

/** `forAll` are the settings that hold for every offer that has none of its own. */
export function offersOf(item: Item, counting: Counting, forAll: readonly Fact[], reading: Reading): ReadOffer[] {
  const supplierOf = ({ supplier }: Line) => supplier && reading.suppliers.of(supplier);
  const groupOf = groupsOf(item, reading);
  if (!groupOf) return [];
  const groups = [...new Set(groupOf.values())];
  const terms = item.facts.filter(({ field }) => OF_AN_OFFER.includes(field));
  // A list of items may name the supplier that a price list leaves out.
  const usual = [...new Set([...item.listed, ...terms.map(({ line }) => line)].map(supplierOf))].filter((one) => one);
  if (usual.length === 1 && groups.every(({ supplier }) => !supplier))
    for (const group of groups) group.supplier = usual[0];
  if (groups.length === 0 && reading.isPartial && terms.length > 0)
    groups.push({ supplier: usual[0], marks: [], breaks: [] });
  reportStrayTerms(
    item,
    terms,
    groups.map(({ supplier }) => supplier),
    reading,
  );

  return groups.flatMap((group) => {
    const { breaks, supplier, marks } = group;
    askIfMixed(item, breaks, reading);
    const isOwn = ({ line }: Fact) =>
      groupOf.get(line) === group || (line.offer !== undefined && line.offer === marks[0]);
    const mayBeOwn = ({ line }: Fact) =>
      !groupOf.has(line) &&
      line.offer === undefined &&
      (supplierOf(line) ?? supplier) === supplier &&
      (line.table.role !== "prices" || fits(group, marksOf(line, reading)));
    const own = terms.filter(isOwn);
    const kindOf = ({ field, line, place }: Fact) =>
      field === "deliveryTime" ? "leadTime" : field === "extraCost" ? `${field} ${titleOf(line, place)}` : field;
    // What a supplier quotes wins over what is usual for the item.
    const quoted = new Set(supplier || groups.length > 1 ? own.map(kindOf) : []);
    const given = [...own, ...terms.filter((fact) => mayBeOwn(fact) && (fact.when || !quoted.has(kindOf(fact))))];
    const stated = new Set(given.map(kindOf));
    const values = new Values(reading, [...given, ...forAll.filter((fact) => !stated.has(kindOf(fact)))], counting);
    const discount = values.choice("discount", DISCOUNTS);
    const orderMultiple =
      multipleOf(values, breaks, counting, reading) ?? (isCounted(item, counting, reading) ? 1 : undefined);
    const pricing = { counting, minimumOrder: values.series("minimumOrder"), incremental: discount === "incremental" };
    const prices = breaks.length > 0 ? priceList(breaks, pricing, reading) : undefined;
    if (!prices && breaks.length > 0) return [];
    const lead = values.duration("leadTime", "deliveryTime");
    const offer = withoutUndefined({
      sku: values.text("sku"),
      capacity: lesser(values.series("capacity"), prices?.largestOrder ?? Infinity, reading.horizon.labels),
      orderMultiple,
      packName: packNameOf(values, breaks, orderMultiple, counting),
      priceUnit: priceUnitOf(values, breaks, counting, reading),
      lineCost: values.series("lineCost"),
      contract: contractOf(values, breaks, reading),
      leadTime: lead.periods,
      leadTimeDays: lead.days,
      discount,
      firmOrders: values.sparse("firmOrders", values.number),
      priceBreaks: prices?.priceBreaks,
    });
    const places = new Map<string, Place | undefined>(
      OF_AN_OFFER.filter((field) => values.placeOf(field)).map((field) => [field, values.placeOf(field)]),
    );
    for (const [n, place] of prices?.places.entries() ?? []) places.set(`priceBreaks[${n}]`, place);
    places.set("contract", values.placeOf("contractMin"));
    const extras = values.all("extraCost");
    return [{ terms: offer, supplier, rate: 1, breaks, extras, isNumbered: marks[0] !== undefined, places }];
  });
}

/** Two lists that name no supplier may be two suppliers', whose breaks must not become one ladder. */
function askIfMixed({ entry }: Item, breaks: readonly BreakFact[], { notes }: Reading): void {
  const unnamed = breaks.filter(
    ({ line }) => !line.supplier && !line.when && !line.validFrom && line.table.role === "prices",
  );
  const sheets = [...groupBy(unnamed, ({ line }) => keyForTable(line.table.sheet))];
  if (sheets.length < 2) return;
  notes.ask(sheets[1][1][0].price.place, {
    key: `table:${sheets[1][0]}`,
    message: `${quote(entry.name)} is in two price lists that name no supplier. Add a "Supplier" column, or answer.`,
    choices: [
      choose("Each list is named after its supplier", {
        columns: Object.fromEntries(sheets.map(([key]) => [key, "supplier"])),
      }),
      leaveOut(sheets[1][0]),
    ],
  });
}

/** Beside a price for a pack, a limit with no unit may count packs. */
function contractOf(values: Values, [first]: readonly BreakFact[], { notes }: Reading): AnyOffer["contract"] {
  const [min, max] = (["contractMin", "contractMax"] as const).map((field) => {
    const [{ value = "", line, place } = {}] = values.all(field);
    const isBare =
      line && place && typeof value === "object" && !ownUnit(value.units) && !line.unit && !entryAt(line, place)?.unit;
    if (!isBare || !first?.price.units.packs) return values.single(field);
    const [key, name] = [keyFor(notes, line, place), labelOf(field).toLowerCase()];
    return notes.ask(place, {
      key: `column:${key}`,
      message: `Does ${quote(value.text)} count whole packs, or what is in them?`,
      choices: [meaning("Packs", key, `${name} (packs)`), meaning("What is in them", key, name)],
    });
  });
  return (min ?? max) === undefined ? undefined : withoutUndefined({ min, max });
}

function lesser(given: Series | undefined, ranges: Series, labels: readonly string[]): Series | undefined {
  if (ranges === Infinity) return given;
  const least = (period: number) => Math.min(at(given ?? LARGEST_NUMBER, period), at(ranges, period));
  return typeof given !== "object" && typeof ranges === "number" ? least(0) : labels.map((_, period) => least(period));
}
