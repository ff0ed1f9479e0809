// What each kind of row in the list shows.
import { roundMoney } from "@lotwise/shared/internals";
import { documentsOf } from "@lotwise/shared/orders";
import { html, nothing } from "lit";
import { counted, day, price, when } from "../answer/format.ts";
import { figure } from "../document/cells.ts";
import { periodWordOf } from "../document/periods.ts";
import { itemWord } from "../document/words.ts";
import { type Exception, type Finding, HIGH_RISK } from "./exceptions.ts";
import { amount, chance, roughly } from "./figures.ts";
import type { Item } from "./items.ts";
import type { Line, Order, Shown } from "./lines.ts";
import { smallPicture } from "./pictures.ts";
import { currencyOf, goodsCost, priceOf } from "./pricing.ts";
import type { Review } from "./review.ts";

export const TONES: Record<Finding["kind"], string> = {
  "Runs out": "bad",
  "Low stock": "fair",
  "High risk": "fair",
  Waste: "fair",
  Forecast: "",
};

export const COLUMNS = 10;

const cell = (name: string, content: unknown, below?: unknown) =>
  html`<div role="gridcell" class=${name}><span>${content}</span>${below ? html`<small>${below}</small>` : nothing}</div>`;

export const withCurrency = (value: number, currency: string | undefined) =>
  html`${amount(value, currency)}${currency ? html` <span class="code">${currency}</span>` : nothing}`;

const itemCell = ({ name, stated }: Item) =>
  html`<div role="rowheader" class="item"><b>${name}</b>${stated.description ? html`<small>${stated.description}</small>` : nothing}</div>`;

export const coverText = ({ cover, use }: Item) => (cover < Infinity ? cover.toFixed(1) : `${use.length}+`);

export function headCells({ state: { draft } }: Review) {
  const [period, item] = [periodWordOf(draft), itemWord(draft)];
  const capital = (word: string) => word[0].toUpperCase() + word.slice(1);
  return Object.entries({
    item: capital(item),
    picture: "Past and ahead",
    "n hand": "On hand",
    "n way": "On its way",
    "n use": `Use a ${period}`,
    "n cover": `${capital(period)}s of cover`,
    "n risk": "Risk",
    "n quantity": "Quantity",
    "n price": "Price",
    "n amount": "Amount",
  }).map(([name, label]) => html`<div role="columnheader" class=${name}>${label}</div>`);
}

/** Such as "11 × 60 kg", or what has become of the line. */
function quantityNote({ quantity, offer, stated, was, isPinned }: Line): string | undefined {
  if (isPinned && quantity === 0) return was ? `Dropped, was ${figure(was)}` : "Dropped";
  if (was !== undefined) return was === 0 ? "Added" : `Was ${figure(was)}`;
  const { orderMultiple: pack = 1 } = offer;
  if (quantity === 0 || pack === 1) return stated.unit;
  return `${figure(quantity / pack)} × ${figure(pack)} ${stated.unit ?? ""}`;
}

/** What the last change does to the whole plan's cost. */
export function changeText({ priced, shown }: Review): string | undefined {
  if (priced?.cost === undefined || !shown) return undefined;
  const { currency, status } = shown.plan;
  const cost = roundMoney(priced.cost, currency);
  if (cost === 0) return "costs nothing";
  const size = `${status === "optimal" ? "" : "about "}${amount(Math.abs(cost), currency)}${currency ? ` ${currency}` : ""}`;
  return `${cost > 0 ? "costs" : "saves"} ${size}`;
}

/** `editor` stands in place of the quantity while that is being typed. */
export function lineCells(review: Review, line: Line, editor: unknown) {
  const { shown, period, priced } = review;
  if (!shown) return nothing;
  const { item, offer, quantity, isPinned, was } = line;
  const currency = currencyOf(shown.problem, offer.supplier);
  const stock = (value: number) => (value === 0 ? "–" : Number.isInteger(value) ? figure(value) : roughly(value));
  const mark = isPinned ? "pinned" : was === undefined ? "" : "moved";
  return html`${itemCell(item)}
    <div role="gridcell" class="picture">${smallPicture(item)}</div>
    ${cell("n hand", item.onHand === 0 ? "0" : stock(item.onHand))}${cell("n way", stock(item.onItsWay))}
    ${cell("n use", roughly(item.usualUse))}${cell("n cover", coverText(item))}
    ${cell(`n risk ${(item.risk ?? 0) >= HIGH_RISK ? "high" : ""}`, item.risk === undefined ? "–" : chance(item.risk))}
    ${editor ?? cell(`n quantity ${mark}`, quantity === 0 && !isPinned ? "–" : figure(quantity), quantityNote(line))}
    ${cell("n price", price(Number(priceOf(offer, period, quantity).toPrecision(5)), currency ?? ""), offer.priceUnit && `per ${offer.priceUnit.name}`)}
    ${cell("n amount", quantity === 0 ? "–" : withCurrency(goodsCost(offer, period, quantity), currency), priced?.key === line.key && priced.cost !== undefined && `Plan ${priced.cost < 0 ? "−" : "+"}${amount(Math.abs(priced.cost), shown.plan.currency)}`)}`;
}

/** As the purchase order has it, which for one placed in mid-period is later than its period's first day. */
function arrivalText({ problem, plan }: Shown, { supplier }: Order, period: number): string[] {
  const order = plan.purchaseOrders.find((one) => one.period === period + 1 && one.supplier === supplier);
  if (!order) return [];
  const deliveries = documentsOf(problem, [order])[0].lines.map(({ delivery }) => delivery);
  const first = Math.min(...order.lines.map(({ arrival }) => arrival - 1));
  const [soonest, date] = [deliveries.toSorted()[0], plan.dates?.[first]];
  const text = date && soonest !== date ? day(soonest) : when(plan.periods[first], date);
  return [`${new Set(deliveries).size > 1 ? "from" : "arrives"} ${text}`];
}

export function orderCells(review: Review, order: Order) {
  const { shown } = review;
  const { supplier, lines, terms, fault, total, currency } = order;
  const facts = [
    counted(lines.filter(({ quantity }) => quantity > 0).length, "line"),
    ...(shown ? arrivalText(shown, order, review.period) : []),
  ];
  const drop = ({ target }: Event) => {
    // The button goes with the order's last line.
    (target as Element).closest<HTMLElement>("[role=grid]")?.focus({ preventScroll: true });
    review.drop(order);
  };
  return html`<div role="rowheader" class="supplier"><b>${supplier ?? "Order"}</b> <small>${facts.join(", ")}</small></div>
    <div role="gridcell" class="order-terms" title=${terms.join(" · ")}>${fault ? html`<span class="badge bad">${fault}</span> ` : nothing}${terms.join(" · ")}</div>
    <div role="gridcell" class="drop-order">${total > 0 ? html`<button class="link" aria-label="Drop the order${supplier ? ` from ${supplier}` : ""}" @click=${drop}>Drop order</button>` : nothing}</div>
    <div role="gridcell" class="n order-sum">${withCurrency(total, currency)}</div>`;
}

export function exceptionCells({ shown }: Review, { item, findings }: Exception) {
  const [{ kind, stake }] = findings;
  const text = findings.map((one) => one.text).join(" ");
  return html`${itemCell(item)}
    <div role="gridcell" class="kind"><span class="badge ${TONES[kind]}">${kind}</span></div>
    <div role="gridcell" class="finding" title=${text}><span>${text}</span></div>
    ${cell("n stake", withCurrency(stake, shown?.plan.currency), "at stake")}`;
}
