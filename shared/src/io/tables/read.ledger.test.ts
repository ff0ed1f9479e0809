// What holds of every made-up firm's files: its mapping reads them again, every cell has its place, and no garbled word passes.
import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { seeded } from "../../../../test/support/random.ts";
import { filesIn, tableCases } from "../../../../test/support/tables.ts";
import { inspectTables } from "../../api/entries/tables.ts";

const TODAY = "2026-12-21";
const FIRMS = [
  { name: "bakery", files: filesIn("test/cases/inputs/bakery"), options: {} },
  { name: "soap works", files: filesIn("test/cases/inputs/soap-works"), options: {} },
  { name: "metal shop", files: filesIn("test/cases/inputs/metallbau"), options: { decimal: "comma" } },
];
const ALL = [...FIRMS, ...tableCases("test/cases/tables"), ...tableCases("test/cases/histories")];

/** As a person leaves it who says that all the rest does not matter. */
const settled = (mapping) =>
  JSON.parse(JSON.stringify(mapping).replaceAll('"meaning":"unknown"', '"meaning":"ignore"'));

const textOf = ({ content }) => new TextDecoder().decode(content);
const rowsOf = (file) =>
  Papa.parse(textOf(file).replace(/^sep=.*\n/, ""), { delimitersToGuess: [",", ";", "\t"], skipEmptyLines: true });

test("a suggested mapping, stored and given back, gives the same problem", async () => {
  let compared = 0;
  for (const { name, files, options } of ALL) {
    const first = await inspectTables(files, options).catch(() => undefined);
    if (!first?.complete) continue;
    const again = await inspectTables(files, { mapping: settled(first.mapping), today: options.today });
    // Such as an unused "Min Quantity" of 0, which passes only without a mapping.
    if (again.questions.length > 0 && again.questions.every(({ message }) => message.includes("has no use"))) continue;
    expect([name, again.questions, again.problem]).toEqual([name, [], first.problem]);
    compared++;
  }
  expect(compared).toBeGreaterThan(60);
});

test("the ledger has every cell that is not empty once, with a use or a reason", async () => {
  for (const { name, files, options } of ALL.filter(({ files }) => files.every((one) => one.name.endsWith(".csv")))) {
    const { ledger } = await inspectTables(files, options).catch(() => ({}));
    for (const file of ledger ? files : []) {
      const own = ledger.filter((entry) => entry.file === file.name);
      const cells = rowsOf(file)
        .data.flat()
        .filter((cell) => cell.trim() !== "");
      expect([name, file.name, own.reduce((sum, entry) => sum + entry.cells, 0)]).toEqual([
        name,
        file.name,
        cells.length,
      ]);
      expect(own.filter(({ use, reason }) => (use === undefined) === (reason === undefined))).toEqual([]);
    }
  }
});

test("the ledger says why rows, columns and text were left out", async () => {
  const files = [
    { name: "p", content: "Our prices\n\nItem,Price,Email\nOats,2,a@mill.example\nRye,3," },
    { name: "d", content: "Item,Period,Demand,Status\nOats,1,5,Open\nOats,2,6,Cancelled\nTotal,,11," },
  ];
  const { ledger } = await inspectTables(files, { holdingCost: 1 });
  expect(
    ledger.filter(({ reason }) => reason).map(({ header, rows, cells, reason }) => [header ?? rows, cells, reason]),
  ).toEqual([
    ["Email", 1, "It only describes."],
    [[1], 1, "It is a heading."],
    [[5], 2, "Its item is never needed."],
    [[3], 4, 'Its "Status" is "Cancelled".'],
    [[4], 2, "It is a total."],
  ]);
});

const ROASTER = {
  name: "roaster",
  files: filesIn("test/cases/inputs/roaster").map((file) => ({
    ...file,
    content: new TextEncoder().encode(textOf(file).split("\n").slice(0, 150).join("\n")),
  })),
  options: { today: "2026-12-21", mapping: JSON.parse(readFileSync("test/promises/mapping-2.json", "utf8")) },
};
const WITH_STATUSES = [
  "open-order-withdrawn",
  "usage-with-write-offs",
  "odoo-quant",
  "erpnext-buying-and-selling",
  "order-header-and-lines",
  "reserved-stock",
];

describe.each([...FIRMS, ROASTER, ...ALL.filter(({ name }) => WITH_STATUSES.includes(name))])(
  "$name",
  ({ files, options }) => {
    /** The files, each time with one header garbled, or one text under a status or a unit. */
    function* garbled(mapping) {
      const random = seeded(1);
      const nonsense = () => `Zx${random.list(4, () => random.pick([..."qvwjk"])).join("")}`;
      for (const file of files.filter(({ name }) => name.endsWith(".csv"))) {
        const { data, meta } = rowsOf(file);
        const columns = mapping.tables
          .filter((table) => table.file === file.name)
          .flatMap((table) => table.columns ?? []);
        for (const { header, meaning } of columns.filter((one) => one.header)) {
          const row = data.findIndex((cells) => cells.includes(header));
          const column = data[row].indexOf(header);
          const texts = /status|unit of|stock unit/.test(meaning)
            ? data.map((cells, n) => (n > row ? cells[column] : ""))
            : [];
          const places = [row, ...[...new Set(texts)].filter(Boolean).map((text) => texts.indexOf(text))];
          const inBrackets = header.includes("(") ? [[row, header.replace(/\(.*\)/, `(${nonsense()})`)]] : [];
          for (const [at, text] of [...places.map((one) => [one, nonsense()]), ...inBrackets]) {
            const content = Papa.unparse(data.with(at, data[at].with(column, text)), { delimiter: meta.delimiter });
            yield [
              `${file.name}: ${data[at][column]} as ${text}`,
              files.map((one) => (one === file ? { name: file.name, content } : one)),
            ];
          }
        }
      }
    }

    test("with a mapping, or strictly, a garbled header, status or unit gives the same plan or a question", async () => {
      const whole = await inspectTables(files, { today: TODAY, ...options });
      expect(whole.questions).toEqual([]);
      // A unit that is an item's only one is just what its figures are called.
      const figuresOf = ({ problem }) => JSON.stringify(problem, (key, value) => (key === "unit" ? undefined : value));
      let tried = 0;
      for (const [what, changed] of garbled(whole.mapping))
        for (const way of [{ mapping: settled(whole.mapping) }, ...(options.mapping ? [] : [{ strict: true }])]) {
          const found = await inspectTables(changed, { today: TODAY, ...options, ...way });
          if (found.complete) expect([what, figuresOf(found)]).toEqual([what, figuresOf(whole)]);
          tried++;
        }
      expect(tried).toBeGreaterThan(10);
    });
  },
);
