// A replay's verdict and assumptions, for a buyer.
import { formatTotal, roundMoney } from "../../base/money.ts";
import { demandOwners, isExpectedCost } from "../../problem/stated.ts";
import { listed } from "../listed.ts";
import type { Firm } from "./firm.ts";
import type { Replay } from "./schema.ts";
import type { StandingTerms } from "./standing-terms.ts";
import { counted } from "./stretch.ts";

/** With fewer, one order or one shortage can decide who wins. */
const FEW_PERIODS = 12;

export const percent = (share: number) => `${(100 * share).toFixed(1)}%`;

export function verdictOn(replay: Omit<Replay, "verdict">, { calendar, from, to, items }: Firm): string {
  const { status, dates, saving, savingShare, currency, lotwise, rule } = replay;
  const stopped =
    status === "stopped" ? `Stopped after ${dates.length} of ${counted(to - from, calendar.period)}. ` : "";
  if (dates.length === 0) return `${stopped}There is nothing to compare.`;
  const when = `the ${counted(dates.length, calendar.period)} from ${dates[0]}`;
  const amount = formatTotal(Math.abs(saving), currency);
  const share = rule.cost > 0 ? `, or ${percent(Math.abs(savingShare))} of the costs that a buyer can influence` : "";
  const outcome =
    roundMoney(saving, currency) === 0
      ? `Lotwise and a reorder rule would have cost the same over ${when}.`
      : saving > 0
        ? `Over ${when}, Lotwise would have saved ${amount} against a reorder rule${share}.`
        : `The reorder rule won. Over ${when}, Lotwise would have cost ${amount} more${share}.`;
  const stock = `Ingredients were in stock ${percent(lotwise.availability)} of the time with Lotwise, and ${percent(rule.availability)} with the rule.`;
  const stuck = lotwise.periodsWithoutPlan;
  const noPlan = ` In ${counted(stuck, calendar.period)} Lotwise had no plan, and ordered nothing.`;
  const unknown = dates.filter((_, t) => items.every(({ past }) => past.use[from + t] === null)).length;
  const noUse = ` Nothing is known of ${unknown} of those ${calendar.period}s, so they were lived without any use.`;
  return `${stopped}${outcome} ${stock}${stuck > 0 ? noPlan : ""}${unknown > 0 ? noUse : ""}`;
}

export function assumptionsOf(standing: StandingTerms, firm: Firm, hindsight: boolean): string[] {
  const { problem, dropped, todays, usual, blends } = standing;
  const { items, from, to, calendar } = firm;
  const { period } = calendar;
  const said = [
    `Today's prices and terms are taken to have held throughout. Today's stock is not used: both began with a ${period}'s use and a buffer on hand, and the lead time's use on its way, by the history known then.`,
    hindsight
      ? "The rule's settings were chosen with hindsight, on the very periods that were lived. Lotwise saw only the past."
      : "The rule's settings were chosen each quarter, by what would have been cheapest over the year before. Neither it nor Lotwise saw the future.",
  ];
  const say = (names: readonly string[], sentence: (list: string) => string) => {
    if (names.length > 0) said.push(sentence(listed(names)));
  };
  const names = (has: (index: number) => boolean) => items.filter((_, index) => has(index)).map(({ name }) => name);
  const hasNoPrice = (index: number) => {
    const { backorderCost, lostSaleCost } = problem.ingredients[index];
    return (backorderCost ?? lostSaleCost) === undefined;
  };
  say(dropped, (list) => `What is dated in the future was left out: ${list}.`);
  say(blends, (list) => `Both kept to the usual recipe of ${list}, so what varying it would save is not counted.`);
  say(todays, (list) => `What changes by period was kept at its first period's value: ${list}.`);
  say(usual, (list) => `Limits that change by period were kept at their middle value, leaving out zeros: ${list}.`);
  say(
    demandOwners(problem).flatMap(({ owner, name }) => (owner.demand ? [name ?? "the product"] : [])),
    (list) => `Where there is a \`demand\` but no history, its average was used in every ${period}: ${list}.`,
  );
  say(
    names((index) => items[index].past.use.includes(null, from) && items[index].past.use.some(Boolean)),
    (list) => `Where use is unknown, nothing was used, and the ${period} does not count for availability: ${list}.`,
  );
  say(
    names((index) => hasNoPrice(index) && items[index].holdingCost > 0),
    (list) =>
      `Missing units waited, at the cost that the service level implies: holding × level ÷ (1 − level) a ${period}. For your own cost, give a \`backorderCost\` or \`lostSaleCost\` to ${list}.`,
  );
  say(
    names((index) => hasNoPrice(index) && items[index].holdingCost === 0),
    (list) =>
      `Where holding costs nothing, a shortage was priced as if it cost 0.4% of the price a ${period}. Give a \`backorderCost\` or \`lostSaleCost\` to ${list}.`,
  );
  if (!isExpectedCost(problem))
    said.push("Lotwise planned with safety stock, and was allowed to be short until an order could arrive.");
  if (to - from < FEW_PERIODS)
    said.push(`Over ${counted(to - from, period)}, chance can decide who wins. Replay more if you have the history.`);
  return said;
}
