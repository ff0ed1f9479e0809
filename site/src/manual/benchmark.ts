// The figures that `npm run bench` wrote, arranged for the page.
import { formatNumber } from "@lotwise/shared/text";
import data from "../data/benchmark.json" with { type: "json" };
import { COLOURS } from "../planner/charts/spec.ts";

export { data };

const { rows, timesFaster } = data.paperSizes;
const COLUMNS = {
  search: "search",
  coq: "coq",
  "coq-published": "coq-published",
  baseline: "baseline",
  highs: "HiGHS",
  scip: "SCIP",
  network: "Either, on the network",
} as const;
const names = Object.keys(COLUMNS) as (keyof typeof COLUMNS)[];

/** Against the faster solver, on the faster of the two models that owe nothing to our search. */
export const headline = formatNumber(timesFaster.direct.auto);

const milliseconds = (cell: { ms: number; unfinished: number } | null) =>
  cell ? `${cell.unfinished > 0 ? "> " : ""}${formatNumber(cell.ms)}` : "too large";

export const sizes = {
  head: ["Size", ...Object.values(COLUMNS)],
  rows: rows.map((row) => [row.size, ...names.map((name) => milliseconds(row[name]))]),
};

const LINES = { search: COLOURS.teal, network: COLOURS.blue, highs: COLOURS.amber, scip: "#8a939b" } as const;

export const chart = {
  description: "Milliseconds to a proved plan at each size, on a logarithmic scale. The table below has the figures.",
  config: {
    type: "line",
    data: {
      labels: rows.map(({ size }) => size.replaceAll(" ", "")),
      datasets: (Object.keys(LINES) as (keyof typeof LINES)[]).map((name) => ({
        label: COLUMNS[name],
        data: rows.map((row) => row[name].ms),
        showLine: false,
        pointRadius: 4,
        backgroundColor: LINES[name],
      })),
    },
    options: {
      scales: {
        y: { type: "logarithmic", title: { display: true, text: "milliseconds" }, ticks: { maxTicksLimit: 7 } },
      },
    },
  },
};

const span = (values: number[]) =>
  [
    ...new Set([Math.min(...values), Math.max(...values)].map((value) => formatNumber(Number(value.toPrecision(2))))),
  ].join(" to ");

export const large = {
  head: ["Size", "Shape", "Proved", "Widest gap", "Seconds", "Work", "MB"],
  rows: data.large.map(({ size, shape, method, runs }) => [
    size,
    method === "auto" ? shape : `on ${method}`,
    `${runs.filter(({ status }) => status === "optimal").length} of ${runs.length}`,
    `${span([100 * Math.max(...runs.map(({ gap }) => gap))])}%`,
    span(runs.map(({ ms }) => ms / 1000)),
    span(runs.map(({ work }) => work)),
    Math.max(...runs.map(({ megabytes }) => megabytes)),
  ]),
};

const percent = (fractions: (number | null)[]) => {
  const known = fractions.filter((one) => one !== null);
  const none = fractions.length - known.length;
  const figures = known.length > 0 ? [`${span(known.map((one) => 100 * one))}%`] : [];
  return [...figures, ...(none > 0 ? [`no plan in ${none} of ${fractions.length}`] : [])].join(", ");
};

export const suppliers = {
  head: ["Size", "auto", "HiGHS", "SCIP", COLUMNS.network],
  rows: data.suppliers.rows.map(({ size, auto, highs, scip, network }) => [
    size,
    ...[auto, highs, scip, network].map(milliseconds),
  ]),
};

export const families = {
  head: ["Family", "Size", "Proved", "Gap", "Work", "Dearer at 0.2", "MB"],
  rows: data.families.map(({ family, size, runs }) => [
    family,
    size,
    `${runs.filter(({ status }) => status === "optimal").length} of ${runs.length}`,
    percent(runs.map(({ gap }) => gap)),
    span(runs.map(({ work }) => work)),
    percent(runs.map(({ early }) => early)),
    Math.max(...runs.map(({ megabytes }) => megabytes)),
  ]),
};

export const firms = {
  head: ["Family", "Size", "From", "Gap", "Seconds", "MB"],
  rows: data.firms.map(({ family, size, fromHistory, isCapped, runs }) => [
    family,
    size,
    fromHistory ? "a history" : "a forecast",
    percent(runs.map(({ gap }) => gap)),
    span(runs.map(({ ms }) => ms / 1000)),
    `${formatNumber(Math.max(...runs.map(({ megabytes }) => megabytes)))}${isCapped ? "" : ", no cap"}`,
  ]),
};

const RACERS = { lotwise: "Lotwise", highs: "HiGHS", scip: "SCIP" } as const;
const racers = Object.keys(RACERS) as (keyof typeof RACERS)[];
const share = (value: number | null) =>
  value === null ? "none" : `${value > 0 ? "+" : ""}${span([100 * value])}%`.replace("-", "−");

export const race = (figure: "cost" | "bound") => ({
  head: ["Problem", "Solver", ...data.race.moments.map((moment) => `${moment} s`)],
  rows: data.race.rows.flatMap((row) =>
    racers.map((name, n) => [
      n === 0 ? `${row.family}, ${row.size}` : "",
      RACERS[name],
      ...row[name].map((moment) => share(moment[figure])),
    ]),
  ),
});

export const firstPlans = {
  head: ["Size", "Work limit", "Above the bound by"],
  rows: data.firstPlans.map(({ size, workLimit, dearer }) => [size, workLimit, percent(dearer)]),
};

const paced = (runs: readonly { ms: number; work: number }[]) =>
  span(runs.filter(({ work }) => work >= 1).map(({ ms, work }) => ms / 1000 / work));

export const secondsPerUnit = {
  head: ["Problems", "Seconds per unit"],
  rows: [
    ...Object.entries(data.paperSizes.secondsPerUnit).map(([method, { typical }]) => [
      `The paper's sizes, ${method}`,
      typical,
    ]),
    ["Large, with one supplier", paced(data.large.flatMap(({ runs }) => runs))],
    ...[false, true].map((isHistory) => [
      `Whole firms, from ${isHistory ? "a history" : "a forecast"}`,
      paced(data.firms.filter(({ fromHistory }) => fromHistory === isHistory).flatMap(({ runs }) => runs)),
    ]),
    ...[...new Set(data.families.map(({ family }) => family))].map((name) => [
      name,
      paced(data.families.filter(({ family }) => family === name).flatMap(({ runs }) => runs)),
    ]),
  ],
};

/** In whole percent, rounded up, over the firms with 1,000 ingredients. */
export function widestGap(isFromHistory: boolean): number {
  const rows = data.firms.filter(({ size, fromHistory }) => size === "1000 × 30 × 52" && fromHistory === isFromHistory);
  return Math.ceil(100 * Math.max(...rows.flatMap(({ runs }) => runs.map(({ gap }) => gap))));
}
