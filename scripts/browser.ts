// Finds Chromium for the browser tests. Run as a script, it installs Debian's if there is none.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

function onPath(...names: string[]): string | undefined {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(existsSync);
}

export function findChromium(): string | undefined {
  return process.env.CHROMIUM ?? onPath("chromium", "chromium-browser", "google-chrome");
}

if (import.meta.main && !findChromium()) {
  if (!onPath("apt-get")) throw new Error("The browser tests need Chromium. Install it, or set CHROMIUM to its path.");
  console.log("Installing Debian's chromium package for the browser tests.");
  const [command, ...prefix] = [
    ...(process.getuid?.() === 0 ? [] : ["sudo"]),
    "env",
    "DEBIAN_FRONTEND=noninteractive",
    "apt-get",
    "-qq",
  ];
  for (const step of [["update"], ["install", "--yes", "--no-install-recommends", "chromium"]]) {
    execFileSync(command, [...prefix, ...step], { stdio: ["inherit", "ignore", "inherit"] });
  }
}
