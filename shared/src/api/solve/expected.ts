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
import type { Search, Searched, Start } from "./start.ts";

/** Kept back from the first search until it has a plan, for the later ones. */
const SHARE_FOR_LATER = 0.6;

/** Counts no work, so that it cannot fail for lack of it. `free` is the standing among all plans. */
export function startExpected({ form, ingredients }: Compiled, gap: number): Start & { free(): Standing } {
  const alone = form.items.map((item, index) => covering(item, ingredients[index].cover));
  const covered = withItems(
    form,
    alone.map(({ item }) => item),
  );
  const aimed = alone.map(({ item, steps }) => stepsAsNeeded(item) ?? steps);
  const following = (guide: Steps) =>
    constructed(form, { guide, levels: form.items.map((item, index) => levelsOf(item, guide[index])) });
  const asNeeded = following(aimed);
  const lean = following(alone.map(({ steps }) => steps));
  const first = standingOn(covered, gap, asNeeded, lean);
  const free = () => standingOn(form, gap, asNeeded, lean, following(noOrders(form)));

  async function searchAll(search: Search): Promise<Searched> {
    const hasFloors = covered.items.some((item, index) => item !== form.items[index]);
    const firstStop = await search(first, hasFloors ? SHARE_FOR_LATER : undefined);
    if (first.plan || !hasFloors) return { standing: first, stop: firstStop };
    let standing = free();
    let stop = await search(standing);
    const more = coveringMore(
      standing,
      alone.map(({ levels }) => levels),
    );
    if (more) [standing, stop] = [more, await search(more)];
    const mayCover = first.bound < Infinity && standing.plan && formCost(covered, standing.plan) === Infinity;
    return { standing, stop, ...(mayCover && { unprovedBy: firstStop }) };
  }
  return { standing: first, failing: [], steps: aimed, asNeeded, searchAll, free };
}

function standingOn(form: Form, gap: number, ...plans: Steps[]): Standing {
  const standing = new Standing(form, gap, formCost);
  for (const plan of plans) standing.offer(plan);
  standing.raise(costAtBestPrices(form));
  return standing;
}

/** The plan with all that can be added to reach `floors`, and held to that. Undefined if nothing can. */
function coveringMore({ form, plan: base, gap, bound }: Standing, floors: Steps): Standing | undefined {
  const added = base && constructed(form, { base, levels: floors });
  if (!added?.some((steps, index) => steps.some((quantity, n) => quantity !== base?.[index][n]))) return undefined;
  const items = form.items.map((item, index) =>
    withFloor(
      item,
      levelsOf(item, added[index]).map((level, stage) => Math.min(level, floors[index][stage])),
    ),
  );
  const standing = standingOn(withItems(form, items), gap, added);
  standing.raise(bound);
  return standing.plan && standing;
}
