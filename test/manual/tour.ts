// The made-up distributor, in each view that the manual has a picture of.
import { filesOf, hasRead, setDay, TODAY } from "../support/firms-in-planner.ts";

/** Yields the name of each picture, while the page shows it. */
export async function* tour(page, origin) {
  const press = (name) => page.getByRole("button", { name, exact: true }).first().click();
  const settled = () =>
    page.waitForFunction(() => {
      const { result, live } = document.querySelector("lotwise-planner");
      return result && !live.isRunning;
    });
  await setDay({ page }, TODAY);
  await page.goto(`${origin}/demo/?example=distributor`);
  await settled();
  yield "order-now";
  await page.locator("[role=rowheader].item").nth(5).click();
  yield "item";
  await press("Data");
  await press("Prices");
  yield "data";
  await press("Replay");
  await press("Start the replay");
  await page.getByRole("table", { name: "Lotwise beside the rule" }).waitFor();
  yield "replay";
  await press("Order now");
  await press("Send orders");
  await page.getByRole("button", { name: "Mark as sent" }).waitFor();
  yield "send";
  await press("Mark as sent");
  await settled();
  await press("On order");
  await page
    .getByRole("button", { name: /^Change / })
    .nth(1)
    .click();
  yield "on-order";
  await page.goto(`${origin}/demo/?example=granola`);
  await settled();
  await press("Import");
  const files = Object.entries(filesOf("distributor"));
  await page
    .locator("input[type=file]")
    .setInputFiles(files.map(([name, text]) => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) })));
  await hasRead({ page });
  yield "import";
}
