// Nothing is lost: the database, what earlier releases stored, two tabs, the last answer, and backups.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { apply } from "../../site/src/planner/document/commands.ts";
import { toDraft } from "../../site/src/planner/document/draft.ts";
import { newPlan } from "../../site/src/planner/document/named-plan.ts";
import { foundFor, toAnswerRecord } from "../../site/src/planner/storage/answers.ts";
import { atStake, fromBackup, markBackedUp, toBackup } from "../../site/src/planner/storage/backup.ts";
import { pack, unpack } from "../../site/src/planner/storage/pieces.ts";
import { axeFindings, showsTotal } from "../support/browser.ts";
import { costOf, paper, plannerOn, withDemand } from "../support/planner.ts";

const openPlanner = await plannerOn();
const sample = (name) => readFileSync(`test/promises/${name}`, "utf8").trim();
const set = (draft, table, id, field, value) => apply(draft, { do: "set", entries: [[{ table, id, field }, value]] });

/** Runs in the page. Puts `rows` into the planner's database, and gives all that is in one of its stores. */
async function inDatabase([store, rows = {}]) {
  const ended = (request, event = "success") => new Promise((end) => request.addEventListener(event, end));
  const opening = indexedDB.open("lotwise/plans");
  await ended(opening);
  const transaction = opening.result.transaction([...opening.result.objectStoreNames], "readwrite");
  for (const [name, entries] of Object.entries(rows))
    for (const [key, value] of entries) transaction.objectStore(name).put(value, key);
  const all = transaction.objectStore(store).getAll();
  await ended(transaction, "complete");
  opening.result.close();
  return all.result;
}

const storedIn = (page, store) => page.evaluate(inDatabase, [store]);
const storedNames = async (page) => (await storedIn(page, "plans")).map(({ text }) => JSON.parse(text).name);
const localKeys = (page) => page.evaluate(() => Object.keys(localStorage).filter((key) => key !== "lotwise/open"));
const showsDemand = async (page, ...first) => showsTotal(page, await costOf(withDemand(...first)));
const click = (page, name) => page.getByRole("button", { name, exact: true }).first().click();

async function choose(page, name) {
  await page.getByTitle("Plans and examples").click();
  await click(page, name);
}

async function typeDemand(page, period, text) {
  for (const name of ["Data", "Demand"]) await click(page, name);
  await page.locator(`#cell-0-${2 + period}`).click();
  await page.keyboard.press("Escape");
  await page.keyboard.type(`${text}\n`);
}

test("an edit of 5,000 items with histories stores one new piece, and every field comes back", () => {
  const history = Array.from({ length: 104 }, (_, week) => week);
  const ingredients = Array.from({ length: 5000 }, (_, n) => ({ ...paper.ingredients[0], name: `Item ${n}`, history }));
  const plan = { ...newPlan("Large", toDraft({ ingredients })), ofALaterRelease: { kept: true } };
  const first = pack(plan, new Map());
  const edited = { ...plan, draft: set(plan.draft, "ingredients", 2345, "initialStock", 7), earlier: [plan.draft] };
  const { text, pieces } = pack(edited, first.pieces);
  const added = [...pieces].filter(([key]) => !first.pieces.has(key));
  expect(added.map(([, rows]) => rows.length)).toEqual([100]);
  expect(text.length).toBeLessThan(10_000);
  const texts = Object.fromEntries([...pieces].map(([key, rows]) => [key, JSON.stringify(rows)]));
  const back = unpack(plan.id, text, texts).plan;
  expect(JSON.stringify([back.draft, back.earlier])).toBe(JSON.stringify([edited.draft, edited.earlier]));
  expect(back.ofALaterRelease).toEqual({ kept: true });
  expect(back.draft.tables.ingredients[0]).toBe(back.earlier[0].tables.ingredients[0]);

  const unrelated = Array.from({ length: 8 }, () => toDraft({ ingredients }));
  expect(JSON.parse(pack({ ...plan, earlier: unrelated }, new Map()).text).earlier).toHaveLength(2);
});

test("a stored answer is given only for the same problem, options and service", async () => {
  const ingredients = Array.from({ length: 600 }, (_, n) => ({ name: `Item ${n}` }));
  const request = { problem: { ingredients }, options: {}, endpoint: undefined };
  const result = { status: "optimal", ingredients, purchases: [], currency: undefined };
  const record = await toAnswerRecord(request, { result, isHeld: true });
  expect(await foundFor(structuredClone(request), record)).toEqual({ result, isHeld: true });
  const problem = { ingredients: ingredients.with(599, { name: "Other" }) };
  for (const other of [{ problem }, { options: { gap: 0.1 } }, { endpoint: "/" }])
    expect(await foundFor({ ...request, ...other }, record)).toBeUndefined();
});

test("a backup is overdue after an order is sent, or three days after a change", () => {
  const daysAgo = (days) => new Date(Date.now() - days * 86_400_000).toISOString();
  const plan = { ...newPlan("Mine", toDraft(paper)), changedAt: daysAgo(2) };
  expect(atStake(plan).isOverdue).toBe(false);
  expect(atStake({ ...plan, changedAt: daysAgo(3) }).isOverdue).toBe(true);
  plan.draft = set(plan.draft, "orders", 0, "number", "A1");
  expect(atStake(plan).isOverdue).toBe(false);
  plan.draft = set(plan.draft, "orders", 0, "placed", "2027-01-04");
  expect(atStake(plan)).toMatchObject({ orders: 1, isOverdue: true });
  expect(atStake(fromBackup(toBackup(plan, daysAgo(9)), "a.json"))).toBeUndefined();
  markBackedUp(plan, daysAgo(9));
  expect(atStake({ ...plan, changedAt: daysAgo(0) })).toEqual({ days: 0, orders: 0, isOverdue: false });
});

test("earlier plans leave local storage only once the database has them, and a newer record is left alone", async () => {
  const storage = { lotwise: sample("format-1.draft.txt"), "lotwise/plan/second": sample("format-2.draft.txt") };
  const { page, download, button } = await openPlanner("?example=paper", {
    storage,
    // A full disk, until the tab says otherwise.
    before: () => {
      if (sessionStorage.hasRoom) return;
      IDBObjectStore.prototype.put = () => {
        throw new DOMException("No room", "QuotaExceededError");
      };
    },
  });
  await choose(page, "Open Dairy");
  await showsTotal(page, 120.06);
  await page.getByText("storage is full").waitFor();
  expect((await localKeys(page)).sort()).toEqual(Object.keys(storage));
  await page.evaluate(() => sessionStorage.setItem("hasRoom", "yes"));
  await page.reload();
  await showsTotal(page, 120.06);
  expect([await storedNames(page), await localKeys(page)]).toEqual([["My plan", "Dairy"], []]);

  const newer = { id: "second", format: 99, revisions: (await storedIn(page, "plans"))[1].revisions, keys: [] };
  await page.evaluate(inDatabase, ["plans", { plans: [["second", newer]] }]);
  await download("Back up");
  await button("Download it").waitFor();
  await page.getByText("Dairy (second version)").first().waitFor();
  expect(await storedIn(page, "plans")).toContainEqual(newer);
});

test("without IndexedDB the buyer is told, and earlier plans still open", async () => {
  const { page } = await openPlanner("", {
    storage: { "lotwise/plan/second": sample("format-2.draft.txt") },
    before: () => Object.defineProperty(window, "indexedDB", { value: undefined }),
  });
  await showsTotal(page, 120.06);
  await page.getByText("does not let the planner store your plans").waitFor();
  expect(await localKeys(page)).toEqual(["lotwise/plan/second"]);
});

test("a reload solves nothing again, and keeps an edit that the database never got", async () => {
  const { page, requested, press } = await openPlanner("?example=paper", {
    before: () => {
      navigator.storage.persist = async () => Boolean(Object.assign(window, { hasAsked: true }));
    },
  });
  expect(await page.evaluate(() => window.hasAsked)).toBeUndefined();
  await typeDemand(page, 0, "500");
  await expect.poll(async () => (await storedIn(page, "answers")).length).toBeGreaterThan(0);
  expect(await page.evaluate(() => window.hasAsked)).toBe(true);
  requested.length = 0;
  await page.reload();
  await showsDemand(page, 500);
  expect(requested.filter((url) => url.includes("task-worker"))).toEqual([]);

  // From here on no write ends, as in a tab that is closed at once.
  await page.evaluate(() => {
    IDBObjectStore.prototype.get = () => ({});
  });
  await typeDemand(page, 1, "77");
  await page.reload();
  await showsDemand(page, 500, 77);
  expect(requested.filter((url) => url.includes("task-worker"))).not.toEqual([]);
  expect([(await storedNames(page)).length, await localKeys(page)]).toEqual([1, []]);
  await press("Undo");
  await showsDemand(page, 500);
});

test("a second tab follows the first, and when both edit at once both versions are kept", async () => {
  const { page, context } = await openPlanner();
  await typeDemand(page, 0, "500");
  await expect.poll(() => storedNames(page)).toHaveLength(1);
  const other = await context.newPage();
  await other.goto(page.url());
  await showsDemand(other, 500);
  await typeDemand(other, 0, "600");
  await showsDemand(page, 600);

  // The news of this edit is too late for the first tab.
  await other.evaluate(() => {
    BroadcastChannel.prototype.postMessage = () => {};
  });
  await typeDemand(other, 0, "700");
  await expect.poll(async () => (await storedIn(other, "plans"))[0].revisions).toHaveLength(3);
  await typeDemand(page, 1, "88");
  for (const tab of [page, other]) await tab.getByText("changed in two tabs at once").waitFor();
  await other.close();
  await page.reload();
  await showsDemand(page, 600, 88);
  await choose(page, "Open The paper's example");
  await showsDemand(page, 700);
});

test("a backup is one click, and restoring it takes no other plan's place", async () => {
  const { page, download, drop, button } = await openPlanner();
  await typeDemand(page, 0, "500");
  const { name, content } = await download("Back up");
  await button("Backed up").waitFor();
  await drop({ [name]: String(content) });
  await page.getByText("is already just as in the backup").waitFor();
  await typeDemand(page, 0, "600");
  await button("Back up").waitFor();
  await drop({ "cut.json": String(content).slice(0, -9) });
  await page.getByText("“cut.json” cannot be restored. It is damaged").waitFor();
  await drop({ "new.json": '{"lotwiseBackup":4}' });
  await page.getByText("It is from a newer planner").waitFor();

  await page.getByTitle("Plans and examples").click();
  expect(await axeFindings(page)).toEqual([]);
  // A running solve draws the page again and again, which must not undo the typing of a name.
  const field = page.getByLabel("Name of this plan");
  await field.fill("Half a na");
  await page.locator("lotwise-planner").evaluate((planner) => planner.drawNow());
  expect(await field.inputValue()).toBe("Half a na");
  await field.fill("The paper's example");
  await page.getByLabel("Restore a backup").setInputFiles({ name, mimeType: "application/json", buffer: content });
  await page.getByText("is still among your plans").waitFor();
  await showsDemand(page, 500);
  await page.clock.setFixedTime(Date.now() + 4.5 * 86_400_000);
  await choose(page, "Open The paper's example");
  await showsDemand(page, 600);
  await page.getByText("Your changes of the last 4 days have no backup.").waitFor();
  expect(await axeFindings(page)).toEqual([]);
  await download("Save a backup");
  expect(await page.getByText("have no backup").count()).toBe(0);
  await expect.poll(() => storedNames(page)).toHaveLength(2);
});

test("a stored plan of format 3 with a closed tab's last edit, and a stored backup, open whole", async () => {
  const { database, localStorage: left } = JSON.parse(sample("format-3.draft.txt"));
  const backup = sample("format-3.backup.txt");
  const { page, download, drop, solved } = await openPlanner();
  const saved = async () => JSON.parse((await download("Back up")).content).plan;
  const { name, draft, mapping } = JSON.parse(backup).plan;
  await page.evaluate(inDatabase, ["plans", database]);
  await page.evaluate((entries) => void Object.assign(localStorage, entries), left);
  await page.goto(page.url().split("?")[0]);
  expect((await solved()).problem.ingredients[0]).toMatchObject({
    history: [20, 27, 25, 23, 21, 28, 26, 24, 22, 20, 27, 25],
    initialStock: 25,
    scheduledReceipts: expect.objectContaining({ 1: 13 }),
  });
  expect(await saved()).toMatchObject({ name, mapping, draft: set(draft, "ingredients", 0, "initialStock", 25) });

  await drop({ "backup.json": backup });
  await showsTotal(page, 1637.156);
  expect(JSON.parse((await download("Backed up")).content).plan).toMatchObject({ draft, mapping });
});
