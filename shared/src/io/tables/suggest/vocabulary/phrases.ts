// Lists of words and phrases, and whether a text has one. A "*" stands for any letters, as in "cancel*".
import { wordsOf } from "../../cells/words.ts";

const LONGEST = 200;

export interface Phrases {
  /** Anywhere in the text. */
  isIn(text: string): boolean;
  starts(text: string): boolean;
  ends(text: string): boolean;
  /** The whole text. */
  is(text: string): boolean;
}

const spaced = (text: string) => ` ${wordsOf(text.slice(0, LONGEST)).join(" ")} `;

/** Each list has commas between its phrases. */
export function phrases(...lists: string[]): Phrases {
  const all = lists.flatMap((list) => list.split(",")).map((one) => one.trim().replaceAll("*", "\\S*"));
  const within = (before: string, after: string) => {
    const pattern = new RegExp(`${before} (${all.join("|")}) ${after}`);
    return (text: string) => pattern.test(spaced(text));
  };
  return { isIn: within("", ""), starts: within("^", ""), ends: within("", "$"), is: within("^", "$") };
}
