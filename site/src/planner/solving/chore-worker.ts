// The Web Worker for all else that takes the library: files, links, studies and rolling forward.
import {
  criticalQuantities,
  type Options,
  type Plan,
  type PlanResult,
  type Problem,
  type Progress,
  type QuantitiesOptions,
  type ReplayProgress,
  rollForward,
  sensitivity,
  solve,
} from "@lotwise/shared";
import type { LayoutOptions, OrderDocument } from "@lotwise/shared/tables";
import { opened } from "./open.ts";
import { type Running, serve } from "./serve.ts";

const tables = () => import("@lotwise/shared/tables");
const links = () => import("@lotwise/shared/links");
const files = () => import("./files.ts");
type Files = Awaited<ReturnType<typeof files>>;

export const tasks = {
  async cost({ signal }: Running, problem: Problem, options: Options) {
    const result = await solve(problem, { ...options, signal });
    return "totalCost" in result ? { totalCost: result.totalCost, status: result.status } : undefined;
  },
  /** Each case counts its work from 0. What is reported is that of all cases so far. */
  sensitivity({ signal, onProgress }: Running, problem: Problem, options: Options) {
    let [earlier, last] = [0, 0];
    const report = (progress: Progress) => {
      if (progress.work < last) earlier += last;
      last = progress.work;
      onProgress({ ...progress, work: earlier + last });
    };
    return sensitivity(problem, {}, { ...options, signal, onProgress: report });
  },
  replay: async (running: Running<ReplayProgress>, problem: Problem, periods: number) =>
    (await import("../replay/replay-task.ts")).replayTask(running, problem, periods),
  quantities: (_: Running, problem: Problem, options: QuantitiesOptions) => criticalQuantities(problem, options),
  roll: (_: Running, problem: Problem, plan: Plan) => rollForward(problem, plan, 1, { addPeriods: 1 }),
  read: async (_: Running, ...input: Parameters<Files["read"]>) => (await files()).read(...input),
  async orderFile(_: Running, orders: OrderDocument[], kind: "csv" | "xlsx", options: LayoutOptions) {
    const { ordersToCsv, ordersToWorkbook, orderWarnings } = await tables();
    const content = await (kind === "csv" ? ordersToCsv : ordersToWorkbook)(orders, options);
    return { content, warnings: options.layout ? orderWarnings(orders, options).map(({ message }) => message) : [] };
  },
  openLink: async (_: Running, fragment: string) => opened((await links()).fromFragment(fragment)),
  link: async (_: Running, document: object) => (await links()).toFragment(document),
  csv: async (_: Running, result: PlanResult) => (await tables()).planToCsv(result),
  workbook: async (_: Running, problem: Problem, result: PlanResult) =>
    (await tables()).toWorkbook(problem, { result }),
};

serve(tasks);
