// The mapping that says how these files were read.
import { columnLetter } from "../files/sheet.ts";
import { withoutUndefined } from "../groups.ts";
import type { TableOptions } from "../options.ts";
import { fold, type LocatedSheet } from "./located.ts";
import { keptOptionsSchema, MAPPING_VERSION, type Mapping } from "./schema.ts";

const unlessEmpty = <One>(list: One[] | undefined) =>
  list?.length ? list.map((one) => withoutUndefined(one as object) as One) : undefined;

const once = <One>(list: readonly One[], keyOf: (one: One) => string) => [
  ...new Map(list.map((one) => [fold(keyOf(one)), one])).values(),
];

export function mappingOf(sheets: readonly LocatedSheet[], options: TableOptions): Mapping {
  const kept = Object.entries(options).filter(([key, value]) => key in keptOptionsSchema.shape && value !== undefined);
  const tables = sheets.flatMap(({ tables, settings, text }) =>
    tables.map(({ entry, columns }, n) => {
      const { file, sheet, range, role, certainty, reason, hasHeader, periodsAcross, unit, constants, ordersIn } =
        entry;
      const [ofSheet, texts] = n === 0 ? [settings, text] : [[], []];
      return withoutUndefined({
        ...{ file, sheet, range, role, certainty, reason, hasHeader, periodsAcross, unit, constants, ordersIn },
        columns: unlessEmpty(
          columns.map(({ entry: { header, column: _, ...rest }, index }) => ({
            header,
            column: columnLetter(index),
            ...rest,
          })),
        ),
        rows: unlessEmpty(entry.rows),
        settings: unlessEmpty(once(ofSheet, ({ label }) => label).map((one) => one.entry)),
        text: unlessEmpty(once(texts, (one) => one.entry.text).map((one) => one.entry)),
      });
    }),
  );
  return { version: MAPPING_VERSION, ...(kept.length > 0 && { options: Object.fromEntries(kept) }), tables };
}
