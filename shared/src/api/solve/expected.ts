// Under expected cost there is always a plan. Loaded only for such a problem.
//
// The search is first held to plans that cover the forecast of every ingredient that has only a service level. If shared
// limits allow none, it looks among all plans, and what that leaves short without need is then covered after all.
import { stepsAsNeeded } from "../../form/as-needed.ts";
import type { Compiled } from "../../form/compile/compile.ts";
import { constructed, following } from "../../form/construct.ts";
import { formCost } from "../../form/cost.ts";
import { covering, withFloor, withItems } from "../../form/cover.ts";
import { type Form, levelsOf, noOrders, type Steps } from "../../form/form.ts";
import { Incumbent } from "../../form/incumbent.ts";
import { costAtBestPrices } from "../../methods/method.ts";
import type { Search, Searched, Start } from "./start.ts";

/** Kept back from the first search until it has a plan, for the later ones. */
const SHARE_FOR_LATER = 0.6;

/** Counts no work, so that it cannot fail for lack of it. `free` is the incumbent among all plans. */
export function startExpected({ form, ingredients }: Compiled, gap: number): Start & { free(): Incumbent } {
  const alone = form.items.map((item, index) => covering(item, ingredients[index].cover));
  const covered = withItems(
    form,
    alone.map(({ item }) => item),
  );
  const aimed = alone.map(({ item, steps }) => stepsAsNeeded(item) ?? steps);
  const asNeeded = following(form, aimed);
  const lean = () =>
    following(
      form,
      alone.map(({ steps }) => steps),
    );
  const first = incumbentOn(covered, gap, asNeeded);
  // Only a row can make stock against errors the worse start.
  if (!first.plan || form.rows.length > 0) first.offer(lean());
  const free = () => incumbentOn(form, gap, asNeeded, lean(), following(form, noOrders(form)));

  async function searchAll(search: Search): Promise<Searched> {
    const hasFloors = covered.items.some((item, index) => item !== form.items[index]);
    const firstStop = await search(first, hasFloors ? SHARE_FOR_LATER : undefined);
    if (first.plan || !hasFloors) return { incumbent: first, stop: firstStop };
    let incumbent = free();
    let stop = await search(incumbent);
    const more = coveringMore(
      incumbent,
      alone.map(({ levels }) => levels),
    );
    if (more) [incumbent, stop] = [more, await search(more)];
    const mayCover = first.bound < Infinity && incumbent.plan && formCost(covered, incumbent.plan) === Infinity;
    return { incumbent, stop, ...(mayCover && { unprovedBy: firstStop }) };
  }
  return { incumbent: first, failing: [], steps: aimed, asNeeded, searchAll, free };
}

function incumbentOn(form: Form, gap: number, ...plans: Steps[]): Incumbent {
  const incumbent = new Incumbent(form, gap, formCost);
  for (const plan of plans) incumbent.offer(plan);
  incumbent.raise(costAtBestPrices(form));
  return incumbent;
}

/** The plan with all that can be added to reach `floors`, and held to that. Undefined if nothing can. */
function coveringMore({ form, plan: base, gap, bound }: Incumbent, floors: Steps): Incumbent | undefined {
  const added = base && constructed(form, { base, levels: floors });
  if (!added?.some((steps, index) => steps.some((quantity, n) => quantity !== base?.[index][n]))) return undefined;
  const items = form.items.map((item, index) =>
    withFloor(
      item,
      levelsOf(item, added[index]).map((level, stage) => Math.min(level, floors[index][stage])),
    ),
  );
  const incumbent = incumbentOn(withItems(form, items), gap, added);
  incumbent.raise(bound);
  return incumbent.plan && incumbent;
}
