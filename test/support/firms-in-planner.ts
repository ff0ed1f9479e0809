// The two made-up firms, from their unedited files to a plan, by a buyer's clicks. `tools` are those of planner.ts.
import { readdirSync, readFileSync } from "node:fs";

export const TODAY = "2026-12-24";

/** By name, as `drop` takes them. */
export function filesOf(firm: "distributor" | "roaster"): Record<string, string> {
  const folder = `test/cases/inputs/${firm}/`;
  return Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(folder + name, "utf8")]));
}

export const setDay = ({ page }, date: string) => page.clock.setFixedTime(`${date}T12:00:00`);

/** Until the files have been read again after a change. */
export const hasRead = ({ page }) => page.locator('.decision[aria-busy="false"]').waitFor();

async function answer(tools, label: RegExp, text: string) {
  const box = tools.page.getByLabel(label);
  await box.fill(text);
  await box.press("Enter");
  await box.waitFor({ state: "detached" });
  await hasRead(tools);
}

/** Up to where the files can be used. */
export async function settleDistributor(tools) {
  await setDay(tools, TODAY);
  await tools.drop(filesOf("distributor"));
  await answer(tools, /such as 20%/, "20%");
}

export async function settleRoaster(tools) {
  await setDay(tools, TODAY);
  await tools.drop(filesOf("roaster"));
  const count = tools.page.getByRole("group", { name: "stock-count.csv", exact: true });
  for (const header of ["Full bags", "Open bag (kg)", "Pieces"]) {
    await count.getByLabel(`Meaning of ${header}`).selectOption({ label: "On hand" });
    await hasRead(tools);
  }
  await answer(tools, /a name of its own/, "Ethiopia Guji, roasted");
  await tools.press("It is EUR");
  await answer(tools, /1 USD costs in EUR/, "0.92");
  await answer(tools, /such as 20%/, "20%");
}

/** These end on Order now, while the plan is still being worked out. */
export async function importDistributor(tools) {
  await settleDistributor(tools);
  await tools.press("Use these files");
}

export async function importRoaster(tools) {
  await settleRoaster(tools);
  await tools.press("Use these files");
}
