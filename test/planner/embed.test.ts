// <lotwise-planner> on somebody else's page.
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { solve } from "lotwise";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { launchBrowser, openPage, showsTotal } from "../support/browser.ts";
import { example } from "../support/cases.ts";
import { sourcingLike } from "../support/made-up/generate-sourcing.ts";
import { dairy } from "../support/made-up/small-firms.ts";
import { elementNames, samples } from "../support/manual.ts";
import { startService } from "../support/worker.ts";

const [service, browser] = await Promise.all([startService(), launchBrowser()]);
afterAll(() => Promise.all([browser.close(), service.close()]));

/** Serves the markup from an origin of its own. */
async function host(markup, headers = {}) {
  const head = '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">';
  const server = createServer((_, response) =>
    response.writeHead(200, { "Content-Type": "text/html", ...headers }).end(head + markup),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { page, errors, context } = await openPage(browser);
  const requested = [];
  context.on("request", (request) => requested.push(new URL(request.url()).pathname));
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  onTestFinished(async () => {
    await context.close();
    server.close();
    expect(errors).toEqual([]);
  });
  return { page, requested };
}

const tags = (attributes) =>
  `<script src="${service.origin}/embed.js"></script><lotwise-planner ${attributes}></lotwise-planner>`;

test("the manual's samples work", async () => {
  const [plain, scripted] = samples("html").map(({ code }) => code.replaceAll("http://127.0.0.1:8787", service.origin));
  await showsTotal((await host(plain)).page, 117_225);
  const { page } = await host(scripted);
  // 30 bolts at 2, and half of each period's use in stock.
  await page.locator("output", { hasText: /^75$/ }).waitFor();
  expect(await page.locator("input").count()).toBe(0);
});

test("the element has the attributes that the manual lists", async () => {
  const { page } = await host(tags("compact"));
  await showsTotal(page, 117_225);
  const observed = await page.evaluate(() => customElements.get("lotwise-planner").observedAttributes);
  expect(observed.sort()).toEqual(elementNames().attribute.sort());
});

test("GLPK and the grid work under the policy that the manual asks for", async () => {
  const { origin } = service;
  const policy = `default-src 'none'; img-src data:; script-src ${origin} 'wasm-unsafe-eval'; worker-src ${origin} blob:; connect-src ${origin}`;
  const problem = JSON.stringify({ ...example("paper"), options: { method: "coq" } });
  const { page, requested } = await host(tags(`problem='${problem}'`), { "Content-Security-Policy": policy });
  await showsTotal(page, 117_225);
  expect(requested).toContain("/embed/glpk.wasm");
  await page.getByRole("button", { name: "Plan", exact: true }).click();
  expect((await page.locator("#cell-1-0").boundingBox()).width).toBe(260);
});

test("it solves at an endpoint when given one", async () => {
  const { page, requested } = await host(tags(`compact endpoint="${service.origin}"`));
  await showsTotal(page, 117_225);
  expect(requested).toContain("/v1/solve");
});

test("the compact form shows suppliers, units, dates, freight, shortages and waste", async () => {
  const { page } = await host(tags(`compact problem='${JSON.stringify(dairy)}'`));
  await showsTotal(page, 120.06);
  expect(await page.locator(".planner").innerText()).toMatch(
    /EUR.*Farm, 4 Jan 2027.*Whole milk, M-1\s+50 l.*Arrives: 11 Jan 2027.*discount 3.19, freight 12.00.*10 l short.*10 l will not be used/s,
  );
});

test("the host hears of edits and of faults, reads the edited problem, and can hide parts", async () => {
  const { page } = await host(tags('hide="examples developer"'));
  await showsTotal(page, 117_225);
  await page.evaluate(() => {
    window.heard = [];
    for (const name of ["lotwise-change", "lotwise-invalid"])
      addEventListener(name, ({ detail }) => window.heard.push(detail));
  });
  for (const name of ["Data", "Demand"]) await page.getByRole("button", { name, exact: true }).click();
  await page.locator("#cell-0-2").click();
  await page.keyboard.type("-1\n");
  await showsTotal(page, undefined);
  const paper = example("paper");
  const edited = { ...paper, demand: paper.demand.with(0, -1) };
  expect(await page.evaluate(() => window.heard)).toEqual([
    edited,
    [{ path: "demand[0]", message: expect.stringMatching(/too small/) }],
  ]);
  const planner = page.locator("lotwise-planner");
  expect(await planner.evaluate(({ problem }) => problem)).toEqual(edited);
  await planner.evaluate((element, problem) => void Object.assign(element, { problem }), dairy);
  await showsTotal(page, 120.06);
  await page.getByTitle("Plans and examples").click();
  await page.getByRole("button", { name: "Make a copy" }).waitFor();
  expect(await page.getByText(/^(Developer|Feed mill)$/).count()).toBe(0);
});

test("the page's styles stay out", async () => {
  const { page } = await host(
    `<style>* { color: red !important; font-size: 50px; text-transform: uppercase }</style>${tags("")}`,
  );
  await showsTotal(page, 117_225);
  const style = await page
    .locator("[role=rowheader].item")
    .first()
    .evaluate((cell) => {
      const { color, fontSize, textTransform } = getComputedStyle(cell);
      return { color, fontSize, textTransform };
    });
  expect(style).toEqual({ color: "rgb(27, 35, 41)", fontSize: "13.5px", textTransform: "none" });
});

test("all that loads up to the first plan, the solver included, is under 87 KB gzipped, and has no grid", async () => {
  const { page, requested } = await host(tags("compact"));
  await showsTotal(page, 117_225);
  const scripts = [...new Set(requested)].filter((path) => path.endsWith(".js"));
  expect(scripts).toContain("/embed/task-worker.js");
  const bytes = scripts.reduce((sum, path) => sum + gzipSync(readFileSync(`site/dist${path}`)).length, 0);
  expect(bytes).toBeLessThan(87_000);
  expect(await page.evaluate(() => customElements.get("lotwise-grid"))).toBeUndefined();
});

test("a large problem's bound comes from a second worker, and its plan is the library's", async () => {
  const [problem, options] = [sourcingLike(4, [150, 5, 26], "orderValue"), { workLimit: 1.4 }];
  const { page } = await host(tags("compact"));
  await showsTotal(page, 117_225);
  const script = `import ${JSON.stringify(`${service.origin}/embed/task-worker.js`)};
    const Own = Worker;
    globalThis.Worker = class extends Own {
      constructor(...given) { super(...given); this.addEventListener("message", ({ data }) => data?.isLast && postMessage({ heard: true })); }
    };
    Object.defineProperty(navigator, "hardwareConcurrency", { value: 2 });`;
  const { heard, value } = await page.evaluate(
    ([text, input]) =>
      new Promise((resolve) => {
        const worker = new Worker(URL.createObjectURL(new Blob([text], { type: "text/javascript" })), {
          type: "module",
        });
        const seen = {};
        worker.onmessage = ({ data }) => {
          Object.assign(seen, data);
          if (data.ready) worker.postMessage({ id: 1, task: "solve", input });
          if (data.value || data.errors) resolve(seen);
        };
      }),
    [script, [problem, options]],
  );
  expect([heard, value]).toEqual([true, await solve(problem, options)]);
});

test("a page that is opened from disk is told to be served", async () => {
  const folder = mkdtempSync(join(tmpdir(), "lotwise-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "page.html"), tags(""));
  const { page, context } = await openPage(browser, pathToFileURL(join(folder, "page.html")).href);
  await expect.poll(() => page.getByText("Serve this page over HTTP").count()).toBeGreaterThan(0);
  await context.close();
});
