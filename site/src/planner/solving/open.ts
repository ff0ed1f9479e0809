// A problem file, checked and split into its problem and its options.
import { type Options, type Problem, parseProblem } from "@lotwise/shared";
import { optionsSchema } from "@lotwise/shared/schemas";
import { readJson, splitDocument, validate, validateAll } from "@lotwise/shared/text";

export interface Opened {
  readonly problem: Problem;
  readonly options: Options;
}

export function opened(document: unknown): Opened {
  const parts = splitDocument(document, "options");
  const [problem, options] = validateAll(
    () => parseProblem(parts.problem),
    () => validate(optionsSchema, parts.options ?? {}, ["options"]),
  );
  return { problem, options };
}

export function openJson(content: string | Uint8Array, name = "JSON"): Opened {
  return opened(readJson(content, name));
}
