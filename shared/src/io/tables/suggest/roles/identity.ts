// Which columns name the ingredient, and which the product that it goes into.
import { type Cell, textOf } from "../../files/sheet.ts";
import { SHARES } from "../../mapping/fields.ts";
import type { Column } from "../layout/header.ts";
import type { Table } from "../layout/table.ts";

export const isCode = ({ word = "" }: Column) => /code|number|sku|nummer|id$|^ref|reference|mpn|ipn|codigo/.test(word);

const isOfProduct = ({ word = "" }: Column) => /^produ(ct|kt|it)/.test(word);
const COMPONENTS = [
  ...["component", "ingredient", "rawmaterial", "child", "subpart", "zutat", "rohstoff", "komponente", "bestandteil"],
  ...["composant", "matiere", "materiaprima", "insumo"],
];
export const isOfComponent = ({ word = "", isLine }: Column) =>
  isLine || COMPONENTS.some((start) => word.startsWith(start));
/** "Description" or "Code" could be anything's. */
const isBare = ({ word = "", loose }: Column) => loose || /^(name|nom|title|displayname)$/.test(word);

export interface Identity {
  readonly item: Column[];
  readonly product: Column[];
}

export function identityIn(table: Table, columns: readonly Column[], seemsRecipe: boolean): Identity {
  const has = (...fields: string[]) => columns.some(({ field = "" }) => fields.includes(field));
  const names = columns.filter(({ field }) => field === "ingredient");
  const stated = columns.filter(({ field }) => field === "product");
  const mayBeRecipe =
    has("ratio", ...SHARES) ||
    (has("quantity") && (seemsRecipe || !has("period", "due", "vendor", "location", "lot", "initialStock")));
  if (!mayBeRecipe || names.length === 0)
    return {
      item: names.length > 0 && (stated.length === 0 || !has("demand", "quantity")) ? names : [...stated, ...names],
      product: [],
    };

  const components = names.filter(isOfComponent);
  const hasLines = components.some(({ isLine }) => isLine);
  const others = names.filter((one) => (hasLines ? !one.isLine : !isOfComponent(one) && !isBare(one)));
  const isPlainlyParent = (one: Column) =>
    hasLines ||
    isOfProduct(one) ||
    (!isCode(one) && components.some(({ word }) => /^(compo|child|sub)/.test(word ?? "")));
  const parents = stated.length > 0 ? [...stated, ...others.filter(isOfProduct)] : others.filter(isPlainlyParent);
  const children = names.filter((one) => !parents.includes(one) && !isBare(one));
  const [child] = children.length > 0 ? children : stated.length > 0 ? names : [];
  if (parents.length === 0 || !child) return { item: names, product: [] };
  // "Product, SKU" may be one thing's name and code.
  const isSure =
    stated.length > 0 || hasLines || (!has("price") && (has("ratio") || seemsRecipe || components.length > 0));
  if (!isSure && goTogether(table, parents[0], child)) return { item: names, product: [] };

  const anchors = [...parents, ...children].sort((a, b) => a.index - b.index);
  const ownerOf = (one: Column) => anchors.findLast(({ index }) => index <= one.index) ?? anchors[0];
  const product = [...stated, ...names].filter((one) => one !== child && parents.includes(ownerOf(one)));
  return { item: names.filter((one) => !product.includes(one)), product };
}

/** Beside its name, a "Supplier code" that changes with each of a supplier's items is the article's. */
export function articleCodeIn(table: Table, columns: readonly Column[]): Column | undefined {
  const vendors = columns.filter(({ field }) => field === "vendor");
  const code = vendors.find(
    ({ word = "", isAnswered }) => !isAnswered && /^(supplier|vendor)(code|number)$/.test(word),
  );
  const name = vendors.find((one) => !isCode(one));
  const item = columns.find(({ field }) => field === "ingredient");
  if (!code || !name || !item) return undefined;
  // Two suppliers may give different articles the same number.
  const [codesOf, itemOf] = [new Map<string, Set<string>>(), new Map<string, string>()];
  let [seller, article] = ["", ""];
  for (const row of table.rows) {
    const [who, what, text] = [name, item, code].map(({ index }) => textOf(table.sheet.rows[row][index]));
    [seller, article] = [who || seller, what || article];
    if (text === "") continue;
    const key = `${seller}\n${text}`;
    if ((itemOf.get(key) ?? article) !== article) return undefined;
    itemOf.set(key, article);
    codesOf.set(seller, (codesOf.get(seller) ?? new Set()).add(text));
  }
  const itemsOf = (who: string, codes: Set<string>) => new Set([...codes].map((text) => itemOf.get(`${who}\n${text}`)));
  return [...codesOf].some(([who, codes]) => itemsOf(who, codes).size > 1) ? code : undefined;
}

/** Whether each value of one column always stands with the same value of the other. */
export function goTogether({ sheet, rows }: Table, a: Column, b: Column): boolean {
  const pairs = [new Map<Cell, Cell>(), new Map<Cell, Cell>()];
  return rows.every((row) => {
    const texts = [a, b].map(({ index }) => textOf(sheet.rows[row][index]));
    return (
      texts.includes("") ||
      pairs.every((seen, n) => (seen.get(texts[n]) ?? seen.set(texts[n], texts[1 - n]).get(texts[n])) === texts[1 - n])
    );
  });
}
