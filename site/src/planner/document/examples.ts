import bakery from "@lotwise/shared/examples/bakery.json" with { type: "json" };
import circuitBoard from "@lotwise/shared/examples/circuit-board.json" with { type: "json" };
import feedMill from "@lotwise/shared/examples/feed-mill.json" with { type: "json" };
import granola from "@lotwise/shared/examples/granola.json" with { type: "json" };
import paper from "@lotwise/shared/examples/paper.json" with { type: "json" };
import { distributor } from "./distributor.ts";
import { type Draft, toDraft } from "./draft.ts";

/** By the word that opens it in an address. */
export const EXAMPLES = new Map<string, { name: string; draft(): Draft }>([
  ["granola", { name: "Granola maker", draft: () => toDraft(granola) }],
  ["distributor", { name: "Distributor", draft: distributor }],
  ["bakery", { name: "Bakery", draft: () => toDraft(bakery) }],
  ["feed-mill", { name: "Feed mill", draft: () => toDraft(feedMill) }],
  ["circuit-board", { name: "Circuit board", draft: () => toDraft(circuitBoard) }],
  ["paper", { name: "The paper's example", draft: () => toDraft(paper) }],
]);
