// A made-up soap maker's exports: oil that is split between two suppliers, and packaging that takes two weeks.
const WEEKS = ["04/01", "11/01", "18/01", "25/01", "01/02", "08/02", "15/02", "22/02", "01/03", "08/03", "15/03"];

/** Ten weeks, from the one at `first`. */
export const forecastFrom = (first) => `Item code,${WEEKS.slice(first, first + 10).map((day) => `${day}/2027`)}
OIL-COC,45,45,50,60,60,45,45,50,65,65
BOX,1200,1200,1400,1600,1600,1200,1200,1400,1800,1800
LBL,1200,1200,1400,1600,1600,1200,1200,1400,1800,1800`;

export const SOAP = {
  "forecast.csv": forecastFrom(0),
  "prices.csv": `Item code,Description,Supplier,Supplier SKU,UoM,Pack size,Min qty,Unit price (£)
OIL-COC,Coconut oil,Northern Oils,NO-102,kg,20,20,3.10
OIL-COC,Coconut oil,Northern Oils,NO-102,kg,20,200,2.80
OIL-COC,Coconut oil,Soapworks Ltd,SW-7,kg,5,5,3.90
BOX,Bar carton,PackRight,PR-88,each,500,1000,0.085
BOX,Bar carton,PackRight,PR-88,each,500,10000,0.068
LBL,Label,PackRight,PR-12,each,1000,1000,0.022`,
  "suppliers.csv": `Supplier,Lead time (days),Delivery charge,Free delivery over,Minimum order value
Northern Oils,7,45,500,300
Soapworks Ltd,0,12.50,400,
PackRight,14,30,,150`,
  "stock.csv": "Item code,On hand,On order,Due date\nOIL-COC,30,,\nBOX,1500,2000,2027-01-11\nLBL,3000,,",
  "settings.csv": "Setting,Value\nHolding rate,24% per year\nCurrency,GBP",
};
