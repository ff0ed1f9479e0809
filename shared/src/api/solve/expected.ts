// Under expected cost there is always a plan. Loaded only for such a problem.
//
// The search is first held to plans that cover the forecast of every ingredient that has only a service level. If shared
// limits allow none, it looks among all plans, and what that leaves short without need is then covered after all.
import { stepsAsNeeded } from "../../form/as-needed.ts";
import type { Compiled } from "../../form/compile/compile.ts";
import { constructed } from "../../form/construct.ts";
import { formCost } from "../../form/cost.ts";
import { covering, withFloor, withItems } from "../../form/cover.ts";
import { type Form, levelsOf, noOrders, type Steps } from "../../form/form.ts";
import { Standing } from "../../form/standing.ts";
import { costAtBestPrices } from "../../methods/method.ts";
import type { Start } from "./start.ts";

/** Counts no work, so that it cannot fail for lack of it. */
export function startExpected({ form, ingredients }: Compiled, gap: number): Start {
  const alone = form.items.map((item, index) => covering(item, ingredients[index].cover));
  const covered = withItems(
    form,
    alone.map(({ item }) => item),
  );
  const lean = alone.map(({ steps }) => steps);
  const aimed = alone.map(({ item, steps }) => stepsAsNeeded(item) ?? steps);
  const following = (guide: Steps) =>
    constructed(form, { guide, levels: form.items.map((item, index) => levelsOf(item, guide[index])) });
  const plans = [following(aimed), following(lean)];
  const standingOn = (held: Form, ...candidates: Steps[]) => {
    const standing = new Standing(held, gap, formCost);
    for (const plan of candidates) standing.offer(plan);
    standing.raise(costAtBestPrices(held));
    return standing;
  };
  const first = standingOn(covered, ...plans);

  function* later(): Generator<Standing> {
    if (first.plan || covered.items.every((item, index) => item === form.items[index])) return;
    const free = standingOn(form, ...plans, following(noOrders(form)));
    yield free;
    const { plan: base } = free;
    if (!base) return;
    const added = constructed(form, { base, levels: covered.items.map(({ floor }) => floor) });
    if (added.every((steps, index) => steps.every((quantity, n) => quantity === base[index][n]))) return;
    const items = form.items.map((item, index) => {
      const reached = levelsOf(item, added[index]).map((level, stage) =>
        Math.min(level, covered.items[index].floor[stage]),
      );
      return withFloor(item, reached);
    });
    const last = standingOn(withItems(form, items), added);
    last.raise(free.bound);
    if (last.plan) yield last;
  }
  return { standing: first, failing: [], steps: aimed, asNeeded: plans[0], later: later() };
}
