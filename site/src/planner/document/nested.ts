// Fields that hold an object. Each part is a cell of its own, and goes by its path: `contract.min`, `size.kg`.

/** Those whose parts have names that the buyer chooses: measures, currencies and qualities. */
export const NAMED = ["size", "minimumOrderSize", "exchangeRates", "qualities"];
export const NESTED = ["calendar", "buyer", "priceUnit", "contract", "blend", ...NAMED];

type Owner = Record<string, unknown>;

/** A measure may be any text, so only the first dot counts. */
export function partOf(field: string): { whole: string; part: string } | undefined {
  if (!field.includes(".")) return undefined;
  const [, whole, part] = /^(\w+)\.(.*)$/s.exec(field) ?? [];
  return whole === undefined ? undefined : { whole, part };
}

/** An object's parts by their paths. A list is left whole, since it has a value for each period. */
export function partsOf(path: string, value: unknown): [string, unknown][] {
  if (typeof value !== "object" || value === null || Array.isArray(value))
    return value === undefined ? [] : [[path, value]];
  return Object.entries(value).flatMap(([key, part]) => partsOf(`${path}.${key}`, part));
}

/** The reverse, for one part. */
export function putPart(owner: Owner, field: string, value: unknown): void {
  const nested = partOf(field);
  owner[nested?.whole ?? field] = nested ? { ...Object(owner[nested.whole]), [nested.part]: value } : value;
}
