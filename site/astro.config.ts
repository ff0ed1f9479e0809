import { unified } from "@astrojs/markdown-remark";
import starlight from "@astrojs/starlight";
import { defineConfig } from "astro/config";
import rehypeKatex from "rehype-katex";
import remarkMath from "remark-math";
import { embed } from "./build/embed.ts";
import { focusableWideParts } from "./build/focusable-wide-parts.ts";
import { headers } from "./build/headers.ts";

/** Only the group of the page in hand is open, so that all three paths are in view. */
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
      components: { SocialIcons: "./src/manual/HeaderLinks.astro" },
      head: [{ tag: "script", attrs: { type: "module", src: "/embed/planner.js" } }],
      expressiveCode: { styleOverrides: { codeFontSize: "0.8rem" } },
      sidebar: [
        { label: "Start", link: "/" },
        { label: "Planner", link: "/demo/" },
        group(
          "For buyers",
          "guides/tutorial guides/sending guides/next-week guides/history guides/replay guides/planner guides/spreadsheets guides/exports guides/mappings guides/answers",
          "guides/modelling guides/suppliers guides/orders guides/importing guides/blends guides/stock",
        ),
        group(
          "For developers",
          "guides/first-call guides/jobs guides/deploying guides/embedding guides/limits",
          "reference/api reference/library reference/command reference/problem reference/result reference/mapping reference/architecture",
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
