import { unified } from "@astrojs/markdown-remark";
import starlight from "@astrojs/starlight";
import { defineConfig } from "astro/config";
import rehypeKatex from "rehype-katex";
import remarkMath from "remark-math";
import { embed } from "./build/embed.ts";
import { focusableWideParts } from "./build/focusable-wide-parts.ts";
import { headers } from "./build/headers.ts";

/** Only the group of the page in hand is open, so that all of them are in view. */
const group = (label: string, ...items: string[]) => ({
  collapsed: true,
  label,
  items: items.flatMap((pages) => pages.split(" ")),
});

export default defineConfig({
  markdown: { processor: unified({ remarkPlugins: [remarkMath], rehypePlugins: [rehypeKatex, focusableWideParts] }) },
  integrations: [
    embed(),
    starlight({
      title: "Lotwise",
      logo: { src: "./public/favicon.svg" },
      customCss: ["katex/dist/katex.min.css", "./src/manual/manual.css"],
      components: { Hero: "./src/manual/Hero.astro", SocialIcons: "./src/manual/HeaderLinks.astro" },
      head: [{ tag: "script", attrs: { type: "module", src: "/embed/planner.js" } }],
      expressiveCode: { styleOverrides: { codeFontSize: "0.8rem" } },
      sidebar: [
        { label: "Open the planner", link: "/demo/" },
        group("Get started", "guides/tutorial guides/files guides/history guides/replay guides/not-covered"),
        group(
          "Every week",
          "guides/review guides/sending guides/open-orders guides/next-week guides/answers guides/planner guides/backups",
        ),
        group(
          "Your terms",
          "guides/modelling guides/suppliers guides/orders guides/importing guides/blends guides/stock",
        ),
        group(
          "For developers",
          "guides/first-call guides/scripts guides/mappings guides/results guides/jobs guides/deploying guides/embedding guides/limits",
        ),
        group(
          "Reference",
          "reference/api reference/library reference/command reference/problem reference/result reference/orders",
          "reference/tables reference/exports reference/mapping reference/architecture",
        ),
        group(
          "For readers of the paper",
          "method/model method/quantities method/network method/paper method/search method/suppliers",
          "method/expected-cost method/forecasts method/benchmark method/evidence",
        ),
        "reference/glossary",
      ],
    }),
    headers(),
  ],
});
