import type { Context } from "hono";
import { accepts } from "hono/accepts";

/**
 * The offered type that `Accept` likes best, or else the first. As in RFC 9110, a type takes the quality of the most
 * exact range that covers it. Among equals, the more exact range wins, and then the earlier one.
 */
export function preferredType(c: Context, offered: string[]): string {
  return accepts(c, {
    header: "Accept",
    supports: offered,
    default: offered[0],
    // Hono's own choice passes over `*/*`.
    match(ranges) {
      const rated = offered.flatMap((type) => {
        const places = [type, type.replace(/\/.*/, "/*"), "*/*"].map((cover) =>
          ranges.findIndex((range) => range.type.toLowerCase() === cover),
        );
        const looseness = places.findIndex((place) => place >= 0);
        const place = places[looseness];
        return ranges[place]?.q > 0 ? [{ type, quality: ranges[place].q, looseness, place }] : [];
      });
      rated.sort((a, b) => b.quality - a.quality || a.looseness - b.looseness || a.place - b.place);
      return rated[0]?.type ?? offered[0];
    },
  });
}
