// What a forecast rests on, in a buyer's words.
import type { PeriodLength } from "../base/dates.ts";

export interface Grounds {
  /** How many periods are known. */
  readonly known: number;
  /** About how many the level rests on. */
  readonly memory: number;
  /** How many periods ago the level last changed for good, if it has. */
  readonly shifted?: number;
  readonly launched: boolean;
  readonly intermittent: boolean;
  readonly trend: number;
  readonly surge: number;
  readonly weekdays: boolean;
  /** How strongly it follows the shared yearly pattern. */
  readonly loading: number;
  readonly ownPattern: boolean;
  readonly spikes: number;
}

/** So few periods are too few to go by. */
export const SHORT = 3;

export const counted = (count: number, thing: string) => `${count} ${thing}${count === 1 ? "" : "s"}`;

export function basisOf(grounds: Grounds, period: PeriodLength): string {
  const { trend, surge, weekdays, spikes } = grounds;
  const parts = [
    trend !== 0 && `a ${trend > 0 ? "rising" : "falling"} trend`,
    weekdays && "its weekday pattern",
    yearlyPattern(grounds),
    surge !== 0 && `the latest ${surge > 0 ? "rise" : "fall"} across items`,
  ].filter((part) => typeof part === "string");
  const listed = [parts.slice(0, -1).join(", "), parts.at(-1)].filter(Boolean).join(" and ");
  const cut = spikes === 1 ? " One spike was cut down." : ` ${spikes} spikes were cut down.`;
  return `${level(grounds, period)}${listed && `, with ${listed}`}.${spikes > 0 ? cut : ""}`;
}

function level({ known, memory, shifted, launched, intermittent }: Grounds, period: PeriodLength): string {
  if (known <= SHORT) return `Only ${counted(known, period)} of use`;
  const what = intermittent ? "The average of its occasional use" : "The level";
  if (shifted !== undefined && shifted <= memory + 0.5)
    return `${what} since it changed ${counted(shifted, period)} ago`;
  if (launched && known <= memory + 0.5) return `${what} in the ${counted(known, period)} since its first use`;
  const about = memory < 15 ? Math.max(2, Math.round(memory)) : Math.min(known, 5 * Math.round(memory / 5));
  return `${what} ${intermittent ? "in" : "of"} the last ${counted(about, period)} or so`;
}

function yearlyPattern({ loading, ownPattern }: Grounds): string | undefined {
  if (loading > 0) return ownPattern ? "a partly shared yearly pattern" : "the yearly pattern that the items share";
  if (ownPattern) return "its own yearly pattern";
  return loading < 0 ? "a yearly pattern opposite to the other items'" : undefined;
}
