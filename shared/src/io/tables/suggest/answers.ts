// The meanings that the user has given to columns, settings and whole tables.
import { didYouMean } from "../../../problem/suggest.ts";
import { quote, refuse } from "../../../problem/validate.ts";
import { readUnits } from "../cells/units.ts";
import { nameOf, type Place, stemOf } from "../files/sheet.ts";
import { HEADERS } from "./vocabulary/headers.ts";
import { type Meaning, type MeaningOf, meaningOf } from "./vocabulary/vocabulary.ts";

const fold = (text: string) => text.normalize("NFC").toLowerCase().replace(/\s+/g, " ").replace(/ ?: ?/g, ":").trim();

export class Answers {
  private readonly given = new Map<string, { key: string; meaning: Meaning; isUsed: boolean }>();

  constructor(answers: readonly (readonly [string, string])[]) {
    for (const [key, means] of answers) {
      const found = meaningOf(means);
      if (!found) {
        const hint = didYouMean(
          means,
          Object.values(HEADERS).flatMap((list) => list.split(",")),
        );
        const message = `${quote(means)} is not a known header. Give one such as "unit price" or "on hand", or "ignore".${hint}`;
        refuse([{ path: "columns", message }]);
      }
      this.given.set(fold(key), {
        key,
        meaning: { ...found, rank: -2, loose: false, isAnswered: true },
        isUsed: false,
      });
    }
  }

  /** The vocabulary of one sheet. An answer for that sheet wins over one for all. */
  in(sheet: Place["sheet"]): MeaningOf {
    if (this.given.size === 0) return meaningOf;
    const scopes = [nameOf(sheet), sheet.file, nameOf({ file: sheet.file }), stemOf(sheet)];
    return (header) => {
      const said = this.first([...scopes.map((scope) => `${scope}:${header}`), header]);
      if (!said) return meaningOf(header);
      // "Menge (g)" is still in grams when it is given a meaning.
      const { units, known } = readUnits((header.slice(0, 80).match(/[([][^)\]]*[)\]]|%/g) ?? []).join(" "));
      return known && Object.keys(said.units).length === 0 ? { ...said, units } : said;
    };
  }

  /** What was said of the sheet or the file as a whole. */
  about(sheet: Place["sheet"]): Meaning | undefined {
    return this.first([keyForTable(sheet)]);
  }

  unused(): string[] {
    return [...this.given.values()].filter(({ isUsed }) => !isUsed).map(({ key }) => key);
  }

  private first(keys: readonly string[]): Meaning | undefined {
    const found = keys.map((key) => this.given.get(fold(key))).find((one) => one);
    if (found) found.isUsed = true;
    return found?.meaning;
  }
}

export const keyForTable = (sheet: Place["sheet"]) => `${nameOf(sheet)}:*`;
