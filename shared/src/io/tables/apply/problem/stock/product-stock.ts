// Finished products in a stock report. A sales forecast is partly met by them, and a production plan already allows for them.
import { tidy } from "../../../../../base/numbers.ts";
import { quote } from "../../../../../problem/validate.ts";
import { choose } from "../../../notes.ts";
import { useIn } from "../history.ts";
import type { Item, Reading } from "../reading.ts";
import type { Values } from "../values.ts";

/** A product's use, with its demand as how many are to be made in each period. */
export function useToMake(
  item: Item,
  values: Values,
  isComponent: boolean,
  reading: Reading,
): ReturnType<typeof useIn> {
  const { notes, options, isPartial } = reading;
  const use = useIn(values, item.entry.name, reading);
  const { demand, history } = use;
  const counted = (["initialStock", "available"] as const).flatMap((field) => values.total(values.all(field)) ?? []);
  let stock = counted.length > 0 ? Math.max(0, Math.min(...counted)) : 0;
  const coming = values.all("scheduledReceipts").find((fact) => values.number(fact));
  if ((stock === 0 && !coming) || options.productStock === "ignore") return use;

  const name = quote(item.entry.name);
  const place = values.placeOf("initialStock") ?? values.placeOf("available") ?? coming?.place;
  const { line } = values.all("demand")[0] ?? {};
  const isPlanned = !options.productStock && line?.table.columns.get("demand")?.entry.meaning === "production plan";
  const ignore = choose("Plan as if there were none", { productStock: "ignore" });
  if ((isPlanned && !isComponent) || (isPartial && !demand))
    notes.warn(place, `The stock of ${name} is not used, since its demand is taken as what is to be made.`);
  else if (history && !isComponent)
    notes.ask(place, {
      key: "productStock:history",
      message: `The stock of the product ${name} cannot be taken off a demand that is still to be forecast. Replace its row by the ingredients that it holds, or answer.`,
      choices: [ignore],
    });
  else if (isComponent || !demand)
    notes.ask(place, {
      key: "productStock:component",
      message: `${name} is made, and goes into other products, so its own stock cannot be planned with. Replace its row by the ingredients that it holds, or answer.`,
      choices: [ignore],
    });
  else if (!options.productStock)
    notes.ask(place, {
      key: "productStock",
      message: `There is stock of the product ${name}. Does its demand already allow for that?`,
      choices: [
        choose("No, so make that much less", { productStock: "use" }),
        choose("Yes, it is what is to be made", { productStock: "ignore" }),
      ],
    });
  else {
    const receipts = values.flow("scheduledReceipts");
    const toMake = demand.map((given, period) => {
      const wanted = given ?? 0;
      stock += receipts?.[period] ?? 0;
      const taken = Math.min(stock, wanted);
      stock -= taken;
      return tidy(wanted - taken);
    });
    return { ...use, demand: toMake };
  }
  return use;
}
