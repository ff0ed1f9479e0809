import { type Command, InvalidArgumentError, Option } from "commander";
import type * as z from "zod/mini";
import { PARAMETERS, type Parameter } from "../api/sensitivity/schema.ts";
import { NO_PERCENT, ONE_ANSWER, readSetting } from "../io/tables/options.ts";
import { toJsonSchema } from "../problem/schemas/json-schema.ts";

/** A plain number. "1,500" could mean two things, so it is refused. `noPercent` says why "20%" would be wrong. */
export function number(text: string, noPercent?: string): number {
  const value = readSetting(text);
  if (value === undefined)
    throw new InvalidArgumentError("Give a number of 0 or more, with a decimal point and no separators.");
  if (noPercent && text.includes("%")) throw new InvalidArgumentError(noPercent);
  return value;
}

export function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Give a whole number of 1 or more.");
  return Number(text);
}

export type Lists = readonly { readonly parameter: Parameter; readonly numbers: number[] }[];

/** Collects flags such as `holding-cost=0.5,2`. Only what is a share can be a percentage. */
export function lists(kind: "factors" | "values" | "steps") {
  return (text: string, earlier: Lists = []): Lists => {
    const [name, numbers] = text.split("=");
    const parameter = PARAMETERS.find((known) => known.toLowerCase() === name.replaceAll("-", "").toLowerCase());
    if (!parameter && /^[A-Z]{3}$/.test(name))
      throw new InvalidArgumentError(
        `To make each foreign currency in turn 10% dearer, give --factors exchangeRate=1.1. For one rate of your own, give --exchange-rate ${name}=RATE.`,
      );
    if (!parameter || !numbers) {
      const like = kind === "steps" ? "storeCapacity=1,2" : "holdingCost=0.5,2";
      throw new InvalidArgumentError(`Write it like ${like}. The parameters are ${PARAMETERS.join(", ")}.`);
    }
    const isShare = kind === "factors" || parameter === "discountDepth" || parameter === "serviceLevel";
    const noPercent = isShare ? undefined : `This is an amount. For 10% more, give --factors ${parameter}=1.1.`;
    const read = (one: string) =>
      kind === "steps" && one.startsWith("-") ? -number(one.slice(1), noPercent) : number(one, noPercent);
    return [...earlier, { parameter, numbers: numbers.split(",").map(read) }];
  };
}

const ANSWER_FLAGS = {
  columns: [
    "--column <header=meaning>",
    'What a column or a setting means: a known header, or ignore. "stock.csv:Qty=on hand" is for one file or sheet. May be repeated.',
  ],
  units: [
    "--unit <unit=content>",
    'What a unit holds: "bag=25 kg", or "Flour: bag=25 kg" for one ingredient. May be repeated.',
  ],
  exchangeRates: [
    "--exchange-rate <code=rate>",
    "What one unit of a supplier's currency costs in yours, such as USD=0.92. May be repeated.",
  ],
};

const TEXTS: Readonly<Record<string, string>> = { today: "date", currency: "code" };

/** Adds a flag for each option of a schema, with the schema's own description and choices. */
export function addFlags(command: Command, schema: z.ZodMiniType, heading: string): void {
  for (const [key, property] of Object.entries(toJsonSchema(schema).properties ?? {})) {
    if (typeof property !== "object" || property.type === "object") continue;
    if (key in ONE_ANSWER) {
      const [flag, help] = ANSWER_FLAGS[key as keyof typeof ONE_ANSWER];
      const collect = (text: string, earlier: string[] = []) => [...earlier, text];
      command.addOption(new Option(flag, help).argParser(collect).helpGroup(heading));
      continue;
    }
    const name = key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    const kind = property.enum ? "choice" : property.type === "string" ? (TEXTS[key] ?? "name") : "number";
    const value = property.type === "boolean" ? "" : ` <${kind}>`;
    const option = new Option(`--${name}${value}`, property.description?.replaceAll("`", ""));
    if (property.enum) option.choices(property.enum.map(String));
    else if (value && property.type !== "string") option.argParser((text) => number(text, NO_PERCENT.get(key)));
    command.addOption(option.helpGroup(heading));
  }
}
