// Whether 01/02/2027 is in January or in February. A file's other dates may tell, or else the other files'.
import { quote } from "../../../../problem/validate.ts";
import { dayIn, isoDate, shapeOf } from "../../cells/periods.ts";
import { choose, type Notes } from "../../notes.ts";
import type { TableOptions } from "../../options.ts";
import type { When } from "../facts/facts.ts";

export class DateOrder {
  private readonly byFile = new Map<string, boolean>();
  private readonly given: boolean | undefined;
  private readonly notes: Notes;

  constructor(whens: Iterable<When>, given: TableOptions["dates"], notes: Notes) {
    this.given = given && given === "month-first";
    this.notes = notes;
    for (const { text, date = text, place } of whens) {
      const { letters, numbers } = shapeOf(date);
      if (!/^nn[Yn]/.test(letters)) continue;
      if (Math.max(numbers[0], numbers[1]) > 12) this.settle(place.sheet.file, numbers[1] > 12);
      // Only those who put the day first write dots.
      else if (/^\d+\.\d+\./.test(date) && given === undefined && !this.byFile.has(place.sheet.file))
        this.settle(place.sheet.file, false);
    }
  }

  settle(file: string, monthFirst: boolean): void {
    this.byFile.set(file, monthFirst);
  }

  /** The readings that are left, as whether the month comes first. */
  readings({ place }: When): readonly boolean[] {
    const own = this.byFile.get(place.sheet.file) ?? this.given;
    if (own !== undefined) return [own];
    const others = [...new Set(this.byFile.values())];
    return others.length === 1 ? others : [false, true];
  }

  ask({ text, date = text, place }: When): undefined {
    const [dayFirst, monthFirst] = [false, true].map((order) => isoDate(dayIn(shapeOf(date), order) ?? 0));
    return this.notes.ask(place, {
      key: "dates",
      message: `The date ${quote(date)} can be read two ways, and no other date tells which.`,
      choices: [
        choose(`It is ${dayFirst}`, { dates: "day-first" }),
        choose(`It is ${monthFirst}`, { dates: "month-first" }),
      ],
    });
  }
}
