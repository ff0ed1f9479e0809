// From the document's tables to a problem, and from a fault's path back to its cell.
import type { Problem } from "@lotwise/shared";
import { faultIn } from "./cells.ts";
import {
  type Cell,
  type CellFault,
  type CellKey,
  type Draft,
  groupedBy,
  isByPeriod,
  type Row,
  settingKey,
  type Table,
  TIERS,
  tierOf,
} from "./draft.ts";
import { type Column, columnOf } from "./fields.ts";
import { hasHistory, usualHistory } from "./history.ts";
import { addWhatIsKnown, faultsInOrder } from "./known.ts";
import { needsIn } from "./needs.ts";
import { putPart } from "./nested.ts";
import { inItemWords } from "./words.ts";

export interface Assembled {
  readonly problem: Problem;
  /** Those that show in the cells themselves. The library finds the rest. */
  readonly faults: readonly CellFault[];
  locate(fault: CellFault): CellFault;
}

type Owner = Record<string, unknown>;
/** The row behind a path. `prefix` is for a tier, and `field` for a fault in the thing as a whole. */
type Source = CellKey & { readonly prefix?: string };

/** The planner's own fields. */
const NOT_IN_A_PROBLEM = ["ingredient", "listed", "oneOff", "ages"];

const isBlank = ({ cells }: Row) => Object.keys(cells).every((field) => field === "listed");

/** What an empty cell among others stands for. In a series it stands for nothing. */
function whenEmpty(field: string, { shape, later }: Column, period: number): Cell | undefined {
  if (shape !== "list") return undefined;
  return field === "periods" ? String(period + 1) : later === undefined ? 0 : later;
}

/** Offers take the longest to assemble, and an edit leaves nearly all of their rows as they are. */
const assembledOffers = new WeakMap<Row, { path: string; offer: Owner; sources: Assembly["sources"] }>();

class Assembly {
  readonly faults: CellFault[] = [];
  readonly sources = new Map<string, Source>();
  private readonly draft: Draft;

  constructor(draft: Draft) {
    this.draft = draft;
  }

  fault(cell: CellKey, path: string, message: string | undefined): void {
    if (message) this.faults.push({ cell, path, message });
  }

  private value(key: CellKey, row: Row, path: string): unknown {
    const value = row.cells[key.field] ?? null;
    if (key.field === "history") return usualHistory(this.draft, row);
    if (typeof value === "number") return value;
    const column = columnOf(key.table, key.field);
    if (!column) return value;
    if (!isByPeriod(value)) {
      this.fault(key, path, faultIn(value, column));
      return value;
    }
    return value.map((cell, period) => {
      // Beside a history, an empty cell is forecast.
      if (typeof cell === "number" || (cell === null && key.field === "demand" && "history" in row.cells)) return cell;
      const filled = cell ?? whenEmpty(key.field, column, period);
      this.fault(
        { ...key, period },
        `${path}[${period}]`,
        filled === undefined ? "Give a number." : faultIn(filled, column),
      );
      return filled;
    });
  }

  owner(table: Table, row: Row, path: string): Owner {
    const owner: Owner = {};
    const { id } = row;
    const below = (field: string) => (path ? `${path}.${field}` : field);
    if (!this.sources.has(path))
      this.sources.set(path, { table, id, field: table === "offers" ? "ingredient" : "name" });
    for (const field in row.cells) {
      if (NOT_IN_A_PROBLEM.includes(field)) continue;
      const value = this.value({ table, id, field }, row, below(field));
      const tier = tierOf(field);
      if (tier) {
        owner[tier.list] ??= [];
        const tiers = owner[tier.list] as Owner[];
        tiers[tier.index] ??= {};
        putPart(tiers[tier.index], tier.key, value);
      } else putPart(owner, field, value);
    }
    for (const [list, [from, term]] of Object.entries(TIERS)) {
      const tiers = owner[list] as Owner[] | undefined;
      if (!tiers) continue;
      owner[list] = Object.keys(tiers).map((index, n) => {
        const prefix = `${list}[${index}].`;
        this.sources.set(below(`${list}[${n}]`), { table, id, field: prefix + term, prefix });
        return { ...(index === "0" && list !== "vehicles" && { [from]: 0 }), ...tiers[Number(index)] };
      });
    }
    return owner;
  }

  offer(row: Row, path: string): Owner {
    let known = assembledOffers.get(row);
    if (known?.path !== path) {
      const own = new Assembly(this.draft);
      known = { path, offer: own.owner("offers", row, path), sources: own.sources };
      if (own.faults.length === 0) assembledOffers.set(row, known);
      this.faults.push(...own.faults);
    }
    for (const [below, source] of known.sources)
      if (below !== path || !this.sources.has(path)) this.sources.set(below, source);
    return { ...known.offer };
  }

  /** A recipe, or a store's spaces. */
  amounts(table: Table, rows: readonly Row[] = [], [name, amount]: [string, string], path: string): Owner {
    const amounts = new Map<string, unknown>();
    for (const row of rows) {
      const cell = { table, id: row.id, field: name };
      const part = String(row.cells[name] ?? "");
      if (part === "" || amounts.has(part))
        this.fault(cell, path, part ? "This is listed twice. Keep one of the rows." : "Give a name.");
      if (row.cells[amount] === undefined) this.fault({ ...cell, field: amount }, path, "Give a number.");
      amounts.set(part, this.value({ ...cell, field: amount }, row, path));
      for (const step of [`.${part}`, `[${JSON.stringify(part)}]`]) this.sources.set(path + step, cell);
    }
    return Object.fromEntries(amounts);
  }

  /** A blend's options, or its limits on qualities. */
  ranges(table: Table, rows: readonly Row[] = [], field: string, path: string): Owner {
    const ranges = new Map<string, Owner>();
    for (const row of rows) {
      const cell = { table, id: row.id, field };
      const name = String(row.cells[field] ?? "");
      if (name === "" || ranges.has(name))
        this.fault(cell, path, name ? "This is listed twice. Keep one of the rows." : "Give a name.");
      for (const step of [`.${name}`, `[${JSON.stringify(name)}]`]) this.sources.set(path + step, cell);
      const { product: _, quality: __, ...range } = this.owner(table, row, `${path}.${name}`);
      ranges.set(name, range);
    }
    return Object.fromEntries(ranges);
  }
}

export function toProblem(draft: Draft): Assembled {
  const assembly = new Assembly(draft);
  const rows = (table: Table) => draft.tables[table].filter((row) => !isBlank(row));
  /** The rows of `table` by the row of `of` that they name. */
  const belonging = (table: Table, field: string, of: Table) => {
    const groups = groupedBy(rows(table), field);
    const names = groupedBy(rows(of), "name");
    for (const [name, [{ id }]] of groups) {
      const message =
        name === undefined
          ? "Give a name."
          : `“${name}” is not among the ${inItemWords(of, draft)}. Add it there, or use another.`;
      if (name === undefined || !names.has(name)) assembly.fault({ table, id, field }, "", message);
    }
    return ({ cells }: Row) => groups.get(cells.name);
  };
  const list = (table: Table, more: (row: Row, path: string) => Owner = () => ({})) => {
    const owners = rows(table).map((row, index) => {
      const path = `${table}[${index}]`;
      if (row.cells.name === undefined) assembly.fault({ table, id: row.id, field: "name" }, path, "Give a name.");
      return { ...assembly.owner(table, row, path), ...more(row, path) };
    });
    return owners.length > 0 || table === "ingredients" ? { [table]: owners } : {};
  };
  const offersOf = belonging("offers", "ingredient", "ingredients");
  const recipeOf = belonging("recipes", "product", "products");
  const spacesOf = belonging("spaces", "store", "stores");
  const stillNeeded = needsIn(draft);
  const ownOffers = new Map<string, Row>();
  const offers = (row: Row, path: string): Owner => {
    const all = offersOf(row) ?? [];
    if (row.cells.name !== undefined) assembly.faults.push(...stillNeeded(row, path, all.length > 0));
    for (const { id, cells } of all)
      if (!Object.keys(cells).some(tierOf))
        assembly.fault({ table: "offers", id, field: "priceBreaks[0].unitPrice" }, path, "Give a price.");
    if (all.length !== 1 || all[0].cells.listed)
      return { offers: all.map((offer, n) => assembly.offer(offer, `${path}.offers[${n}]`)) };
    ownOffers.set(path, all[0]);
    return assembly.offer(all[0], path);
  };
  const [sharesOf, limitsOf] = [belonging("shares", "product", "products"), belonging("limits", "product", "products")];
  const madeOf = (row: Row, path: string): Owner => {
    const [lines, shares, limits, quantity] = [
      recipeOf(row),
      sharesOf(row),
      limitsOf(row),
      row.cells["blend.quantity"],
    ];
    const recipe = assembly.amounts("recipes", lines, ["part", "quantity"], `${path}.recipe`);
    if ((shares ?? limits ?? quantity) === undefined) return { recipe };
    const blend = {
      ...(quantity !== undefined && { quantity }),
      options: assembly.ranges("shares", shares, "ingredient", `${path}.blend.options`),
      ...(limits && { qualities: assembly.ranges("limits", limits, "quality", `${path}.blend.qualities`) }),
    };
    return { ...(lines && { recipe }), blend };
  };
  const problem = {
    ...assembly.owner("settings", draft.tables.settings[0], ""),
    ...(hasHistory(draft) && { horizon: draft.periods }),
    ...list("suppliers"),
    ...list("stores", (row, path) => ({
      space: assembly.amounts("spaces", spacesOf(row), ["ingredient", "space"], `${path}.space`),
    })),
    ...list("products", madeOf),
    ...list("ingredients", offers),
  } as unknown as Problem;
  belonging("orders", "ingredient", "ingredients");
  for (const row of rows("orders")) assembly.faults.push(...faultsInOrder(draft, row));
  addWhatIsKnown(draft, problem);
  for (const code of new Set(problem.suppliers?.map(({ currency }) => currency ?? "")))
    if (
      /^[A-Z]{3}$/.test(code) &&
      problem.currency &&
      code !== problem.currency &&
      problem.exchangeRates?.[code] === undefined
    )
      assembly.fault(
        settingKey(`exchangeRates.${code}`),
        `exchangeRates.${code}`,
        `Enter what one ${code} costs in ${problem.currency}, under Settings.`,
      );
  if (problem.ingredients.length === 0)
    assembly.fault(
      { table: "ingredients", id: 0, field: "name" },
      "ingredients",
      "There are no items yet. Type them in, or import your files.",
    );

  const cellOf = (path: string): CellKey | undefined => {
    let end = path.length;
    while (end > 0 && !(/^$|[.[]/.test(path.charAt(end)) && assembly.sources.has(path.slice(0, end)))) end--;
    const source = assembly.sources.get(path.slice(0, end));
    const [, name, period] = /^\.?(.*?)(?:\[(\d+)\])?$/s.exec(path.slice(end)) ?? [];
    if (!source || path === "") return undefined;
    const own = ownOffers.get(path.slice(0, end));
    const { table, id } = own && columnOf("offers", name) ? ({ table: "offers", id: own.id } as const) : source;
    const field = (source.prefix ?? "") + name;
    if (columnOf(table, field)) return { table, id, field, period: period === undefined ? undefined : Number(period) };
    return end === 0 ? undefined : { table, id, field: source.field };
  };
  return {
    problem,
    faults: assembly.faults,
    locate: (fault) => (fault.cell ? fault : { ...fault, cell: cellOf(fault.path) }),
  };
}
