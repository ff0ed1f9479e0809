// What all schemas are made from.
import * as z from "zod/mini";
import { arrayOf } from "./array.ts";

/** Attaches the text that the reference docs, the JSON Schema and the OpenAPI document show. */
export function described<Schema extends z.ZodMiniType>(schema: Schema, description: string): Schema {
  // Not as a check, which would run for every field that is left out.
  const copy = schema.check();
  z.globalRegistry.add(copy, { description });
  return copy;
}

export function optional<Schema extends z.ZodMiniType>(schema: Schema, description: string) {
  return described(z.optional(schema), description);
}

export function list<Schema extends z.ZodMiniType>(item: Schema) {
  return z.readonly(arrayOf(item).check(z.minLength(1)));
}

export const number = (description: string) => described(z.number(), description);
export const text = (description: string) => described(z.string(), description);
export const numbers = (description: string) => described(z.array(z.number()), description);

/** One of a table's keys. */
export const keyOf = <Key extends string>(table: Record<Key, unknown>) => z.enum(Object.keys(table) as Key[]);
