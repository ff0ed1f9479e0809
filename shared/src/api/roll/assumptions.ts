// What a buyer should know about a problem that has been rolled forward.
import { formatNumber, sum, tidy } from "../../base/numbers.ts";
import type { Evaluation } from "../../problem/schemas/result.ts";
import { hasHistory, isExpectedCost, offersOf } from "../../problem/stated.ts";
import type { IngredientTerms } from "../../problem/terms/ingredients.ts";
import type { Terms } from "../../problem/terms/terms.ts";
import { listed } from "../listed.ts";
import { type OpenOrder, unitValueToKeep } from "./carry.ts";
import type { Move, Moved } from "./periods.ts";

const amountOf = ({ name, stated: { unit } }: IngredientTerms, quantity: number) =>
  `${name} (${formatNumber(tidy(quantity))}${unit ? ` ${unit}` : ""})`;

export function assumptionsOf(
  terms: Terms,
  { ingredients: plans, violations }: Evaluation,
  open: readonly (readonly OpenOrder[])[],
  { passed, added }: Move,
  moved: Moved,
): string[] {
  const said = [
    `Stock is what the plan leaves at the end of period ${terms.periods[passed - 1]}, if its orders were placed and use was as forecast. Correct \`initialStock\` where a count differs.`,
  ];
  const say = (items: readonly string[], sentence: (list: string) => string) => {
    if (items.length > 0) said.push(sentence(listed(items)));
  };
  const amounts = (of: (index: number) => number) =>
    terms.ingredients.flatMap((one, index) => (of(index) > 0 ? amountOf(one, of(index)) : []));
  const names = (has: (one: IngredientTerms, index: number) => unknown) =>
    terms.ingredients.filter(has).map(({ name }) => name);
  const stockOf = (index: number) => plans[index].stock[passed - 1];

  if (hasHistory(moved.problem)) {
    const nulls = passed === 1 ? "a `null` for the period that has" : `${passed} \`null\`s for the periods that have`;
    said.push(
      `Each \`history\` now ends with ${nulls} passed. Put in the real sales, so that the forecast learns from them.`,
    );
  }
  say(
    amounts((index) => sum(open[index].map(({ quantity }) => quantity))),
    (list) => `Orders on their way are now \`scheduledReceipts\`, and count as paid for: ${list}.`,
  );
  say(
    amounts((index) => -stockOf(index)),
    (list) =>
      isExpectedCost(terms.problem)
        ? `Use that is still waiting is now a negative \`initialStock\`: ${list}. Set it to 0 if those sales are lost.`
        : `Use that is still waiting was added to the ingredient's own \`demand\` in the first period: ${list}. Like other use, it needs room in storage there. Take it off if those sales are lost.`,
  );
  say(
    amounts((index) => sum(plans[index].waste?.slice(0, passed) ?? [])),
    (list) => `What would not be used within its shelf life is left out of stock: ${list}.`,
  );
  say(
    names(({ keeps }, index) => keeps && stockOf(index) > 0),
    (list) => `The stock of ${list} counts as fresh again. Take off what will spoil before it is used.`,
  );
  say(
    names((one) => unitValueToKeep(one, passed) !== undefined),
    (list) =>
      `The \`unitValue\` of ${list} is now stated, so that holding costs do not move with the first period's price.`,
  );
  say(
    names(
      ({ offers }, index) =>
        !isExpectedCost(terms.problem) &&
        plans[index].safetyStock?.some(Boolean) &&
        offers.some(({ leadTime }) => leadTime > 0),
    ),
    (list) =>
      `The periods that have passed are no longer uncertain, so a service level may ask for less safety stock of ${list} within the lead time.`,
  );

  const contracts = terms.ingredients.flatMap((one, index) =>
    offersOf(moved.problem.ingredients[index]).flatMap(({ supplier, contract }, n) => {
      if (!contract) return [];
      const { min, max } = contract;
      const left = [min && `${formatNumber(min)} still to take`, max !== undefined && `${formatNumber(max)} available`];
      const text = `${one.name}${supplier ? ` from ${supplier}` : ""} (${left.filter(Boolean).join(", ") || "met"})`;
      return [{ text, isDrawn: contract !== one.offers[n].stated.contract, isOpen: Boolean(min) }];
    }),
  );
  say(
    contracts.flatMap(({ text, isDrawn }) => (isDrawn ? text : [])),
    (list) => `What was ordered has been taken off its \`contract\`: ${list}.`,
  );
  say(
    contracts.flatMap(({ text, isOpen }) => (isOpen && added > 0 ? text : [])),
    (list) =>
      `A \`contract\` runs to the end of the plan, which is now later: ${list}. If it ends sooner, set its offer's \`capacity\` to 0 from then on.`,
  );

  const broken = violations.filter(({ period }) => period <= passed);
  if (broken.length > 0) {
    const [{ ingredient, supplier, store, product, periodLabel, message }] = broken;
    const count = broken.length === 1 ? "a rule" : `${broken.length} rules`;
    const place = `${ingredient ?? supplier ?? store ?? product ?? "the budget"} in period ${periodLabel}`;
    said.push(
      `The plan was followed as written, though it breaks ${count} in the periods that have passed. For ${place}: ${message}`,
    );
  }
  if (added > 0) said.push(addedPeriods(terms, added, moved));
  return said;
}

function addedPeriods({ periods }: Terms, added: number, { problem, repeated, empty }: Moved): string {
  const subject = added === 1 ? "The added period repeats" : `The ${added} added periods repeat`;
  const nothing = empty.length > 0 ? ` Nothing is entered there under ${listed(empty, Infinity)}.` : "";
  const repeats = `${subject} period ${periods.at(-1)} in ${listed(repeated, Infinity)}.`;
  if (!hasHistory(problem)) return `${repeats}${nothing} Put in your own forecast.`;
  const forecast = `Whatever has a \`history\` is forecast for the added ${added === 1 ? "period" : "periods"}.`;
  return `${repeated.length > 0 ? `${repeats} ` : ""}${forecast}${nothing}`;
}
