// Each currency is a code, and each foreign one has a rate.
import type { Fault } from "../../base/errors.ts";
import type { Problem } from "../schemas/problem.ts";
import { formatPath, quote } from "../validate.ts";

const isCode = (text: string) => /^[A-Z]{3}$/.test(text);

/** Unless the problem is `complete`, a rate that seems to be missing may only be misshapen. */
export function currencyFaults({ currency, exchangeRates = {}, suppliers = [] }: Problem, complete: boolean): Fault[] {
  const faults: Fault[] = [];
  const requireCode = (code: string, path: string) => {
    const message = `${quote(code)} is not a currency code. Give three capitals, such as "EUR" or "USD".`;
    if (!isCode(code)) faults.push({ path, message });
    return isCode(code);
  };
  if (currency !== undefined) requireCode(currency, "currency");
  for (const [code, rates] of Object.entries(exchangeRates)) {
    const path = formatPath(["exchangeRates", code]);
    if (requireCode(code, path) && code === currency && [rates].flat().some((rate) => rate !== 1))
      faults.push({
        path,
        message: `${code} is the problem's own currency, and has no rate. Remove it, or correct \`currency\`.`,
      });
  }
  suppliers.forEach(({ name, currency: own }, index) => {
    const path = `suppliers[${index}].currency`;
    if (own === undefined || !requireCode(own, path) || own === currency || exchangeRates[own] || !complete) return;
    const rate = `\`"exchangeRates": {"${own}": RATE}\`, with what one ${own} costs in ${currency ?? "yours"}`;
    const fix = currency ? `Add ${rate}` : `Give the problem a \`currency\`. If that is not ${own}, add ${rate}`;
    faults.push({ path, message: `${quote(name)} sells in ${own}, which has no exchange rate. ${fix}.` });
  });
  return faults;
}
