// No list of headers is complete. These words tell a header or a remark that may change the plan from one that cannot.
import { withoutDates } from "../../cells/date-text.ts";
import { phrases } from "./phrases.ts";

const TERM = phrases(
  "min,max,minimum,maximum,moq,mult,multiple*,increment*,limit,limits,cap,caps,capacity,quota,allocation,budget",
  "cost,costs,price,prices,rate,rates,fee,fees,charge,charges,deposit,freight,shipping,carriage,delivery,transport,handling",
  "discount,discounts,rebate*,lead,days,weeks,transit,qty,quantity,amount,stock,inventory,hand,demand,forecast,usage,ratio",
  "pack,packs,case,cases,per,factor,multiplier,coefficient,shelf,scrap,waste,yield,storage,safety,order,orders,backorder*,holding,%",
  "prix,frais,remise,delai,quantite,precio,coste,costo,cantidad,plazo",
);
/** German joins its words. */
const PARTS_OF_TERMS =
  "menge preis kosten bestand zuschlag rabatt gebühr gebuhr lieferz mindest höchst hochst bedarf".split(" ");
const PARTS_OF_OTHERS = "listenpreis bruttopreis verkauf meldebestand".split(" ");
const hasPart = (text: string, parts: readonly string[]) => parts.some((part) => text.toLowerCase().includes(part));

/** Whatever else its header says, such a column is a term, unless it is about selling or the past. */
const ALWAYS_A_TERM = phrases(
  "min,minimum,max,maximum,free,limit,mindest*,moq,lead,surcharge*,levy,duty,tariff,fee,fees,deposit,shelf life,safety",
);
const NOT_OURS = phrases("reorder,re order,sale,sales,sell*,credit,last,previous,ytd,code,id,type,class,name");

/** About selling, about the past, worked out from other columns, or a rule that the plan replaces. */
const SELDOM_A_TERM = phrases(
  "sale,sales,selling,sell,retail,rrp,msrp,list,gross,margin,markup,vat,ttc,tax,gst,mwst,tva,vk,compare at,variant price",
  "total,totals,average,avg,mean,sum,value,valuation,*wert,extended,ext,line amount,net amount,last,previous,old,ytd",
  "updated,modified,created,payment,credit,incoterm*,on time,note,notes,comment*,remark*,rating",
  "reorder,re order,eoq,to order,cover,coverage,forecasted,projected,outgoing,group,category,class,type,code,id,name",
);

const CONTACT = phrases(
  "phone,telephone,tel,mobile,fax,email,e mail,address*,street,city,town,zip,postcode,postal code,province,region,country",
  "company,contact*,website,url,homepage,home page,iban,barcode,ean,upc,gtin,guid,rowguid",
);
const DESCRIBING = phrases(
  "category,subcategory,group,class,family,brand,manufacturer,colour,color,image,photo,picture,tag,tags,handle,buyer",
  "payment terms,payment method,incoterm*,created,created at,created by,updated,updated at,modified,modified date,last updated",
);
export const REMARKS = phrases("note,notes,comment*,remark*,condition*,availability,bemerkung*");

/** A limit in everyday words, as people write it in sheets of their own. */
export const AT_LEAST = phrases(
  "at least,no less than,no fewer than,not below,not under,not * below,not * under,never below,never under,never * below,never * under,t * below,t * under",
  "keep,buffer,cushion,par level,threshold",
  "au moins,al menos,wenigstens,*puffer*",
);
export const AT_MOST = phrases(
  "at most,no more than,not above,not over,not exceed,not * above,not * over,not * exceed,never above,never over,never exceed",
  "never * above,never * over,t exceed,t * above,t * over,room for,ceiling,au plus",
);
const REORDER = phrases("reorder,re order");

/** Timber and gas are bought by the m3, but only freight is counted in "CBM", and nothing comes by the m3 in cartons. */
export const isShippedVolume = (header: string) =>
  /^((unit|carton|ctn|case|box) cbm|cbm( ?(per |\/ ?)(unit|piece|pcs?|item))?|(cbm|m[3³]) ?(per |\/ ?)(carton|ctn|case|box))$/i.test(
    header,
  );

export function looksLikeTerm(header: string): boolean {
  if (isShippedVolume(header)) return false;
  if ((AT_LEAST.isIn(header) || AT_MOST.isIn(header)) && !REORDER.isIn(header)) return true;
  if (CONTACT.isIn(header)) return false;
  const isTerm = TERM.isIn(header) || hasPart(header, PARTS_OF_TERMS);
  if (ALWAYS_A_TERM.isIn(header) && !NOT_OURS.isIn(header) && (isTerm || !/^free\b/i.test(header))) return true;
  return isTerm && !SELDOM_A_TERM.isIn(header) && !hasPart(header, PARTS_OF_OTHERS);
}

/** `hasFigures`: a describing word above figures may still be a term, as in "Price group". */
export const onlyDescribes = (header: string, hasFigures: boolean) =>
  CONTACT.ends(header) || (!hasFigures && (DESCRIBING.ends(header) || REMARKS.is(header)));

const BEFORE_A_FIGURE = phrases(
  "min,minimum,moq,max,maximum,multiple,multiples,surcharge,discount,lead time,mindest*,lieferzeit,fracht*",
  "freight,delivery,shipping,carriage,ships,shipped in,dispatch*,free over,free above,handling,fee,deposit,allow,sold by,sold in",
);
const AFTER_A_FIGURE = phrases("% off,% discount,% surcharge,% * surcharge,per order,per delivery,per pallet");
const NOT_TO_BE_HAD = phrases("discontinued,obsolete,out of stock,sold out");
const FIGURE = /\d[\d.,]*|\b(?:two|three|four|five|six|eight|ten|twelve|dozen)\b/i;
/** How far before a figure its word may stand, in letters. */
const REACH = 30;

/** A sentence such as "Minimum order 1500 EUR". */
export function statesTerm(text: string): boolean {
  const between = withoutDates(text).split(FIGURE);
  const before = between.slice(0, -1).map((words) => words.slice(-REACH));
  return (
    NOT_TO_BE_HAD.isIn(text) ||
    before.some((words) => BEFORE_A_FIGURE.isIn(words) && !CONTACT.isIn(words)) ||
    between.slice(1).some(AFTER_A_FIGURE.isIn)
  );
}

const QUALIFYING = phrases("per,incl*,excl*,plus,extra,except,only,not,no,free,vat,tax,in thousands,subject to");
const MOST_WORDS_IN_A_TITLE = 10;

/** A few words that name the table, with no figure but a date. */
export const isPlainTitle = (text: string) =>
  !/\d/.test(withoutDates(text).replace(/\b20\d\d\b/g, "")) &&
  text.split(/\s+/).length <= MOST_WORDS_IN_A_TITLE &&
  !/\p{Ll}{5}[.!]$/u.test(text) &&
  !QUALIFYING.isIn(text) &&
  !ALWAYS_A_TERM.isIn(text) &&
  !statesTerm(text);
