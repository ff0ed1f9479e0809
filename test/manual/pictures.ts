// npm run pictures [-- tutorial | distributor]: makes the pictures of the manual and the README again.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { launchBrowser, openPage } from "../support/browser.ts";
import { ROOT, startService } from "../support/worker.ts";
import { tour } from "./tour.ts";
import { walk } from "./walk.ts";

const SETS = {
  tutorial: { steps: walk, folder: "", viewport: { width: 1152, height: 720 } },
  distributor: { steps: tour, folder: "distributor", viewport: { width: 1280, height: 800 } },
};
/** Makes a picture about twice as wide as the manual's column, so that its text is sharp. */
const SCALE = 1.25;

const isSettled = () => {
  const { result, live } = document.querySelector("lotwise-planner");
  return result && !live.isRunning;
};

async function take({ steps, folder, viewport }, browser, origin) {
  const { page, context } = await openPage(browser, undefined, { viewport, colorScheme: "light" });
  page.setDefaultTimeout(600_000);
  // Playwright's own screenshots cannot be WebP, which is much smaller than PNG.
  const chromium = await context.newCDPSession(page);
  const target = join(ROOT, "site/public/pictures", folder);
  mkdirSync(target, { recursive: true });
  for await (const step of steps(page, origin)) {
    await page.waitForFunction(isSettled);
    const dialog = page.getByRole("dialog");
    const isDialog = await dialog.isVisible();
    for (const name of isDialog ? [] : ["Dismiss", "Later"])
      for (const notice of await page.getByRole("button", { name, exact: true }).all()) await notice.click();
    await page.mouse.move(0, 0);
    // The charts are drawn a moment later.
    await page.waitForTimeout(1500);
    const part = isDialog ? await dialog.boundingBox() : { x: 0, y: 0, ...viewport };
    const shot = { format: "webp", quality: 75, clip: { ...part, scale: SCALE } };
    const { data } = await chromium.send("Page.captureScreenshot", shot);
    writeFileSync(join(target, `${step}.webp`), Buffer.from(data, "base64"));
  }
  await context.close();
}

const [service, browser] = await Promise.all([startService(), launchBrowser()]);
try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SETS))
    await take(SETS[name], browser, service.origin);
} finally {
  await Promise.all([browser.close(), service.close()]);
}
