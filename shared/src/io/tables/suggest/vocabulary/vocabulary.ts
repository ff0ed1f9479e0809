// From a header to its meaning.
import leven from "leven";
import { measureNamed, packNamed } from "../../cells/measures.ts";
import { readUnits, type Units } from "../../cells/units.ts";
import { byWord, lookUp, remembered, wordsOf } from "../../cells/words.ts";
import { type Field, HEADERS, LOOSE_HEADERS, PLAIN_HEADERS } from "./headers.ts";
import { phrases } from "./phrases.ts";
import { isShippedVolume } from "./terms.ts";

export type { Field };

export interface Meaning {
  readonly field: Field;
  /** The known header that it matched, without spaces. */
  readonly word: string;
  readonly units: Units;
  /** Lower is more certain. */
  readonly rank: number;
  readonly loose: boolean;
  /** What stands in brackets, if some of it was not understood. */
  readonly unclear?: string;
  /** Of the many in a one-to-many export, as in "BoM Lines/Quantity" or "Qty (Items)". */
  readonly isLine?: boolean;
  /** The user gave it this meaning. */
  readonly isAnswered?: boolean;
}

export type MeaningOf = (header: string) => Meaning | undefined;

const SHORT_FORMS = byWord({
  quantity: "qty qnty quant qte",
  min: "minimum mini minimal minimale minima",
  max: "maximum maximal maximale maxima",
  number: "no nr num",
  cost: "costs",
  inventory: "inv",
  order: "ord",
  price: "prices",
});
const LONGEST_HEADER = 80;
const SHORTEST_TO_MISSPELL = 7;
const BRACKETS = /[([{][^)\]}]*[)\]}]/g;

export const plainBrackets = (header: string) => header.replaceAll("（", "(").replaceAll("）", ")");

/** The longest run of words at the start that names a field. Whatever follows must be units. */
export function lookupIn(
  headers: Partial<Record<Field, string>>,
  looseHeaders: Partial<Record<Field, string>> = {},
): MeaningOf {
  const [byName, loosely] = [headers, looseHeaders].map((lists) => byWord(lists as Record<Field, string>, ","));
  const [names, looseNames] = [[...byName.keys()], [...loosely.keys()]];
  const find = (word: string) => {
    const certain = loosely.has(word) ? undefined : lookUp(byName, word);
    const field = certain ?? lookUp(loosely, word);
    return field && { field, rank: (certain ? names : looseNames).indexOf(word), loose: !certain };
  };
  return (header) => {
    // Quotes mark a name that is to be taken exactly.
    if (header.length > LONGEST_HEADER || header.startsWith('"')) return undefined;
    const aside = (header.match(BRACKETS) ?? []).join(" ");
    const { units: bracketed, known: isClear } = readUnits(aside);
    const unclear = isClear ? undefined : aside;
    const text = header
      .replace(BRACKETS, " ")
      .replace(/(?<=(\/|\b[Pp]er) ?)([CM])\b/g, (letter) => (letter === "M" ? "romanm" : "hundred piece"));
    const words = wordsIn(text);
    for (let count = words.length; count > 0; count--) {
      const word = words.slice(0, count).join("").replaceAll("/", "per");
      const found = find(word);
      if (!found) continue;
      const { field, rank, loose } = found;
      // In "price per 100" the "per" belongs to the units.
      if (field === "per" && count < words.length) continue;
      const { units, known } = unitsIn(words.slice(count), text);
      if (known) return { field, word, units: { ...units, ...bracketed }, rank, loose, unclear };
    }
    const near = misspelt(words.join(""), names);
    const field = near && byName.get(near);
    return field ? { field, word: near, units: bracketed, rank: names.length, loose: true, unclear } : undefined;
  };
}

/** With short forms spelled out. A leading currency or "weekly" goes to the end, where units stand. */
function wordsIn(text: string): string[] {
  const all = wordsOf(text).map((word) => SHORT_FORMS.get(word) ?? word);
  const leading =
    all.length > 1 && (readUnits(all[0]).units.currency || /^(daily|weekly|monthly|yearly|annual)$/.test(all[0]));
  return leading ? [...all.slice(1), all[0]] : all;
}

/** Some currencies count only in capitals, so a word gets back those that it has in `text`. */
function unitsIn(words: readonly string[], text: string): ReturnType<typeof readUnits> {
  return readUnits(
    words.map((one) => (one.length === 3 && text.includes(one.toUpperCase()) ? one.toUpperCase() : one)).join(" "),
  );
}

function misspelt(typed: string, names: readonly string[]): string | undefined {
  return typed.length < SHORTEST_TO_MISSPELL || /\d/.test(typed)
    ? undefined
    : names.find((name) => isSlip(typed, name));
}

/** By the headers of one supplier's tables alone. */
export const plainMeaningOf = lookupIn(PLAIN_HEADERS, LOOSE_HEADERS);

const PLAIN_UNITS = new Set(
  [
    "kg kilo kilogram kilogramm kilogramme g gram gramm gramme t ton tonne tonnen mt lb cwt dt oz ounce pound",
    "l ltr litre liter ml gal gallon metre meter dozen hundred thousand",
    "pack package case box boxes carton bag sack pallet drum reel roll",
    "unit unite unidad unidades pc piece ea each item stk stuck st",
  ]
    .flatMap((words) => words.split(" "))
    .flatMap((word) => [word, `${word}s`]),
);

/** Whether a name has to be written in quotes. This is part of the stored format, so it does not grow with the units that are known. */
export function isPlainHeader(name: string): boolean {
  const found = plainMeaningOf(name);
  const isNewUnit = (word: string) => !PLAIN_UNITS.has(word) && (measureNamed(word) ?? packNamed(word)) !== undefined;
  return found !== undefined && !wordsOf(name.replace(BRACKETS, " ")).slice(1).some(isNewUnit);
}

const listed = lookupIn(HEADERS, {
  ...LOOSE_HEADERS,
  ingredient: `${LOOSE_HEADERS.ingredient.replace(",id,", ",")},number,ref,descripcion,omschrijving`,
});

const LINES = phrases(
  "*line,*lines,line ids,*component*,*items*,vendors,seller*,suppliers",
  "lignes,fournisseurs,*zeilen,*positionen,lineas",
);

export const meaningOf: MeaningOf = remembered((title) => {
  if (title.length > LONGEST_HEADER || title.startsWith('"') || isShippedVolume(title)) return undefined;
  const header = plainBrackets(title);
  const [, own, group] = /^(.*)\((items|lines|components|[a-z ]* items?)\)$/i.exec(header) ?? [];
  const ofLine = group && listed(own);
  if (ofLine && ofLine.field !== "demand") return { ...ofLine, isLine: true };
  return (
    byPath(header) ??
    byPhrase(header) ??
    listed(header.replace(/(?<=[a-z]) ?#$/i, " number")) ??
    byLastWords(header) ??
    byQualifier(header)
  );
});

/** "Vendors/Price" and "BoM Lines/Component/Name" are a field of a related record. */
function byPath(header: string): Meaning | undefined {
  const [first, ...steps] = header.split("/");
  const owner =
    steps.length > 0 &&
    !/[([]/.test(first) &&
    (LINES.isIn(first) || /^(product|part|item|vendor|supplier)$/i.test(first));
  if (!owner) return undefined;
  const isLabel = /^(name|display name|id|external id|code)$/i.test(steps[steps.length - 1]);
  const found = listed([first, ...steps].at(isLabel ? -2 : -1) ?? "");
  return found && { ...found, isLine: LINES.isIn(first) };
}

const phrase = (field: Field, word: string, units: Units): Meaning => ({ field, word, units, rank: 0, loose: false });

const FREE_FREIGHT = phrases(
  "free above,free over,free from",
  ..."freight,shipping,delivery,carriage"
    .split(",")
    .map((word) => `free ${word},prepaid ${word},${word} free,${word} paid,${word} prepaid`),
);

/** Headers that are said in too many ways to list. */
function byPhrase(header: string): Meaning | undefined {
  const text = wordsOf(header.replace(BRACKETS, " ")).join(" ").replaceAll("/", "per");
  const aside = readUnits((header.match(BRACKETS) ?? []).join(" ")).units;
  if (text === "u per m") return phrase("measure", "uom", aside);
  if (FREE_FREIGHT.starts(text)) return phrase("freeFreight", "freefreightabove", aside);
  const { units: whole, known } = readUnits(header);
  const isPair =
    /^[A-Z]{3} ?\/ ?[A-Z]{3}$/.test(header) && header.split("/").every((one) => readUnits(one).units.currency);
  if (known && ((whole.currency && whole.perCurrency) || isPair)) return phrase("exchangeRate", "exchangerate", whole);
  // "EUR/kg" is a price, and "Bag (kg)" what a bag holds.
  if (known && whole.currency && /\bper\b/.test(text) && (whole.measure ?? whole.packs) && !whole.time)
    return { ...phrase("price", "unitprice", whole), loose: true };
  if (packNamed(text) && packNamed(text) !== "pallet" && aside.measure)
    return { ...phrase("pack", `per${packNamed(text)}`, aside), loose: true };
  const [, kind] = /^(\S+) (?:price|cost)$/.exec(text) ?? [];
  if (kind && (packNamed(kind) || kind === "each"))
    return phrase("price", "price", {
      ...aside,
      ...(kind === "each" ? { measure: "piece" } : { packs: packNamed(kind) }),
    });
  return byQuantityPer(header, text, aside);
}

/** "Kg per bag", "Units per pallet" or "Qty per loaf". `text` is the header's words, and `aside` what its brackets say. */
function byQuantityPer(header: string, text: string, aside: Units): Meaning | undefined {
  const [, what, each] = /^(\S+) (?:per|pro|je|par) (\S+)$/.exec(text) ?? [];
  if (!what || !(measureNamed(what) || packNamed(what) || /^(qty|quantity|units?|menge)$/.test(what))) return undefined;
  const units = { ...aside, ...readUnits(what).units };
  if (packNamed(each) === "pallet") return phrase("perSpace", "unitsperpallet", units);
  if (packNamed(each)) return phrase("pack", `per${packNamed(each)}`, units);
  if (readUnits(each).units.time || /^(uom|order|\d+)$/.test(each)) return undefined;
  return listed(header)?.field === "ratio"
    ? listed(header)
    : phrase("ratio", each === "batch" ? "perbatch" : "quantityper", units);
}

/** A distributor's own number, as in "Mouser Part Number", is one more name for the item. */
function byLastWords(header: string): Meaning | undefined {
  if (!/^(\S+ (part|stock)|mouser|digi-?key|farnell|lcsc) (number|no\.?|#)$/i.test(header)) return undefined;
  return { field: "ingredient", word: "partnumber", units: {}, rank: 1000, loose: true };
}

/** Words before a header that leave its meaning as it is, with the fields for which they do. */
const QUALIFIERS: readonly (readonly [string, readonly Field[]])[] = [
  [
    "average avg mean default standard std typical usual normal estimated est expected quoted",
    ["leadTime", "deliveryTime", "shelfLife"],
  ],
  ["default standard std usual main", ["pack", "minimumOrder", "vendor"]],
  ["current actual", ["initialStock", "available", "price"]],
  ["lineitem", ["ingredient", "quantity", "price"]],
];

function byQualifier(header: string): Meaning | undefined {
  const [, first, rest] =
    /^(line item|[a-z]+)[ _.-]*(.+)$/i.exec(header.replace(/^([A-Za-z][a-z]+)(?=[A-Z])/, "$1 ")) ?? [];
  const word = first?.toLowerCase().replace(" ", "");
  const fields = QUALIFIERS.flatMap(([words, some]) => (words.split(" ").includes(word) ? some : []));
  const found = fields.length > 0 ? listed(rest) : undefined;
  if (!found || !fields.includes(found.field)) return undefined;
  return word === "lineitem" ? { ...found, isLine: true } : { ...found, loose: true };
}

/** One letter wrong, missing or extra, or two letters swapped. */
function isSlip(typed: string, name: string): boolean {
  if (typed[0] !== name[0] || Math.abs(typed.length - name.length) > 1) return false;
  const distance = leven(typed, name);
  return distance === 1 || (distance === 2 && [...typed].sort().join() === [...name].sort().join());
}
