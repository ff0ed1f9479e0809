import { LotwiseError } from "../../base/errors.ts";
import { Exhausted, finish, Work } from "../../base/work.ts";
import { explainShortfall } from "../../explain/no-plan/shortfall.ts";
import type { Compiled } from "../../form/compile/compile.ts";
import type { JointForm } from "../../form/joint.ts";
import type { Network } from "../../methods/coq/network.ts";
import { prunedNetworks } from "../../methods/coq/prune.ts";
import { asJoint } from "../../methods/method.ts";
import { DEFAULT_WORK_LIMIT } from "../../problem/schemas/options.ts";
import { refuse } from "../../problem/validate.ts";
import { startExpected } from "../solve/expected.ts";
import { start } from "../solve/start.ts";

/** For answers that are all or nothing: running out of work or memory becomes an error that gives `advice`. */
export function withinLimits<T>(workLimit: number | undefined, advice: string, produce: (work: Work) => T): T {
  try {
    return produce(new Work(workLimit ?? DEFAULT_WORK_LIMIT));
  } catch (error) {
    if (!(error instanceof Exhausted)) throw error;
    const message =
      error.resource === "work"
        ? `The work limit was reached. Raise \`workLimit\`. ${advice}`
        : `The answer is too large to hold. ${advice}`;
    throw new LotwiseError("too-large", [{ path: "", message }]);
  }
}

/** Refuses a problem that has no plan: it has no network or model worth looking at. */
export function requirePlan(compiled: Compiled, work: Work) {
  if (compiled.terms.isExpected) {
    const { incumbent, free } = startExpected(compiled, 0);
    return incumbent.plan ? incumbent : free();
  }
  const { incumbent, failing } = start(compiled, 0, work);
  if (failing.length === 0) return incumbent;
  return refuse(
    failing.map((index) => ({
      path: `ingredients[${index}]`,
      message: `No plan exists. ${explainShortfall(compiled.terms, index, work).message}`,
    })),
  );
}

/** The networks that method `coq` hands to GLPK, for one supplier. */
export function networksAsSolved(compiled: Compiled, joint: JointForm, work: Work): Network[] {
  return finish(asJoint(requirePlan(compiled, work), joint, (incumbent) => prunedNetworks(incumbent, work)));
}
