// A replay as rows, and as text for a person.
import { REPLAY_COSTS } from "../api/replay/cost-names.ts";
import type { Replay, ReplayCosts, ReplayOutcome, ReplayProgress } from "../api/replay/schema.ts";
import { formatMoney, moneyColumn } from "../base/money.ts";
import { difference, formatNumber } from "../base/numbers.ts";
import type { Rows } from "../io/tables/files/csv.ts";
import { textTable, wrapped } from "./terminal.ts";

const MOST_INGREDIENTS = 20;

const percent = (share: number) => ({ figure: `${(100 * share).toFixed(1)}%` });

export function replayProgressText({ done, periods, date, saving }: ReplayProgress): string {
  const ahead = `${saving < 0 ? "The rule" : "Lotwise"} is ahead by ${formatNumber(Math.round(Math.abs(saving)))}`;
  return `${done} of ${periods}, ${date}. ${ahead}. Ctrl-C stops here.`;
}

export function replayText(replay: Replay): string {
  const verdict = wrapped(replay.verdict);
  if (replay.dates.length === 0) return verdict;
  const assumed = replay.assumptions.map((sentence) => wrapped(sentence, "  ", "    ")).join("");
  return [verdict, totalsText(replay), ingredientsText(replay), `Assumed\n${assumed}`].join("\n");
}

function totalsText({ lotwise, rule, goodsCost, currency }: Replay): string {
  const both = [lotwise, rule];
  const format = moneyColumn(
    both.flatMap(({ costs, averageStock }) => [...Object.values(costs), averageStock, goodsCost]),
    currency,
  );
  const money = (value: number) => ({ figure: format(value) });
  const cost = (name: string, of: (outcome: ReplayOutcome) => number) => [
    name,
    ...[of(lotwise), of(rule), of(rule) - of(lotwise)].map(money),
  ];
  const kinds = (Object.keys(REPLAY_COSTS) as (keyof ReplayCosts)[]).filter((kind) =>
    both.some(({ costs }) => costs[kind]),
  );
  const overLimit = both.map(({ periodsOverLimit }) => periodsOverLimit);
  return textTable([
    ["", "Lotwise", "Rule", "Saving"],
    ...kinds.map((kind) => cost(REPLAY_COSTS[kind], ({ costs }) => costs[kind])),
    cost("What a buyer can influence", (outcome) => outcome.cost),
    cost("Goods at their lowest price", () => goodsCost),
    cost("Total cost", ({ totalCost }) => totalCost),
    ["", null, null, null],
    ["Average stock", ...both.map(({ averageStock }) => money(averageStock)), null],
    ["Orders", lotwise.orderCount, rule.orderCount, null],
    ["Order lines", lotwise.lineCount, rule.lineCount, null],
    ["Periods in stock", ...both.map(({ availability }) => percent(availability)), null],
    ["Use served at once", ...both.map(({ fillRate }) => percent(fillRate)), null],
    ...(overLimit.some(Boolean) ? [["Periods over a storage limit", ...overLimit, null]] : []),
  ]);
}

/** Those that made the most difference, either way. */
function ingredientsText({ lotwise, rule, currency }: Replay): string {
  const pairs = lotwise.ingredients
    .map((ours, index) => ({ ours, theirs: rule.ingredients[index] }))
    .map((pair) => ({ ...pair, saving: pair.theirs.cost - pair.ours.cost }))
    .sort((a, b) => Math.abs(b.saving) - Math.abs(a.saving));
  const money = (value: number) => ({ figure: formatMoney(value, currency, { hasCents: true }) });
  const table = textTable([
    ["Ingredient", "Saving", "Stock", "Rule's", "Lines", "Rule's", "In stock", "Rule's"],
    ...pairs
      .slice(0, MOST_INGREDIENTS)
      .map(({ ours, theirs, saving }) => [
        ...[ours.name, money(saving), money(ours.averageStock), money(theirs.averageStock)],
        ...[ours.lineCount, theirs.lineCount, percent(ours.availability), percent(theirs.availability)],
      ]),
  ]);
  const left = pairs.length - MOST_INGREDIENTS;
  const more = left > 0 ? ` For the other ${formatNumber(left)}, use --format csv.` : "";
  return table + wrapped(`An ingredient's saving leaves out what whole orders and stores cost.${more}`);
}

const MEASURES = ["cost", "stock", "orders", "lines", "availability", "fill rate"];

/** The whole, then each ingredient, then each period. */
export function replayRows({ lotwise, rule, dates }: Replay): Rows {
  type Part = Pick<ReplayOutcome, "cost" | "lineCount" | "availability" | "fillRate"> & { orderCount?: number };
  const row = (ingredient: string | null, date: string | null, of: (outcome: ReplayOutcome) => [Part, number]) => {
    const [ours, theirs] = [lotwise, rule]
      .map(of)
      .map(([part, stock]) => [part.cost, stock, part.orderCount, part.lineCount, part.availability, part.fillRate]);
    const saving = difference(of(rule)[0].cost, of(lotwise)[0].cost);
    return [ingredient, date, saving, ...MEASURES.flatMap((_, n) => [ours[n] ?? null, theirs[n] ?? null])];
  };
  return [
    ["Ingredient", "Date", "Saving", ...MEASURES.flatMap((measure) => [`Lotwise ${measure}`, `Rule ${measure}`])],
    row(null, null, (outcome) => [outcome, outcome.averageStock]),
    ...lotwise.ingredients.map(({ name }, n) =>
      row(name, null, ({ ingredients }) => [ingredients[n], ingredients[n].averageStock]),
    ),
    ...dates.map((date, t) => row(null, date, ({ periods }) => [periods[t], periods[t].stock])),
  ];
}
