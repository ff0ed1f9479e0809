// Reading and writing files, in the Web Worker.
import { LotwiseError, type Problem, parseProblem } from "@lotwise/shared";
import { type InputFile, type Inspection, inspectTables, type TableOptions } from "@lotwise/shared/tables";
import { isJson, refuse } from "@lotwise/shared/text";
import { type Opened, openJson } from "./open.ts";

export type Reading = Inspection | Opened;

/** A plan that is unfinished has no sure units or periods to offer, and the files may be what finishes it. */
function ifValid(problem: Problem): Problem | undefined {
  try {
    return parseProblem(problem);
  } catch (error) {
    if (error instanceof LotwiseError) return undefined;
    throw error;
  }
}

/** With `problem`, the files' codes and units are matched to its own. */
export async function read(files: InputFile[], options: TableOptions, problem?: Problem): Promise<Reading> {
  const json = files.find(isJson);
  if (!json) return inspectTables(files, { ...options, problem: problem && ifValid(problem) });
  if (files.length > 1)
    refuse([{ path: json.name, message: "A JSON file is a whole problem. Give it alone, or give only tables." }]);
  return openJson(json.content, json.name);
}
