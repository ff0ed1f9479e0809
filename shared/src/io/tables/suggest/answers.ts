// The meanings that the user has given to columns, settings, statuses and whole tables, with the option `columns`.
import { didYouMean } from "../../../problem/suggest.ts";
import { quote, refuse } from "../../../problem/validate.ts";
import { packsCountedIn } from "../cells/measures.ts";
import { readUnits } from "../cells/units.ts";
import { keyForTable, nameOf, type Place, stemOf } from "../files/sheet.ts";
import { fold } from "../mapping/located.ts";
import { isMeaning, meaningFor } from "../mapping/meanings.ts";
import type { Action } from "../mapping/schema.ts";
import { keyForValue } from "../notes.ts";
import { HEADERS } from "./vocabulary/headers.ts";
import { type Meaning, type MeaningOf, meaningOf } from "./vocabulary/vocabulary.ts";

const ACTIONS: Readonly<Record<string, Action>> = {
  keep: "keep",
  ignore: "leave out",
  negate: "negate",
  "out of stock": "out of stock",
};

const foldKey = (text: string) => fold(text).replace(/ ?: ?/g, ":");

/** The key for all of a table's columns that are not known. */
export const keyForOthers = (sheet: Place["sheet"]) => `${nameOf(sheet)}:others`;

/** A known header, or else a mapping's own name for a meaning. */
function meaningCalled(means: string): Meaning | undefined {
  const word = fold(means);
  const named = { word, units: {}, rank: 0, loose: false };
  if (word === "selling price") return { ...named, field: "sellingPrice" };
  const isOwn = isMeaning(word) && word !== "unknown";
  const found = meaningOf(means);
  // "Forecast" and "cost" keep the meanings that they have as headers.
  if (found && (!isOwn || found.loose === false || meaningFor(found.field))) return found;
  return isOwn || Object.hasOwn(ACTIONS, word) ? { ...named, field: "named" } : undefined;
}

/** From the narrowest. */
const keysFor = (sheet: Place["sheet"], header: string) => [
  ...[nameOf(sheet), sheet.file, nameOf({ file: sheet.file }), stemOf(sheet)].map((scope) => `${scope}:${header}`),
  header,
];

export class Answers {
  private readonly given = new Map<string, { key: string; means: string; meaning: Meaning; isUsed: boolean }>();

  constructor(answers: readonly (readonly [string, string])[]) {
    for (const [key, means] of answers) {
      const found = meaningCalled(means);
      if (!found) {
        const hint = didYouMean(
          means,
          Object.values(HEADERS).flatMap((list) => list.split(",")),
        );
        const message = `${quote(means)} is not a known header. Give one such as "unit price" or "on hand", or "ignore".${hint}`;
        refuse([{ path: "columns", message }]);
      }
      const meaning = { ...found, rank: -2, loose: false, isAnswered: true };
      this.given.set(foldKey(key), { key, means: fold(means), meaning, isUsed: false });
    }
  }

  /** The vocabulary of one sheet. */
  in(sheet: Place["sheet"]): MeaningOf {
    return this.given.size === 0 ? meaningOf : (header) => this.of(sheet, header) ?? meaningOf(header);
  }

  /** An answer for that sheet wins over one for all. */
  of(sheet: Place["sheet"], header: string): Meaning | undefined {
    if (this.given.size === 0) return undefined;
    const said = this.first(keysFor(sheet, header));
    if (!said || (said.field === "named" && !isMeaning(said.word))) return undefined;
    // "Menge (g)" is still in grams when it is given a meaning.
    const start = header.slice(0, 80);
    const packs = said.field === "initialStock" ? packsCountedIn(start) : undefined;
    const { units, known } = readUnits(packs ?? (start.match(/[([][^)\]]*[)\]]|%/g) ?? []).join(" "));
    return known && Object.keys(said.units).length === 0 ? { ...said, units } : said;
  }

  /** What was said of the sheet or the file as a whole. */
  about(sheet: Place["sheet"]): Meaning | undefined {
    return this.first([keyForTable(sheet), keyForTable({ file: sheet.file })]);
  }

  ignoresOthers(sheet: Place["sheet"]): boolean {
    return this.first([keyForOthers(sheet), "*:others"])?.field === "ignore";
  }

  /** By text: what was said of the rows that have it under this header. */
  valuesUnder(sheet: Place["sheet"], title: string): [string, Action][] {
    const said = [...this.given].filter(([, { means }]) => Object.hasOwn(ACTIONS, means));
    return [...new Set(keysFor(sheet, title))].reverse().flatMap((header) =>
      said.flatMap(([folded, one]): [string, Action][] => {
        if (!folded.startsWith(`${foldKey(keyForValue(header, ""))} `)) return [];
        one.isUsed = true;
        const text = one.key.slice(one.key.toLowerCase().indexOf(" is ", header.length - 1) + 4);
        return [[text.trim(), ACTIONS[one.means]]];
      }),
    );
  }

  unused(): string[] {
    return [...this.given.values()].filter(({ isUsed }) => !isUsed).map(({ key }) => key);
  }

  private first(keys: readonly string[]): Meaning | undefined {
    const found = keys.map((key) => this.given.get(foldKey(key))).find((one) => one);
    if (found) found.isUsed = true;
    return found?.meaning;
  }
}
