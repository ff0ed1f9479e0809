/** Lower-case words without accents or punctuation. Currency signs, % and / count as words. */
export function wordsOf(text: string): string[] {
  // Long tables are mostly of such names, which need none of the slow steps.
  if (/^[A-Z]*[a-z]*[ _-]?\d*$/.test(text)) return text.toLowerCase().match(/[a-z]+|\d+/g) ?? [];
  const plain = text
    .replace(/(\p{Ll})(\p{Lu}\p{Ll})/gu, "$1 $2")
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replaceAll("ß", "ss")
    .replace(/(\d)[.,' ](?=000\b)/g, "$1");
  return plain.match(/\p{L}+|\d+|[\p{Sc}%/]/gu) ?? [];
}

/** From lists such as `{ kg: "kg kilo kilogram" }` to a lookup by word. */
export function byWord<Key extends string>(lists: Record<Key, string>, separator = " "): Map<string, Key> {
  const entries = Object.entries<string>(lists) as [Key, string][];
  return new Map(
    entries.flatMap(([key, list]) => list.split(separator).map((word) => [word.replaceAll(" ", ""), key])),
  );
}

/** Looks a word up as it is, and without a plural's s. */
export function lookUp<Value>(lookup: ReadonlyMap<string, Value>, word: string): Value | undefined {
  return lookup.get(word) ?? (word.endsWith("s") ? lookup.get(word.slice(0, -1)) : undefined);
}

const MOST_REMEMBERED = 500;
const LONGEST_REMEMBERED = 80;

/** A column repeats a few texts on thousands of rows. */
export function remembered<Value>(read: (text: string) => Value): (text: string) => Value {
  const known = new Map<string, Value>();
  return (text) => {
    if (known.has(text)) return known.get(text) as Value;
    if (known.size === MOST_REMEMBERED) known.clear();
    const value = read(text);
    // A copy, since a part of a string keeps its whole file in memory.
    if (text.length <= LONGEST_REMEMBERED) known.set([...text].join(""), value);
    return value;
  };
}

/** How people write an empty cell, or nothing. */
export const isDash = (text: string) => /^\p{Sc}?\s*[-–—]+\s*\p{Sc}?$/u.test(text);

/** What Lotwise writes for a `null` in a history, and for one in a demand. */
export const UNKNOWN = "unknown";
export const FROM_HISTORY = "from history";

const SWITCHES = byWord({
  yes: "yes y true 1 x on ja wahr oui vrai si closed keep",
  no: "no n false 0 off nein falsch non faux open",
});

/** Undefined for what is neither yes nor no. */
export function readSwitch(text: string): boolean | undefined {
  const found = SWITCHES.get(wordsOf(text.slice(0, 20).replace(/[.,]0+$/, "")).join(""));
  return found && found === "yes";
}
