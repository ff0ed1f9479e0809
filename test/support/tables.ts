// Folders of made-up files, and the options that their flags stand for.
import { readdirSync, readFileSync } from "node:fs";

export const filesIn = (folder, names = readdirSync(folder)) =>
  names.map((name) => ({ name, content: readFileSync(`${folder}/${name}`) }));

/** From names to texts, in which "|" ends a row. */
export const filesOf = (texts) =>
  Object.entries(texts).map(([name, text]) => ({
    name,
    content: typeof text === "string" ? text.replaceAll("|", "\n") : text,
  }));

/** Each has the files and the flags of one run of the command, and what it should give. */
export function tableCases(root) {
  return readdirSync(root).map((name) => {
    const { args, expect: right } = JSON.parse(readFileSync(`${root}/${name}/case.json`, "utf8"));
    const first = args.findIndex((arg) => arg.startsWith("--"));
    const flags = first < 0 ? [] : args.splice(first);
    const keyOf = (flag) => flag.slice(2).replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    const options = Object.fromEntries(
      flags.flatMap((flag, n) => (n % 2 ? [] : [[keyOf(flag), Number(flags[n + 1]) || flags[n + 1]]])),
    );
    return { name, files: filesIn(`${root}/${name}`, args), options, right };
  });
}
