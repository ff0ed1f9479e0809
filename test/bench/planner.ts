// From a keystroke in the planner to the next painted frame, and to a new plan on the page.

import { launchBrowser, openPage } from "../support/browser.ts";
import { example } from "../support/cases.ts";
import { paperLike } from "../support/generate.ts";
import { startService } from "../support/worker.ts";
import { median, short } from "./measure.ts";

/** Runs in the page. */
function timeNextKeystroke() {
  const planner = document.querySelector("lotwise-planner");
  const total = planner.shadowRoot.querySelector("#total");
  const before = total.textContent;
  const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  window.timing = new Promise((done) => {
    const measure = async ({ timeStamp }) => {
      await painted();
      const frameMs = performance.now() - timeStamp;
      while ([before, "–"].includes(total.textContent)) await painted();
      done({ frameMs, planMs: performance.now() - timeStamp });
    };
    addEventListener("keydown", measure, { once: true });
  });
}

export async function planner() {
  const [service, browser] = [await startService(), await launchBrowser()];
  const rows = [];
  for (const [size, problem] of [
    ["The paper's example", example("paper")],
    ["50 × 4 × 52", paperLike(1, [50, 4, 52])],
  ]) {
    const { page } = await openPage(browser, `${service.origin}/demo/`);
    await page
      .locator("lotwise-planner")
      .evaluate((element, given) => Object.assign(element, { problem: given }) && undefined, problem);
    await page.getByLabel(`Name of ingredient ${problem.ingredients.length}`, { exact: true }).waitFor();
    await page.getByLabel("Demand in period 1", { exact: true }).click();
    await page.keyboard.press("End");
    const times = [];
    for (let round = 0; round < 21; round++) {
      await page.waitForTimeout(400);
      await page.evaluate(timeNextKeystroke);
      await page.keyboard.press(round % 2 ? "7" : "Backspace");
      times.push(await page.evaluate(() => window.timing));
    }
    rows.push({
      size,
      ...Object.fromEntries(["frameMs", "planMs"].map((key) => [key, short(median(times.map((time) => time[key])))])),
    });
    console.log(JSON.stringify(rows.at(-1)));
    await page.close();
  }
  await Promise.all([browser.close(), service.close()]);
  return rows;
}
