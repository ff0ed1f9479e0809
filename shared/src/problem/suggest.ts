// What a user may have meant by a name that we do not know.
import leven from "leven";

const LONGEST_COMPARED = 40;
/** The share of a name's letters that may be wrong. Past it, a suggestion would point at the wrong fix. */
const FURTHEST = 0.5;

/** A sentence to append, with its leading space, or nothing if no name is close. */
export function didYouMean(word: string, known: readonly string[]): string {
  const fold = (text: string) => text.slice(0, LONGEST_COMPARED).toLowerCase();
  const typed = fold(word);
  let best = { name: "", distance: Infinity };
  for (const name of known) {
    const folded = fold(name);
    const share = leven(typed, folded) / Math.max(typed.length, folded.length);
    // "price" means "unitPrice", though "ratio" is fewer edits away.
    const isPart = Math.min(typed.length, folded.length) > 2 && (folded.includes(typed) || typed.includes(folded));
    const distance = isPart ? share / 4 : share;
    if (distance < best.distance) best = { name, distance };
  }
  return best.distance <= FURTHEST ? ` Did you mean ${JSON.stringify(best.name)}?` : "";
}

/** Words that people try, the field that shows we are in the right object, and how a problem says it instead. */
const OTHER_WORDS: readonly [RegExp, string, string][] = [
  [/^(moq|min(imum)?_?order)/i, "priceBreaks", "The minimum order is the smallest minQuantity in priceBreaks."],
  [/^(pack|lot|case)_?(size|quantity|qty)/i, "orderMultiple", "The pack size is orderMultiple."],
  [/^(method|gap|work_?limit)$/i, "holdingBasis", 'It is an option: put it under "options".'],
];

export function unknownField(key: string, known: readonly string[]): string {
  const advice = OTHER_WORDS.find(([words, beside]) => words.test(key) && known.includes(beside))?.[2];
  return `Unknown field.${advice ? ` ${advice}` : didYouMean(key, known)} The fields here are ${known.join(", ")}.`;
}
