// What the buyer can do when there is no plan. Each button comes with all that it changes.
import type { Result, Shortfall } from "@lotwise/shared";
import { when, withDays } from "../answer/format.ts";
import { figure } from "../document/cells.ts";
import { apply, asksForStock, type Command, cure } from "../document/commands.ts";
import { type Draft, settingKey, settingsOf } from "../document/draft.ts";
import { inPageWords } from "../document/fields.ts";
import { periodsOf, periodWordOf } from "../document/periods.ts";
import type { Notice } from "../document/state.ts";
import { differences } from "../import/differences.ts";
import { type Pin, pinsIn, release } from "../plan/pins.ts";

const MOST_REASONS_SHOWN = 4;

type Run = (command: Command) => void;

export const said = (draft: Draft, message: string) =>
  withDays(inPageWords(message), periodsOf(draft), periodWordOf(draft));

/** No pin is to blame for a lead time, for another ingredient's shortage, or for one that came before it. */
const mayCause = (pin: Pin, { rule, ingredient, period }: Shortfall) =>
  ingredient === undefined || (rule !== "lead-time" && ingredient === pin.ingredient && pin.period < period);

function releasing(draft: Draft, reasons: readonly Shortfall[], run: Run): Notice[] {
  const pins = pinsIn(draft).filter((pin) => reasons.length === 0 || reasons.some((one) => mayCause(pin, one)));
  if (pins.length === 0) return [];
  const { periods, dates } = periodsOf(draft);
  const lines = pins.map(
    ({ ingredient, quantity, period }) =>
      `${ingredient} at ${figure(quantity)} for ${when(periods[period], dates?.[period])}`,
  );
  const choose = () => run(release(pins.flatMap(({ keys }) => keys)));
  return [
    pins.length === 1
      ? {
          tone: "bad",
          text: `There is no plan with the pin of ${lines[0]}.`,
          choices: [{ label: "Release the pin", choose }],
        }
      : {
          tone: "bad",
          text: "There is no plan with these pins:",
          lines,
          choices: [{ label: "Release these pins", choose }],
        },
  ];
}

export const shortfallsIn = ({ reasons = [] }: Result) =>
  reasons.flatMap((reason): Shortfall[] => ("changes" in reason ? [reason] : []));

const isEarly = ({ rule }: Shortfall) => rule === "lead-time" || rule === "closed";

export const WITH_THE_SHORTAGE = {
  label: "Plan with the shortage",
  text: inPageWords(
    "Planning with the shortage turns on `allowEarlyShortage` under Settings, and changes nothing else.",
  ),
  command: { do: "set", entries: [[settingKey("allowEarlyShortage"), true]] },
} as const;

const FOR_EXPECTED_COST = {
  label: "Plan anyway",
  text: "Planning anyway changes it to expected cost, which buys what can be had and lists what stays short.",
  command: { do: "set", entries: [[settingKey("uncertainty"), "expected-cost"]] },
} as const;

/** The least change that gives a plan, where items run short. */
export function planningAnyway(draft: Draft, result: Result) {
  const reasons = shortfallsIn(result);
  const { allowEarlyShortage, uncertainty } = settingsOf(draft);
  if (!reasons.some(({ ingredient }) => ingredient !== undefined) || uncertainty === "expected-cost") return undefined;
  return reasons.every(isEarly) && !allowEarlyShortage ? WITH_THE_SHORTAGE : FOR_EXPECTED_COST;
}

function goingShort(draft: Draft, reasons: readonly Shortfall[], run: Run): Notice[] {
  if (!reasons.some(isEarly) || settingsOf(draft).allowEarlyShortage) return [];
  const { label, text, command } = WITH_THE_SHORTAGE;
  const choices = [{ label, choose: () => run(command) }];
  return [{ tone: "bad", text: `Stock runs short before an order can arrive. ${text}`, choices }];
}

function changingLimits(draft: Draft, reasons: readonly Shortfall[], run: Run): Notice[] {
  const command = cure(draft, reasons);
  const lines = differences(draft, apply(draft, command), Infinity).map(
    ({ of, field, before, after }) => `${of}: ${field}, from ${before} to ${after}`,
  );
  if (lines.length === 0) return [];
  const label = lines.length > 1 ? "Make those changes" : "Make that change";
  return [
    {
      tone: "fair",
      text: "If these limits can really be moved:",
      lines,
      choices: [{ label, choose: () => run(command) }],
    },
  ];
}

export function noPlanNotices(draft: Draft, result: Result, run: Run): Notice[] {
  const all = result.reasons ?? [];
  const reasons = shortfallsIn(result);
  const messages = all.map(({ message }) => said(draft, message));
  const [pins, short, limits] = [releasing, goingShort, changingLimits].map((way) => way(draft, reasons, run));
  const stock = reasons.some(asksForStock)
    ? ["Change stock or open orders only if the figures are wrong. They are under Data, in Stock and open orders."]
    : [];
  // The reasons take a pin as given, so their advice is no more than a detail beside releasing it.
  if (pins.length > 0 && reasons.length > 0)
    return [{ ...pins[0], details: [...messages, ...stock] }, ...short, ...limits];
  const rest = messages.slice(MOST_REASONS_SHOWN);
  const lines = [
    ...messages.slice(0, MOST_REASONS_SHOWN),
    ...(rest.length > 0 ? [`And ${rest.length} more.`] : []),
    ...stock,
  ];
  const why: Notice = short[0]
    ? { ...short[0], lines, details: rest }
    : { tone: "bad", text: lines[0], lines: lines.slice(1), details: rest };
  return [why, ...pins, ...limits];
}
