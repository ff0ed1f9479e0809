// Blends on GLPK, by the plain MILP. Method `coq` takes it too, since continuous shares have no critical quantities.
import type { Work } from "../../base/work.ts";
import { formCost } from "../../form/cost.ts";
import type { Incumbent } from "../../form/incumbent.ts";
import { narrowed } from "../../form/narrow.ts";
import type { Running } from "../method.ts";
import type { Glpk } from "../milp/glpk.ts";
import { type PlainModel, plainModel } from "../plain/model.ts";
import { addCutoff, runGlpk, takeBoundFromSearch, takeProof } from "../plain/solve-plain.ts";
import { TUNING } from "../search/tuning.ts";
import { balanced } from "./balance.ts";
import { upToFloors } from "./fixed.ts";
import { roundedSteps } from "./mix.ts";
import { attemptWith, improve } from "./plans.ts";
import { searchReturns } from "./search.ts";

const SHARE_FOR_THE_BOUND = 0.3;
const SHARE_FOR_QUANTITIES = 0.1;

/** GLPK makes the plan and the search makes the bound, as without blends. */
export function* solveWithReturns(glpk: Glpk, incumbent: Incumbent, work: Work): Running {
  yield* takeBoundFromSearch(incumbent, SHARE_FOR_THE_BOUND, work, { searchReturns });
  if (incumbent.bound === Infinity) return;
  const { end } = yield* solveModel(glpk, plainModel(narrowed(incumbent.form), work), incumbent, work);
  return end === "work-limit" ? end : "solver";
}

/** For `auto`. As without blends, GLPK's proof counts only where its numbers are tame. */
export function* finishWithReturns(glpk: Glpk, incumbent: Incumbent, work: Work): Generator<void> {
  const plain = plainModel(narrowed(incumbent.form), work);
  addCutoff(plain.model, incumbent);
  takeProof(plain.model, yield* solveModel(glpk, plain, incumbent, work), incumbent);
}

function* solveModel(glpk: Glpk, { model, choices }: PlainModel, incumbent: Incumbent, work: Work) {
  const { form } = incumbent;
  const solution = runGlpk(glpk, model, incumbent, SHARE_FOR_QUANTITIES, work);
  const { values } = solution;
  if (!values) return solution;
  const found = choices.map((byLine) =>
    byLine.map((here) =>
      here.reduce((steps, { used, count, stride }) => steps + (values[used] > 0.5 ? values[count] * stride : 0), 0),
    ),
  );
  const steps = roundedSteps(form, found).map((own, index) => upToFloors(form.items[index], own));
  incumbent.offer(steps);
  // GLPK's quantities are only within its tolerance. Where that breaks a rule, its recipes are kept.
  const attempt =
    formCost(form, steps) === Infinity && attemptWith(incumbent, balanced(form, steps, work), 0, work, steps);
  if (attempt) yield* improve(incumbent, attempt, work.left, work, TUNING);
  return solution;
}
