// Chooses the one unit that an item is counted in. Figures with no unit are taken to be in it.
import { sum } from "../../../../../base/numbers.ts";
import { quote } from "../../../../../problem/validate.ts";
import { factorBetween, isMeasured, type Measure, measureCalled, readMeasure } from "../../../cells/measures.ts";
import { readName } from "../../../cells/names.ts";
import type { Place } from "../../../files/sheet.ts";
import type { Field } from "../../../mapping/meanings.ts";
import { choose } from "../../../notes.ts";
import type { Fact, Line } from "../../facts/facts.ts";
import type { Item, Reading } from "../reading.ts";
import { isSame, ownUnit, unitOf } from "./stated-unit.ts";

/** A tonne is too coarse to count what a recipe takes. */
const COARSE = 40;
/** One unit of a product hardly takes more than this many of its parts. */
const MOST_CONTENT = 5;

/** What a pack or a piece holds. */
type ContentOf = (unit: Measure, line: Line) => Measure | number | undefined;

const unitIn = ({ field, value, line }: Fact) =>
  typeof value === "string" ? undefined : unitOf(field, value.units, line);
const firstWithUnit = ({ facts }: Item, ...fields: Field[]) =>
  facts.find((fact) => fields.includes(fact.field) && unitIn(fact));

/** The unit that it is stocked or needed in. */
export function chooseBase(item: Item, reading: Reading, contentOf: ContentOf): Measure | undefined {
  const { facts, recipe = [], entry } = item;
  const stated = facts.find(({ field }) => field === "stockUnit");
  if (stated) return readMeasure(readName(String(stated.value)).text);
  const demand = firstWithUnit(item, "demand", "history");
  const made = recipe.find(({ line }) => line.batchUnit ?? ownUnit(line.batch?.units ?? {}))?.line;
  const wanted = demand && unitIn(demand);
  if (wanted?.kind === "count" && wanted.size !== 1 && recipe.length > 0 && !made)
    reading.notes.ask(demand?.place, {
      key: `unit:${entry.name}`,
      message: `The demand for ${quote(entry.name)} is in ${quote(wanted.label)}, and its recipe does not say what it makes.`,
      choices: ["piece", wanted.label].map((label) =>
        choose(`It is for one ${label}`, { units: { [entry.name]: label } }),
      ),
    });
  if (wanted) return wanted;
  if (made) return ownUnit(made.batch?.units ?? {}) ?? made.batchUnit;
  return byOtherFigures(item, reading, contentOf);
}

/** By its stock, or else by how it is ordered, priced or used. */
function byOtherFigures(item: Item, reading: Reading, contentOf: ContentOf): Measure | undefined {
  const { facts, breaks, recipe = [], entry } = item;
  const isShare = facts.some(
    ({ field, value }) => field === "ratio" && (typeof value === "string" || value.units.percent),
  );
  const rated = firstWithUnit(item, "ratio");
  const opened = (unit: Measure | undefined, line: Line, place: Place, counts: boolean) => {
    const content = unit && contentOf(unit, line);
    if (content !== undefined && !rated && !isShare)
      reading.notes.warn(
        place,
        `Figures with no unit are taken to count what is in a ${unit?.label}, rather than whole ones.`,
      );
    const inner = content ?? unit;
    if (typeof inner !== "object") return [];
    const isMultiple =
      isMeasured(inner) &&
      (inner.pack !== undefined ||
        content !== undefined ||
        /\d/.test(inner.label) ||
        (counts && inner.kind === "count" && inner.size !== 1));
    return [{ unit: isMultiple ? smallest(inner) : inner, place }];
  };
  const stocked = facts.flatMap((fact) =>
    ["initialStock", "available", "safetyStock"].includes(fact.field)
      ? opened(unitIn(fact), fact.line, fact.place, false)
      : [],
  );
  const ordered = breaks.flatMap(({ from, line, price }) =>
    opened(ownUnit(from?.units ?? {}) ?? line.unit ?? ownUnit(line.pack?.units ?? {}), line, price.place, true),
  );
  const priced = breaks.flatMap(({ line, price, per }) => {
    const unit = ownUnit(price.units) ?? ownUnit(per?.units ?? {});
    // A price by the case does not say that the need is in cases.
    return unit?.kind === "M" || (unit?.pack && contentOf(unit, line) === undefined)
      ? []
      : opened(unit, line, price.place, true);
  });
  const others = facts.flatMap((fact) =>
    fact.field === "ratio" || fact.field === "perSpace" ? [] : opened(unitIn(fact), fact.line, fact.place, true),
  );
  const used = rated && unitIn(rated);
  if (used && recipe.length > 0) askWhatItMakes(item, used, reading);
  // Where recipe and prices both count pairs or dozens, nothing speaks for single pieces.
  const isAgreed = used?.kind === "count" && breaks.every(({ line }) => line.unit && isSame(line.unit, used));
  if (isAgreed && stocked.length === 0 && breaks.length > 0) return used;
  const [chosen, ...rest] = [...stocked, ...ordered].length > 0 ? [...stocked, ...ordered] : [...priced, ...others];
  if (!chosen || (used && stocked.length === 0 && chosen.unit.size > COARSE)) return used;
  const rival = rest.find(({ unit }) => (factorBetween(unit, chosen.unit) ?? 1) !== 1 && unit.kind !== "count");
  const isBare = !used && !reading.isPartial;
  if (isBare && (rival ?? chosen.unit.kind === "M")) {
    const labels = rival ? [chosen.unit.label, rival.unit.label] : ["metre", "piece"];
    reading.notes.ask((rival ?? chosen).place, {
      key: `unit:${entry.name}`,
      message: `The need for ${quote(entry.name)} has no unit, and ${rival ? `its other figures are in ${labels.join(" and in ")}` : '"M" may be a metre or a thousand'}.`,
      choices: labels.map((label) => choose(`It is in ${label}`, { units: { [entry.name]: label } })),
    });
  }
  return chosen.unit;
}

/** A recipe is for one unit of its product. Where that is weighed and the recipe does not say, a gram and a kilogram both fit. */
function askWhatItMakes(item: Item, used: Measure, { notes, formats }: Reading): void {
  const { recipe = [], facts, entry } = item;
  const measured = (lines: readonly Fact[]) =>
    lines.flatMap(({ field, value, line }) => {
      const unit = field === "ratio" && typeof value === "object" ? unitOf(field, value.units, line) : undefined;
      return unit && typeof value === "object" && unit.kind === used.kind
        ? [{ unit, quantity: formats.valueOf(value) }]
        : [];
    });
  const [uses, parts] = [measured(facts), measured(recipe)];
  const content = sum(parts.map(({ unit, quantity }) => unit.size * quantity)) / used.size;
  const isPlausible = content <= MOST_CONTENT && uses.every(({ unit }) => isSame(unit, used));
  if (used.kind === "count" || !isMeasured(used) || isPlausible || recipe.some(({ line }) => line.batch)) return;
  if (recipe.every(({ value }) => typeof value === "string" || value.units.percent)) return;
  const labels = new Set([...uses, ...parts].map(({ unit }) => unit.label));
  notes.ask(recipe[0].place, {
    key: `unit:${entry.name}`,
    message: `${quote(entry.name)} is used by ${used.kind}, and its recipe does not say how much it makes. Add a "Batch size" column, or answer.`,
    choices: [...labels].map((label) => choose(`It makes one ${label}`, { units: { [entry.name]: label } })),
  });
}

/** A 25 kg bag is counted in kg, and a case of 12 in pieces. */
function smallest({ label, kind }: Measure): Measure {
  const named = (label.match(/\p{L}+/gu) ?? []).map(readMeasure).find((one) => one.kind === kind && kind !== "count");
  return named ?? measureCalled({ mass: "kg", volume: "l", length: "m", area: "sqm" }[kind] ?? "piece");
}
