// A made-up distributor of hardware, with 600 items and two years of weekly sales. The same figures come out every time.
import { dateAfter } from "@lotwise/shared/internals";
import { type Draft, toDraft } from "./draft.ts";

const START = "2027-01-04";
const [ITEMS, WEEKS_PAST, WEEKS_AHEAD] = [600, 104, 13];
const SUPPLIERS =
  "Alder Fixings,Brook Tools,Corvin Abrasives,Dunmore Adhesives,Eastgate Electrical,Fenwick Safety,Garnet Plumbing,Holt Coatings".split(
    ",",
  );
const GOODS = [
  ["Hex bolt", "Wood screw", "Wall anchor"],
  ["Drill bit", "Saw blade", "Spanner"],
  ["Cutting disc", "Sanding belt", "Wire brush"],
  ["Sealant", "Wood glue", "Masking tape"],
  ["Cable tie", "Junction box", "Cable gland"],
  ["Work gloves", "Dust mask", "Ear plugs"],
  ["Pipe clip", "Ball valve", "Hose clamp"],
  ["Primer", "Roller sleeve", "Paint brush"],
];
const GRADES = ["standard", "heavy duty", "trade", "compact", "long"];

export function distributor(): Draft {
  let seed = 2027;
  const random = () => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed / 2_147_483_647;
  };
  const pick = <Value>(values: readonly Value[]) => values[Math.floor(random() * values.length)];
  const cents = (price: number) => Math.round(100 * price) / 100;
  const suppliers = SUPPLIERS.map((name, n) => ({
    name,
    email: `orders@${name.split(" ")[0].toLowerCase()}.example`,
    orderingCost: 25,
    leadTime: 1 + (n % 3),
    minimumOrderValue: pick([250, 500, 1000]),
    freight: [
      { minValue: 0, cost: pick([45, 80, 120]) },
      { minValue: pick([1500, 2500]), cost: 0 },
    ],
  }));
  const open: Draft["tables"]["orders"][number]["cells"][] = [];
  const ingredients = Array.from({ length: ITEMS }, (_, index) => {
    const n = index % suppliers.length;
    const { name: supplier, leadTime } = suppliers[n];
    const [name, level, price] = [
      `H-${1001 + index}`,
      2 + 70 * random() * random() * random(),
      cents(0.4 + 18 * random() * random()),
    ];
    const [pack, season] = [pick([1, 6, 10, 12, 24]), n % 2 === 0 ? 0.1 : 0.45];
    const history = Array.from({ length: WEEKS_PAST }, (_, week) => {
      const summer = 1 - Math.abs((week % 52) - 26) / 13;
      const noise = (random() + random() + random() - 1.5) * (0.5 * level + 2 * Math.sqrt(level));
      return Math.max(0, Math.round((level * (1 + season * summer) + noise) * (random() < 0.002 ? 6 : 1)));
    });
    const isLow = random() < 0.04;
    if (index % 29 === 0) {
      const [quantity, due] = [pack * Math.ceil((4 * level) / pack), dateAfter(START, "day", 2 + (n % 2) * 8)];
      open.push({ number: `PO-${2041 + n}`, supplier, ingredient: name, quantity, due });
    }
    return {
      ...{
        name,
        description: `${pick(GOODS[n])}, ${pick(GRADES)} ${4 + 2 * Math.floor(index / 80)}`,
        unit: "pcs",
        history,
      },
      initialStock: Math.round(level * (isLow ? leadTime * random() : leadTime + 2 + 6 * random())),
      ...{ supplier, sku: `${supplier[0]}${20_000 + 7 * index}`, orderMultiple: pack },
      priceBreaks: [
        { minQuantity: pack, unitPrice: price },
        ...(index % 3 === 0
          ? [{ minQuantity: pack * Math.ceil((8 * level) / pack + 1), unitPrice: cents(0.94 * price) }]
          : []),
      ],
    };
  });
  const calendar = { start: START, period: "week" };
  const settings = { calendar, horizon: WEEKS_AHEAD, currency: "EUR", holdingRate: 0.2, uncertainty: "expected-cost" };
  const draft = toDraft({ ...settings, buyer: "Made-up Hardware Ltd", suppliers, ingredients });
  return { ...draft, tables: { ...draft.tables, orders: open.map((cells, id) => ({ id, cells })) } };
}
