// A problem file, checked and split into its problem and its options.
import { type Options, type Problem, parseProblem } from "@lotwise/shared";
import { optionsSchema } from "@lotwise/shared/schemas";
import { readJson, splitDocument, validate, validateAll } from "@lotwise/shared/text";
import { editable, type Forecasted } from "./editable.ts";

export interface Opened {
  readonly problem: Problem;
  readonly options: Options;
  readonly forecasted?: Forecasted;
}

function checked(document: unknown): Opened {
  const parts = splitDocument(document, "options");
  const [problem, options] = validateAll(
    () => parseProblem(parts.problem),
    () => validate(optionsSchema, parts.options ?? {}, ["options"]),
  );
  return { problem, options };
}

export function openJson(content: string | Uint8Array, name = "JSON"): Opened {
  return checked(readJson(content, name));
}

/** As the planner's tables can hold it. */
export const opened = (document: unknown): Promise<Opened> => editable(checked(document));

export const editJson = (content: string | Uint8Array, name = "JSON") => opened(readJson(content, name));
