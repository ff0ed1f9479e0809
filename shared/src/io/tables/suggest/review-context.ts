import type { Notes } from "../notes.ts";
import type { Answers } from "./answers.ts";
import type { Suggestion } from "./suggest.ts";

export interface Review {
  readonly notes: Notes;
  readonly answers: Answers;
  /** Nothing that is unknown passes. */
  readonly isStrict: boolean;
  /** It knows nothing of a sheet that a stored mapping has found. */
  readonly suggestion: Suggestion;
}
