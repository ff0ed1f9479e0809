// A schema as the rows of a reference page.
import { toJsonSchema } from "@lotwise/shared/schemas";
import type * as z from "zod/mini";

type Schema = z.core.JSONSchema.JSONSchema;

export interface Row {
  readonly name: string;
  readonly type: string;
  readonly description: string;
}

const MOST_CHOICES = 50;

function typeOf(schema: Schema): string {
  const { anyOf, items, type } = schema;
  if (schema.const !== undefined) return JSON.stringify(schema.const);
  // A long list of choices has a section of its own.
  if (schema.enum && schema.enum.length > MOST_CHOICES) return "text";
  if (schema.enum) return schema.enum.map((choice) => JSON.stringify(choice)).join(" | ");
  if (anyOf)
    return anyOf
      .map(typeOf)
      .join(" or ")
      .replace(/^number or list of numbers$/, "series");
  if (type === "array") return `list of ${typeOf(items as Schema).replace(/^\w+/, "$&s")}`;
  return type === "string" ? "text" : String(type);
}

function rowsOf(
  { properties = {}, required = [], items, anyOf }: Schema,
  prefix: string,
  skip: readonly string[],
  marks: string,
): Row[] {
  if (items) return rowsOf(items as Schema, prefix.replace(/\.$/, "[]."), skip, marks);
  if (anyOf)
    return anyOf
      .filter(({ type }) => type === "object")
      .slice(0, 1)
      .flatMap((one) => rowsOf(one, prefix, skip, marks));
  return Object.entries(properties as Record<string, Schema>).flatMap(([key, schema]) => {
    const name = prefix + key;
    const mark = required.includes(key) === (marks === "required") ? `, ${marks}` : "";
    const row = { name, type: typeOf(schema) + mark, description: schema.description ?? "" };
    return skip.includes(name) ? [row] : [row, ...rowsOf(schema, `${name}.`, skip, marks)];
  });
}

/** `skip` names fields whose insides are described elsewhere. */
export function fieldRows(schema: z.ZodMiniType, io: "input" | "output", skip: readonly string[]): Row[] {
  return rowsOf(toJsonSchema(schema, io), "", skip, io === "input" ? "required" : "optional");
}
