// A product's blend, from the lines of its recipe that leave a choice.
import { sum, tidy } from "../../../../../base/numbers.ts";
import type { Blend } from "../../../../../problem/schemas/problem.ts";
import { quote } from "../../../../../problem/validate.ts";
import type { Amount } from "../../../cells/amounts.ts";
import { wordsOf } from "../../../cells/words.ts";
import { groupBy, withoutUndefined } from "../../../groups.ts";
import { choose, meaning } from "../../../notes.ts";
import type { Fact } from "../../facts/facts.ts";
import type { Mention } from "../../facts/mentions.ts";
import { entryAt, keyFor } from "../column.ts";
import { type Item, type Needs, placeOf, type Reading } from "../reading.ts";
import type { Counting } from "../units/counting.ts";
import { isSame } from "../units/stated-unit.ts";
import { Values } from "../values.ts";
import type { Qualities } from "./qualities.ts";
import { perUnit } from "./recipe-line.ts";

type Limits = Blend["options"][string];

export interface Blending {
  readonly needs: Needs;
  readonly reading: Reading;
  readonly qualities: Qualities;
  countingOf(item: Item): Counting;
}

const isShare = ({ value }: Fact) => typeof value === "string" || value.units.percent === true;

/** None where every quantity is fixed. Beside a share that is open, each percentage is one of the blend's. */
export function blendLines({ recipe = [] }: Item): Fact[] {
  const isOpen = recipe.some((fact) => fact.share ?? (fact.choice && isShare(fact)));
  return recipe.filter((fact) => fact.choice ?? (isOpen && isShare(fact)));
}

export function blendOf(product: Item, lines: readonly Fact[], blending: Blending): Blend {
  const { needs, reading, qualities } = blending;
  const { notes, keepsAll } = reading;
  const partOf = ({ line }: Fact) => needs.itemOf(line.item as Mention);
  const rows = [...groupBy(lines, (fact) => fact.choice ?? fact).values()];
  const odd = rows.length > 1 && lines.find((fact) => !isShare(fact));
  if (odd)
    notes.fault(
      odd.place,
      `${quote(product.entry.name)} can have only one choice that is not in percentages. Make this one a product with a recipe of its own, and list that here.`,
    );
  const ranges = rows.map(([fact]) => limitsOf(fact, reading));
  const options = new Map<string, Limits>();
  const limits = new Map(qualities.limits.get(product));
  const usual = usualShares(rows, ranges, reading);
  if (!keepsAll) checkWhole(product, lines, ranges, blending);
  for (const [n, row] of rows.entries()) {
    const { min, max } = ranges[n];
    const names = row.map((fact) => partOf(fact).entry.name);
    // A range for "A or B" is one on the mean of a quality that just those two have.
    if (row.length > 1 && rows.length > 1 && (min ?? max) !== undefined) {
      const group = `share of ${names.join(" or ")}`;
      limits.set(group, withoutUndefined({ min, max }));
      for (const fact of row) qualities.put(partOf(fact), group, 1);
    }
    for (const [k, name] of names.entries()) {
      if (options.has(name))
        notes.fault(row[k].place, `${quote(name)} is in this blend twice. Give it one line, with its whole range.`);
      if (partOf(row[k]).recipe && partOf(row[k]) !== product)
        notes.fault(
          row[k].place,
          `${quote(name)} is made, and only what is bought can have a share of a blend. List its ingredients instead.`,
        );
      options.set(name, row.length > 1 ? {} : withoutUndefined({ min, max, usual: usual[n] }));
    }
  }
  return withoutUndefined({
    quantity: quantityOf(product, lines, blending),
    options: Object.fromEntries(options),
    qualities: limits.size > 0 ? Object.fromEntries(limits) : undefined,
  });
}

function limitsOf(fact: Fact, { notes, formats, keepsAll }: Reading): Limits {
  const { share, value, line } = fact;
  const read = (amount: Amount | undefined) => {
    if (!amount) return undefined;
    const { percent, scale = 1, measure, packs } = amount.units;
    const given = formats.valueOf(amount);
    if (percent) return tidy((given * scale) / 100);
    if (keepsAll || given === 0) return given;
    const key = keyFor(notes, line, amount.place);
    const stated = entryAt(line, amount.place)?.meaning ?? "";
    const means = stated.endsWith("share") ? stated : "share";
    const choices = [
      meaning(`It is ${given}%`, key, `${means} %`),
      ...(given <= 1 ? [meaning(`It is ${tidy(100 * given)}%`, key, `${means} (fraction)`)] : []),
    ];
    const message = `${quote(amount.text)} is a share of a blend, and must be a percentage.`;
    return notes.ask(amount.place, { key: `column:${key}`, message, choices: (measure ?? packs) ? [] : choices });
  };
  if (share) return { min: read(share.min), max: read(share.max), usual: read(share.usual) };
  const fixed = typeof value === "object" && value.units.percent ? read(value) : undefined;
  return { min: fixed, max: fixed };
}

/** A fixed share is its own usual one, and a single line with none takes what is left. */
function usualShares(rows: readonly Fact[][], ranges: readonly Limits[], { keepsAll, notes }: Reading) {
  const given = ranges.map(({ usual }) => usual);
  if (keepsAll || given.every((usual) => usual === undefined)) return given;
  const known = ranges.map(({ min, max, usual }) => usual ?? (min === max ? min : undefined));
  const left = tidy(1 - sum(known.map((usual) => usual ?? 0)));
  const open = known.filter((usual) => usual === undefined).length;
  if (rows.every((row) => row.length === 1) && (Math.abs(left) < 1e-9 || (open === 1 && left > 0)))
    return known.map((usual) => usual ?? (left < 1e-9 ? 0 : left));
  notes.warn(
    rows[0][0].place,
    "The usual shares are not one whole recipe, so the saving is measured against the cheapest recipe at list prices.",
  );
  return [];
}

function checkWhole(product: Item, lines: readonly Fact[], ranges: readonly Limits[], blending: Blending): void {
  const { needs, qualities, reading } = blending;
  const [least, most] = [sum(ranges.map(({ min = 0 }) => min)), sum(ranges.map(({ max = 1 }) => max))];
  const total = least > 1 + 1e-9 ? `at least ${tidy(100 * least)}` : most < 1 - 1e-9 && `at most ${tidy(100 * most)}`;
  if (total)
    reading.notes.fault(
      lines[0].place,
      `The shares of ${quote(product.entry.name)} add up to ${total}%. Correct them so that 100% is possible, or make one "rest".`,
    );
  const stated = reading.isPartial ? [] : [...(qualities.limits.get(product)?.keys() ?? [])];
  const limited = stated.filter((name) => qualities.checkMeasured(name));
  for (const { line, place } of lines) {
    const part = needs.itemOf(line.item as Mention);
    const lacking = limited.filter((name) => !qualities.values.get(part)?.has(name));
    const message = `${quote(part.entry.name)} has no figure for ${lacking.map(quote).join(", ")}`;
    if (lacking.length === 0) continue;
    // Below a maximum, a 0 that is only assumed could let too much in.
    const isSafe = lacking.every((name) => qualities.limits.get(product)?.get(name)?.max === undefined);
    const slip = qualities.values.has(part) ? undefined : qualities.slipFor(part);
    if (slip)
      reading.notes.fault(
        placeOf(slip),
        `${quote(slip.entry.name)} is in no other table, and ${quote(part.entry.name)} has no qualities. Correct this name, or add a row. Did you mean ${quote(part.entry.name)}?`,
      );
    else if (isSafe && qualities.values.has(part)) reading.notes.warn(place, `${message}, which is taken to be 0.`);
    else reading.notes.fault(place, `${message}. Add it to the table of qualities, with 0 if it has none.`);
  }
}

/** What one unit of the product takes, after any loss. The options are added up, so it must be the same for each. */
function quantityOf(product: Item, lines: readonly Fact[], { needs, reading, countingOf }: Blending) {
  const { notes, formats, keepsAll } = reading;
  const stated = lines.find(({ line }) => line.blendQuantity)?.line.blendQuantity;
  if (keepsAll && lines.every(({ line }) => !(line.loss ?? line.yield ?? line.scrap)))
    return stated && formats.valueOf(stated);
  const countings = lines.map(({ line }) => countingOf(needs.itemOf(line.item as Mention)));
  const first = lines[0].line;
  // A loss that stands only at the head of a recipe is the product's.
  const isHeaded =
    first.row === product.recipe?.[0].line.row &&
    lines.every(({ line }) => line.table === first.table && (line.row === first.row || !(line.loss ?? line.yield)));
  const quantities = lines.map((fact, n) => {
    const line = isHeaded ? { ...fact.line, loss: first.loss, yield: first.yield } : fact.line;
    const whole = { point: 100, comma: 100, text: "100%", units: { percent: true }, place: fact.place };
    const value = isShare(fact) ? (fact.line.blendQuantity ?? stated ?? whole) : fact.value;
    return perUnit(
      { ...fact, line, value },
      new Values(reading, [], countings[n]),
      countingOf(product),
      reading,
      countings[n],
    );
  });
  const units = countings.flatMap(({ base }) => base ?? []);
  const other = countings.findIndex(({ base }) => base && !isSame(base, units[0]));
  const unlike = quantities.findIndex((quantity) => quantity !== quantities[0]);
  const name = quote(product.entry.name);
  if (other >= 0) {
    const key = needs.itemOf(lines[other].line.item as Mention).entry.name;
    notes.ask(lines[other].place, {
      key: `unit:${key}`,
      message: `The options of ${name} must be counted in one unit, but ${quote(key)} is in ${countings[other].base?.label}.`,
      choices: [choose(`Count it in ${units[0].label}`, { units: { [key]: units[0].label } })],
    });
  } else if (unlike >= 0)
    notes.fault(
      lines[unlike].place,
      `The options of ${name} must have one loss and one unit, and this line differs from its first. Give each line the same.`,
    );
  return quantities[0] === 1 ? undefined : quantities[0];
}

/** Limits on what has no blend, and a line under a slip of its name, must not be lost: "rest" would fill the gap. */
export function reportStrays({ needs, qualities, reading: { notes } }: Blending): void {
  const spelling = ({ entry }: Item) => wordsOf(entry.name).join("");
  const blends = new Map(needs.products.filter((one) => blendLines(one).length > 0).map((one) => [spelling(one), one]));
  for (const item of needs.leftOut) {
    const meant = item.recipe && blends.get(spelling(item));
    if (meant) notes.fault(placeOf(item), `Is this ${quote(meant.entry.name)}? Spell it the same on each line.`);
  }
  for (const [item, { place }] of qualities.firstLimit) {
    const name = quote(item.entry.name);
    if (!item.recipe)
      notes.fault(
        place,
        `${name} has limits, but no recipe. Spell it as its recipe does, or list what may go into it, with "Min %" and "Max %".`,
      );
    else if (blendLines(item).length === 0)
      notes.warn(place, `The recipe of ${name} is fixed, so its limits are not checked. Give its shares as ranges.`);
  }
}
