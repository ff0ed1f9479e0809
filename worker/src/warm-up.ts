import bakery from "@lotwise/shared/examples/bakery.json" with { type: "json" };
import feedMill from "@lotwise/shared/examples/feed-mill.json" with { type: "json" };
import granola from "@lotwise/shared/examples/granola.json" with { type: "json" };
import paper from "@lotwise/shared/examples/paper.json" with { type: "json" };
import teaShop from "@lotwise/shared/examples/tea-shop.json" with { type: "json" };
import { readJson } from "@lotwise/shared/text";
import { LimitCheck } from "./guards/limits.ts";
import { operations } from "./operations.ts";
import { limitsOf } from "./settings.ts";

const ROUNDS = 10;
/** Enough for the search with several suppliers and shared limits to take each of its steps. */
const WORK_FOR_SUPPLIERS = 0.04;
const WORK_FOR_A_HISTORY = 0.01;

/** Start-up has a second of CPU to itself. The solver is compiled in it, so that a first request is as fast as the next. */
export async function warmUp(): Promise<void> {
  for (let round = 0; round < ROUNDS; round++) {
    for (const example of [paper, bakery, feedMill]) {
      await operations.solve.run(readJson(JSON.stringify(example), "example"), new LimitCheck(limitsOf({})));
    }
  }
  await operations.solve.run({ ...granola, options: { workLimit: WORK_FOR_SUPPLIERS } }, new LimitCheck(limitsOf({})));
  await operations.solve.run({ ...teaShop, options: { workLimit: WORK_FOR_A_HISTORY } }, new LimitCheck(limitsOf({})));
}
