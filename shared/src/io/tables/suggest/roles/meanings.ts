// The meanings that a table's columns have so far, while they are being settled.
import type { Column } from "../layout/header.ts";
import type { Field } from "../vocabulary/vocabulary.ts";

export class Meanings {
  /** The most certain first. */
  all: Column[];
  /** By index: why a column whose header is known has no part in the plan. */
  readonly dropped = new Map<number, string>();

  constructor(columns: Column[]) {
    this.all = columns;
  }

  find(...fields: Field[]): Column | undefined {
    return this.every(...fields)[0];
  }

  every(...fields: Field[]): Column[] {
    return this.all.filter(({ field }) => field && fields.includes(field));
  }

  /** Gives a column another meaning, or its first. */
  mean(column: Column | undefined, field: Field): void {
    if (!column) return;
    const place = this.all.findIndex(({ index }) => index === column.index);
    this.all[place < 0 ? this.all.length : place] = { ...column, field };
  }

  drop(columns: Column | undefined | readonly (Column | undefined)[], reason: string): void {
    const gone = new Set([columns].flat().flatMap((one) => one?.index ?? []));
    this.all = this.all.filter(({ index }) => !gone.has(index));
    for (const index of gone) this.dropped.set(index, reason);
  }

  /** Those of `columns` that have no meaning yet. */
  free(columns: readonly Column[]): Column[] {
    return columns.filter(({ index }) => !this.dropped.has(index) && !this.all.some((one) => one.index === index));
  }
}
