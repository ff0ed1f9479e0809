// The one table of fields: what the schema cannot say about each. A field without an entry does not compile.
// Its help is the schema's description. Length checks, tables, the planner's cells and rolling forward follow from here.
import type { Ingredient, Offer, PriceBreak, Problem, Product, Store, Supplier, Vehicle } from "./schemas/problem.ts";

export interface Field {
  /** What a buyer calls it. */
  readonly label: string;
  /** `series`: one value, or one per period. `list`: always one per period. `past`: one per past period. `parts`: a list of things with fields. `named`: a series for each of some names. */
  readonly shape: "one" | "series" | "list" | "past" | "parts" | "named";
  readonly unit: "quantity" | "money" | "money per unit" | "space" | "periods" | "days" | "factor" | "none";
  /** The headers that name its column, the first being the one that Lotwise writes. */
  readonly headers?: string;
  /** What periods that are added at the end get. Default: the last value again. */
  readonly later?: 0 | false | null;
}

type FieldsOf<Owner> = Readonly<Record<keyof Owner, Field>>;

const plain = (label: string) => ({ label, shape: "one", unit: "none" }) as const;
const parts = (label: string) => ({ label, shape: "parts", unit: "none" }) as const;

const name = plain("Name");
const demand = {
  label: "Demand",
  shape: "list",
  unit: "quantity",
  headers:
    "demand,forecast,demand forecast,forecast demand,forecast quantity,demand quantity,product demand,finished product demand,sales forecast,requirement,gross requirement,required,required quantity,quantity required,need,unit needed,quantity needed,production,production plan,bedarf,nachfrage,prognose,absatz,demande,prevision,besoin,demanda",
} as const;
const demandDeviation = { label: "Demand deviation", shape: "series", unit: "quantity" } as const;
const history = { label: "History", shape: "past", unit: "quantity" } as const;
const forecastBasis = plain("Forecast basis");
const serviceLevel = { label: "Service level", shape: "one", unit: "factor" } as const;
const orderingCost = {
  label: "Ordering cost",
  shape: "series",
  unit: "money",
  headers:
    "ordering cost,order cost,fixed ordering cost,fixed order cost,fixed cost,cost per order,order fee,setup cost,delivery fee,delivery charge,bestellkosten,cout de commande,costo de pedido,coste de pedido",
} as const;

const offer = {
  supplier: plain("Supplier"),
  sku: plain("Supplier's code"),
  priceBreaks: parts("Price breaks"),
  capacity: {
    label: "Capacity",
    shape: "series",
    unit: "quantity",
    headers:
      "capacity,supplier capacity,supply capacity,order capacity,max order,max order quantity,max order size,order limit,supply limit,kapazitat,kapazitaet,capacite,capacidad",
  },
  orderMultiple: {
    label: "Pack size",
    shape: "one",
    unit: "quantity",
    headers:
      "pack size,order multiple,multiple,pack,pack quantity,package size,package quantity,case pack,case size,case quantity,units per pack,units per case,quantity per pack,order increment,increment,rounding value,spq,gebinde,gebindegrosse,vpe,verpackungseinheit,conditionnement",
  },
  packName: plain("Pack name"),
  priceUnit: plain("Price unit"),
  extraCost: { label: "Extra cost", shape: "series", unit: "money per unit" },
  contract: plain("Contract"),
  lineCost: {
    label: "Line cost",
    shape: "series",
    unit: "money",
    headers: "line cost,line fee,line charge,cost per line,order line cost,minor setup cost",
  },
  leadTime: { label: "Lead time (periods)", shape: "one", unit: "periods", headers: "lead time,leadtime periods" },
  leadTimeDays: { label: "Lead time (days)", shape: "one", unit: "days" },
  discount: {
    label: "Discount type",
    shape: "one",
    unit: "none",
    headers: "discount type,discount,discount kind,discount scheme,disc,rabatt,remise,descuento",
  },
  firmOrders: { label: "Firm orders", shape: "list", unit: "quantity", later: null },
} as const satisfies FieldsOf<Offer>;

/** By owner. Each key is also that of the list that holds such owners. */
export const FIELDS = {
  problem: {
    $schema: plain("Schema"),
    demand,
    demandDeviation,
    history,
    forecastBasis,
    horizon: { label: "Horizon", shape: "one", unit: "periods" },
    uncertainty: plain("Uncertainty"),
    periods: { label: "Period labels", shape: "list", unit: "none" },
    calendar: plain("Calendar"),
    currency: plain("Currency"),
    exchangeRates: { label: "Exchange rate", shape: "named", unit: "factor" },
    buyer: plain("Buyer"),
    orderingCost,
    holdingBasis: { label: "Holding basis", shape: "one", unit: "none", headers: "holding basis,holding cost basis" },
    holdingRate: { label: "Holding rate a year", shape: "one", unit: "factor" },
    serviceLevel,
    allowEarlyShortage: plain("Allow early shortage"),
    budget: { label: "Budget", shape: "series", unit: "money" },
    suppliers: parts("Suppliers"),
    stores: parts("Stores"),
    products: parts("Products"),
    ingredients: parts("Ingredients"),
  } as const satisfies FieldsOf<Problem>,
  ingredients: {
    name,
    description: plain("Description"),
    unit: plain("Unit"),
    size: plain("Size"),
    qualities: plain("Qualities"),
    ratio: {
      label: "Per product",
      shape: "one",
      unit: "factor",
      headers:
        "ratio,blending ratio,blend ratio,mix ratio,mixing ratio,recipe,recipe ratio,recipe quantity,bom quantity,quantity per,quantity per unit,quantity per product,unit per product,units per product,units per unit,units per finished unit,usage per unit,use per unit,usage rate,proportion,verhaltnis,mischungsverhaltnis,anteil,dosage,proporcion",
    },
    demand: { ...demand, label: "Own demand" },
    demandDeviation,
    history: { ...history, label: "Own history" },
    forecastBasis,
    holdingCost: {
      label: "Holding cost",
      shape: "series",
      unit: "money per unit",
      headers:
        "holding cost,holding,hold cost,unit holding cost,carrying cost,carry cost,inventory cost,inventory holding cost,inventory carrying cost,storage cost,lagerkosten,lagerhaltungskosten,cout de stockage,cout de possession,costo de almacenamiento,coste de almacenamiento",
    },
    unitValue: { label: "Unit value", shape: "one", unit: "money per unit" },
    offers: parts("Offers"),
    ...offer,
    initialStock: {
      label: "Initial stock",
      shape: "one",
      unit: "quantity",
      headers:
        "initial stock,opening stock,starting stock,beginning stock,current stock,initial inventory,opening inventory,starting inventory,beginning inventory,on hand,stock on hand,quantity on hand,on hand quantity,in stock,anfangsbestand,bestand,stock initial,stock inicial",
    },
    scheduledReceipts: {
      label: "Scheduled receipts",
      shape: "list",
      unit: "quantity",
      later: 0,
      headers: "scheduled receipts,scheduled receipt,receipt,on order,open order,incoming,in transit,zugang",
    },
    safetyStock: {
      label: "Safety stock",
      shape: "series",
      unit: "quantity",
      headers:
        "safety stock,min stock,buffer stock,safety inventory,sicherheitsbestand,mindestbestand,stock de securite,stock de seguridad",
    },
    serviceLevel,
    storageLimit: {
      label: "Storage limit",
      shape: "series",
      unit: "quantity",
      headers: "storage limit,storage capacity,max stock,max inventory,warehouse capacity,lagerkapazitat,hochstbestand",
    },
    shelfLife: { label: "Shelf life (periods)", shape: "one", unit: "periods" },
    shelfLifeDays: { label: "Shelf life (days)", shape: "one", unit: "days" },
    backorderCost: { label: "Backorder cost", shape: "series", unit: "money per unit" },
    lostSaleCost: { label: "Lost sale cost", shape: "series", unit: "money per unit" },
  } as const satisfies FieldsOf<Ingredient>,
  offers: offer,
  priceBreaks: {
    minQuantity: { label: "Min quantity", shape: "series", unit: "quantity" },
    unitPrice: { label: "Unit price", shape: "series", unit: "money per unit" },
  } as const satisfies FieldsOf<PriceBreak>,
  suppliers: {
    name,
    email: plain("Email"),
    address: plain("Address"),
    paymentTerms: plain("Payment terms"),
    currency: plain("Currency"),
    orderingCost,
    leadTime: offer.leadTime,
    leadTimeDays: offer.leadTimeDays,
    closed: { label: "Closed", shape: "list", unit: "none", later: false },
    minimumOrderValue: { label: "Minimum order value", shape: "series", unit: "money" },
    freight: plain("Freight"),
    orderDiscounts: plain("Order discounts"),
    minimumOrderSize: plain("Minimum order size"),
    vehicles: parts("Vehicles"),
  } as const satisfies FieldsOf<Supplier>,
  vehicles: {
    name,
    cost: { label: "Vehicle cost", shape: "series", unit: "money" },
    capacity: plain("Vehicle capacity"),
  } as const satisfies FieldsOf<Vehicle>,
  stores: {
    name,
    capacity: { label: "Capacity", shape: "series", unit: "space" },
    space: { label: "Space per unit", shape: "one", unit: "space" },
    overflowCost: { label: "Overflow cost", shape: "series", unit: "money" },
  } as const satisfies FieldsOf<Store>,
  products: {
    name,
    demand,
    demandDeviation,
    history,
    forecastBasis,
    blend: plain("Blend"),
    recipe: { label: "Recipe", shape: "one", unit: "quantity" },
  } as const satisfies FieldsOf<Product>,
};

export type Owner = keyof typeof FIELDS;

type IngredientFields = typeof FIELDS.ingredients;

/** An ingredient's terms with one unnamed supplier, in the order of their columns. */
export type Column = {
  [Key in keyof IngredientFields]: IngredientFields[Key] extends { headers: string } ? Key : never;
}[keyof IngredientFields];

export const COLUMNS = Object.keys(FIELDS.ingredients).filter(
  (key): key is Column => "headers" in FIELDS.ingredients[key as keyof IngredientFields],
);
