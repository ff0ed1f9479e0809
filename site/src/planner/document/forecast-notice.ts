// What the buyer is told when a history has been replaced by its forecast.
import type { Forecasted } from "../solving/editable.ts";
import { inPageWords } from "./fields.ts";

const MOST_IN_VIEW = 3;

export const HISTORY_NOT_KEPT =
  "The history has been turned into a forecast, which is under Data, in Demand. The planner does not keep the history, so keep your own file, and open it again for a new forecast.";

export function forecastNotice({ bases, doubts }: Forecasted) {
  const said = doubts.map(inPageWords);
  const more = said.length - MOST_IN_VIEW;
  return {
    tone: "fair",
    text: HISTORY_NOT_KEPT,
    lines: more > 0 ? [...said.slice(0, MOST_IN_VIEW), `And ${more} more, under Details.`] : said,
    details: [...said.slice(MOST_IN_VIEW), ...bases],
  } as const;
}
