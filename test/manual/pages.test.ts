// Every page of the site, in Chromium.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { solve } from "lotwise";
import { readTables } from "lotwise/tables";
import { afterAll, expect, test } from "vitest";
import { launchBrowser, openPage } from "../support/browser.ts";
import { PAGES } from "../support/manual.ts";
import { startService } from "../support/worker.ts";
import { walk } from "./walk.ts";

const [service, browser] = await Promise.all([startService(), launchBrowser()]);
afterAll(() => Promise.all([browser.close(), service.close()]));

const VIEWS = [
  { colorScheme: "light", width: 1280, height: 900 },
  { colorScheme: "dark", width: 390, height: 800 },
];
/** The header and the sidebar are the same around every page of the manual, so only these are checked with theirs. */
const WITH_FRAME = ["/", "/demo/", "/guides/tutorial/"];
const SCROLLING = "scrollable-region-focusable";
/** The rules whose findings depend on the colours or the width. */
const LOOKS = ["color-contrast", "link-in-text-block"];

const OWN_LOOKS = "main :is(lotwise-planner, lotwise-explorer, lotwise-chart, figure > svg, caption)";

const reader = await openPage(browser);
await reader.page.addInitScript({ path: createRequire(import.meta.url).resolve("axe-core/axe.min.js") });

const seriousFindings = (part, options) =>
  reader.page.evaluate(
    async (given) => {
      const { violations } = await axe.run(...given);
      return violations
        .filter(({ impact }) => impact === "serious" || impact === "critical")
        .map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`);
    },
    [part, { resultTypes: ["violations"], ...options }],
  );

const isSolved = () =>
  [...document.querySelectorAll("lotwise-planner")].every(({ result }) => result) &&
  [...document.querySelectorAll("lotwise-explorer")].every(({ shadowRoot }) => shadowRoot?.querySelector("figure"));

test.each(PAGES)("%s has no error, no serious axe finding and no sideways scroll", async (path) => {
  const { page, errors } = reader;
  const part = WITH_FRAME.includes(path) ? "html" : "main";
  for (const [index, { colorScheme, ...size }] of VIEWS.entries()) {
    await page.setViewportSize(size);
    await page.emulateMedia({ colorScheme });
    if (index === 0) await page.goto(service.origin + path);
    await page.waitForFunction(isSolved);
    if (path !== "/demo/") await page.locator(`html[data-theme=${colorScheme}]`).waitFor();
    const rules = index === 0 || part === "html" ? { rules: { [SCROLLING]: { enabled: false } } } : { runOnly: LOOKS };
    // A page of plain text has the colours of all the others.
    const isPlain = index > 0 && part === "main" && (await page.locator(OWN_LOOKS).count()) === 0;
    // Colours fade, charts are redrawn, and code blocks that scroll are made focusable, a moment after a change.
    if (!isPlain) await expect.poll(() => seriousFindings(part, rules)).toEqual([]);
    await expect.poll(() => seriousFindings(part, { runOnly: [SCROLLING] })).toEqual([]);
    await expect.poll(() => page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(size.width);
    expect(errors.splice(0)).toEqual([]);
  }
});

test("the tutorial's files and steps lead to the orders that it describes, and on to next week", async () => {
  const { page, errors, context } = await openPage(browser);
  const tutorial = await (await fetch(`${service.origin}/guides/tutorial/`)).text();
  const planned = () => page.locator("lotwise-planner").evaluate(({ problem, result }) => ({ problem, result }));
  const steps = [];
  for await (const step of walk(page, service.origin)) {
    steps.push(step);
    if (step === "orders") {
      const { status, totalCost, purchaseOrders } = (await planned()).result;
      const due = purchaseOrders.filter(({ period }) => period === 1);
      expect([status, ...due.map(({ supplier }) => supplier)]).toEqual(["optimal", "BakeSupply", "DairyCo"]);
      for (const cost of [totalCost, ...due.map(({ payable }) => payable.total)])
        expect(tutorial).toContain(
          `€${cost.toLocaleString("en", { minimumFractionDigits: 2, maximumFractionDigits: 2 })}`,
        );
    }
    if (step === "second-orders") {
      const { calendar, ingredients } = (await planned()).problem;
      expect(calendar.start).toBe("2027-01-04");
      expect(ingredients.find(({ name }) => name === "RM-301").scheduledReceipts[1]).toBe(530);
      expect(ingredients.find(({ name }) => name === "RM-101").initialStock).toBe(1050);
    }
  }
  expect([...steps.map((step) => `${step}.webp`), "distributor"].sort()).toEqual(
    readdirSync("site/public/pictures").sort(),
  );
  expect(errors).toEqual([]);
  await context.close();
});

test("no link or picture is broken", async () => {
  const bodies = new Map();
  const load = (path) => {
    if (!bodies.has(path))
      bodies.set(
        path,
        fetch(service.origin + path).then((response) => response.ok && response.text()),
      );
    return bodies.get(path);
  };
  const broken = [];
  for (const path of PAGES) {
    for (const [, href] of (await load(path)).matchAll(/ (?:href|src)="([^"]+)"/g)) {
      const url = new URL(href, service.origin + path);
      if (url.origin !== service.origin) continue;
      const body = await load(url.pathname);
      if (!body || (url.hash && !body.includes(`id="${url.hash.slice(1)}"`))) broken.push(`${path}: ${href}`);
    }
  }
  expect(bodies.size).toBeGreaterThan(PAGES.length);
  expect(broken).toEqual([]);
});

test("search works under the content security policy", async () => {
  const { page, errors } = await openPage(browser);
  const response = await page.goto(service.origin);
  expect(response.headers()["content-security-policy"]).toContain("default-src 'self'");
  await page.getByRole("button", { name: "Search" }).click();
  await page.getByRole("dialog").getByRole("textbox").fill("safety stock");
  await page.getByRole("dialog").getByRole("link", { name: "Safety stock" }).first().waitFor();
  expect(errors).toEqual([]);
});

test("no header line is longer than Cloudflare reads", () => {
  const lines = readFileSync("site/dist/_headers", "utf8").split("\n");
  expect(lines.filter((line) => line.length > 2000)).toEqual([]);
});

test("moving a break moves the critical quantities", async () => {
  const { page } = await openPage(browser, `${service.origin}/method/quantities/`);
  const [example, counterexample] = await page.locator("lotwise-explorer").all();
  await example.getByRole("slider").fill("1800");
  await example.getByText("orders 1,800").waitFor();
  await counterexample.getByText("lacks 5").waitFor();
});

test("a mistyped address gets the site's own page", async () => {
  const response = await fetch(`${service.origin}/nothing/`, { headers: { Accept: "text/html" } });
  expect([response.status, await response.text()]).toEqual([404, expect.stringContaining("Page not found")]);
});

test("the home page's first screen says what a buyer gets, shows the planner, and leads into it", async () => {
  const { page } = await openPage(browser, service.origin, { viewport: { width: 1440, height: 900 } });
  const parts = await page.locator("h1, .hero img, .hero .sl-link-button, .steps li").all();
  expect(parts).toHaveLength(7);
  for (const { y, height } of await Promise.all(parts.map((part) => part.boundingBox())))
    expect(y + height).toBeLessThan(900);
  expect(await page.locator(".hero img").evaluate((picture) => picture.naturalWidth)).toBeGreaterThan(1000);
  await page.getByRole("link", { name: "Try 600 items" }).click();
  await page.waitForFunction(() => document.querySelector("lotwise-planner")?.problem?.ingredients?.length === 600);
});

test("the three files that the guide shows are enough for a plan", async () => {
  const { page } = await openPage(browser, `${service.origin}/guides/files/`);
  const files = await page.locator("table:has(caption)").evaluateAll((tables) =>
    tables.map(({ caption, rows }) => ({
      name: caption.textContent,
      content: [...rows].map(({ cells }) => [...cells].map((cell) => cell.textContent).join()).join("\n"),
    })),
  );
  const { problem } = await readTables(files, { today: "2026-12-21", holdingRate: "20%", strict: true });
  expect(problem.ingredients[0]).toMatchObject({ name: "Green tea", history: [27, 34], initialStock: 95 });
  expect((await solve(problem)).purchases.length).toBeGreaterThan(0);
});
