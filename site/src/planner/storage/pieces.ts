// A plan as a short text and pieces of its tables. An edit makes one new piece, and steps back share all the others.
import type { Draft, Row } from "../document/draft.ts";
import type { NamedPlan } from "../document/named-plan.ts";
import { toPlan } from "./formats.ts";

const IDS_IN_A_PIECE = 100;
const STEPS_STORED = 8;
/** Steps back are stored until they hold this many rows of their own. */
const MOST_ROWS_OF_STEPS = 20_000;

/** By a key that is never used for other rows. */
export type Pieces = ReadonlyMap<string, readonly Row[]>;

export interface Packed {
  /** JSON, with the keys of its pieces in place of each table. */
  readonly text: string;
  readonly pieces: Pieces;
}

type PackedDraft = Omit<Draft, "tables"> & { tables: Record<string, string[]> };

export const newKey = () => crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);

/** Cut by id, so that removing a row does not move those after it to other pieces. */
function cut(rows: readonly Row[]): Row[][] {
  const pieces: Row[][] = [];
  let last: number | undefined;
  for (const row of rows) {
    const place = Math.floor(row.id / IDS_IN_A_PIECE);
    if (place === last) pieces[pieces.length - 1].push(row);
    else pieces.push([row]);
    last = place;
  }
  return pieces;
}

const mapTables = <From, To>(tables: Readonly<Record<string, From>>, change: (table: From) => To) =>
  Object.fromEntries(Object.entries(tables).map(([name, table]) => [name, change(table)]));

/** Rows that are in a piece of `before` keep its key. */
export function pack({ id: _, later: __, draft, earlier, ...fields }: NamedPlan, before: Pieces): Packed {
  const byFirstRow = new Map<Row, (readonly [string, readonly Row[]])[]>();
  const learn = (key: string, rows: readonly Row[]) =>
    byFirstRow.set(rows[0], [...(byFirstRow.get(rows[0]) ?? []), [key, rows]]);
  for (const [key, rows] of before) learn(key, rows);
  const pieces = new Map<string, readonly Row[]>();
  let rowCount = 0;
  const keyOf = (rows: readonly Row[]) => {
    const isSame = (other: readonly Row[]) => other.length === rows.length && other.every((row, n) => row === rows[n]);
    const known = byFirstRow.get(rows[0])?.find(([, other]) => isSame(other))?.[0];
    const key = known ?? newKey();
    if (known === undefined) learn(key, rows);
    if (!pieces.has(key)) rowCount += rows.length;
    pieces.set(key, rows);
    return key;
  };
  const packDraft = (one: Draft) => ({ ...one, tables: mapTables(one.tables, (rows) => cut(rows).map(keyOf)) });
  const packed = { ...fields, draft: packDraft(draft), earlier: [] as PackedDraft[] };
  const most = rowCount + MOST_ROWS_OF_STEPS;
  for (const step of earlier.slice(-STEPS_STORED).reverse())
    if (rowCount < most) packed.earlier.unshift(packDraft(step));
  return { text: JSON.stringify(packed), pieces };
}

/** `texts` has the JSON of the pieces that are not `known`. Throws if anything is missing or damaged. */
export function unpack(id: string, text: string, texts: Readonly<Record<string, string>>, known?: Pieces) {
  const pieces = new Map<string, readonly Row[]>();
  const rowsAt = (key: string) => {
    const rows: readonly Row[] = pieces.get(key) ?? known?.get(key) ?? JSON.parse(texts[key]);
    pieces.set(key, rows);
    return rows;
  };
  const unpackDraft = (one: PackedDraft) => ({ ...one, tables: mapTables(one.tables, (keys) => keys.flatMap(rowsAt)) });
  const { draft, earlier, ...fields } = JSON.parse(text);
  return { plan: toPlan(id, { ...fields, draft: unpackDraft(draft), earlier: earlier.map(unpackDraft) }), pieces };
}
