// Whether a table's quantities are of the past. A forecast grows old too, so its dates alone do not tell.
import { dayReader, withoutTime } from "../../cells/date-text.ts";
import { spanOf } from "../../cells/grid.ts";
import { shapeOf } from "../../cells/periods.ts";
import { stemOf, textOf, UNNAMED } from "../../files/sheet.ts";
import { type Column, columnsIn } from "../layout/header.ts";
import type { Table } from "../layout/table.ts";
import { titlesOf } from "../layout/title.ts";
import { phrases } from "../vocabulary/phrases.ts";
import type { Field } from "../vocabulary/vocabulary.ts";
import { holdsDates, sampleOf } from "./by-cells.ts";
import type { Meanings } from "./meanings.ts";
import { hintFor } from "./role.ts";

const USES = ["sales", "use", "usage", "demand", "consumption"];
const PAST = phrases(...USES.map((use) => `${use} history,past ${use},historic* ${use}`));
const HISTORY = phrases("history");
const AHEAD = phrases("*forecast*,plan,planned,*prognose*,prevision*,budget");
const OTHER_HISTORY = phrases(
  ..."price*,cost*,purchas*,purchase order*,po,pos,stock*,inventory,receipt*,deliver*"
    .split(",")
    .map((word) => `${word} history`),
);
const OF_SALES = phrases(
  "sale,sales,sold,usage,consumption,invoice*,transaction*,movement*,ledger,issues,till,pos,orders export,order export",
  "verkauf*,verbrauch*,umsatz*,rechnung*,vente*,venta*,consumo*,facture*",
);
const RETURNS = phrases("returns,refunds,credit notes,retouren,gutschriften,retours,avoirs,devoluciones");
const INVOICE = phrases("invoice*,rechnung*,facture*,factura*");
const WITH_MORE = phrases("and,&,with,incl*,net,less,after,excl*,without,und,et,y");
const OF_PURCHASES = phrases("purchas*,po,open,supplier*,vendor*,bestell*,einkauf*,achat*,compra*");
/** Beside past dates, these are what was used. */
const USED = phrases(
  "sales q*,sales units,sale q*,sold q*,q* sales,items sold,net q*,q* out,out q*,out,q* issued,issued q*,issued,issues",
  "q* used,used q*,used,units used,q* consumed,consumed*,*dispensed,q* shipped,units shipped,usage q*,consumption q*,verkaufsmenge",
);
const CHANGE = phrases("stock change,q* change,change,change q*,movement q*,q* moved,delta");
const NOT_OF_THE_SALE = phrases("updat*,modif*,due,ship*,deliver*,requir*,paid,cancel*,expir*,birth*,fulfil*");

/** With fewer dates, a table is likelier a short forecast. */
const FEWEST_DATES = 3;
/** A history may end in a slip, which is then asked about. */
const LEAST_SHARE_PAST = 0.8;

/** What surrounds a table: the user's answer about its sheet, whether Lotwise wrote it, and the day. */
export interface Said {
  readonly answer?: Field;
  readonly isExact?: boolean;
  readonly today: number;
  readonly isTodayGiven: boolean;
}

export interface Tense {
  /** Undefined if nothing says either way. */
  readonly isHistory?: boolean;
  /** Only its dates and its words suggest that. */
  readonly isLikely?: boolean;
  /** It says that it is demand, but is all of the past. */
  readonly isDoubtful?: boolean;
}

export const isForecast = ({ word = "" }: Pick<Column, "word">) =>
  /forecast|^plan(ned)?$|prognose|prevision/.test(word);
export const isChange = ({ title, word }: Column) => word === "stockchange" || CHANGE.is(title);

function namesOf(table: Table): string[] {
  const { sheet } = table;
  const name = UNNAMED.test(sheet.name ?? "") ? stemOf({ file: sheet.file }) : stemOf(sheet);
  return [...titlesOf(table).map(({ text }) => text), name].map((text) => text.replace(/\d/g, " "));
}

/** By the first of its titles, its sheet's name and its file's that says either. False for a forecast. */
export function isNamedHistory(table: Table): boolean | undefined {
  // Not "Natural History Museum".
  const telling = namesOf(table).find(
    (text) => AHEAD.isIn(text) || PAST.isIn(text) || HISTORY.starts(text) || HISTORY.ends(text),
  );
  return telling === undefined || OTHER_HISTORY.isIn(telling) ? undefined : !AHEAD.isIn(telling);
}

/** Not "Sales and returns". */
export const isNamedReturns = (table: Table) =>
  namesOf(table).some((name) => RETURNS.isIn(name) && !WITH_MORE.isIn(name));

/** The column that dates each sale. */
export function dateIn(table: Table, meanings: Meanings): Column | undefined {
  const isDated = (one: Column) => !NOT_OF_THE_SALE.isIn(one.title) && holdsDates(sampleOf(table, one));
  const [period, other] = [
    meanings.find("period"),
    meanings.find("orderDate") ?? meanings.free(table.header.others).find(isDated),
  ];
  const dated = meanings.every("period").find((one) => holdsDates(sampleOf(table, one)));
  return period?.isAnswered ? period : (dated ?? other ?? period ?? meanings.find("due"));
}

/** The column of what was sold or used. Beside "Units", "Sales" is money. */
export function figuresIn({ header }: Table, meanings: Meanings): Column | undefined {
  const [own, demand, quantity] = [meanings.find("history"), meanings.find("demand"), meanings.find("quantity")];
  const used = meanings.free(header.others).find((one) => USED.is(one.title.replace(/[([].*/, "")) || isChange(one));
  const stated = demand && !isForecast(demand) && !(demand.word === "sales" && (quantity ?? used)) ? demand : undefined;
  // What is back-ordered stands as ordered on two invoices, and as shipped on one.
  const isInvoiced = quantity && !quantity.isAnswered && columnsIn(header).some(({ title }) => INVOICE.isIn(title));
  const shipped = isInvoiced ? meanings.find("received") : undefined;
  return own?.isAnswered ? own : (own ?? stated ?? used ?? shipped ?? quantity);
}

/** The share of its dates that are past. 0 if it has too few, or none with a year. */
function sharePast(table: Table, meanings: Meanings, { today, isTodayGiven }: Said): number {
  const { sheet, rows, header } = table;
  const date = header.periods.length > 1 ? undefined : dateIn(table, meanings);
  const year = meanings.find("year")?.index ?? -1;
  const labelIn = (row: number) => withoutTime(textOf(sheet.rows[row][date?.index ?? -1]));
  const withYear = (row: number) =>
    /\d{4}/.test(labelIn(row)) ? labelIn(row) : `${labelIn(row)} ${textOf(sheet.rows[row][year])}`;
  const labels = new Set(date ? rows.map(year < 0 ? labelIn : withYear) : header.periods.map(({ title }) => title));
  const days = [false, true].map((monthFirst) => {
    const dayOf = dayReader(labels, monthFirst);
    return [...labels].flatMap((label) => (shapeOf(label).letters === "Y" ? [] : (dayOf(label) ?? [])));
  });
  if (days[0].length < (isTodayGiven ? 1 : FEWEST_DATES) || days[0].every((day) => day > today - 7)) return 0;
  return Math.max(...days.map((all) => all.filter((day) => day <= today).length / all.length));
}

/** By its headers, its name or the user's answer. */
function saysHistory(table: Table, meanings: Meanings, { answer, isExact }: Said): boolean | undefined {
  const { periods } = table.header;
  const [own, demand, date] = [meanings.find("history"), meanings.find("demand"), dateIn(table, meanings)];
  if (own?.isAnswered) return true;
  if (answer === "demand" || demand?.isAnswered) return false;
  const rival = meanings.find("quantity") ?? (demand?.word === "sales" ? undefined : demand);
  if (own && !rival && (date || periods.length > 1)) return true;
  if (answer === "history" || meanings.all.some(({ word }) => word === "itemhistory"))
    return !(demand && isForecast(demand) && !own);
  if (demand && isForecast(demand)) return own && date ? undefined : false;
  const isNamed = isExact ? undefined : isNamedHistory(table);
  if (!isNamed) return isNamed;
  const label = periods.at(-1)?.title ?? (date && sampleOf(table, date)[0]) ?? "";
  return meanings.find("year") || spanOf(shapeOf(label), false, true) || spanOf(shapeOf(label), true, false)
    ? true
    : undefined;
}

export function tenseOf(table: Table, meanings: Meanings, said: Said): Tense {
  const isHistory = saysHistory(table, meanings, said);
  const figures = figuresIn(table, meanings);
  if (isHistory !== undefined || said.isExact || !(figures || table.header.periods.length > 1)) return { isHistory };
  const names = namesOf(table);
  const isNamedSales = names.some(OF_SALES.isIn);
  const hint = hintFor(table);
  const isStated = meanings.find("demand")?.loose === false;
  const isOfUse =
    !isStated &&
    figures !== undefined &&
    figures.field !== "quantity" &&
    (figures.field !== "demand" || figures.loose === true);
  const hasCustomers =
    meanings.find("customer") !== undefined || meanings.all.some(({ title }) => /^line ?item/i.test(title));
  const isOther =
    meanings.find("purchaseOrder", "outstanding", "from", "ratio") !== undefined ||
    (names.some(OF_PURCHASES.isIn) && !isOfUse) ||
    (!isNamedSales &&
      !isOfUse &&
      !hasCustomers &&
      (meanings.find("vendor", "received", "lot") !== undefined || (hint ?? "demand") !== "demand") &&
      !meanings.find("movement"));
  if (isOther || isStillDue(table, meanings, said)) return {};
  const share = sharePast(table, meanings, said);
  const saysDemand = isStated || names.some((name) => /demand|bedarf/i.test(name));
  const isOfSales =
    isNamedSales || isOfUse || (!saysDemand && (hasCustomers || meanings.find("order", "movement") !== undefined));
  if (isOfSales ? share >= LEAST_SHARE_PAST : share === 1 && said.isTodayGiven && !saysDemand)
    return { isHistory: true, isLikely: true };
  return { isDoubtful: share === 1 && said.isTodayGiven };
}

/** Customers' orders were placed in the past, and are demand until they are due. */
function isStillDue(table: Table, meanings: Meanings, { today }: Said): boolean {
  const due = meanings.find("due");
  const dates = due ? [...new Set(table.rows.map((row) => textOf(table.sheet.rows[row][due.index])))] : [];
  const days = dates.map(dayReader(dates)).flatMap((day) => day ?? []);
  return 2 * days.filter((day) => day > today).length > days.length;
}
