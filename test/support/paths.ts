// Settings that send even a tiny problem down each path of the search. Each is merged into the search's own tuning.
const LARGE = { fewRows: 0 };
const FIRM = { ...LARGE, manyLines: 0 };

export const PATHS = {
  "simplex master": {},
  "proximal master, then simplex": { size: LARGE },
  "proximal master alone": { size: { ...LARGE, mostSimplexRows: 0 } },
  "whole firm": { size: FIRM, pricing: { fewLines: 0 } },
  "whole firm, at its roughest": {
    size: FIRM,
    pricing: { narrow: { statesPerPeriod: 1, sources: 1, covers: 1 }, pieces: 2, fewLines: 0 },
    pool: { leastColumns: 2, mostColumns: 4 },
    firm: { firstPoints: 0.5, secondPoints: 1, mostPoints: 2, leastPoints: 0.5, root: { rounds: 8 } },
  },
};

const isRecord = (value) => typeof value === "object" && !Array.isArray(value);

export function tuned(tuning, changes) {
  const merged = Object.entries(changes).map(([key, value]) => [
    key,
    isRecord(value) ? tuned(tuning[key], value) : value,
  ]);
  return { ...tuning, ...Object.fromEntries(merged) };
}
