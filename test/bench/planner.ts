// The planner's longest task on the main thread, while a buyer types and scrolls.

import { launchBrowser, openPage } from "../support/browser.ts";
import { example } from "../support/cases.ts";
import { sourcingLike } from "../support/made-up/generate-sourcing.ts";
import { startService } from "../support/worker.ts";
import { median, short } from "./measure.ts";

/** Every task's length, from Chromium's trace. The page's own observer sees only those above 50 ms. */
async function tasksDuring(browser, page, action) {
  await browser.startTracing(page, { categories: ["toplevel", "devtools.timeline"] });
  await action();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const threads = traceEvents.filter(({ name, args }) => name === "thread_name" && args.name === "CrRendererMain");
  const isTask = ({ name, pid, tid }) =>
    name === "ThreadControllerImpl::RunTask" && threads.some((main) => main.pid === pid && main.tid === tid);
  return traceEvents.filter(isTask).map(({ dur = 0, tdur = 0 }) => ({ ms: dur / 1000, cpuMs: tdur / 1000 }));
}

/** Runs in the page: from the next Enter to the first plan for the edited problem. */
function timeNextPlan() {
  const planner = document.querySelector("lotwise-planner");
  window.timing = new Promise((done) => {
    const wait = (since) => (planner.result ? done(performance.now() - since) : setTimeout(wait, 10, since));
    addEventListener("lotwise-change", ({ timeStamp }) => setTimeout(wait, 0, timeStamp), { once: true });
  });
}

export async function planner() {
  const [service, browser] = [await startService(), await launchBrowser()];
  const rows = [];
  for (const [size, problem] of [
    ["12 × 13, the granola maker", example("granola")],
    ["200 × 52, with 10 suppliers", sourcingLike(1, [200, 10, 52])],
  ]) {
    const { page } = await openPage(browser, `${service.origin}/demo/`, { viewport: { width: 1440, height: 900 } });
    const press = (name) => page.getByRole("button", { name, exact: true }).click();
    await page.getByRole("heading", { name: "Order now" }).waitFor();
    await page
      .locator("lotwise-planner")
      .evaluate((element, given) => void Object.assign(element, { problem: given }), problem);
    await page.waitForFunction(
      (count) => document.querySelector("lotwise-planner").result?.ingredients.length === count,
      problem.ingredients.length,
    );
    const [plans, typing, scrolling] = [[], [], []];
    const type = (text) => async () => {
      for (let round = 0; round < 6; round++) {
        await page.evaluate(timeNextPlan);
        await page.keyboard.type(`${text}\n`, { delay: 80 });
        plans.push(await page.evaluate(() => window.timing));
        await page.waitForTimeout(400);
      }
    };
    const scroll = async () => {
      for (let round = 0; round < 60; round++) {
        await page.mouse.wheel(
          ...[
            [0, 300],
            [300, 0],
            [-200, -200],
          ][Math.floor(round / 20)],
        );
        await page.waitForTimeout(30);
      }
    };
    for (const [views, column, text] of [
      [["Data", "Stock and open orders"], 10, "25"],
      [["Plan"], 10, "0"],
    ]) {
      for (const view of views) await press(view);
      await page.locator(`#cell-0-${column}`).click();
      await page.waitForTimeout(1000);
      typing.push(...(await tasksDuring(browser, page, type(text))));
      scrolling.push(...(await tasksDuring(browser, page, scroll)));
    }
    const longest = (tasks, clock) => short(tasks.map((task) => task[clock]).reduce((a, b) => Math.max(a, b)));
    rows.push({
      size,
      typingMs: longest(typing, "ms"),
      typingCpuMs: longest(typing, "cpuMs"),
      scrollingMs: longest(scrolling, "ms"),
      scrollingCpuMs: longest(scrolling, "cpuMs"),
      planMs: short(median(plans)),
    });
    console.log(JSON.stringify(rows.at(-1)));
    await page.close();
  }
  await Promise.all([browser.close(), service.close()]);
  return rows;
}
