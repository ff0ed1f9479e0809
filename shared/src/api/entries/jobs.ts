// What the Worker needs to run the library's tasks in slices, and in parts. No promise covers it.

export { checkedOptions, dueOrders } from "../../io/orders/due.ts";
export { checkedLayout } from "../../io/orders/layouts/layouts.ts";
export { isExpectedCost } from "../../problem/stated.ts";
export { type Checkpoint, solveResumably } from "../jobs/checkpoint.ts";
export { joined, split } from "../jobs/split.ts";
export { type Planned, parseReplay, runReplay } from "../replay/run.ts";
export { WORK_PER_PERIOD } from "../replay/schema.ts";
export { inCase } from "../sensitivity/cases.ts";
export { beside, summary } from "../sensitivity/rows.ts";
export { parseStudy, validCases } from "../sensitivity/sensitivity.ts";
export { parseOptions } from "../solve/options.ts";
export { stoppedBy } from "../solve/result.ts";
export { methodFor } from "../solve/setup.ts";
