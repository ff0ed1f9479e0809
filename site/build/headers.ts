import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import type { AstroIntegration } from "astro";

/** Writes the `_headers` file from which Cloudflare takes the static pages' headers. */
export function headers(): AstroIntegration {
  return {
    name: "headers",
    hooks: {
      "astro:build:done"({ dir }) {
        const pages = readdirSync(dir, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".html"));
        // Starlight has a few inline scripts. They are allowed by their hashes, and no others are.
        const scripts = pages.flatMap((page) =>
          [...readFileSync(new URL(page, dir), "utf8").matchAll(/<script(?: [^>]*)?>(.*?)<\/script>/gs)].map(
            ([, code]) => code,
          ),
        );
        const hashes = [...new Set(scripts)]
          .filter((code) => code !== "")
          .map((code) => `'sha256-${createHash("sha256").update(code).digest("base64")}'`);
        const policy = [
          "default-src 'self'",
          `script-src 'self' 'wasm-unsafe-eval' ${hashes.join(" ")}`,
          "style-src 'self' 'unsafe-inline'",
          "img-src 'self' data:",
          "font-src 'self' data:",
          "object-src 'none'",
          "base-uri 'none'",
          "form-action 'self'",
          "frame-ancestors 'none'",
        ];
        const rules = {
          "/*": [
            `Content-Security-Policy: ${policy.join("; ")}`,
            "X-Content-Type-Options: nosniff",
            "Referrer-Policy: no-referrer",
            "Strict-Transport-Security: max-age=31536000",
          ],
          "/embed*": ["Access-Control-Allow-Origin: *"],
          "/_astro/*": ["Cache-Control: public, max-age=31536000, immutable"],
        };
        writeFileSync(
          new URL("_headers", dir),
          Object.entries(rules)
            .map(([path, lines]) => `${path}\n  ${lines.join("\n  ")}\n`)
            .join(""),
        );
      },
    },
  };
}
