// Chooses the rule's settings by trying them on a stretch of the history, one setting at a time.
import { filled } from "../../../base/numbers.ts";
import { Books, costOf } from "../books.ts";
import type { Firm } from "../firm.ts";
import { openingAt } from "../opening.ts";
import { PERIODS_IN_A_YEAR } from "../stretch.ts";
import { ReorderRule } from "./rule.ts";
import { CHOICES, type Settings, textbookSettings, type VendorSettings } from "./settings.ts";

const ROUNDS = 2;
/** On fewer periods the best setting is luck, and the textbook's is kept. */
const LEAST_PERIODS = 6;
/** What a change must have saved over a year to be believed of the next. A shorter stretch has to show more. */
const DOUBT = 0.05;
const MOST_DOUBT = 0.2;
/** Each takes a trial of its own. */
const MOST_SUPPLIERS_DROPPED = 12;

interface Trial {
  readonly settings: Settings;
  readonly cost: number;
  /** By supplier: its orders' costs, and those of the ingredients that it usually sells. */
  readonly shares: readonly number[];
}

/**
 * The settings that would have cost least over the periods `from` up to `to`. Nothing later is looked at. It yields after
 * each trial, since a large firm's take a minute together.
 */
export function* tuned(firm: Firm, from: number, to: number, hindsight: boolean): Generator<void, Settings> {
  const start = textbookSettings(firm, to);
  if (to - from < LEAST_PERIODS) return start;
  const { period } = firm.calendar;
  const attempt = trialsOn(firm, from, to);
  let best = attempt(start);
  const doubt = hindsight ? 0 : Math.min(MOST_DOUBT, DOUBT * (PERIODS_IN_A_YEAR[period] / (to - from)) ** 2);
  function* consider(settings: Settings): Generator<void, Trial> {
    const trial = attempt(settings);
    if (trial.cost < best.cost * (1 - doubt)) best = trial;
    yield;
    return trial;
  }
  // All suppliers try a value at once. Each then takes the one that suited it, if the whole is better for that.
  function* vary<Key extends keyof VendorSettings>(key: Key, values: readonly VendorSettings[Key][]) {
    const before = best;
    const withEach = (valueFor: (vendor: number) => VendorSettings[Key]) => ({
      ...before.settings,
      vendors: before.settings.vendors.map((own, vendor) => ({ ...own, [key]: valueFor(vendor) })),
    });
    const trials = [before];
    for (const value of values) trials.push(yield* consider(withEach(() => value)));
    const bestFor = (vendor: number) => trials.reduce((a, b) => (b.shares[vendor] < a.shares[vendor] ? b : a));
    if (firm.vendors.length > 1) yield* consider(withEach((vendor) => bestFor(vendor).settings.vendors[vendor][key]));
  }
  const cycles = CHOICES.cycle[period].filter((cycle) => 2 * cycle <= to - from);
  // Where space or money is short, no single change leads from the textbook's settings to these.
  const lean = { cycle: 1, safety: 0, ordersEarly: false, takesBreaks: false, reach: 1 };
  for (const window of CHOICES.window[period])
    yield* consider({ ...start, window, vendors: start.vendors.map(() => lean) });
  for (let round = 0; round < ROUNDS; round++) {
    const before = best;
    yield* vary("cycle", cycles);
    yield* vary("safety", CHOICES.safety);
    for (const window of CHOICES.window[period]) yield* consider({ ...best.settings, window });
    yield* vary("ordersEarly", [false, true]);
    yield* vary("takesBreaks", [false, true]);
    if (firm.vendors.some(({ freight, orderDiscounts }) => freight ?? orderDiscounts))
      yield* vary("reach", CHOICES.reach);
    if (firm.stores.some(({ overflowCost }) => overflowCost !== undefined))
      yield* consider({ ...best.settings, keepsToStores: !best.settings.keepsToStores });
    if (round === 0)
      for (const vendor of replaceable(firm, start)) yield* consider(without(firm, best.settings, vendor));
    if (best === before) break;
  }
  return best.settings;
}

function trialsOn(firm: Firm, from: number, to: number): (settings: Settings) => Trial {
  const opening = openingAt(firm, from);
  const tried = new Map<string, Trial>();
  return (settings) => {
    const key = JSON.stringify(settings);
    const known = tried.get(key);
    if (known) return known;
    const [books, rule] = [new Books(firm, from, opening), new ReorderRule(firm)];
    const usual = firm.items.map(({ ways }, index) => ways[settings.sources[index][0] ?? 0].vendor);
    const shares = filled(firm.vendors.length, 0);
    let cost = 0;
    while (books.now < to) {
      const entry = books.live(rule.ordersNow(books, settings));
      cost += costOf(entry);
      for (const [vendor, own] of entry.vendorCosts.entries()) shares[vendor] += own;
      for (const [index, own] of entry.itemCosts.entries()) shares[usual[index]] += own;
    }
    tried.set(key, { settings, cost, shares });
    return { settings, cost, shares };
  };
}

/** Suppliers whose ingredients have another source, the smallest first: a low price may not pay for their orders. */
function replaceable({ items }: Firm, { sources }: Settings): number[] {
  const counts = new Map<number, number>();
  for (const [index, { ways }] of items.entries()) {
    const [usual, ...others] = sources[index].map((way) => ways[way].vendor);
    if (others.some((vendor) => vendor !== usual)) counts.set(usual, (counts.get(usual) ?? 0) + 1);
  }
  return [...counts]
    .sort((a, b) => a[1] - b[1])
    .slice(0, MOST_SUPPLIERS_DROPPED)
    .map(([vendor]) => vendor);
}

/** The supplier becomes every ingredient's last choice. */
function without({ items }: Firm, settings: Settings, vendor: number): Settings {
  const sources = settings.sources.map((ways, index) => {
    const isTheirs = (way: number) => Number(items[index].ways[way].vendor === vendor);
    return ways.toSorted((a, b) => isTheirs(a) - isTheirs(b));
  });
  return { ...settings, sources };
}
