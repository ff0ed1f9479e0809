import { strToU8, unzipSync, zipSync } from "fflate";
import { writeXlsx } from "hucre/xlsx";
import { expect, test } from "vitest";
import { Notes } from "../notes.ts";
import { Allowance } from "./allowance.ts";
import { openFile } from "./open.ts";
import { rewriteTags } from "./xml-tags.ts";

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

const withParts = async (more) => {
  const parts = unzipSync(await writeXlsx({ sheets: [{ name: "a", rows: [["x"]] }] }));
  return zipSync({
    ...parts,
    ...Object.fromEntries(Object.entries(more).map(([name, xml]) => [name, strToU8(String(xml))])),
  });
};
const sheetOf = (rows, after = "") => ({
  "xl/worksheets/sheet1.xml": `<x:worksheet><x:sheetData>${rows}</x:sheetData>${after}</x:worksheet>`,
});

test("cells are read whatever kind they are, and wherever they say that they stand", async () => {
  const [{ rows, merged }] = await open(
    await withParts({
      "xl/sharedStrings.xml":
        "<sst><si/><si><r><t>Oats </t></r><r><rPr><b/></rPr><t>&amp; rye_x0021_</t></r><rPh><t>no</t></rPh></si></sst>",
      ...sheetOf(
        `<row r="3"><c r="B3" t="inlineStr"><is><t><![CDATA[<c>&amp;]]> &#x20AC;</t></is></c><c t="b"><v>1</v></c></row>
        <row r="1"><c t="s"><v>1</v></c><c/><c><f>A1&amp;B1</f></c><c t="e"><v>#N/A</v></c></row><!-- <row><c><v>9</v></c></row> -->`,
        '<mergeCells><mergeCell ref="A1:A2"/></mergeCells>',
      ),
    }),
  );
  expect(rows).toEqual([
    ["Oats & rye!", "", "=A1&B1", "#N/A"],
    ["", "", "", ""],
    ["", "<c>&amp; €", "true", ""],
  ]);
  expect([...merged]).toEqual([["1,0", "Oats & rye!"]]);
});

test("XML gives the same tags wherever it is cut into pieces", () => {
  const xml = `<?xml v="<"?><a b='>"' c="d"><!-- <e> -->f &amp; g<![CDATA[<h>]]><x:i/></a>`;
  const tagsIn = (pieces) => rewriteTags(pieces, () => {});
  expect(tagsIn([xml])).toBe('<a b=">&quot;" c="d">f &amp; g&lt;h&gt;<i/></a>');
  for (let cut = 0; cut < xml.length; cut++) expect(tagsIn([xml.slice(0, cut), xml.slice(cut)])).toBe(tagsIn([xml]));
  expect(tagsIn([...xml])).toBe(tagsIn([xml]));
});

test("a sheet that is cut off, or longer than it declares, is refused", async () => {
  const row = "<row><c><v>1</v></c></row>";
  await expect(open(await withParts({ "xl/worksheets/sheet1.xml": `<worksheet><sheetData>${row}` }))).rejects.toThrow(
    "damaged",
  );
  const zip = Buffer.from(await withParts(sheetOf(row.repeat(1000))));
  // In the directory, the size stands 22 bytes before the name.
  zip.writeUInt32LE(100, zip.lastIndexOf("xl/worksheets/sheet1.xml") - 22);
  await expect(open(zip)).rejects.toThrow("damaged");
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
