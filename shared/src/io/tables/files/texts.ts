import type { Hold } from "./allowance.ts";

const MOST_KEPT = 20_000;
const LONG = 10_000;

/** Gives one copy of each text for all the cells that repeat it. A part of a string would keep the whole in memory. */
export function sharedTexts(hold: Hold): (text: string) => string {
  const known = new Map<string, string>();
  return (text) => {
    const same = known.get(text);
    if (same !== undefined) return same;
    if (known.size === MOST_KEPT) known.clear();
    hold("text", 1);
    hold("character", /[^ -ÿ\s]/.test(text) ? 2 * text.length : text.length);
    if (text.length > LONG) hold("characterOfALongText", text.length);
    const copy: string = JSON.parse(JSON.stringify(text));
    known.set(copy, copy);
    return copy;
  };
}
