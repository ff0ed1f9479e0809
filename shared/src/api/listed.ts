const MOST_NAMED = 5;

/** Such as "Flour, Salt and 12 more". */
export function listed(items: readonly string[], most = MOST_NAMED): string {
  const shown = items.length > most + 1 ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length < 2 ? shown.join("") : `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}
