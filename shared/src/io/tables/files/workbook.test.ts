import { strToU8, zipSync } from "fflate";
import { writeXlsx } from "hucre/xlsx";
import { expect, test } from "vitest";
import { Notes } from "../notes.ts";
import { Allowance } from "./allowance.ts";
import { openFile } from "./open.ts";

const open = (content, limits = {}) => openFile({ name: "book", content }, new Allowance(limits), new Notes());

test.each([
  "#,##0.00\\ [$€-de-DE]",
  "#,##0.00 [$USD]",
  "0.00 USD",
  "[$CHF-de-CH] #,##0.00;[Red]-0.00",
  "0.00 [$kr.-da-DK]",
])("the format %s is money, and no date", async (numFmt) => {
  const cells = new Map([["0,0", { value: 12.5, style: { numFmt } }]]);
  const [{ rows }] = await open(await writeXlsx({ sheets: [{ name: "a", rows: [[12.5]], cells }] }));
  expect(rows[0][0]).toEqual({ value: 12.5, sign: expect.stringMatching(/€|USD|CHF|kr/) });
});

const ods = (tables) =>
  zipSync({
    mimetype: [strToU8("application/vnd.oasis.opendocument.spreadsheet"), { level: 0 }],
    "content.xml": strToU8(`<office:document-content><office:automatic-styles>
      <number:percentage-style style:name="N1"><number:number number:decimal-places="0"/><number:text>%</number:text></number:percentage-style>
      <style:style style:name="share" style:family="table-cell" style:data-style-name="N1"/>
      <style:style style:name="secret" style:family="table"><style:table-properties table:display="false"/></style:style>
      </office:automatic-styles><office:body><office:spreadsheet>${tables}</office:spreadsheet></office:body></office:document-content>`),
  });
const text = (words, more = "") =>
  `<table:table-cell office:value-type="string" ${more}><text:p>${words}</text:p></table:table-cell>`;
const row = (cells, more = "") => `<table:table-row ${more}>${cells}</table:table-row>`;

test("an ods file keeps its header rows, its columns' formats and its dates, without its hidden sheets or its empty end", async () => {
  const share =
    '<table:table-cell office:value-type="percentage" office:value="0.2"><text:p>20%</text:p></table:table-cell>';
  const date = '<table:table-cell office:value-type="date" office:date-value="2027-01-04"/>';
  const blank = '<table:table-cell table:style-name="share" table:number-columns-repeated="16000"/>';
  const columns = '<table:table-column/><table:table-column table:default-cell-style-name="share"/>';
  const sheets = await open(
    ods(`<table:table table:name="Old" table:style-name="secret">${row(text("x"))}</table:table>
      <table:table table:name="New">${columns}<table:table-header-rows>${row(text("Item") + text("Rate"))}</table:table-header-rows>
      ${row(text("Oats") + share + date + blank)}${row(blank, 'table:number-rows-repeated="1000000"')}</table:table>`),
    { tableCells: 100 },
  );
  expect(sheets).toMatchObject([
    {
      name: "New",
      rows: [
        ["Item", "Rate"],
        ["Oats", { value: 0.2, sign: "%" }, "2027-01-04"],
      ],
    },
  ]);
});

test("a small ods file that stands for a huge sheet is refused before it is laid out", async () => {
  const huge = row(text("x", 'table:number-columns-repeated="1000"'), 'table:number-rows-repeated="10000"');
  await expect(open(ods(`<table:table table:name="a">${huge}</table:table>`))).rejects.toThrow("`tableCells` limit");
});
