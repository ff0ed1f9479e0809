// The buyers' tutorial and weekly routine, done as their pages say, with the files that those pages offer.
import { readFileSync } from "node:fs";
import { hasRead, setDay } from "../support/firms-in-planner.ts";

async function download(page, address) {
  await page.goto(address);
  const files = [];
  for (const link of await page.locator("main a[download]").all()) {
    const [saved] = await Promise.all([page.waitForEvent("download"), link.click()]);
    files.push({ name: saved.suggestedFilename(), mimeType: "text/csv", buffer: readFileSync(await saved.path()) });
  }
  return files;
}

/** Yields the name of each step, while the page shows it. */
export async function* walk(page, origin) {
  const button = (name) => page.getByRole("button", { name, exact: true }).first();
  const planned = () => page.waitForFunction(() => document.querySelector("lotwise-planner").result);
  const bringIn = async (files) => {
    await button("Import").click();
    await page.locator("input[type=file]").setInputFiles(files);
    await hasRead({ page });
  };
  const accept = async () => {
    await button("Use these files").click();
    await page.getByRole("heading", { name: "Order now" }).waitFor();
  };

  const exports = await download(page, `${origin}/guides/tutorial/`);
  const count = await download(page, `${origin}/guides/next-week/`);
  await setDay({ page }, "2026-12-28");
  await page.goto(`${origin}/demo/`);
  await planned();
  await bringIn(exports);
  yield "import";
  await accept();
  await page.getByRole("rowheader", { name: "DairyCo" }).waitFor();
  await planned();
  yield "orders";
  await button("Plan").click();
  await page.getByRole("grid").waitFor();
  yield "plan";
  await button("What if").click();
  await page.getByRole("table").waitFor();
  yield "what-if";
  await button("Order now").click();
  await setDay({ page }, "2027-01-04");
  await button("Next week").click();
  await button("Roll forward").waitFor();
  yield "next-week";
  await button("Roll forward").click();
  await page.getByText("The plan now starts with").waitFor();
  await bringIn(count);
  await page.getByLabel("They are not in it").check();
  yield "count";
  await accept();
  yield "second-orders";
}
