// The items that need a look, each once, by the money at stake.
import type { PlanResult, Problem } from "@lotwise/shared";
import { at } from "@lotwise/shared/internals";
import { largest, sum } from "@lotwise/shared/words";
import { day } from "../answer/format.ts";
import { figure } from "../document/cells.ts";
import type { LateOrder } from "../document/open-orders.ts";
import { chance, during, roughly, withUnit } from "./figures.ts";
import type { Item } from "./items.ts";

export const HIGH_RISK = 0.25;

export interface Finding {
  readonly kind: "Runs out" | "Low stock" | "High risk" | "Waste" | "Forecast";
  readonly text: string;
  /** In the plan's currency. */
  readonly stake: number;
}

export interface Exception {
  readonly item: Item;
  /** The largest stake first. */
  readonly findings: readonly Finding[];
}

type Shortages = NonNullable<PlanResult["shortages"]>;

const units = ({ stated }: Item, quantity: number) =>
  withUnit(quantity < 10 ? figure(Number(quantity.toPrecision(2))) : roughly(quantity), stated.unit);

/** A lost sale costs what the buyer says. For use that waits, the goods' value is all there is to go by. */
const lossOf = ({ stated, value }: Item) => (stated.lostSaleCost === undefined ? value : at(stated.lostSaleCost, 0));

/** Of its first unbroken run of short periods. */
function shortage(problem: Problem, plan: PlanResult, item: Item, all: Shortages): Finding {
  const out = all.filter(({ backlog }) => backlog > 0);
  const run = (out.length > 0 ? out : all).filter(({ period }, n, some) => period === some[0].period + n);
  const start = during(problem, plan, run[0].period - 1);
  if (out.length === 0) {
    const lacking = largest(run.map(({ quantity }) => quantity));
    const text = `Falls ${units(item, lacking)} below its safety stock ${start}.`;
    return { kind: "Low stock", text, stake: lacking * item.value };
  }
  const backlogs = run.map(({ backlog }) => backlog);
  // What waits is counted again in each period, and what is lost only once.
  const short = item.stated.lostSaleCost === undefined ? largest(backlogs) : sum(backlogs);
  const end = run[0].period - 1 + run.length;
  const until =
    end < plan.periods.length ? `until the order arrives ${during(problem, plan, end)}` : "by the end of the plan";
  return {
    kind: "Runs out",
    text: `Runs out ${start}, ${units(item, short)} short ${until}.`,
    stake: short * lossOf(item),
  };
}

/** The item that a warning doubts the forecast of. */
export function doubted({ ingredients }: Problem, { code, path }: PlanResult["warnings"][number]): string | undefined {
  const index = code === "history" ? /^ingredients\[(\d+)\]\.history$/.exec(path)?.[1] : undefined;
  return index === undefined ? undefined : ingredients[Number(index)].name;
}

export function exceptionsOf(
  problem: Problem,
  plan: PlanResult,
  items: ReadonlyMap<string, Item>,
  late: readonly LateOrder[],
): Exception[] {
  const shortages = new Map<string, Shortages>();
  for (const one of plan.shortages ?? [])
    shortages.set(one.ingredient, [...(shortages.get(one.ingredient) ?? []), one]);
  const lateOnes = new Map(late.map((one) => [one.ingredient, one]));
  const doubts = new Map(plan.warnings.map((warning) => [doubted(problem, warning), warning.message]));
  const findingsOn = (item: Item): Finding[] => {
    const { name, planned, risk = 0, value, usualUse, onHand, tooOld } = item;
    const [short, delivery, doubt, waste] = [shortages.get(name), lateOnes.get(name), doubts.get(name), planned.waste];
    const found = short ? [shortage(problem, plan, item, short)] : [];
    if (delivery) {
      const text = `Runs out before the delivery of ${day(delivery.due)}, ${units(item, delivery.short)} short until it arrives.`;
      found.push({ kind: "Runs out", text, stake: delivery.short * lossOf(item) });
    }
    if (risk >= HIGH_RISK && !found.some(({ kind }) => kind === "Runs out")) {
      const text = `A ${chance(risk)} chance of being out of stock ${during(problem, plan, planned.risk?.indexOf(risk) ?? 0)}.`;
      found.push({ kind: "High risk", text, stake: risk * usualUse * lossOf(item) });
    }
    if (tooOld > 0) {
      const text = `${units(item, tooOld)} in stock is too old to be used in time, and is not counted as on hand.`;
      found.push({ kind: "Waste", text, stake: tooOld * value });
    }
    if (waste && sum(waste) > 0) {
      const first = waste.findIndex((quantity) => quantity > 0);
      const text = `${units(item, sum(waste))} will not be used in time, first ${during(problem, plan, first)}.`;
      found.push({ kind: "Waste", text, stake: sum(waste) * value });
    }
    if (doubt) {
      // The library's advice after the first sentence is about its fields. The item's panel has the buyer's way.
      const [, first, rest] = /^.*": (.)(.*?\.)(?: |$)/s.exec(doubt) ?? ["", "", doubt];
      found.push({ kind: "Forecast", text: first.toUpperCase() + rest, stake: (onHand + planned.orders[0]) * value });
    }
    return found.sort((a, b) => b.stake - a.stake);
  };
  return [...items.values()]
    .map((item) => ({ item, findings: findingsOn(item) }))
    .filter(({ findings }) => findings.length > 0)
    .sort((a, b) => b.findings[0].stake - a.findings[0].stake);
}
