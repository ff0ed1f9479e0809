// What people call each column. Case, accents, punctuation, plurals and units are dealt with before the lookup.
import { COLUMNS, type Column, FIELDS } from "../../../../problem/fields.ts";

/**
 * The first name of each is the one that Lotwise writes. Where a table has two, the earlier one names the ingredient.
 * Names that are spelled like these are written in quotes, so adding to them would change the files that Lotwise writes.
 */
export const PLAIN_HEADERS = {
  ingredient:
    "ingredient,ingredient name,component,component name,raw material,material,material name,item,item name,part,part name,article,product template,product,product name,name,sku,item code,item number,item id,part number,material number,material code,product code,zutat,rohstoff,artikel,artikelnummer,produkt,produit,ingrediente,producto,articulo,materia prima",
  period:
    "period,period number,month,week,week number,date,day,quarter,week starting,week commencing,week ending,period start,time period,bucket,monat,woche,kw,datum,periode,zeitraum,mois,semaine,periodo,mes,semana,fecha",
  label: "period label",
  year: "year,jahr",
  ...(Object.fromEntries(COLUMNS.map((key) => [key, FIELDS.ingredients[key].headers])) as Record<Column, string>),
  orderingCost: FIELDS.problem.orderingCost.headers,
  holdingBasis: FIELDS.problem.holdingBasis.headers,
  periodDays: "period length,days per period,period days,days in period,days in a period,periodenlange",
  deliveryTime:
    "delivery lead time,delivery time,planned delivery time,vendor lead time,supplier lead time,purchase lead time,delay,lieferzeit,delai,delai de livraison,plazo de entrega",
  minimumOrder: "minimum order,min order,min order quantity,min order size,moq,mindestbestellmenge",
  from: "min quantity,min,from,from quantity,quantity from,break,break quantity,quantity break,break point,price break quantity,threshold,quantity threshold,tier quantity,tier min,lower bound,scale quantity,quantity range,range,min unit,starting quantity,start quantity,ab,ab menge,menge ab,von,mindestmenge,staffel,staffelmenge,quantite min,quantity min,a partir de,cantidad min,desde",
  to: "max quantity,max,to,to quantity,quantity to,up to,upper bound,tier max,max unit,bis,bis menge,hochstmenge,quantite max,hasta",
  price:
    "unit price,price,unit cost,purchase price,purchase cost,cost price,net price,buy price,tier price,break price,vendor price,supplier price,direct unit cost,preis,stuckpreis,stueckpreis,einzelpreis,einkaufspreis,ek preis,nettopreis,prix,prix unitaire,precio,precio unitario",
  priceBreaks:
    "price breaks,price break,breaks,price tier,tiers,pricing,tier pricing,volume pricing,quantity discount,price list,price schedule,staffelpreise,preisstaffel",
  per: "price unit,price per,per,price basis,pricing unit,preiseinheit,pe,pro",
  measure: "unit of measure,uom,einheit,me",
  currency: "currency,currency code,curr,ccy,wahrung,devise,moneda",
  vendor: "vendor,vendor name,supplier,supplier name,lieferant,fournisseur,proveedor",
  quantity: "quantity,order quantity,units,volume,amount,menge,anzahl,quantite,cantidad",
} as const;

/** Taken only when the table has no column with a name from the list above. */
export const LOOSE_HEADERS = {
  ingredient:
    "description,item description,material description,code,id,bezeichnung,kurztext,designation,libelle,reference,art number",
  period: "time,t,label",
  demand: "sales,usage,use,consumption,verbrauch",
  price: "cost,rate,list price,gross price,listenpreis,bruttopreis,kosten,betrag,ek,pu",
  measure: "unit",
} as const;

/** New headers go here. One that is also above takes its meaning from here. */
const FURTHER_HEADERS = {
  ingredient:
    "product description,nom,display name,title,material description,part description,product title,ingredient code,component code,component number,component item,component item number,component item code,component sku,child,child item,child part,sub part,raw material code,rm code,our code,internal code,product number,product id,product sku,item sku,part code,part id,material id,article number,article code,stock code,stock item,stock number,inventory id,internal reference,default code,ipn,variant sku,product tmpl id,manufacturer part number,mfr part number,mfr number,materialkurztext,mpn,materialnummer,komponente,bestandteil,artikelbezeichnung,artikelname,artikel number,code article,matiere,matiere premiere,composant,codigo,insumo,artikelcode,item history,sku id,sku code,sku number,sku name",
  product:
    "finished product,finished good,finished item,finished good code,end product,end item,parent,parent item,parent item number,parent part,parent sku,parent code,assembly,assembly item,assembly number,production bom number,recipe name,recipe code,formula,formulation,blend,menu item,dish,used in,erzeugnis,endprodukt,baugruppe,rezept,rezeptur,produit fini,recette,receta,producto terminado",
  vendor:
    "vendor number,vendor code,vendor id,supplier number,supplier code,supplier id,partner id,partner,seller,distributor,preferred vendor,preferred supplier,default supplier,primary vendor,buy from vendor number,buy from vendor name,lieferantennummer,lieferanten number,lieferantenname,kreditor,leverancier",
  sku: "supplier s code,vendor s code,supplier sku,vendor sku,supplier part number,vendor part number,supplier part,vendor part,supplier item number,vendor item number,supplier item code,vendor item code,vendor item,vendor product code,supplier product code,supplier ref,supplier reference,catalog number,catalogue number,lieferantenartikelnummer",
  offer: "offer,offer number",
  variant: "variant,product variant,variant code,variante",
  rowId: "id,external id,row,row id,line,line number,pk,pos,position",
  version: "version,revision,bom version,version code,bom,bom id,bom number,alternative bom",
  store: "store,store name,storage,storage area,storage type,storage zone,zone",
  location:
    "location,location code,location id,warehouse,warehouse code,warehouse name,site,plant,branch,depot,bin,bin code,storage location,lager,lagerort,lagerplatz,werk,entrepot,emplacement,almacen",
  lot: "lot,lot number,lot id,lot per serial number,serial number,batch number,batch code,pallet id,expiry,expiry date,expiration date,expiration,best before,best before date,use by,use by date,chargennummer,mhd,lot per numero de serie",
  purchaseOrder:
    "purchase order,purchase order number,po,po number,po ref,purchasing document,bestellung,bestellnummer,bestell number,einkaufsbeleg,bon de commande",
  order:
    "order,invoice number,invoice id,transaction id,transaction number,receipt number,order number,order id,order reference,order ref,document number,document,commande,pedido",
  customer:
    "customer,customer name,customer id,customer code,customer number,client,channel,sales order,sales order number,so number,kunde,auftrag,cliente",
  status: "status,state,order status,po status,line status,statut,estado",
  active: "active,is active,enabled,is default,buying,purchasable,can be purchased,fitted,populate",
  inactive:
    "inactive,disabled,blocked,discontinued,archived,obsolete,deleted,deletion indicator,deletion flag,cancelled,canceled,dnp,dnf,do not populate,do not place,not fitted,exclude from bom,gesperrt,loschkennzeichen",
  selling: "selling",
  period:
    "week start,week beginning,week of,week end,w per c,w per e,wc,wk,month start,month starting,month ending,period starting,period end,start of week,forecast date,forecast month,forecast week,calendar week,kalenderwoche,wochenbeginn,semaine du,production date,maand",
  due: "due date,due,delivery date,delivery,expected,expected date,expected arrival,expected delivery,expected delivery date,expected receipt date,planned receipt date,promised date,promise date,promised receipt date,confirmed date,eta,arrival,arrival date,arrives,arriving,receipt date,required by,required date,need by,need by date,schedule date,scheduled date,date planned,ship date,shipment date,due week,due period,delivery week,liefertermin,lieferdatum,termin,date de livraison,livraison prevue,fecha de entrega",
  orderDate: "order date,po date,date ordered,ordered on,document date,bestelldatum,date de commande",
  validFrom:
    "valid from,effective from,effective date,effective,start date,starting date,date start,from date,price from date,gultig ab,gueltig ab,gultig von,valable du,valable a partir du,valido desde,date de debut",
  validTo:
    "valid to,valid until,valid upto,valid till,valid through,effective to,effective until,end date,ending date,date end,to date,expires,gultig bis,gueltig bis,valable jusqu au,valido hasta,date de fin",
  closed: "closed,geschlossen,ferme",
  closedFrom: "closed from,shutdown from,shutdown start",
  closedTo: "closed to,closed until,shutdown to,shutdown end",
  measure:
    "unit of measure code,uom code,u per m,um,uom id,product uom,product uom id,product unit,product unit of measure,purchase unit,purchase uom,purchasing unit,purch unit of measure,purchase unit of measure,order unit,order uom,buy unit,buying unit,sold by,sold as,unit name,measure,mengeneinheit,bestelleinheit,bme,opun,oun,unite,unite de mesure,udm,unidad de medida,masseinheit,unidad,eenheid",
  stockUnit:
    "stock unit,stock uom,stocking unit,stocking uom,base unit,base uom,base unit of measure,inventory unit,inventory uom,default unit of measure,basismengeneinheit,basiseinheit,lagereinheit",
  per: "price uom,pricing uom,price quantity,priced per,cost per",
  pack: "pack size,pack,pack per size,pack quantity,package size,package quantity,case pack,case size,case quantity,units per pack,units per case,quantity per pack,packaging,packing unit,pack weight,bag size,sack size,box size,box quantity,carton quantity,reel size,reel quantity,standard pack,pack of,content,gebinde,gebindegrosse,gebindegroesse,inhalt,vpe,verpackungseinheit,conditionnement,colisage",
  orderMultiple: "multiple quantity,mult,order in multiples of,multiples of,sold in multiples of,rundungswert",
  minMultiple: "min per mult,min per multiple,moq per mult,moq per multiple",
  factor:
    "conversion factor,uom conversion factor,conversion,uom conversion,factor,quantity per unit of measure,quantity per uom,umrechnungsfaktor,umrechnung",
  minimumOrder: "min purchase quantity,order min,min buy,mindestabnahme,mindestabnahmemenge,commande min,pedido minimo",
  price:
    "price list rate,purchases unit price,buying price,buying rate,purchase rate,your price,contract price,quoted price,agreed price,ek netto,prix d achat,prix achat,prijs",
  bookCost:
    "standard cost,standard price,average cost,avg cost,moving average price,valuation rate,book cost,last cost,last price,last purchase price,last purchase rate,last direct cost,cost per item,costo,coste,costo unitario,prix de revient",
  holdingCost: "stock holding cost,cost of holding stock",
  unitValue: "unit value",
  deliveryTime:
    "lead,delivery days,lead time calculation,supplier lead,wiederbeschaffungszeit,planlieferzeit,levertijd",
  quantity:
    "product quantity,ordered,quantity ordered,ordered quantity,order size,quantity commandee,quantite commandee,bestellmenge,aantal",
  received:
    "received,received quantity,quantity received,delivered,delivered quantity,quantity delivered,shipped,quantity shipped,geliefert,gelieferte menge,recu,quantite recue,rcvd,recd,quantity rcvd,quantity recd",
  scheduledReceipts:
    "quantity on order,units on order,on order quantity,incoming quantity,on po,quantity on purch order,inbound,bestellt,bestellbestand,en commande",
  outstanding:
    "outstanding,outstanding quantity,quantity outstanding,open quantity,quantity open,remaining,remaining quantity,quantity remaining,pending quantity,balance due,quantity due,still to be delivered,to receive,offen,offene menge,restmenge,reste a livrer",
  initialStock:
    "stock,inventory,current quantity,units in stock,units on hand,inventory level,current inventory,closing inventory,ending inventory,stock level,stock quantity,quantity in stock,inventory quantity,inventoried quantity,actual quantity,balance quantity,stock balance,closing stock,physical stock,stock count,counted,counted quantity,soh,qoh,unrestricted,unrestricted stock,lagerbestand,istbestand,frei verwendbar,en stock,quantite en stock,stock actuel,existencia,voorraad",
  available:
    "available,available quantity,quantity available,available stock,free stock,free quantity,free to use,verfugbar,verfuegbar,disponible,quantite disponible",
  reserved:
    "reserved,reserved quantity,quantity reserved,reserved stock,allocated,allocated quantity,quantity allocated,committed,quantity committed,unavailable,on hold,quarantine,quarantined,damaged,reserviert,reserve,quantite reservee,reservierte menge,reservado",
  safetyStock:
    "safety stock quantity,safety stock level,safety,buffer,min on hand,min level,min stock level,min inventory,stock min,stock minimo",
  storageLimit: "max stock level,max on hand,max level,max storage,stock max",
  demand: "planned quantity,planned production,forecast units,planmenge,bedarfsmenge",
  history:
    "history,sales history,past sales,past use,past usage,past demand,sold,quantity sold,units sold,stock change",
  forecastBasis: "forecast basis",
  ratio:
    "quantity per assembly,quantity per parent,quantity per item,component quantity,usage per product,amount per unit,per unit,per product,menge pro stuck,menge je stuck,einsatzmenge,inclusion,inclusion rate,share,quantite par unite",
  batch:
    "batch size,batch quantity,batch yield,base quantity,output quantity,output,makes,portions,servings,basismenge,ansatzgrosse,chargengrosse",
  scrap:
    "scrap,scrap rate,scrap factor,component scrap,waste,wastage,waste factor,loss,shrinkage,attrition,overage,ausschuss,verschnitt,schwund,perte,merma",
  loss: "process loss,processing loss,roast loss,cooking loss,trim loss",
  yield: "yield,ausbeute,rendement",
  minShare: "min share,share min,min inclusion,inclusion min,min inclusion rate,mindestanteil",
  maxShare: "max share,share max,max inclusion,inclusion max,max inclusion rate,hochstanteil",
  usualShare: "usual share",
  blendQuantity: "blend quantity",
  qualityValue: "quality value",
  qualityMin: "quality min",
  qualityMax: "quality max",
  qualityRange: "quality range",
  firmOrders: "firm orders,firm order,firm quantity,fixed order",
  shelfLife: "shelf life,keeps for,haltbarkeit,duree de conservation,vida util",
  backorderCost: "backorder cost,shortage cost,backlog cost,stockout cost,fehlmengenkosten",
  lostSaleCost: "lost sale cost,lost sales cost",
  serviceLevel: "service level,target service level,servicegrad,taux de service",
  demandDeviation: "demand deviation,deviation,standard deviation,std dev,stdev,forecast error,standardabweichung",
  holdingRate:
    "holding rate,holding cost rate,carrying rate,carrying cost rate,cost of capital,interest rate,lagerzins,lagerzinssatz,lagerkostensatz,taux de possession",
  orderingCost:
    "ordering charge,order charge,admin cost per order,cost per po,cost per purchase order,delivery cost,cost per delivery,drop charge,lieferpauschale,lieferkosten,frais de livraison",
  freight:
    "freight,freight cost,freight charge,shipping,shipping cost,shipping fee,shipping charge,carriage,carriage charge,haulage,haulage per delivery,transport cost,fracht,frachtkosten,versandkosten,frais de port,portes",
  freeFreight: "free freight above,frachtfrei ab,frei haus ab,versandkostenfrei ab,franco,franco de port,carriage paid",
  minimumOrderValue:
    "minimum order value,min order value,min order amount,min order total,min order sum,min purchase value,min purchase amount,min spend,min value,min invoice,mov,mindestbestellwert,mindestauftragswert,min de commande",
  minValue:
    "order value from,order value,from order value,spend from,discount from,discount above,discount over,discount threshold,on orders over,orders over,ab bestellwert,rabatt ab",
  orderDiscount: "order discount rate,order discount,volume discount,rebate",
  minimumOrderSize: "min order weight,min order volume,min shipment,min shipment weight,min load,mindestgewicht",
  vehicle: "vehicle,vehicle type,vehicle name,fahrzeug",
  vehicleCost: "vehicle cost,cost per vehicle,cost per truck,cost per container",
  vehicleCapacity: "vehicle capacity",
  shippingSize: "shipping size",
  sizeMeasure: "size measure",
  extraCost:
    "extra cost,duty,duty rate,import duty,customs duty,customs,handling per unit,freight per unit,zoll,zollsatz,droits de douane,arancel",
  contractMin: "contract min,contract min quantity,commitment,committed volume,min commitment,abnahmeverpflichtung",
  contractMax:
    "contract max,contract max quantity,available to buy,available to order,quantity offered,offered quantity,kontingent",
  packName: "pack name",
  priceUnitName: "price unit name",
  priceUnitSize: "price unit size",
  exchangeRate:
    "exchange rate,exchange rate to,fx,fx rate,fx rate to,currency rate,wechselkurs,umrechnungskurs,taux de change,tipo de cambio",
  email: "supplier email,vendor email",
  address: "supplier address,vendor address",
  paymentTerms: "supplier payment terms,vendor payment terms",
  storeCapacity:
    "store capacity,pallet places,pallet spaces,pallet positions,pallet capacity,pallet slots,storage space,warehouse space,stellplatze,palettenplatze,palettenstellplatze",
  overflowCost: "overflow cost",
  space: "space per unit,space,pallets per unit",
  perSpace: "units per pallet,pallet quantity,pallet load,menge pro palette",
  budget: "budget,purchasing budget,purchase budget,spend limit,spending limit,max spend",
  calendarStart: "calendar start,plan start,planning start,first period,horizon start",
  periodDays: "planning period,bucket size",
  horizon: "horizon",
  uncertainty: "uncertainty",
  allowEarlyShortage: "allow early shortage",
  keepUnused: "keep unused items",
  ignore: "ignore",
} as const;

/** Only a setting is one of these. Above a column, "Buyer" or "Delivery address" is somebody else's. */
export const SETTING_HEADERS = {
  ownCurrency: "own currency,our currency,home currency,base currency,local currency,company currency,hauswahrung",
  today: "calendar today",
  buyer: "buyer",
  buyerName: "buyer name,our name,our company",
  buyerEmail: "buyer email,our email",
  buyerAddress: "buyer address,our address,delivery address,deliver to,ship to,lieferadresse",
  buyerPaymentTerms: "buyer payment terms,our payment terms",
} as const;

/** By the kind of table: headers that would say too little in any other. */
export const HEADERS_IN = {
  suppliers: {
    email: "email,e mail,email address,order email,contact email",
    address: "address,address line,street,postcode,postal code,zip,city,town,country,adresse,anschrift,strasse,plz,ort",
    paymentTerms: "payment terms,terms of payment,zahlungsbedingungen,zahlungsziel,conditions de paiement",
    minimumOrderSize: "min weight,min volume",
  },
  vehicles: {
    vehicle: "truck,truck type,container,container type,load,load type,transport,equipment",
    vehicleCost: "cost,price,rate,freight,freight cost,charge,cost per load,cost per trip,kosten,preis,fracht",
    vehicleCapacity:
      "capacity,holds,payload,max payload,max load,max weight,weight,max volume,volume,nutzlast,kapazitat",
    sizeMeasure: "unit,uom,measure,capacity unit,einheit",
  },
  "exchange rates": {
    exchangeRate: "rate,rate to,value,kurs,taux",
    currency: "from,from currency,code,foreign currency",
    toCurrency: "to,to currency",
  },
  blends: { minShare: "min,from,at least", maxShare: "max,to,up to,at most", usualShare: "usual,current,standard" },
  qualities: {
    quality: "quality,nutrient,property,parameter,spec,specification,analyte,nahrstoff,inhaltsstoff",
    qualityValue: "value,content,gehalt,wert",
    qualityMin: "min,from,at least,lower limit",
    qualityMax: "max,to,up to,at most,upper limit",
    measure: "unit",
  },
  // Read only where a vehicle or a minimum needs them.
  shipped: {
    shippingSize:
      "weight,unit weight,gross weight,shipping weight,volume,unit volume,cube,gewicht,bruttogewicht,volumen,poids",
  },
} as const;

type Listed = keyof typeof PLAIN_HEADERS | keyof typeof FURTHER_HEADERS;

/** Only its table tells that a column is one of these. `named` is any meaning that an answer gives by its name. */
type ByTable =
  | "sellingPrice"
  | "lineTotal"
  | "returned"
  | "daysOut"
  | "soldOut"
  | "over"
  | "movement"
  | "forecast"
  | "date"
  | "batchUnit"
  | "toCurrency"
  | "quality"
  | keyof typeof SETTING_HEADERS
  | "named";

export type Field = Listed | ByTable;

/** Every header that is known, by meaning. */
export const HEADERS = { ...PLAIN_HEADERS } as Record<Listed, string>;
for (const [field, list] of Object.entries(FURTHER_HEADERS) as [Listed, string][]) {
  const names = list.split(",");
  for (const [other, known] of Object.entries(HEADERS) as [Listed, string][])
    HEADERS[other] = known
      .split(",")
      .filter((name) => other === field || !names.includes(name))
      .join();
  HEADERS[field] = HEADERS[field] ? `${HEADERS[field]},${list}` : list;
}
