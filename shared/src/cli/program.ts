// The command's surface: its commands, flags and help.
import { Command, Option } from "commander";
import * as z from "zod/mini";
import { modelOptionsSchema } from "../api/inspect/export-model.ts";
import { quantitiesOptionsSchema } from "../api/inspect/quantities.ts";
import { replayOptionsSchema } from "../api/replay/schema.ts";
import { rollOptionsSchema, rollPeriodsSchema } from "../api/roll/schema.ts";
import { VERSION } from "../base/version.ts";
import { layoutOptionsSchema, orderOptionsSchema } from "../io/orders/schema.ts";
import { tableOptionsSchema } from "../io/tables/options.ts";
import { optionsSchema } from "../problem/schemas/options.ts";
import {
  convertCommand,
  evaluateCommand,
  forecastCommand,
  initCommand,
  mapCommand,
  modelCommand,
  quantitiesCommand,
  replayCommand,
  rollCommand,
  sensitivityCommand,
  solveCommand,
} from "./commands.ts";
import { addFlags, count, lists } from "./flags.ts";
import { chooseFormat, type Format, type Flags as JobFlags, REPORT } from "./job.ts";

export const EXIT = { plan: 0, noPlan: 1, badInput: 2, fault: 3 } as const;

const PLAN_HELP = 'A result as JSON, or a table with "Period" or "Date", "Ingredient", "Quantity" and any "Supplier".';

export function createProgram(): Command {
  const program = new Command("lotwise")
    .description("What to order, from whom and when, with a proved bound on the cost.")
    .version(VERSION)
    .exitOverride()
    .addHelpText(
      "after",
      `${examples("init problem.xlsx", "solve problem.xlsx")}\n\nExit codes: 0 with a plan, 1 without one, 2 for bad input.`,
    );

  const add = <Input, Flags extends JobFlags>(
    name: string,
    summary: string,
    formats: Format[],
    run: (input: Input, flags: Flags) => Promise<boolean>,
    ...uses: string[]
  ) => {
    const command = program
      .command(name)
      .description(summary)
      .addHelpText("after", examples(...uses));
    if (formats.length > 0)
      command.addOption(
        new Option("-f, --format <format>", `Default: by the output's extension, or ${formats[0]}.`).choices(formats),
      );
    command.option("-o, --output <file>", "Write here instead of to standard output. Never one of the inputs.");
    if (name !== "init") {
      command.argument(
        "[files...]",
        'One JSON file, or CSV, TSV, xlsx and ods files in any order. "-" or none: standard input.',
      );
      const help = "Read by this mapping, as lotwise map writes it. Whatever it does not account for is a question.";
      command.addOption(new Option("--mapping <file>", help).helpGroup("Reading:"));
      addFlags(command, tableOptionsSchema, "Reading:");
    }
    return command.action(async (input: Input, flags: Flags) => {
      if (formats.length > 0) chooseFormat(flags, formats);
      process.exitCode = (await run(input, flags)) ? EXIT.plan : EXIT.noPlan;
    });
  };

  const solve = add(
    "solve",
    "Find the cheapest plan.",
    [...REPORT, "xlsx"],
    solveCommand,
    "solve problem.json",
    "solve prices.csv demand.csv --ordering-cost 500 --output plan.xlsx",
  );
  solve.option(
    "--all",
    "List every order, shortage and warning. Without it, a large plan's later orders are summed up.",
  );
  addSolvingFlags(solve);

  const orders = add(
    "orders",
    "Give only the purchase orders to place now, as their suppliers get them.",
    [...REPORT, "xlsx"],
    async (paths: string[], flags: JobFlags) => (await import("./orders.ts")).ordersCommand(paths, flags),
    "orders problem.json --first-number PO-233",
    'orders problem.json --supplier "Mill" --output mill.xlsx',
    "orders problem.json --layout odoo --output orders.csv",
  ).option("--all", "List every shortage and warning, not only the first few.");
  addFlags(orders, z.extend(orderOptionsSchema, layoutOptionsSchema.shape), "Orders:");
  addSolvingFlags(orders);

  add(
    "forecast",
    "Forecast each history. As JSON, CSV or xlsx, write the problem with the forecasts in their place.",
    [...REPORT, "xlsx"],
    forecastCommand,
    "forecast problem.json",
    "forecast problem.json --output forecast.xlsx",
  );

  const replay = add(
    "replay",
    "Live the history's last periods again, beside a reorder rule, and say what Lotwise would have saved.",
    REPORT,
    replayCommand,
    "replay problem.json",
    "replay problem.json --periods 26 --hindsight --output replay.csv",
  );
  addFlags(replay, replayOptionsSchema, "Replaying:");

  add(
    "evaluate",
    "Price your own plan, and list each rule that it breaks.",
    REPORT,
    evaluateCommand,
    "evaluate problem.json --plan plan.csv",
  ).option("--plan <file>", PLAN_HELP);

  const roll = add(
    "roll",
    "Write the problem as it stands once the plan's first periods have passed.",
    ["json", "csv", "xlsx"],
    rollCommand,
    "roll problem.json --plan plan.csv --output next.json",
    "roll problem.json --plan plan.json --periods 2 --add-periods 2 --output next.json",
  ).option("--plan <file>", PLAN_HELP);
  addFlags(roll, z.extend(rollOptionsSchema, { periods: rollPeriodsSchema }), "Rolling:");

  const study = add(
    "sensitivity",
    "Solve again under changed costs, demand or limits, or without a supplier.",
    REPORT,
    sensitivityCommand,
    "sensitivity problem.json --factors holdingCost=0.5,2 --values orderingCost=100,2500",
    'sensitivity problem.json --without "Mill" --steps storeCapacity=1',
  )
    .option("--factors <parameter=list>", "Multiply a parameter by each of these. May be repeated.", lists("factors"))
    .option("--values <parameter=list>", "Set a parameter to each of these. May be repeated.", lists("values"))
    .option(
      "--steps <parameter=list>",
      "Add each of these, such as 1 or -2, to storeCapacity or budget. May be repeated.",
      lists("steps"),
    )
    .option(
      "--without <supplier>",
      "Solve with nothing from this supplier. May be repeated, for a row each.",
      (name: string, earlier: string[] = []) => [...earlier, name],
    )
    .option("--study <file>", "A study as JSON, which can also name scenarios.");
  addFlags(study, optionsSchema, "Solving:");

  const quantities = add(
    "quantities",
    "List the critical order quantities.",
    REPORT,
    quantitiesCommand,
    "quantities problem.json --set published",
  );
  addFlags(quantities, quantitiesOptionsSchema, "Options:");

  const model = add(
    "model",
    "Write a method's model as CPLEX LP text.",
    [],
    modelCommand,
    "model problem.json --method baseline --output model.lp",
  );
  addFlags(model, modelOptionsSchema, "Options:");

  add(
    "convert",
    "Turn tables into problem JSON, or back. With --format table, show how each file is read.",
    ["json", "csv", "xlsx", "table"],
    convertCommand,
    "convert prices.csv demand.csv --output problem.json",
    "convert problem.json --output problem.xlsx",
    'convert stock.csv --format table --column "Qty=on hand"',
  );

  add(
    "map",
    "Write how each table, column and status would be read, for you to correct and to give as --mapping.",
    [],
    mapCommand,
    "map items.csv sales.csv --holding-rate 20% --output mapping.json",
    "map items.csv sales.csv stock.csv --mapping mapping.json --output newer.json",
  );

  add("init", "Write a template to fill in.", ["csv", "json", "xlsx"], initCommand, "init problem.xlsx").argument(
    "[file]",
    "A new file.",
  );
  return program;
}

function addSolvingFlags(command: Command): void {
  addFlags(command, optionsSchema, "Solving:");
  command.addOption(
    new Option("--start <file>", "An earlier plan to start from, as for evaluate.").helpGroup("Solving:"),
  );
  const threads =
    "The most threads to use. A large problem can use two, and gets the same plan from one. Default: one for each core.";
  command.addOption(new Option("--threads <number>", threads).argParser(count).helpGroup("Solving:"));
}

function examples(...uses: string[]): string {
  return `\nExamples:\n${uses.map((use) => `  lotwise ${use}`).join("\n")}`;
}
