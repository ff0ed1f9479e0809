// What stands beside a number, in its cell or in its header.
import { asOneWord, measureNamed, packNamed } from "./measures.ts";
import { byWord, lookUp, remembered, wordsOf } from "./words.ts";

export interface Units {
  /** The currencies that it could be: "$" is one of several. */
  readonly currency?: readonly string[];
  /** The dollar of "EUR per USD". Not that of "EUR/USD", which banks mean the other way round. */
  readonly perCurrency?: readonly string[];
  /** Such as "kg", "piece" or "dozen". */
  readonly measure?: string;
  /** "per 100" */
  readonly per?: number;
  /** The kind of pack that it is counted in, or priced by. */
  readonly packs?: string;
  readonly time?: keyof typeof DAYS | "period";
  readonly percent?: boolean;
  /** "in thousands", "cents" */
  readonly scale?: number;
  /** What a mapping multiplies each figure by. */
  readonly times?: number;
}

export const DAYS = { day: 1, "working day": 1.4, week: 7, month: 30, quarter: 91, year: 365 } as const;

const CODES =
  "usd eur gbp chf jpy cny cad aud nzd sek nok dkk pln czk huf ron inr brl mxn zar sgd hkd krw aed sar ils thb idr myr php ngn kes bdt pkr rub uah vnd twd";
/** These are also words or short forms, so they count only in capitals. */
const IN_CAPITALS = new Set(
  "try isk bgn rsd mad egp tnd clp cop pen ars uyu gtq hnl crc etb ugx tzs rwf ghs xof xaf lkr npr qar kwd kzt".split(
    " ",
  ),
);
const BEFORE_DOLLAR: Readonly<Record<string, string>> = {
  C: "CAD",
  A: "AUD",
  R: "BRL",
  S: "SGD",
  NZ: "NZD",
  HK: "HKD",
  MX: "MXN",
  NT: "TWD",
};
const DOLLARS = ["usd", "cad", "aud", "nzd", "sgd", "hkd", "mxn", "brl", "twd"];
const CURRENCIES = new Map<string, readonly string[]>([
  ...CODES.split(" ").map((code): [string, string[]] => [code, [code]]),
  ...[
    ...byWord({
      eur: "€ euro",
      gbp: "£ sterling",
      chf: "fr sfr franc franken",
      inr: "₹ rs rupee",
      pln: "zł zloty",
      czk: "kc",
      cny: "rmb yuan 元",
      jpy: "yen 円",
      usd: "us",
      cad: "ca",
      aud: "au",
    }),
  ].map(([word, code]): [string, string[]] => [word, [code]]),
  ["$", DOLLARS],
  ["dollar", DOLLARS],
  ["¥", ["jpy", "cny"]],
  ["kr", ["sek", "nok", "dkk"]],
]);
const TIMES = byWord({
  day: "d day daily tag tage tagen jour dia",
  "working day": "workday werktag werktage arbeitstag arbeitstage",
  week: "w wk kw week weekly woche wochen semaine semana",
  month: "mo mth month monthly monat monate mois mes meses",
  quarter: "quarter",
  year: "yr year yearly annum annual pa jahr ano",
  period: "period periode periodo",
});
const SCALES = new Map(
  Object.entries({
    thousand: 1000,
    "000": 1000,
    k: 1000,
    tsd: 1000,
    tausend: 1000,
    millier: 1000,
    miles: 1000,
    hundred: 100,
    million: 1e6,
    cent: 0.01,
    ct: 0.01,
    pence: 0.01,
    "¢": 0.01,
  }),
);
const PER = new Set("per / pro je par por".split(" "));
const FILLER = new Set(
  "en unit ea each item unite unidad unidades einheit einheiten pound exw in of a an the net netto excl ex vat ht order product finished batch calendar s".split(
    " ",
  ),
);

const isAfterPer = (words: readonly string[], index: number) => PER.has(words[index - 1]) && words[index - 1] !== "/";

type UnitsSoFar = { -readonly [Key in keyof Units]: Units[Key] };

/** `known` is false if some word was not understood. */
export const readUnits = remembered((text: string): { units: Units; known: boolean } => {
  const units: UnitsSoFar = {};
  let known = true;
  const words = wordsOf(
    asOneWord(text)
      .replace(/\b([A-Z]{1,2})\$/g, (found, country) => `${BEFORE_DOLLAR[country] ?? found} `)
      .replace(/\bp\. ?a\b|(?<=\/ ?|par )an\b/gi, "year")
      .replace(/\b(working|business|work) days?\b|\bjours? ouvr\S+/gi, "workday")
      .replace(/\bles (?=\d)/gi, "per ")
      // In trade, C and M are the Roman hundred and thousand.
      .replace(/(?<=(\/|\b[Pp]er|\bPER) ?)C\b/g, "hundred piece")
      .replace(/(?<=(\/|\b[Pp]er|\bPER) ?)M\b/g, "romanm"),
  );
  for (const [index, word] of words.entries()) {
    const currency = currencyNamed(word, text);
    const scale = lookUp(SCALES, word);
    if (PER.has(words[index - 1]) && (scale ?? Number(word)) >= 1) units.per = scale ?? Number(word);
    else if (scale) units.scale = scale;
    else if (currency && isAfterPer(words, index - (units.currency && units.per ? 1 : 0))) units.perCurrency = currency;
    else if (currency) units.currency ??= currency;
    else if (!addWord(units, word)) known = false;
  }
  return { units, known };
});

/** `text` is what the word stands in, with its capitals. */
function currencyNamed(word: string, text: string): readonly string[] | undefined {
  const isOther = /^\p{Sc}$/u.test(word) || (IN_CAPITALS.has(word) && text.includes(word.toUpperCase()));
  return lookUp(CURRENCIES, word) ?? (isOther ? [word] : undefined);
}

/** For a word that means the same wherever it stands. False if it is not known. */
function addWord(units: UnitsSoFar, word: string): boolean {
  if (word === "%" || word === "percent") units.percent = true;
  else if (word === "fraction") [units.percent, units.scale] = [true, 100];
  else if (PER.has(word) || FILLER.has(word) || FILLER.has(word.replace(/s$/, ""))) return true;
  else if (measureNamed(word)) units.measure ??= measureNamed(word);
  else if (lookUp(TIMES, word)) units.time = lookUp(TIMES, word);
  else if (packNamed(word)) units.packs = packNamed(word);
  else return false;
  return true;
}

/** A text that `readUnits` reads as these. Undefined for none. */
export function unitsText({
  currency,
  perCurrency,
  measure,
  per,
  packs,
  time,
  percent,
  scale,
}: Units): string | undefined {
  if (percent && scale === 100) return "fraction";
  const money = currency && currencyText(currency);
  if (perCurrency) return [money, "per", per, currencyText(perCurrency)].filter(Boolean).join(" ");
  const whole = [per, measure === "romanm" ? "M" : measure, packs].filter((word) => word !== undefined);
  const words = [
    [...SCALES].find(([, size]) => size === scale)?.[0],
    money,
    percent ? "%" : undefined,
    (per ?? (money && whole[0])) || measure === "romanm" ? "per" : undefined,
    ...whole,
  ].filter((word) => word !== undefined);
  if (time) words.push(words.length > 0 ? `per ${time}` : `${time}s`);
  return words.join(" ") || undefined;
}

export const currencyText = (codes: readonly string[]) =>
  currencyCode(codes) ?? [...CURRENCIES].find(([, known]) => known === codes)?.[0] ?? codes[0];

/** What a cell that names a currency could mean. A code that is not known stands for itself. */
export const readCurrency = (text: string) => readUnits(text).units.currency ?? [text.toLowerCase()];

/** The ISO code, where only one is possible. */
export function currencyCode(codes: readonly string[]): string | undefined {
  return codes.length === 1 && /^[a-z]{3}$/.test(codes[0]) ? codes[0].toUpperCase() : undefined;
}
