// What a careful buyer does without a solver. Each supplier has a review day. On it, each ingredient is ordered up to
// its average use until the delivery after this one, with safety stock on top. Then breaks, minimums and tiers.
import { normalQuantile } from "../../../base/normal.ts";
import { filled, LIMIT_TOLERANCE, sum } from "../../../base/numbers.ts";
import { sizeOf } from "../../../check/vehicles.ts";
import type { Books, OrderLine } from "../books.ts";
import { type Firm, type Item, valueOn } from "../firm.ts";
import { PERIODS_IN_A_YEAR } from "../stretch.ts";
import { Draft, type DraftLine, type Outlook } from "./draft.ts";
import { costPerUnit, roundedUp, type Settings } from "./settings.ts";

/** Scarce money or space is handed out in this many rounds, so that the first ingredient does not take it all. */
const ROUNDS_WHEN_SCARCE = 8;
const HIGHEST_SERVICE = 0.999;

interface Need extends Outlook {
  /** Its usual supplier. */
  readonly vendor: number;
  /** The position to order up to. */
  readonly target: number;
  readonly runsOut: boolean;
  /** One for each offer, the usual one first. */
  readonly lines: readonly DraftLine[];
}

/** What an order must reach: a value, or a size in this measure. */
interface Goal {
  readonly amount: number;
  readonly measure?: string;
}

/** The periods that its stock lasts, with what is drafted so far. */
function coverOf({ ordered }: Draft, { position, rate, lines }: Need): number {
  return (position + ordered[lines[0].item]) / (rate || 1e-9);
}

export class ReorderRule {
  private readonly firm: Firm;
  private readonly year: number;
  private readonly isScarce: boolean;
  /** By supplier. */
  private readonly nextReview: (number | undefined)[];
  private readonly quantiles = new Map<number, number>();

  constructor(firm: Firm) {
    this.firm = firm;
    this.year = PERIODS_IN_A_YEAR[firm.calendar.period];
    this.isScarce = firm.budget < Infinity || firm.stores.length > 0;
    this.nextReview = filled(firm.vendors.length, undefined);
  }

  ordersNow(books: Books, settings: Settings): OrderLine[] {
    const isDue = settings.vendors.map(({ cycle }, vendor) => this.review(vendor, cycle, books.now));
    const needs = this.firm.items.map((_, index) => this.needOf(index, books, settings));
    for (const { vendor, runsOut } of needs) if (runsOut && settings.vendors[vendor].ordersEarly) isDue[vendor] = true;
    const due = needs.filter(({ vendor, lines }) => lines.length > 0 && isDue[vendor]);
    if (due.length === 0) return [];

    const draft = new Draft(this.firm, books, needs);
    draft.mayOverflow = !settings.keepsToStores;
    due.sort((a, b) => coverOf(draft, a) - coverOf(draft, b));
    const { budget, stores } = this.firm;
    const isLimited = budget < Infinity || stores.some((one) => one.overflowCost === undefined || !draft.mayOverflow);
    const rounds = isLimited ? ROUNDS_WHEN_SCARCE : 1;
    for (let round = 1; round <= rounds; round++) for (const need of due) this.orderUpTo(draft, need, round / rounds);

    const byVendor = new Map<number, DraftLine[]>();
    for (const line of due.flatMap(({ lines }) => lines.filter(({ quantity }, n) => n === 0 || quantity > 0))) {
      const { vendor } = this.wayOf(line);
      if (!byVendor.get(vendor)?.push(line)) byVendor.set(vendor, [line]);
    }
    const orders = [...byVendor].filter(([, lines]) => lines.some(({ quantity }) => quantity > 0));
    // The least urgent first: an order that cannot reach its minimum leaves its money to the others.
    for (const [vendor, lines] of orders.toReversed()) this.reachMinimums(draft, vendor, lines, needs);
    draft.mayOverflow = false;
    for (const [vendor, lines] of orders) this.reachDiscounts(draft, vendor, lines, needs, settings);
    return orders.flatMap(([, lines]) => lines.filter(({ quantity }) => quantity > 0));
  }

  /** An order that cannot reach them is not placed. */
  private reachMinimums(draft: Draft, vendor: number, lines: readonly DraftLine[], needs: readonly Need[]): void {
    const { minimumOrderValue, minimumOrderSize = {} } = this.firm.vendors[vendor];
    // The value comes last, since a break can lower it again.
    const goals = [
      ...Object.entries(minimumOrderSize).map(([measure, amount]) => ({ amount, measure })),
      { amount: minimumOrderValue },
    ];
    const reach = (goal: Goal) =>
      this.topUp(draft, lines, goal, needs, false) || this.topUp(draft, lines, goal, needs, true);
    if (!goals.every(reach)) for (const line of lines) draft.set(line, 0);
  }

  /** Each line's breaks, and then the highest tier of freight or discount that is near. */
  private reachDiscounts(
    draft: Draft,
    vendor: number,
    lines: readonly DraftLine[],
    needs: readonly Need[],
    settings: Settings,
  ): void {
    const { minimumOrderValue, freight = [], orderDiscounts = [] } = this.firm.vendors[vendor];
    const { takesBreaks, reach } = settings.vendors[vendor];
    if (takesBreaks) for (const line of lines) this.goUpToABreak(draft, line, needs[line.item], minimumOrderValue);
    if (!lines.some(({ quantity }) => quantity > 0)) return;
    const near = reach * draft.values[vendor];
    const tiers = [...freight, ...orderDiscounts].map(({ minValue }) => minValue).filter((value) => value <= near);
    this.topUp(draft, lines, { amount: Math.max(0, ...tiers) }, needs, false);
  }

  /** Whether this is the supplier's day. Where they share money or space, suppliers get different days. */
  private review(vendor: number, cycle: number, now: number): boolean {
    const next = this.nextReview[vendor];
    if (next !== undefined && next > now) return false;
    this.nextReview[vendor] = now + cycle - (next === undefined && this.isScarce ? vendor % cycle : 0);
    return true;
  }

  private needOf(index: number, { now, shelves }: Books, { window, vendors, sources }: Settings): Need {
    const item = this.firm.items[index];
    const { vendor, leadTime } = item.ways[sources[index][0] ?? 0];
    const { cycle, safety } = vendors[vendor];
    const rate = item.past.mean(now, window);
    const deviation = item.past.deviation(now, Math.max(window, Math.ceil(this.year / 2)));
    const position = shelves[index].usable(now, (periods) => periods * rate) + shelves[index].due();
    const periods = leadTime + Math.min(item.life, (this.nextReview[vendor] ?? now) - now);
    const buffer = safety * this.textbookDeviations(item, cycle) * deviation * Math.sqrt(periods);
    return {
      vendor,
      rate,
      // Sales that are lost before the delivery need no goods.
      position: item.isLost ? Math.max(position, rate * leadTime) : position,
      target: item.safetyStock + rate * periods + buffer,
      runsOut: position < item.safetyStock + rate * (leadTime + 1),
      lines: sources[index].map((way) => ({ item: index, way, quantity: 0, value: 0 })),
    };
  }

  /** The newsvendor's: a unit more is worth holding while its chance of being missed pays for that. */
  private textbookDeviations({ shortageCost, holdingCost, isLost, life, lowestPrice }: Item, cycle: number): number {
    const excess = holdingCost * (isLost ? cycle : 1) + (life <= cycle ? lowestPrice : 0);
    const level = Math.min(HIGHEST_SERVICE, Math.max(0.5, shortageCost / (shortageCost + excess) || 0.5));
    const known = this.quantiles.get(level) ?? normalQuantile(level);
    this.quantiles.set(level, known);
    return known;
  }

  private orderUpTo(draft: Draft, { target, position, lines }: Need, share: number): void {
    for (const line of lines) {
      const missing = share * target - position - draft.ordered[line.item];
      if (missing <= 1e-9 * target) return;
      const way = this.wayOf(line);
      const wanted = roundedUp(way, line.quantity + missing);
      const quantity = Math.min(wanted, draft.most(line));
      if (quantity > line.quantity && quantity >= way.minimum) draft.set(line, quantity);
      if (wanted <= way.capacity) return;
    }
  }

  /** Or to the economic order quantity of its line cost, where that costs less for each unit. */
  private goUpToABreak(draft: Draft, line: DraftLine, need: Need, minimumOrderValue: number): void {
    if (line.quantity === 0 || need.rate === 0) return;
    const [item, way] = [this.firm.items[line.item], this.wayOf(line)];
    const most = this.usableOf(draft, line, need);
    const others = draft.values[way.vendor] - line.value;
    const costAt = (quantity: number) => costPerUnit(item, way, quantity, need.rate);
    const economic = Math.min(most, Math.sqrt((2 * way.lineCost * need.rate) / item.holdingCost) || 0);
    const better = [...way.breaks, economic]
      .filter((quantity) => quantity > line.quantity && quantity <= most)
      .map((quantity) => roundedUp(way, quantity))
      .filter((quantity) => costAt(quantity) < costAt(line.quantity))
      .filter((quantity) => others + valueOn(way, quantity) >= minimumOrderValue)
      .sort((a, b) => costAt(a) - costAt(b));
    better.some((quantity) => draft.set(line, quantity));
  }

  /** The most on this line that would be used within its shelf life, and within a year. */
  private usableOf(draft: Draft, line: DraftLine, { rate, position }: Need): number {
    const periods = this.wayOf(line).leadTime + Math.min(this.firm.items[line.item].life, this.year);
    return rate * periods - position - (draft.ordered[line.item] - line.quantity);
  }

  /**
   * Adds what will be needed soonest, until the order reaches the goal. If it cannot, the order stays as it was.
   * Only if it `isForced` does it buy what would spoil or lie for a year.
   */
  private topUp(
    draft: Draft,
    lines: readonly DraftLine[],
    { amount, measure }: Goal,
    needs: readonly Need[],
    isForced: boolean,
  ): boolean {
    const { vendor } = this.wayOf(lines[0]);
    const { items } = this.firm;
    const amountOf = (line: DraftLine, quantity: number) =>
      measure === undefined
        ? valueOn(this.wayOf(line), quantity)
        : sizeOf([{ quantity, size: items[line.item].size }], measure);
    const now = () =>
      measure === undefined ? draft.values[vendor] : sum(lines.map((line) => amountOf(line, line.quantity)));
    const isReached = () => now() >= amount * (1 - LIMIT_TOLERANCE / 2);
    if (isReached()) return true;
    const before = lines.map(({ quantity }) => quantity);
    let open = lines.filter(
      (line) =>
        (measure === undefined ? items[line.item].lowestPrice : amountOf(line, 1)) > 0 && needs[line.item].rate > 0,
    );
    while (!isReached() && open.length > 0) {
      const line = open.reduce((a, b) => (coverOf(draft, needs[b.item]) < coverOf(draft, needs[a.item]) ? b : a));
      const way = this.wayOf(line);
      const next = roundedUp(way, line.quantity + (way.pack ?? 0));
      const missing = ((amount - now()) * next) / amountOf(line, next);
      const step = Math.min(missing, Math.max(needs[line.item].rate, missing / open.length));
      const most = Math.min(draft.most(line), isForced ? Infinity : this.usableOf(draft, line, needs[line.item]));
      const isRaised = [roundedUp(way, line.quantity + step), next].some(
        (quantity) => quantity > line.quantity && quantity <= most && draft.set(line, quantity),
      );
      if (!isRaised) open = open.filter((other) => other !== line);
    }
    if (isReached()) return true;
    for (const [n, line] of lines.entries()) draft.set(line, before[n]);
    return false;
  }

  private wayOf({ item, way }: DraftLine) {
    return this.firm.items[item].ways[way];
  }
}
