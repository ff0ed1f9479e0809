import type { Series } from "../series.ts";
import { TUNING } from "../tuning.ts";
import type { Pattern } from "./bands.ts";

/** A pattern that moves no period by this share is dropped, so that a steady item gets a steady forecast. */
const LEAST_SWING = 0.02;

/**
 * Multiplies an item's season by a pattern that ends where the season does. Says whether that made a difference.
 * @param loading how strongly the item follows the pattern. Below 0, it does the opposite.
 */
export function applyPattern({ season, foreseen }: Series, pattern: Pattern, loading = 1): boolean {
  const offset = pattern.season.length - season.length;
  let most = 0;
  for (let t = 0; t < pattern.foreseen.length; t++) most = Math.max(most, Math.abs(loading * pattern.season[t]));
  if (most < LEAST_SWING) return false;
  const index = (swing: number) => Math.max(TUNING.leastIndex, 1 + loading * swing);
  for (let t = 0; t < season.length; t++) season[t] *= index(pattern.season[offset + t]);
  for (let t = 0; t < foreseen.length; t++) foreseen[t] *= index(pattern.foreseen[offset + t]);
  return true;
}
