// How the planner solves: cures, long searches, GLPK and What if.
import { sensitivity } from "lotwise";
import { expect, test } from "vitest";
import { showsTotal } from "../support/browser.ts";
import { exploding, paperLike } from "../support/made-up/generate.ts";
import { costOf, paper, plannerOn, withDemand } from "../support/planner.ts";

const openPlanner = await plannerOn();

test("a problem with no plan offers its cure, and a pin that breaks a rule can be released", async () => {
  const { page, press, type, typeJson } = await openPlanner();
  await press("Plan");
  await type(0, 2, "9000");
  await page.locator(".notice", { hasText: "above the capacity of 5,000" }).waitFor();
  await press("Release the pin");
  await showsTotal(page, 117_225);
  await typeJson({ ...paper, ingredients: [{ ...paper.ingredients[1], capacity: 100 }] });
  await page.getByText(/period 1: stock is 700 short/).waitFor();
  await press("Make that change");
  await page.getByText("Proved cheapest").waitFor();
});

test("a long solve shows its gap, can be stopped with its best plan, and can try longer", async () => {
  const { page, press, typeJson, solved } = await openPlanner();
  await typeJson(exploding(40, 3).problem);
  await page.getByText(/Best so far .*, within/).waitFor();
  await press("Stop");
  await page.getByText(/Within .* of the cheapest/).waitFor();
  const { result } = await solved();
  await press("Try longer", "Stop");
  await page.getByText("Try longer").waitFor();
  expect((await solved()).result.totalCost).toBeLessThanOrEqual(result.totalCost);
});

test("GLPK loads only when a method needs it, and its slow answer never replaces a newer one", async () => {
  const { page, press, typeJson, requested } = await openPlanner();
  expect(requested.join()).not.toContain(".wasm");
  await press("Developer");
  await page.getByLabel("Method").selectOption("coq");
  await page.waitForFunction(() => document.querySelector("lotwise-planner").result?.method === "coq");
  await page.evaluate(() => {
    window.totals = [];
    addEventListener("lotwise-result", ({ detail }) => window.totals.push(detail.totalCost));
  });
  await typeJson({ ...paperLike(1, [10, 4, 26]), options: { method: "baseline" } });
  await page.getByRole("button", { name: "Stop" }).waitFor();
  await typeJson(withDemand(7));
  const total = await costOf(withDemand(7));
  await showsTotal(page, total);
  expect(await page.evaluate(() => window.totals)).toEqual([total]);
});

test("What if gives each case's change in cost, and a long study shows its progress and can be stopped", async () => {
  const { page, press, typeJson } = await openPlanner();
  await press("What if");
  const { rows } = await sensitivity(paper);
  const { totalCost, costChange } = rows.find(({ parameter, factor }) => parameter === "demand" && factor === 1.2);
  const cells = await page.getByRole("row", { name: "Demand +20%" }).innerText();
  expect(cells.replaceAll(",", "").split("\t").slice(1, 3).map(Number)).toEqual([totalCost, costChange]);
  await typeJson({ ...exploding(40, 3).problem, options: { workLimit: 0.05 } });
  await page.getByText(/Within .* of the cheapest/).waitFor();
  await press("What if");
  await page.getByText(/\d+ of \d+ cases are proved/).waitFor();
  await page.locator(".what-if progress[value]").waitFor();
  await press("Stop");
  await page.getByRole("button", { name: "Start again" }).waitFor();
  expect(await page.getByRole("row", { name: "not proved" }).count()).toBeGreaterThan(0);
});
