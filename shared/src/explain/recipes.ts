// Which limits a blend's recipes stand at, and why each option is in or out. All is read off the plan.
import { formatNumber, largest, sum } from "../base/numbers.ts";
import type { BlendPlan, OPTION_REASONS } from "../problem/schemas/blends.ts";
import type { Recipes } from "../problem/schemas/plan.ts";
import type { PlanResult } from "../problem/schemas/result.ts";
import type { BlendTerms, QualityLimit } from "../problem/terms/blends.ts";
import type { Terms } from "../problem/terms/terms.ts";
import { quote } from "../problem/validate.ts";

/** Shares, and prices as shares of each other, that differ by less count as the same. */
const NEAR = 1e-6;

export const percent = (share: number) => `${formatNumber(Number((100 * share).toPrecision(6)))}%`;

type Solved = Pick<PlanResult, "ingredients" | "purchases">;
type Reason = { code: keyof typeof OPTION_REASONS; text: string };

/** One option in one period. */
interface Standing {
  readonly n: number;
  readonly name: string;
  readonly share: number;
  readonly price: number;
  readonly canRise: boolean;
  readonly canFall: boolean;
  /** Whether taking more of it now would leave no later period short. */
  readonly hasFreeStock: boolean;
}

export function explainRecipes(
  terms: Terms,
  plan: Solved,
  blend: BlendTerms,
  use: Recipes[number],
): Pick<BlendPlan, "usual" | "binding" | "reasons"> {
  const { options, need, limits, stated } = blend;
  const prices = options.map(({ index }) => pricesOf(terms, plan, index));
  const binding = new ByPeriods<Omit<NonNullable<BlendPlan["binding"]>[number], "periods">>();
  const reasons = options.map(() => new ByPeriods<Reason & { option: string }>());
  need.forEach((quantity, t) => {
    if (quantity === 0) return;
    const all = options.map(({ name, index }, n): Standing => {
      const { min = 0, max = 1 } = stated.options[name];
      const share = use[n][t] / quantity;
      const { safetyStock } = terms.ingredients[index];
      const hasFreeStock = plan.ingredients[index].stock.every(
        (stock, u) => u < t || stock - safetyStock[u] > NEAR * quantity,
      );
      return {
        n,
        name,
        share,
        price: prices[n][t],
        canRise: share < max - NEAR,
        canFall: share > min + NEAR,
        hasFreeStock,
      };
    });
    const atLimit = limits.filter(
      ({ excess }) => sum(all.map(({ n, share }) => share * excess[n])) >= -NEAR * largest(excess.map(Math.abs)),
    );
    for (const one of all) {
      const { min = 0, max = 1 } = stated.options[one.name];
      if (min > 0 && one.share <= min + NEAR) binding.add({ option: one.name, end: "min" }, t);
      if (max < 1 && one.share >= max - NEAR) binding.add({ option: one.name, end: "max" }, t);
      reasons[one.n].add({ option: one.name, ...(one.share > NEAR ? whyIn : whyOut)(one, all, atLimit) }, t);
    }
    for (const { quality, end } of atLimit) binding.add({ quality, end }, t);
  });
  return {
    usual: Object.fromEntries(options.map(({ name, usual }) => [name, usual])),
    binding: binding.list(),
    reasons: reasons.flatMap((own) => own.list()),
  };
}

class ByPeriods<Entry> {
  private readonly entries = new Map<string, Entry & { periods: number[] }>();

  add(entry: Entry, period: number): void {
    const key = JSON.stringify(entry);
    const known = this.entries.get(key) ?? { ...entry, periods: [] };
    known.periods.push(period + 1);
    this.entries.set(key, known);
  }

  list() {
    return [...this.entries.values()];
  }
}

/** By period: what a unit of its delivery costs, or without one, what buying some would: its lowest price at a smallest break. */
function pricesOf({ ingredients, periods }: Terms, { purchases }: Solved, index: number): number[] {
  const { name, offers } = ingredients[index];
  const own = purchases.filter(({ ingredient }) => ingredient === name);
  return periods.map((_, t) => {
    const arriving = own.filter(({ arrival }) => arrival === t + 1);
    if (arriving.length > 0)
      return (
        sum(arriving.map(({ cost, extraCost = 0 }) => cost + extraCost)) / sum(arriving.map(({ quantity }) => quantity))
      );
    return Math.min(...offers.map(({ tiers, extraCost }) => tiers[t][0].price + (extraCost?.[t] ?? 0)));
  });
}

const isCheaper = (one: Standing, other: Standing) => one.price < other.price * (1 - NEAR);
const brokenBy = (limits: readonly QualityLimit[], from: Standing, to: Standing) =>
  limits.find(({ excess }) => excess[to.n] > excess[from.n]);
const beyond = (limit?: QualityLimit) =>
  limit &&
  `${quote(limit.quality)} ${limit.end === "min" ? "below" : "above"} ${formatNumber(Number(limit.limit.toPrecision(6)))}`;

function whyIn(one: Standing, all: readonly Standing[], atLimit: readonly QualityLimit[]): Reason {
  if (!one.canRise && !one.canFall) return { code: "fixed", text: `Its share is fixed at ${percent(one.share)}.` };
  const cheaper = all.filter((other) => other.canRise && isCheaper(other, one)).sort((a, b) => a.price - b.price);
  if (cheaper.length === 0) {
    const dearer = all.find((other) => other.canFall && isCheaper(one, other));
    if (dearer && !one.canRise)
      return {
        code: "at-most",
        text: `It is cheaper than ${quote(dearer.name)}, and at its greatest share, ${percent(one.share)}.`,
      };
    return { code: "cheapest", text: "No option that has room for more is cheaper." };
  }
  const allowed = cheaper.filter((other) => !brokenBy(atLimit, one, other));
  const free = allowed.find(({ hasFreeStock }) => hasFreeStock);
  const other = free ?? allowed[0] ?? cheaper[0];
  const dearer = `It is dearer than ${quote(other.name)}`;
  if (!one.canFall) return { code: "at-least", text: `${dearer}, and held at its least share, ${percent(one.share)}.` };
  if (allowed.length === 0)
    return {
      code: "for-quality",
      text: `${dearer}, but more ${quote(other.name)} would take ${beyond(brokenBy(atLimit, one, other))}.`,
    };
  if (free) return { code: "in-stock", text: `${dearer}, but it is in stock or was bought anyway.` };
  return { code: "fills-in", text: `${dearer}, whose stock is used up or needed later.` };
}

function whyOut(one: Standing, all: readonly Standing[], atLimit: readonly QualityLimit[]): Reason {
  if (!one.canRise) return { code: "at-most", text: "Its greatest share is 0." };
  const dearer = all.filter((other) => other.canFall && isCheaper(one, other)).sort((a, b) => b.price - a.price);
  if (dearer.length === 0)
    return { code: "dearer", text: "It is out, since it is no cheaper than anything that could make room for it." };
  const allowed = dearer.find((other) => !brokenBy(atLimit, other, one));
  const cheaper = `It is out although it is cheaper than ${quote((allowed ?? dearer[0]).name)}`;
  if (!allowed)
    return {
      code: "against-quality",
      text: `${cheaper}, since it would take ${beyond(brokenBy(atLimit, dearer[0], one))}.`,
    };
  if (one.hasFreeStock)
    return {
      code: "held-back",
      text: `${cheaper}, since the other is in stock too, and it costs no more to use that first.`,
    };
  return { code: "no-stock", text: `${cheaper}, since the plan has none of it to spare.` };
}
