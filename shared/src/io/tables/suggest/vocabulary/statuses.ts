// What statuses and kinds of movement are called. A text is of the first kind that it starts like.
import { phrases } from "./phrases.ts";

const KINDS = {
  part: phrases("partial*,part received,part delivered,part shipped,partly,teil*"),
  /** It never happened, or has not been agreed. */
  void: phrases(
    "cancel*,void*,rejected,deleted,withdrawn,revoked,rescinded,declined,denied,refused,failed,aborted,abandoned,trash*,reversed",
    "draft,rfq,quot*,blanket,request*,requisition,storn*,entwurf,anfrage,angebot,rahmen*,annul*,anulad*,brouillon,devis",
    "demande de prix,solicitud*,borrador",
  ),
  back: phrases(
    "return*,refund*,credit*,sales return,customer return,retour*,gutschrift,ruckgabe,devol*,reembols*,rembours*",
    "avoir,note de credit,nota de credito,abono",
  ),
  soldOut: phrases("out of stock,sold out,stock out,stockout,oos,agotado,rupture"),
  unusable: phrases(
    "inactive,obsolete,discontinued,expired,blocked,quarantin*,damaged,destroyed,lost,scrapped,archived,gesperrt",
    "dnp,dnf,dni,do not,not fitted,not populated",
  ),
  held: phrases("hold,on hold,qa hold,qc hold,held"),
  /** The goods have come, or gone to the customer. */
  done: phrases(
    "closed,complete*,done,finished,fulfilled,received,delivered,fully received,fully delivered,arrived,to bill,pending bill*",
    "erledigt,geliefert,abgeschlossen,recu*,livre*,termine*,recibid*,entregad*,completad*",
  ),
  shipped: phrases("shipped,fully shipped,versandt,expedie*,enviad*"),
  /** Paid for, which says nothing of the goods. */
  paid: phrases("paid,billed,fully billed,invoiced,posted,settled,success*,captured,bezahlt,paye*,pagad*,factur*"),
  open: phrases(
    "open,new,ordered,on order,order,purchase order,purchase,po,standard,regular,normal,stock,placed,sent,issued order,released",
    "confirmed,approved,accepted,acknowledged,authori*,submitted,firm,locked,active,live,ok,valid,available,in stock,enabled",
    "pending,outstanding,due,overdue,late,delayed,expected,scheduled,awaiting,waiting,to receive,to deliver,not received,not yet",
    "backorder*,back order*,in transit,transit,on the way,dispatched,in progress,in production,processing,in process",
    "unfulfilled,unpaid,unrestricted,good,current,preferred,offen,bestellt,bestatigt,freigegeben,aktiv,en cours,commande*,bon de commande",
    "confirme*,en attente,abiert*,pendiente,confirmad*,activ*,en transito",
  ),
  use: phrases(
    "sale,sales,sold,invoice,payment,issue*,goods issue,use,used,usage,consum*,out,outbound,outgoing,outward*,stock out,shipment",
    "sales receipt,sale receipt,cash sale,till receipt,rechnung,facture,factura,ticket",
    "delivery note,outbound delivery,dispatch,pick*,dispens*,verkauf,verbrauch,abgang,warenausgang,vente,sortie,venta,salida",
  ),
  /** Stock moves, but nobody has used it. */
  move: phrases(
    "receipt*,receive,goods receipt,grn,purchased,restock*,replenish*,in,inbound,incoming,inward*,stock in,transfer*,move,adjust*",
    "positive adj*,negative adj*,correction,count,stocktake,stock take,stock reconciliation,opening,initial,write off,writeoff",
    "written off,waste*,wastage,scrap,shrink*,spoil*,damage,output,zugang,wareneingang,umlagerung,inventur,entree,achat,entrada,compra,ajuste",
  ),
};

export type Kind = keyof typeof KINDS;

/** It may or may not come about, which is for the buyer to say. */
const UNDECIDED = phrases("approval,to approve,cancel* request*,cancel* pending,pending cancel*");
const MOVES = phrases("purchase,stock,received,sales order,* transfer,* adjustment,* receipt");

/** `isMovement`: the column says what kind of line it is, so "Purchase" is goods that came in, and no order's status. */
export function kindOf(text: string, isMovement: boolean): Kind | undefined {
  if (UNDECIDED.isIn(text)) return undefined;
  if (isMovement && KINDS.back.isIn(text)) return "back";
  if (isMovement && MOVES.starts(text) && !KINDS.use.is(text)) return "move";
  const order = Object.keys(KINDS) as Kind[];
  return (isMovement ? (["use", ...order] as const) : order).find(
    (kind) => KINDS[kind].starts(text) && !(kind === "use" && KINDS.soldOut.starts(text) && !KINDS.use.is(text)),
  );
}

export const NOT_OURS = phrases(
  "virtual location*,partner location*,virtuals,partners,scrap,quarantine,reject*,damaged,sperrlager,rebut*",
);
/** It may be counted among the open orders too. */
export const ON_ITS_WAY = phrases("transit,on the way,on order,inbound,unterwegs,en route,transito");
export const RULES_OUT = phrases("all,l,dnp,dnf,dni,do not *,do not,blocked,deleted,cancel*,exclude*,obsolete");
