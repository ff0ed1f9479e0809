// Every field that a problem states, by the table of fields.
import type { Fault } from "../base/errors.ts";
import { COLUMNS, FIELDS, type Field, type Owner } from "./fields.ts";
import type { Problem } from "./schemas/problem.ts";

type Holder = Readonly<Record<string, unknown>>;

/** `at` is the path of the field's owner, with its final dot. Returning `false` passes over the field's parts. */
type Visitor = (value: unknown, field: Field, key: string, at: string, owner: Owner) => unknown;

const fieldOf = (owner: Owner, key: string): Field => (FIELDS[owner] as Record<string, Field>)[key];

export function forEachField(holder: object, visit: Visitor, owner: Owner = "problem", at = ""): void {
  for (const key in holder) {
    const value = (holder as Holder)[key];
    const field = fieldOf(owner, key);
    if (value === undefined || visit(value, field, key, at, owner) === false) continue;
    if (field.shape === "named")
      for (const [name, series] of Object.entries(value as Holder))
        visit(series, { ...field, shape: "series" }, name, `${at}${key}.`, owner);
    if (field.shape !== "parts") continue;
    (value as readonly (object | undefined)[]).forEach((part, index) => {
      if (part) forEachField(part, visit, key as Owner, `${at}${key}[${index}].`);
    });
  }
}

/** A copy in which each list of values by period has been through `change`. */
export function withPeriodsChanged(
  problem: Problem,
  change: (values: readonly unknown[], field: Field, path: string) => unknown,
): Problem {
  const copy = (holder: object, owner: Owner, at: string): object =>
    Object.fromEntries(
      Object.entries(holder).map(([key, value]) => {
        const field = fieldOf(owner, key);
        if (value && field.shape === "named") {
          const entries = Object.entries(value).map(([name, series]) => [
            name,
            Array.isArray(series) ? change(series, field, `${at}${key}.${name}`) : series,
          ]);
          return [key, Object.fromEntries(entries)];
        }
        if (!Array.isArray(value) || field.shape === "one" || field.shape === "past") return [key, value];
        if (field.shape !== "parts") return [key, change(value, field, at + key)];
        return [key, value.map((part, index) => copy(part, key as Owner, `${at}${key}[${index}].`))];
      }),
    );
  return copy(problem, "problem", "") as Problem;
}

/** One fault for each kind of field that `lacks`, at its first place. */
export function faultsForFields(
  problem: Problem,
  lacks: (key: string, owner: Owner, value: unknown) => boolean,
  message: (key: string) => string,
): Fault[] {
  const faults = new Map<string, Fault>();
  forEachField(problem, (value, _, key, at, owner) => {
    if (!lacks(key, owner, value)) return true;
    if (!faults.has(`${owner}.${key}`)) faults.set(`${owner}.${key}`, { path: at + key, message: message(key) });
    return false;
  });
  return [...faults.values()];
}

const IN_TABLES: Partial<Record<Owner, readonly string[]>> = {
  problem: ["$schema", "demand", "periods", "orderingCost", "holdingBasis", "ingredients"],
  ingredients: ["name", "priceBreaks", ...COLUMNS],
  priceBreaks: Object.keys(FIELDS.priceBreaks),
};

/** The fields beyond the terms of one unnamed supplier. A problem with any is written as more tables. */
export function fieldsWithoutColumns(problem: Problem, message: (key: string) => string): Fault[] {
  return faultsForFields(problem, (key, owner) => !IN_TABLES[owner]?.includes(key), message);
}
