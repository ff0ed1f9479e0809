// The ingredients, products or suppliers that one column of a table names, each with its codes and names.
import { type Name, readName } from "../../cells/names.ts";
import type { Allowance } from "../../files/allowance.ts";
import type { Place } from "../../files/sheet.ts";
import { type Column, isCode } from "../table.ts";

export interface Mention {
  /** What tells it from the others in its table: its code, if it has one. */
  readonly id: Name;
  /** What to call it. */
  readonly text: string;
  readonly codes: Name[];
  readonly names: Name[];
  description?: string;
  readonly place: Place;
}

const CODE_AND_NAME = /^\[([^\]]{1,60})\] *(\S.*)$/;

export class Mentions {
  readonly byKey = new Map<string, Mention>();
  /** The columns, from the one that gives `text`. */
  readonly columns: readonly Column[];
  /** A forecast only refers to things. Other tables say what they are called, and in which order they come. */
  readonly onlyRefers: boolean;
  private readonly byText = new Map<string, Mention>();
  private readonly byCell = new Map<string, Mention>();
  private readonly allowance: Allowance;
  private readonly known: Set<string>;

  constructor(columns: readonly Column[], onlyRefers: boolean, known: Set<string>, allowance: Allowance) {
    this.allowance = allowance;
    this.columns = columns;
    this.onlyRefers = onlyRefers;
    this.known = known;
  }

  /** `texts` has a cell for each column, or just one. Not all are empty. */
  of(texts: readonly string[], place: Place): Mention {
    // A history names each item on hundreds of lines.
    const cells = texts.join("\n");
    const known = this.byCell.get(cells);
    if (known) return known;
    const given = texts.flatMap((text, n) =>
      text === "" ? [] : [{ name: readName(text), column: this.columns[n], text }],
    );
    const isId = ({ column }: (typeof given)[number]) => column && isCode(column) && column.field !== "otherCode";
    const id = (given.find(isId) ?? given[0]).name;
    // A later row may leave out the code.
    const lacksCode = this.columns.length > 1 && !given.some(isId);
    let mention = this.byKey.get(id.key) ?? (lacksCode ? this.byText.get(id.key) : undefined);
    if (!mention) {
      this.allowance.hold("name", 1, place.sheet.file);
      this.allowance.hold("characterOfAName", cells.length, place.sheet.file);
      mention = { id, text: given[0].name.text, codes: [], names: [], place };
      this.byKey.set(id.key, mention);
      this.byCell.set(cells, mention);
      this.byText.set(given[0].name.key, mention);
    } else if (given.length === 1) return mention;
    const add = (list: Name[], name: Name) => {
      this.known.add(name.key);
      if (name.key !== mention.id.key && list.length < 4 && !list.some(({ key }) => key === name.key)) list.push(name);
    };
    for (const [n, { name, column, text }] of given.entries()) {
      const isName = !column || !isCode(column);
      if (n > 0 && isName) mention.description ??= name.text;
      add(isName ? mention.names : mention.codes, name);
      const [, code, rest] = CODE_AND_NAME.exec(text) ?? [];
      if (code === undefined) continue;
      add(mention.codes, readName(code.trim()));
      add(mention.names, readName(rest));
    }
    return mention;
  }
}
