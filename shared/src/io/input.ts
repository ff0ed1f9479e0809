// The one way from a user's files to a problem, for the command, the Worker and the planner.
import type { Warning } from "../problem/schemas/result.ts";
import { isObject, refuse } from "../problem/validate.ts";
import { withHoldingRate } from "./holding-rate.ts";
import { type JsonLimits, readJson } from "./json/json.ts";
import { fromToday, withCurrencies } from "./planning.ts";
import { MOST_CELLS } from "./tables/files/allowance.ts";
import { type InputFile, parseTableOptions } from "./tables/options.ts";
import type { ReadOptions } from "./tables/read.ts";

export interface Input {
  /** Not yet validated. A JSON file may have `options` and the like beside the problem's fields. */
  readonly document: unknown;
  readonly warnings: readonly Warning[];
  /** What tables held that was passed over as harmless. */
  readonly notes?: readonly Warning[];
}

export function isJson({ name, content }: InputFile): boolean {
  const start = typeof content === "string" ? content.slice(0, 200) : String.fromCharCode(...content.subarray(0, 200));
  // Passes over byte-order marks, and the zeros of UTF-16.
  return /\.json$/i.test(name) || /^[\s\uFEFF\xEF\xBB\xBF\xFF\xFE]*\{/.test(start.replaceAll("\0", ""));
}

/** One JSON file, or any number of tables. The table reader loads only for tables. */
export async function readInput(
  files: readonly InputFile[],
  options: ReadOptions = {},
  jsonLimits?: JsonLimits,
): Promise<Input> {
  const json = files.find(isJson);
  if (!json) {
    const { problem, ...said } = await (await import("./tables/read.ts")).readTables(files, options);
    return { document: problem, ...said };
  }
  if (files.length > 1)
    refuse([{ path: json.name, message: "A JSON file is a whole problem. Give it alone, or give only tables." }]);
  const { unpackedBytes: _, tableCells = MOST_CELLS, ...given } = options;
  const { holdingCost, holdingRate, periodDays, columns, units, mapping, lostSales, today, ...more } =
    parseTableOptions(given);
  const { orderingCost, allowEarlyShortage, horizon, uncertainty, serviceLevel } = more;
  const unused = Object.entries({
    holdingCost,
    columns,
    units,
    mapping,
    lostSales,
    periodDays: holdingRate === undefined ? periodDays : undefined,
  });
  const warnings = unused
    .filter(([, value]) => value !== undefined)
    .map(([path]): Warning => ({ code: "input", path, message: "This applies to tables only, and was not used." }));
  const read = readJson(json.content, json.name, jsonLimits);
  if (!isObject(read)) return { document: read, warnings };
  const set = Object.entries({ orderingCost, allowEarlyShortage, horizon, uncertainty, serviceLevel });
  const document = withCurrencies(
    { ...read, ...Object.fromEntries(set.filter(([, value]) => value !== undefined)) },
    more,
  );
  const warn = (path: string) => (message: string) => warnings.push({ code: "input", path, message });
  const dated = fromToday(document, today, tableCells, warn("today"));
  if (holdingRate === undefined) return { document: dated, warnings };
  return { document: withHoldingRate(dated, holdingRate, periodDays, warn("holdingRate")), warnings };
}
