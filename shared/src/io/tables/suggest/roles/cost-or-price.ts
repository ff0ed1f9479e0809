// "Price" beside "Cost". In a list of our items it is what they sell for, and in a supplier's list what is paid.
import type { Column } from "../layout/header.ts";
import { isCost } from "./role.ts";

const isBarePrice = ({ field, word = "", isAnswered, isLine }: Column) =>
  field === "price" && !isAnswered && !isLine && /^((unit)?price|rate)$/.test(word);

export const isOurCost = (one: Column) => (isCost(one) && one.word !== "rate") || one.word === "costperitem";

/** No supplier's list has our own stock, or says which supplier we prefer. */
const isOurs = ({ field, word = "" }: Column) =>
  field === "safetyStock" || /onhand|^(preferred|default|primary)(vendor|supplier)/.test(word);

export function sellingPrice(columns: readonly Column[]): Column | undefined {
  return columns.some(isOurs) && columns.some(isOurCost) ? columns.find(isBarePrice) : undefined;
}

/** The other of the two, where the table does not show which is paid. */
export function rivalPrice(columns: readonly Column[], taken: Column | undefined): Column | undefined {
  const [price, cost] = [columns.find(isBarePrice), columns.find(isOurCost)];
  return taken === price ? price && cost : taken === cost ? cost && price : undefined;
}
