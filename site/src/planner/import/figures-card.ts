// What was understood, before any of it is used.
import { formatNumber } from "@lotwise/shared/words";
import { html, nothing } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import { counted, day } from "../answer/format.ts";
import type { Figures, Month } from "./figures.ts";

const short = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });

function bars({ months, isForecast }: Figures) {
  const most = Math.max(...months.map(({ quantity }) => quantity));
  if (!(most > 0)) return nothing;
  const nameOf = ({ date }: Month) => day(date).slice(2);
  const bar = (month: Month) => {
    const quantity = Math.round(month.quantity);
    const said = `${nameOf(month)}: ${formatNumber(quantity)}${month.isPart ? ", in part of the month" : ""}`;
    return html`<li class=${month.isPart ? "part" : ""} title=${said}><span role="img" aria-label=${said}>
      <b>${short.format(quantity)}</b><i style=${styleMap({ height: `${(56 * month.quantity) / most}px` })}></i>${nameOf(month).slice(0, 3)}</span></li>`;
  };
  return html`<figure class="months">
    <figcaption>${isForecast ? "Forecast" : "Sales"} by month, in units, ${[...new Set([months[0], months[months.length - 1]].map(nameOf))].join(" to ")}.
      ${months.some(({ isPart }) => isPart) ? "A pale month is known only in part." : nothing}</figcaption>
    <ul>${months.map(bar)}</ul></figure>`;
}

export function figuresCard(figures: Figures, isUpdate: boolean) {
  const { itemWord, items, suppliers, products, stock, onOrder, currency } = figures;
  const worth = (value: number) => `${formatNumber(Math.round(value))}${currency ? ` ${currency}` : ""}`;
  const figure = (label: string, value: string, aside?: string) =>
    html`<div><dt>${label}</dt><dd><b>${value}</b>${aside ? html` <span class="hint">${aside}</span>` : nothing}</dd></div>`;
  return html`<div class="card understood" role="group" aria-label="What was understood">
    <h2>${isUpdate ? "The plan with these files" : "What was understood"}</h2>
    <dl>
      ${figure(itemWord === "item" ? "Items" : "Ingredients", formatNumber(items), products > 0 ? `for ${counted(products, "product")}` : undefined)}
      ${figure("Suppliers", formatNumber(suppliers))}
      ${stock ? figure("Stock, at list prices", worth(stock.value), `in ${counted(stock.items, itemWord)}`) : figure("Stock", "None given")}
      ${onOrder.lines > 0 ? figure("On its way", worth(onOrder.value), `in ${counted(onOrder.lines, "line")}`) : figure("On its way", "Nothing")}
    </dl>
    ${bars(figures)}</div>`;
}
