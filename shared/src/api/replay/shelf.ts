// One ingredient's stock as it really ages. Each unit keeps what was paid for it above the lowest price, and that is
// charged when it is needed. So what is left at the end has cost only its holding.

/** What is left of a quantity after taking decimals from it is none. */
const NOISE = 1e-9;

interface Lot {
  quantity: number;
  readonly premium: number;
  readonly arrival: number;
}

export class Shelf {
  owed = 0;
  /** Oldest first. */
  private readonly lots: Lot[] = [];
  private coming: Lot[] = [];
  private readonly life: number;
  /** The price that a unit which is short is taken to cost, until it is bought. */
  private lastPremium = 0;
  private chargedOnOwed = 0;

  constructor(life: number) {
    this.life = life;
  }

  get onHand(): number {
    return this.lots.reduce((total, { quantity }) => total + quantity, 0);
  }

  /** What is on its way and arrives in the periods `from` to `to`. */
  due(from = 0, to = Infinity): number {
    return this.coming.reduce((total, lot) => total + (lot.arrival >= from && lot.arrival <= to ? lot.quantity : 0), 0);
  }

  /** On hand less what is owed, and less what will spoil first if `useOver(n)` is the use of the next n periods. */
  usable(now: number, useOver: (periods: number) => number): number {
    if (this.life === Infinity) return this.onHand - this.owed;
    let usable = 0;
    for (const { quantity, arrival } of this.lots)
      usable = Math.min(usable + quantity, useOver(arrival + this.life - now));
    return usable - this.owed;
  }

  expect(quantity: number, arrival: number, premium: number): void {
    if (quantity === 0) return;
    this.coming.push({ quantity, premium, arrival });
    this.lastPremium = premium;
  }

  /** Takes in what is due, and serves from it what is owed. Gives the premium on that. */
  receive(now: number): number {
    if (this.coming.length === 0) return 0;
    for (const lot of this.coming) if (lot.arrival <= now) this.lots.push(lot);
    this.coming = this.coming.filter(({ arrival }) => arrival > now);
    const { short, premium } = this.take(this.owed);
    this.owed = short;
    return premium;
  }

  /** Gives what could not be served, and the premium on all of the use. */
  serve(use: number, isLost: boolean): { short: number; premium: number } {
    const { short, premium } = this.take(use);
    if (isLost) return { short, premium: premium + short * this.lastPremium };
    this.owed += short;
    const before = this.chargedOnOwed;
    this.chargedOnOwed = this.owed * this.lastPremium;
    return { short, premium: premium + this.chargedOnOwed - before };
  }

  /** Throws away what would not keep for another period. Gives what was paid for it. */
  spoil(now: number, lowestPrice: number): number {
    let paid = 0;
    while (this.lots.length > 0 && this.lots[0].arrival + this.life <= now + 1) {
      paid += this.lots[0].quantity * (lowestPrice + this.lots[0].premium);
      this.lots.shift();
    }
    return paid;
  }

  private take(wanted: number): { short: number; premium: number } {
    let short = wanted;
    let premium = 0;
    while (short > NOISE * wanted && this.lots.length > 0) {
      const [lot] = this.lots;
      const taken = Math.min(short, lot.quantity);
      premium += taken * lot.premium;
      short -= taken;
      lot.quantity -= taken;
      if (lot.quantity <= NOISE * taken) this.lots.shift();
    }
    return { short: short > NOISE * wanted ? short : 0, premium };
  }
}
