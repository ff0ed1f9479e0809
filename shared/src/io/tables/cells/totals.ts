// The words that label a total.
import { wordsOf } from "./words.ts";

const TOTALS = new Set(
  "total,totals,sum,summe,gesamt,gesamtsumme,insgesamt,zwischensumme,totale,totales,totaal,ergebnis,gesamtergebnis,somme,suma,ytd,full year,average,avg,mean".split(
    ",",
  ),
);

export const isTotalWord = (words: string) => TOTALS.has(words.replace(/^(grand |sub ?|overall )/, ""));

export function isTotal(text: string): boolean {
  return text.length < 20 && !/^"|\d/.test(text) && isTotalWord(wordsOf(text).join(" "));
}

/** A period's label is a total if any word says so, as in "Q1 total". An ingredient may well be called "Total Oil". */
export function mentionsTotal(text: string): boolean {
  return !/^[\d\s./:-]*$/.test(text) && wordsOf(text).some(isTotalWord);
}
