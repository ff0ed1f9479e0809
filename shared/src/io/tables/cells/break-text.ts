// Price breaks written as text: a range of quantities, or a whole price list in one cell.
import { isAmount } from "./amounts.ts";
import { readUnits } from "./units.ts";

export interface Range {
  readonly from?: string;
  readonly to?: string;
  /** "Under 100" and "over 100" leave out the 100. */
  readonly exclusive?: boolean;
  /** Whether something besides the number, such as "+", says that it is a break. */
  readonly marked: boolean;
}

const LEADING_WORDS = [
  ...["unit price", "price", "cost", "preis", "prix", "precio", "qty", "quantity", "min", "from", "for", "at"],
  ...["ab", "von", "à partir de", "a partir de", "desde", "des", "de", "@", "≥", ">=", "=>"],
];
const LEADING = new RegExp(`^(?:${LEADING_WORDS.join("|")})[ .:_]*`, "i");
const TRAILING = / ?(?:\+|(?:and|or|&) (?:up|above|over|more)|(?:und|oder) mehr|(?:et|ou) plus|[oy] m[áa]s|[-–] ?∞?$)/i;
const DASH = / ?(?:(?<!e)-|[–—]|\.\.+|\bto\b|\bbis\b| [aà] ) ?/i;
const UP_TO = /^(?:(<=|≤|up ?to|bis|jusqu'[àa]|hasta)|<|under|below|less than|unter) ?/i;
const OVER = /^(?:>|over|above|more than|[üu]ber|plus de|m[áa]s de) ?/i;

/** "1200", "1200+", "from 1200", "1200 – 2499", "under 1200" or "Price @ 1,200". Undefined for anything else. */
export function readRange(cell: string): Range | undefined {
  if (cell.length > 60) return undefined;
  let text = cell
    .replace(/^([^(]*)\(([^)]*)\)$/, "$1 $2")
    .replace(/\s+/g, " ")
    .replace(/(?<=\+) ?(unit )?price$/i, "")
    .trim();
  const whole = text;
  while (LEADING.test(text)) text = text.replace(LEADING, "");
  const [end, inclusive] = UP_TO.exec(text) ?? OVER.exec(text) ?? [];
  if (end) {
    const bound = text.slice(end.length);
    return isAmount(bound)
      ? { [OVER.test(end) ? "from" : "to"]: bound, exclusive: !inclusive, marked: true }
      : undefined;
  }
  text = text
    .replace(/(?<!\de)\+/i, " + ")
    .replace(TRAILING, " ")
    .trim();
  const [from, to, ...more] = text.split(DASH);
  if (more.length > 0 || !isAmount(from) || (to !== undefined && !isAmount(to))) return undefined;
  return { from, to, marked: text !== whole || to !== undefined };
}

const PAIR = / *(?:->|→|(?<![<>])=>?|[:@]|\bat\b) */;

/** "1: $15; 1200: $14" as quantities and prices. Undefined if it is not such a list. */
export function readBreakList(cell: string): (Range & { readonly price: string })[] | undefined {
  const entries = /[;|\n]/.test(cell) ? cell.split(/[;|\n]/) : splitLoosely(cell);
  const breaks = entries
    .map((entry) => entry.trim())
    .filter((entry) => entry !== "")
    .map((entry) => {
      const parts = entry.length > 140 ? [] : entry.split(PAIR);
      // "$14 @ 1200" has the price first.
      const [quantity, price] = readUnits(parts[0] ?? "").units.currency ? parts.toReversed() : parts;
      const range = parts.length === 2 && isAmount(price) ? readRange(quantity) : undefined;
      return range && { ...range, price };
    });
  return breaks.length > 0 && breaks.every((one) => one !== undefined) ? breaks : undefined;
}

/** Commas and spaces also occur inside numbers, so a separator counts only if it leaves one pair in every part. */
function splitLoosely(cell: string): string[] {
  const isPair = (entry: string) => entry.length <= 140 && entry.split(PAIR).length === 2;
  return (
    [", ", " / ", ",", "/", " "].map((separator) => cell.split(separator)).find((entries) => entries.every(isPair)) ?? [
      cell,
    ]
  );
}
