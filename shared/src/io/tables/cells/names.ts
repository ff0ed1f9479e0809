// Names and labels in cells. People's vary in case and spacing, so they are matched loosely.
// One that has to stay exact, such as " salt" beside "Salt", is written as a JSON string, quotes and all.
import { escapeAll } from "../../escape.ts";
import { isTotal } from "./totals.ts";

export interface Name {
  readonly text: string;
  /** Equal for two cells that mean the same thing. */
  readonly key: string;
}

export function readName(cell: string): Name {
  if (/^".*"$/s.test(cell)) {
    try {
      return { text: JSON.parse(cell), key: cell };
    } catch {
      // Ordinary text in quotes.
    }
  }
  // The apostrophe that keeps a formula's first character harmless.
  const text = cell.replace(/^'(?=[=+\-@])/, "").normalize("NFC");
  // Plain spaces are left alone: each replacement is kept as a piece of its own, of 64 bytes.
  return { text, key: text.toLowerCase().replace(/\s{2,}|[^\S ]/g, " ") };
}

/** The cells that read back as exactly these names. Those that `isReserved` are quoted too. */
export function exactCells(names: readonly string[], isReserved = (_name: string) => false): string[] {
  const spellings = new Map<string, Set<string>>();
  const read = names.map((name) => ({ name, ...readName(name) }));
  for (const { name, key } of read) spellings.set(key, (spellings.get(key) ?? new Set()).add(name));
  return read.map(({ name, text, key }) => {
    const isPlain =
      text === name &&
      name === name.trim() &&
      !/^$|^["']|^[-:]+$|\p{C}|_x|^(〃|ditto|dto\.?)$/iu.test(name) &&
      spellings.get(key)?.size === 1 &&
      !isTotal(name) &&
      !isReserved(name);
    return isPlain ? name : exactCell(name);
  });
}

const exactCell = (name: string) => escapeAll(JSON.stringify(name), /\p{C}|_(?=x)/gu);

/** Finds the places of a name by its exact text, or else loosely. */
export function nameFinder(names: readonly string[]): (cell: string) => readonly number[] {
  const index = (keyOf: (name: string) => string) => {
    const found = new Map<string, number[]>();
    for (const [place, name] of names.entries())
      if (!found.get(keyOf(name))?.push(place)) found.set(keyOf(name), [place]);
    return found;
  };
  const [exact, loose] = [index((name) => name), index((name) => readName(name.trim()).key)];
  return (cell) => exact.get(readName(cell).text) ?? loose.get(readName(cell).key) ?? [];
}

/** For a table that is read beside its problem: the name as it is, unless `nameFinder` would then not find it alone. */
export function findableCells(names: readonly string[]): (name: string) => string {
  const find = nameFinder(names);
  return (name) => {
    const found = /\p{C}|_x/u.test(name) ? [] : find(name.trim());
    return found.length > 0 && found.every((place) => names[place] === name) ? name : exactCell(name);
  };
}
