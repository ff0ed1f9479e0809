// Makes the pictures of the manual and the README again: npm run build:site && npx node test/manual/pictures.ts
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { launchBrowser, openPage } from "../support/browser.ts";
import { ROOT, startService } from "../support/worker.ts";
import { walk } from "./walk.ts";

const WINDOW = { width: 1152, height: 720 };
/** Makes a picture twice as wide as the manual's column, so that its text is sharp. */
const SCALE = 1.25;

const isProved = () => document.querySelector("lotwise-planner").result?.status === "optimal";

const [service, browser] = await Promise.all([startService(), launchBrowser()]);
try {
  const { page, context } = await openPage(browser, undefined, { viewport: WINDOW, colorScheme: "light" });
  // Playwright's own screenshots cannot be WebP, which is much smaller than PNG.
  const chromium = await context.newCDPSession(page);
  for await (const step of walk(page, service.origin)) {
    await page.waitForFunction(isProved, undefined, { timeout: 300_000 });
    for (const notice of await page.getByRole("button", { name: "Dismiss" }).all())
      if (step !== "next-week") await notice.click();
    await page.mouse.move(0, 0);
    // The charts are drawn a moment later.
    await page.waitForTimeout(1000);
    const part = step === "next-week" ? await page.getByRole("dialog").boundingBox() : { x: 0, y: 0, ...WINDOW };
    const { data } = await chromium.send("Page.captureScreenshot", {
      format: "webp",
      quality: 75,
      clip: { ...part, scale: SCALE },
    });
    writeFileSync(join(ROOT, `site/public/pictures/${step}.webp`), Buffer.from(data, "base64"));
  }
} finally {
  await Promise.all([browser.close(), service.close()]);
}
