import type { ReplayCosts } from "./schema.ts";

export const REPLAY_COSTS: Record<keyof ReplayCosts, string> = {
  premium: "Paid above the lowest price",
  ordering: "Ordering",
  freight: "Freight",
  holding: "Holding",
  shortages: "Shortages",
  waste: "Waste",
  overflow: "Overflow",
};
