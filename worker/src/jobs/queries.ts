// The query parameters of a job's routes. The reader and the OpenAPI document both follow this.
import { layoutOptionsSchema, optional, orderOptionsSchema } from "@lotwise/shared/schemas";
import { validate } from "@lotwise/shared/text";
import * as z from "zod/mini";
import { settingIn } from "../request/upload.ts";

const LONGEST_WAIT_SECONDS = 60;

export const readQuerySchema = z.strictObject({
  wait: optional(
    z.number().check(z.gte(0), z.lte(LONGEST_WAIT_SECONDS)),
    `Answer when the job ends, or else after this many seconds. At most ${LONGEST_WAIT_SECONDS}. Default: 0.`,
  ),
  bom: optional(z.boolean(), "Starts an answer in CSV with a byte-order mark, by which a spreadsheet knows UTF-8."),
});

export const ordersQuerySchema = z.strictObject({
  ...readQuerySchema.shape,
  ...orderOptionsSchema.shape,
  ...layoutOptionsSchema.shape,
});

export function queryIn<Query>(url: string, schema: z.ZodMiniType<Query>): Query {
  const given = [...new URL(url).searchParams].map(([spelled, text]) => {
    // They may be spelled like the command's flags.
    const name = spelled.replace(/[-_]([a-z])/g, (_, letter: string) => letter.toUpperCase());
    return [name, Object.hasOwn(orderOptionsSchema.shape, name) ? text : settingIn(name, text)];
  });
  return validate(schema, Object.fromEntries(given));
}
