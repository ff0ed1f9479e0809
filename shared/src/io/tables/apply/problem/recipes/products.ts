// The problem's products, each with its use and its recipe or blend.
import { groupBy, withoutUndefined } from "../../../groups.ts";
import { checkRows } from "../items/check-rows.ts";
import { placeOf } from "../reading.ts";
import { useToMake } from "../stock/product-stock.ts";
import { Values } from "../values.ts";
import { type Blending, blendLines, blendOf, reportStrays } from "./blend.ts";
import { asShare, perUnit } from "./recipe-line.ts";

export function productsOf(blending: Blending) {
  const { needs, reading, countingOf, qualities } = blending;
  reportStrays(blending);
  const components = new Set(
    needs.products.flatMap(({ recipe = [] }) => recipe.map(({ line }) => line.item && needs.itemOf(line.item))),
  );
  return needs.products.map((item, index) => {
    checkRows(item, reading);
    const counting = countingOf(item);
    const values = new Values(reading, item.facts, counting);
    const open = new Set(blendLines(item));
    const fixed = item.recipe?.filter((fact) => !open.has(fact));
    const lines = fixed && [...groupBy(fixed, ({ line }) => line.item && needs.itemOf(line.item))];
    const recipe = lines?.flatMap(([part, same]) => {
      const its = part && new Values(reading, [], countingOf(part));
      return part && its
        ? [
            [
              part.entry.name,
              its.total(same, (fact) =>
                perUnit(asShare(fact, item, reading), its, counting, reading, countingOf(part)),
              ) ?? 0,
            ] as const,
          ]
        : [];
    });
    reading.places.set(`products[${index}]`, placeOf(item));
    reading.places.set(`products[${index}].blend.qualities`, qualities.firstLimit.get(item)?.place);
    return withoutUndefined({
      name: item.entry.name,
      ...useToMake(item, values, components.has(item), reading),
      recipe: recipe && (recipe.length > 0 || open.size === 0) ? Object.fromEntries(recipe) : undefined,
      blend: open.size > 0 ? blendOf(item, [...open], blending) : undefined,
    });
  });
}
