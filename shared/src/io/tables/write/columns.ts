/** The first row is the header. The first `kept` columns stay even if they have nothing under it. */
export function withoutEmptyColumns<Cell>(rows: readonly (readonly Cell[])[], kept = 0): Cell[][] {
  const stays = [...rows[0].keys()].filter(
    (column) => column < kept || rows.some((row, n) => n > 0 && row[column] !== null),
  );
  // A filtered row would keep room for more cells, and take three times as much.
  return rows.map((row) => stays.filter((column) => column < row.length).map((column) => row[column]));
}
