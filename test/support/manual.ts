import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./worker.ts";

const DOCS = "site/src/content/docs";
const sources = readdirSync(join(ROOT, DOCS), { recursive: true }).filter((path) => path.endsWith(".mdx"));

/** The address of each page of the site. */
export const PAGES = ["/demo/", ...sources.map((path) => `/${path.replace(/\.mdx$/, "/").replace("index/", "")}`)];

/** The fenced blocks in a language, in the README and the manual. `output` is the block titled "Output" after one. */
export function samples(language) {
  return ["README.md", ...sources.map((path) => join(DOCS, path))].flatMap((file) => {
    const blocks = [...readFileSync(join(ROOT, file), "utf8").matchAll(/^```(\w+)(.*)\n([\s\S]*?)^```$/gm)];
    return blocks.flatMap(([, kind, title, code], index) => {
      const output = blocks[index + 1]?.[2].includes('"Output"') ? blocks[index + 1][3] : undefined;
      return kind === language ? [{ file, title, code, output }] : [];
    });
  });
}

/** The attributes and the events of <lotwise-planner>, as the manual's tables list them. */
export function elementNames() {
  const page = readFileSync(join(ROOT, DOCS, "guides/embedding.mdx"), "utf8");
  const names = [...page.matchAll(/^\| `([\w-]+)` \|/gm)].map(([, name]) => name);
  return Object.groupBy(names, (name) => (name.startsWith("lotwise-") ? "event" : "attribute"));
}
