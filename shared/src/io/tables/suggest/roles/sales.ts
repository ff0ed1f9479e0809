// What the columns beside past sales mean. Most are about the customer, and no terms of a supplier.
import { isAmount, signOf } from "../../cells/amounts.ts";
import { type Column, columnsIn } from "../layout/header.ts";
import type { Table } from "../layout/table.ts";
import { phrases } from "../vocabulary/phrases.ts";
import { kindOf } from "../vocabulary/statuses.ts";
import type { Field } from "../vocabulary/vocabulary.ts";
import { holdsDates, sampleOf } from "./by-cells.ts";
import { dateIn, figuresIn, isForecast } from "./history.ts";
import type { Meanings } from "./meanings.ts";
import { isCost } from "./role.ts";

const RETURNED = phrases(
  "return* q*,q* return*,refund* q*,q* refund*,units return*,items refund*,units refund*,items return*,returned,returns",
);
const DAYS_OUT = phrases(
  "*stock*out days,stock out days,days out of stock,out of stock days,days stock* out,oos days,days oos,days without stock",
);
const SOLD_OUT = phrases(
  "out of stock,stock out,stockout,sold out,oos,stock out flag,stockout flag,is stockout,is out of stock",
);
const CANCELLED = phrases("cancel* at,cancel* on,cancel* date,date cancel*,voided at,void date");
const MOVEMENT = phrases(
  "movement*,movement *,type of movement,txn type,trans type,transaction type,entry type,voucher type,document type,event type,direction,in / out",
  "bewegungsart,belegart,type de document,type de piece,type de mouvement,tipo de documento,tipo de movimiento",
);
/** Beside sales, these say which lines are sales. */
const MARKS_LINES = phrases(
  "void*,is void*,refund*,is refund*,return*,is return*,cancel*,is cancel*,deleted,is deleted,test,is test",
  "source location,destination location,from location,to location",
);
const KIND_OF_LINE = phrases(
  "sold,sale,sales,issue,issued,consumed,consumption,usage,receipt,return,returned,refund,refunded,void,voided",
  "transfer out,transfer in,adjustment,waste,scrap,broken,damaged,write off,credit note,credit memo",
);
const LINE_TOTAL = phrases(
  "amount,net amount,line amount,line total,sales,net sales,sales amount,sales value,revenue,montant ht,umsatz,importe",
);
const STATUS = phrases("status,state,estado,statut");
const SELLING_PRICE = phrases(
  "selling price,sell* price,sale price,sales price,retail price,unit sell* price,unit sale* price,variant price,rrp,vk preis,verkaufspreis,prix de vente,precio de venta",
);

const MOST_KINDS = 20;

/** These would be a supplier's terms anywhere else. */
const OF_THE_SALE: readonly Field[] = [
  ...([
    "discount",
    "orderDiscount",
    "freight",
    "orderingCost",
    "minValue",
    "quantity",
    "received",
    "outstanding",
  ] as const),
  ...([
    "period",
    "orderDate",
    "due",
    "validFrom",
    "validTo",
    "demand",
    "history",
    "variant",
    "lot",
    "store",
    "selling",
  ] as const),
];

/** Gives the column of what is still to come, if there is one beside the history. */
export function settleSales(table: Table, meanings: Meanings): Column | undefined {
  const { header } = table;
  const forecast = meanings.every("demand").find(isForecast);
  if (header.periods.length > 1) {
    meanings.drop(meanings.every("history", "price", "bookCost"), "It is a caption, or about selling.");
    return undefined;
  }
  const [date, figures] = [dateIn(table, meanings), figuresIn(table, meanings)];
  const [ofOrder, ...more] = meanings.every("ingredient").some(({ isLine }) => isLine)
    ? meanings.every("ingredient").filter(({ isLine }) => !isLine)
    : [];
  meanings.drop(
    [...meanings.every(...OF_THE_SALE).filter(({ isAnswered }) => !isAnswered), ...more],
    "It is about the sale, and changes no use.",
  );
  meanings.mean(ofOrder, "order");
  // Anywhere else, this is what is on order.
  const receipt = meanings
    .every("scheduledReceipts")
    .find((one) => !one.isAnswered && /^receipt$/i.test(one.title.trim()));
  if (meanings.find("order")) meanings.drop(receipt ? [receipt] : [], "It is about the sale, and changes no use.");
  else meanings.mean(receipt, "order");
  meanings.mean(date, "period");
  meanings.mean(figures, "demand");
  for (const one of meanings.every("price"))
    if (!one.isAnswered && (!isCost(one) || one.word === "rate")) meanings.mean(one, "sellingPrice");
  if (!meanings.find("price", "bookCost"))
    meanings.drop(meanings.every("vendor", "currency"), "It is about the sale, and changes no use.");
  for (const one of meanings.free(header.others)) {
    const field = besideSales(one, sampleOf(table, one));
    if (field && (field === "status" || !meanings.find(field))) meanings.mean(one, field);
  }
  findStatuses(table, meanings, false);
  for (const one of unsettled(table, meanings)) {
    if (marksLines(table, one)) meanings.mean(one, "movement");
    else if (!meanings.find("lineTotal") && isLineTotal(one, sampleOf(table, one))) meanings.mean(one, "lineTotal");
  }
  return forecast?.index === figures?.index ? undefined : forecast;
}

/** Those that have no part yet, or only as the place of a line. */
const unsettled = ({ header }: Table, { all }: Meanings) =>
  columnsIn(header).filter(
    ({ index, isAnswered }) => !isAnswered && all.every((one) => one.index !== index || one.field === "location"),
  );

/** The different texts of a column. None if there are too many for kinds of line. */
function kindsIn({ sheet, rows }: Table, { index }: Column): string[] {
  const texts = new Set<string>();
  for (const row of rows) if (texts.add(String(sheet.rows[row][index] ?? "")).size > MOST_KINDS) return [];
  return [...texts];
}

/** Each of its texts is then known, or asked about. */
function marksLines(table: Table, column: Column): boolean {
  const texts = kindsIn(table, column);
  const isFigures = texts.some((text) => isAmount(text) && !/^[01]$/.test(text));
  return texts.length > 1 && !isFigures && (MARKS_LINES.is(column.title) || texts.some(KIND_OF_LINE.is));
}

/** Books that write every sale below zero say nothing by the sign. */
const isLineTotal = ({ title }: Column, texts: readonly string[]) =>
  LINE_TOTAL.is(title.replace(/[([].*/, "")) &&
  texts.length > 0 &&
  texts.every(isAmount) &&
  2 * texts.filter((text) => signOf(text) < 0).length < texts.length;

function besideSales({ title }: Column, texts: readonly string[]): Field | undefined {
  if (texts.length === 0) return CANCELLED.is(title) ? "over" : undefined;
  if (RETURNED.is(title) && texts.every(isAmount)) return "returned";
  if (DAYS_OUT.is(title)) return "daysOut";
  if (SOLD_OUT.is(title)) return "soldOut";
  if (CANCELLED.is(title) && holdsDates(texts)) return "over";
  return STATUS.ends(title) ? "status" : undefined;
}

export function sellingPriceIn(table: Table, meanings: Meanings): Column | undefined {
  return meanings
    .free(table.header.others)
    .find((one) => SELLING_PRICE.is(one.title.replace(/[([].*/, "")) && sampleOf(table, one).every(isAmount));
}

/** Columns of a few words that say what kind of line each is, or that it is void, whatever their headers. */
export function findStatuses(table: Table, meanings: Meanings, isOfOrders: boolean): void {
  for (const one of meanings.free(table.header.others)) {
    const kinds = kindsIn(table, one)
      .filter(Boolean)
      .map((text) => kindOf(text, !isOfOrders));
    const isKnown = 2 * kinds.filter((kind) => kind).length > kinds.length;
    const has = (...some: string[]) => isKnown && kinds.some((kind) => kind && some.includes(kind));
    if (
      !isOfOrders &&
      ((MOVEMENT.is(one.title) && sampleOf(table, one).length > 0) || (has("use") && has("move", "back")))
    )
      meanings.mean(one, "movement");
    else if (has("void", "back") || (isOfOrders && (has("done") || (STATUS.ends(one.title) && isKnown))))
      meanings.mean(one, "status");
  }
}
