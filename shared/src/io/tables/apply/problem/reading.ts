// What every part of putting a problem together needs.
import type { Problem, Series } from "../../../../problem/schemas/problem.ts";
import type { Amount, NumberFormats } from "../../cells/amounts.ts";
import type { Allowance } from "../../files/allowance.ts";
import type { Place } from "../../files/sheet.ts";
import type { Field } from "../../mapping/meanings.ts";
import type { Notes } from "../../notes.ts";
import type { TableOptions } from "../../options.ts";
import type { BreakFact, Fact, Flaw, Line } from "../facts/facts.ts";
import type { Mention } from "../facts/mentions.ts";
import type { Horizon } from "../time/horizon.ts";
import type { Catalogue, Entry } from "./items/catalogue.ts";
import type { Timeline } from "./timeline.ts";

export interface Reading {
  readonly notes: Notes;
  readonly allowance: Allowance;
  readonly formats: NumberFormats;
  readonly options: TableOptions;
  /** The answers about units, by their folded key. */
  readonly units: ReadonlyMap<string, string>;
  /** It has no labels where the files give no periods. */
  readonly horizon: Horizon;
  readonly timeline: Timeline;
  /** Set once it is known which facts are whose, if any are of the past. */
  histories?: { of(facts: readonly Fact[], read: (fact: Fact) => number | undefined): (number | null)[] | undefined };
  readonly uncertainty: Problem["uncertainty"];
  /** Whether stock below zero stands for units that are owed. */
  readonly mayOwe: boolean;
  readonly items: Catalogue;
  readonly suppliers: Catalogue;
  /** The problem that the files are read beside. */
  readonly context: Problem | undefined;
  /** The files are only a part of a problem, so nothing is missing or spare. */
  readonly isPartial: boolean;
  /** The tables list just what the problem has, as those that Lotwise writes do. */
  readonly keepsAll: boolean;
  /** Nothing may be assumed, even with a warning. */
  readonly isStrict: boolean;
  /** Set once all money has been seen. Gives the rate of a figure of the buyer's that is stated in another currency. */
  exchange?: { rateFor(field: Field, amount: Amount, line: Line): Series };
  /** By the path of a part of the problem, where it came from. */
  readonly places: Map<string, Place | undefined>;
}

/** All that the tables say about one ingredient or product. */
export interface Item {
  readonly entry: Entry;
  readonly facts: Fact[];
  breaks: BreakFact[];
  readonly flaws: Flaw[];
  readonly listed: Line[];
  /** A row of its prices that a status rules out. */
  ruledOut?: Line;
  /** A product's lines, each a fact of its component. */
  recipe?: Fact[];
}

export const placeOf = ({ entry }: Item): Place => entry.mentions[0].place;

export interface Needs {
  readonly ingredients: readonly Item[];
  readonly products: readonly Item[];
  readonly leftOut: readonly Item[];
  /** Facts about no one item. */
  readonly shared: readonly Fact[];
  itemOf(mention: Mention): Item;
}

export const isUse = ({ field }: Fact) => field === "demand" || field === "history";
export const isDemanded = ({ facts }: Item) => facts.some(isUse);
