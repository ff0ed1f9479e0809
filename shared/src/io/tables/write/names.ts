import { exactCells } from "../cells/names.ts";
import { isPlainHeader } from "../suggest/vocabulary/vocabulary.ts";

/** The cells that read back as exactly these names, and never as a header. Those that `isReserved` are quoted too. */
export const cellsForNames = (names: readonly string[], isReserved = (_name: string) => false) =>
  exactCells(names, (name) => isPlainHeader(name) || isReserved(name));
