// No list of headers is complete. These words tell a header that may change the plan from one that cannot.
import { wordsOf } from "../../cells/words.ts";

const TERM =
  /\b(min|max|minimum|maximum|moq|mult|multiples?|increments?|limits?|caps?|capacity|quota|allocation|budget|costs?|prices?|rates?|fees?|charges?|surcharges?|levy|duty|tariff|deposit|freight|shipping|carriage|delivery|transport|handling|discounts?|rebates?|lead|days|weeks|transit|qty|quantity|amount|stock|inventory|hand|demand|forecast|usage|ratio|packs?|cases?|per|factor|multiplier|coefficient|shelf|scrap|waste|yield|storage|safety|orders?|backorders?|holding|prix|frais|remise|delai|quantite|precio|coste|costo|cantidad|plazo)\b|%|menge|preis|kosten|bestand|zuschlag|rabatt|gebuhr|lieferz|mindest|hochst|bedarf/;

/** About selling, about the past, worked out from other columns, or a rule that the plan replaces. */
const HARMLESS =
  /\b(sales?|selling|sell|retail|rrp|msrp|list|gross|margin|markup|vat|ttc|tax|gst|mwst|tva|totals?|value|valuation|extended|ext|line amount|net amount|last|previous|old|ytd|updated|modified|created|payment|credit|incoterms?|phone|fax|e ?mail|address|notes?|comments?|remarks?|reorder|re order|eoq|to order|cover|coverage|forecasted|projected|outgoing|group|category|class|type|code|id|name|rating|compare at|variant price|on time)\b|listenpreis|bruttopreis|verkauf|\bvk\b|meldebestand|wert\b/;

/** A limit in everyday words, as people write it in sheets of their own. */
export const AT_LEAST =
  /\b(at least|no (less|fewer) than|(not|never|t)( \w+)? (below|under)|keep|buffer|cushion|par level|threshold|au moins|al menos)\b|wenigstens|puffer/i;
export const AT_MOST = /\b(at most|no more than|(not|never|t)( \w+)? (above|over|exceed)|room for|ceiling|au plus)\b/i;

export function looksLikeTerm(header: string): boolean {
  const words = wordsOf(header.slice(0, 100)).join(" ");
  if ((AT_LEAST.test(words) || AT_MOST.test(words)) && !/\b(reorder|re order)\b/.test(words)) return true;
  const isThreshold =
    /\b(min|minimum|max|maximum|free|limit)\b|mindest/.test(words) && !/reorder|sal|sell|credit/.test(words);
  return TERM.test(words) && (isThreshold || !HARMLESS.test(words));
}
