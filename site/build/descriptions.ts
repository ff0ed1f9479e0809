import type { Plugin } from "rolldown";
import { Visitor } from "rolldown/utils";

/** Leaves the schemas' descriptions out of a bundle that shows none. */
export const withoutDescriptions: Plugin = {
  name: "without-descriptions",
  transform: {
    filter: { id: /[\\/]problem[\\/]schemas[\\/]/ },
    handler(code, id) {
      const texts: { start: number; end: number }[] = [];
      new Visitor({
        CallExpression({ callee, arguments: [, text] }) {
          const describes = callee.type === "Identifier" && ["described", "optional"].includes(callee.name);
          if (describes && text?.type === "Literal") texts.push(text);
        },
      }).visit(this.parse(code, { lang: id.endsWith(".ts") ? "ts" : "js" }));
      return texts
        .sort((a, b) => b.start - a.start)
        .reduce((rest, { start, end }) => `${rest.slice(0, start)}""${rest.slice(end)}`, code);
    },
  },
};
