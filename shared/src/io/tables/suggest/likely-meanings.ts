// The meanings that a question offers for a column that was not used.
import { meaning } from "../notes.ts";
import type { Choice } from "../schemas.ts";
import { phrases } from "./vocabulary/phrases.ts";
import { AT_LEAST, AT_MOST } from "./vocabulary/terms.ts";
import type { Field } from "./vocabulary/vocabulary.ts";

export const PART_OF_A_COUNT = phrases(
  "loose,open,opened,partial,part,remainder,rest,full,whole,pieces,pcs,bags,cases,boxes,anbruch",
);
type Likely = readonly (readonly [label: string, means: string])[];

const IS_A_QUANTITY: Likely = [
  ["It is stock on hand", "on hand"],
  ["It goes into one product", "quantity per"],
  ["It is needed", "demand"],
  ["It is on order", "on order"],
];
const IS_A_LEAST: Likely = [
  ["It is the least stock to keep", "safety stock"],
  ["It is the least order", "minimum order"],
];
const IS_A_MOST: Likely = [
  ["It is the most stock", "storage limit"],
  ["It is the largest order", "capacity"],
];

/** What such a column usually turns out to be. */
const LIKELY: Partial<Record<Field, Likely>> = {
  ...{ quantity: IS_A_QUANTITY, from: IS_A_LEAST, to: IS_A_MOST },
  price: [
    ["It is what is paid for it", "unit price"],
    ["It is what it sells for", "selling price"],
  ],
  minimumOrder: IS_A_LEAST,
  initialStock: [["It is our own stock", "on hand"]],
  extraCost: [
    ["It is a percentage of the price", "extra cost %"],
    ["It is money for each unit", "extra cost"],
  ],
  available: [["No more can be bought in the whole plan", "contract maximum"]],
  reserved: [["We have agreed to buy this much", "contract minimum"]],
  discount: [["It comes off a whole order", "order discount %"]],
};
const BY_WORDS: readonly (readonly [(title: string) => boolean, Likely])[] = [
  [AT_MOST.isIn, IS_A_MOST],
  [AT_LEAST.isIn, IS_A_LEAST],
  [
    phrases("fee,fees,*charge*,handling,freight,shipping,transport*").isIn,
    [
      ["It is paid for each order", "ordering cost"],
      ["It is paid for each line", "line cost"],
    ],
  ],
  [phrases("*price*,*cost*,rate*,amount,*preis*,prix").isIn, [["It is the price", "unit price"]]],
  [phrases("lead*,days,transit,delivery").isIn, [["It is the lead time in days", "lead time (days)"]]],
  [phrases("*stock*,inventory,hand,*bestand*").isIn, [["It is stock on hand", "on hand"], IS_A_LEAST[0]]],
  [PART_OF_A_COUNT.isIn, [["It adds to the stock on hand", "on hand"]]],
  [phrases("max*,limit*,cap*").isIn, IS_A_MOST],
  [phrases("min*").isIn, IS_A_LEAST],
  [phrases("qty,quantit*,*menge*").isIn, IS_A_QUANTITY],
];

export const likelyMeanings = (key: string, title: string, field?: Field): Choice[] =>
  ((field && LIKELY[field]) ?? BY_WORDS.find(([fits]) => fits(title))?.[1] ?? []).map(([label, means]) =>
    meaning(label, key, means),
  );
