// Reading dropped files, in the Web Worker.
import { LotwiseError, type Problem, parseProblem } from "@lotwise/shared";
import { openSheets, parseMapping } from "@lotwise/shared/sheets";
import {
  type InputFile,
  type Inspection,
  type InspectOptions,
  inspectTables,
  type Mapping,
  type PartialProblem,
  type TableOptions,
} from "@lotwise/shared/tables";
import { isJson, isObject, readJson, refuse, sum } from "@lotwise/shared/text";
import { hasSetting, isOwnWorkbook } from "../import/corrections.ts";
import { type FirstRows, firstRows } from "../import/first-rows.ts";
import { fitted } from "../import/fit.ts";
import { type Opened, openJson } from "./open.ts";

export interface ReadTables extends Inspection {
  /** One for each table of `mapping`. */
  readonly firstRows: readonly FirstRows[];
  /** What the files were read by, with only the tables that they do not have. */
  readonly rest: Mapping;
  /** Whether any table was read by a mapping, and not guessed. */
  readonly isMapped: boolean;
}

export type Reading = ReadTables | Opened;

export interface Beside {
  /** The page's own date. */
  readonly today: string;
  /** For an update. The files' codes and units are matched to its own. */
  readonly problem?: Problem;
  /** The plan's mapping. One among the files goes before it. */
  readonly kept?: Mapping;
  /** This goes before both. */
  readonly corrected?: Mapping;
}

/** A plan that is unfinished has no sure units or periods to offer, and the files may be what finishes it. */
function ifValid(problem: Problem): Problem | undefined {
  try {
    return parseProblem(problem);
  } catch (error) {
    if (error instanceof LotwiseError) return undefined;
    throw error;
  }
}

function mappingIn(file: InputFile): Mapping | undefined {
  const json = isJson(file) ? readJson(file.content, file.name) : undefined;
  return isObject(json) && "tables" in json && "version" in json ? parseMapping(json) : undefined;
}

/** Once the plan has these figures they are edited there, and a kept answer must not put the old ones back. */
function withoutPlansOwn({ options = {}, ...mapping }: Mapping, isNew: boolean): Mapping {
  const { currency, decimal, dates, encoding, periodDays, units, productStock, lostSales } = options;
  const ofReading = { currency, decimal, dates, encoding, periodDays, units, productStock, lostSales };
  return { ...mapping, options: isNew ? { ...options, uncertainty: undefined } : ofReading };
}

/** Reads what the mapping knows by it, and guesses the rest. */
async function inspect(files: readonly InputFile[], options: InspectOptions): Promise<Inspection> {
  const first = await inspectTables(files, options);
  const questions = first.questions.filter(({ key }) => !key.startsWith("mapping:"));
  if (questions.length > 0 || first.questions.length === 0) return { ...first, questions };
  return inspectTables(files, { ...options, columns: undefined, mapping: first.mapping });
}

/** A blend that other recipes weigh out in grams is easier to read in its ingredients' kilograms. */
function blendUnits({ products = [], ingredients }: PartialProblem): Record<string, string> {
  const inKilograms = new Set(ingredients.filter(({ unit }) => unit === "kg").map(({ name }) => name));
  const inGrams = products.filter(({ recipe = {}, blend, demand, history }) => {
    const parts = [...Object.keys(recipe), ...Object.keys(blend?.options ?? {})];
    const weight = sum(Object.values(recipe)) + (blend ? (blend.quantity ?? 1) : 0);
    return !demand && !history && parts.every((part) => inKilograms.has(part)) && weight >= 0.001 && weight < 0.002;
  });
  return Object.fromEntries(inGrams.map(({ name }) => [name, "kg"]));
}

/** What a new plan gets, unless its files or its mapping say otherwise. */
function defaultsFor({ problem, mapping }: Inspection, options: TableOptions): TableOptions {
  const units = blendUnits(problem);
  return {
    ...(problem.uncertainty === undefined && { uncertainty: "expected-cost" }),
    ...(Object.keys(units).length > 0 && { units: { ...units, ...mapping.options?.units, ...options.units } }),
  };
}

async function readTables(files: InputFile[], answers: TableOptions, beside: Beside, given?: Mapping) {
  const base = beside.corrected ?? given ?? beside.kept;
  const sheets = await openSheets(files, answers.encoding ?? base?.options?.encoding);
  const { mapping, absent } = fitted(base, sheets, beside.today);
  const options: InspectOptions = {
    ...answers,
    mapping: mapping && beside.problem ? withoutPlansOwn(mapping, given !== undefined) : mapping,
    problem: beside.problem && ifValid(beside.problem),
    today: beside.today,
    strict: true,
  };
  let inspection = await inspect(files, options);
  const isOwn = isOwnWorkbook(inspection.mapping);
  if (isOwn || hasSetting(inspection.mapping, "calendar start")) {
    Object.assign(options, { today: undefined }, isOwn && !beside.corrected && { mapping: undefined });
    inspection = await inspect(files, options);
  }
  const defaults = isOwn || beside.problem || inspection.questions.length > 0 ? {} : defaultsFor(inspection, answers);
  if (Object.keys(defaults).length > 0) inspection = await inspect(files, { ...options, ...defaults });
  return {
    ...inspection,
    // Nobody asked for today: it is given in case there is a history.
    warnings: inspection.warnings.filter(({ message }) => !message.startsWith("`today`")),
    firstRows: firstRows(inspection, sheets),
    rest: { version: 1, options: mapping || beside.problem ? base?.options : undefined, tables: [...absent] },
    isMapped: mapping !== undefined,
  } satisfies ReadTables;
}

export async function read(all: InputFile[], answers: TableOptions, beside: Beside): Promise<Reading> {
  const mappings = all.map(mappingIn);
  const files = all.filter((_, n) => !mappings[n]);
  if (files.length === 0) refuse([{ path: all[0].name, message: "This is a mapping. Add the files that it is for." }]);
  const json = files.find(isJson);
  if (!json) return readTables(files, answers, beside, mappings.findLast(Boolean));
  if (all.length > 1)
    refuse([{ path: json.name, message: "A JSON file is a whole problem. Give it alone, or give only tables." }]);
  return openJson(json.content, json.name);
}
