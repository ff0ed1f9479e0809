// The planner at /demo/ in Chromium, and what a buyer does with it.
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";
import { solve } from "lotwise";
import { afterAll, expect, onTestFinished } from "vitest";
import { launchBrowser, openPage } from "./browser.ts";
import { example } from "./cases.ts";

export const paper = example("paper");
export const withDemand = (...first) => ({ ...paper, demand: [...first, ...paper.demand.slice(first.length)] });
export const costOf = async (problem) => (await solve(problem)).totalCost;

const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/** The built site under its own content security policy, with no API. The Worker takes seconds longer to start. */
async function serveSite() {
  const [, policy] = /Content-Security-Policy: (.*)/.exec(readFileSync("site/dist/_headers", "utf8"));
  const server = createServer(({ url }, response) => {
    const path = `site/dist${new URL(url, "http://site").pathname.replace(/\/$/, "/index.html")}`;
    if (!existsSync(path)) return response.writeHead(404).end();
    response
      .writeHead(200, { "Content-Type": TYPES[extname(path)], "Content-Security-Policy": policy })
      .end(readFileSync(path));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { origin: `http://127.0.0.1:${server.address().port}`, close: () => server.close() };
}

/** Gives a test file its way to open the planner. A test fails on a console error, and on any call of the API. */
export async function plannerOn(start = serveSite) {
  const [site, browser] = await Promise.all([start(), launchBrowser()]);
  afterAll(() => Promise.all([browser.close(), site.close()]));
  return (address, options) => openPlanner(browser, site.origin, address, options);
}

async function openPlanner(browser, origin, address = "?example=paper", { storage = {}, before, ...options } = {}) {
  const localStorage = Object.entries(storage).map(([name, value]) => ({ name, value }));
  const { page, errors, context } = await openPage(browser, undefined, {
    viewport: { width: 1440, height: 900 },
    permissions: ["clipboard-read", "clipboard-write"],
    storageState: { cookies: [], origins: [{ origin, localStorage }] },
    ...options,
  });
  page.setDefaultTimeout(15_000);
  const requested = [];
  context.on("request", (request) => requested.push(request.url()));
  if (before) await page.addInitScript(before);
  await page.goto(`${origin}/demo/${address}`);
  onTestFinished(async () => {
    await context.close();
    expect(errors).toEqual([]);
    expect(requested.filter((url) => url.includes("/v1/"))).toEqual([]);
  });
  const button = (name) => page.getByRole("button", { name, exact: true }).first();
  const press = async (...names) => {
    for (const name of names) await button(name).click();
  };
  const cell = (row, column) => page.locator(`#cell-${row}-${column}`);
  const planner = page.locator("lotwise-planner");
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  const solved = async () => {
    await page.waitForFunction(() => document.querySelector("lotwise-planner").result);
    return planner.evaluate(({ problem, result }) => ({ problem, result }));
  };
  const tools = {
    async type(row, column, text) {
      await cell(row, column).click();
      await page.keyboard.press("Escape");
      await page.keyboard.type(`${text}\n`);
    },
    async paste(row, column, text) {
      await page.evaluate((pasted) => navigator.clipboard.writeText(pasted), text);
      await cell(row, column).click();
      await page.keyboard.press("Escape");
      await page.keyboard.press("Control+v");
    },
    async typeJson(problem) {
      await press("Developer");
      await page.locator("#json").fill(JSON.stringify(problem));
    },
    async download(...names) {
      const [saved] = await Promise.all([page.waitForEvent("download"), press(...names)]);
      return { name: saved.suggestedFilename(), content: readFileSync(await saved.path()) };
    },
    async copied(...names) {
      await press(...names);
      await page.getByText("is copied.").waitFor();
      await press("Dismiss");
      return clipboard();
    },
    async drop(files) {
      const dataTransfer = await page.evaluateHandle((all) => {
        const transfer = new DataTransfer();
        for (const [name, text] of all) transfer.items.add(new File([text], name));
        return transfer;
      }, Object.entries(files));
      await page.locator(".planner").dispatchEvent("drop", { dataTransfer });
    },
  };
  await solved();
  return { page, context, requested, planner, button, press, cell, clipboard, solved, ...tools };
}
