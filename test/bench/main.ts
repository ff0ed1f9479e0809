// npm run bench [-- SECTION...]. Writes the figures that the manual shows. Every ratio is within one section's run.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { families, firstPlans, passes, suppliers } from "./buyers.ts";
import { firmRatios, firms } from "./firms.ts";
import { isolate } from "./isolate.ts";
import { large, scaling } from "./large.ts";
import { paperSizes } from "./paper-sizes.ts";
import { planner } from "./planner.ts";
import { race } from "./race.ts";
import { reading } from "./reading.ts";

const SECTIONS = {
  paperSizes,
  suppliers,
  race,
  firms,
  firmRatios,
  families,
  firstPlans,
  passes,
  large,
  scaling,
  isolate,
  reading,
  planner,
};
const file = new URL("../../site/src/data/benchmark.json", import.meta.url);

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
const data = existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {};
data.machine = `${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}`;
for (const name of chosen) {
  if (!Object.hasOwn(SECTIONS, name)) throw new Error(`The sections are ${Object.keys(SECTIONS).join(", ")}.`);
  console.log(`# ${name}`);
  data[name] = await SECTIONS[name]();
  if (!Array.isArray(data[name])) console.log({ ...data[name], rows: undefined });
  writeFileSync(file, `${JSON.stringify(data, null, 2)}\n`);
}
