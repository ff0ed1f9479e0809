// An item's past use, its forecast and its stock, as plain SVG.
import { largest } from "@lotwise/shared/words";
import { html, nothing, svg } from "lit";
import type { Past } from "../document/history.ts";
import { roughly } from "./figures.ts";
import type { Item } from "./items.ts";

const SMALL = { width: 88, height: 24, past: 39, ahead: 13 };
const LARGE = { width: 340, height: 112, top: 16, below: 18 };
/** Four periods in five fall between these normal scores. */
const BAND = 1.2816;

type Point = readonly [x: number, y: number];

const path = (points: readonly Point[]) =>
  points.map(([x, y], n) => `${n === 0 ? "M" : "L"}${x.toFixed(1)} ${y.toFixed(1)}`).join("");

/** Each value is level over its own period, so that a single one shows. */
const steps = (values: readonly number[], first: number, x: (n: number) => number, y: (value: number) => number) =>
  values.flatMap((value, n): Point[] => [
    [x(first + n), y(value)],
    [x(first + n + 1), y(value)],
  ]);

export function smallPicture({ stated, use }: Item) {
  const { width, height } = SMALL;
  const past = stated.history?.slice(-SMALL.past).map(Number) ?? [];
  const ahead = past.length > 0 ? use.slice(0, SMALL.ahead) : use;
  const most = largest([...past, ...ahead]) || 1;
  const x = (n: number) => (n * width) / (past.length + ahead.length);
  const y = (value: number) => height - 1 - (value / most) * (height - 2);
  const area = path([[0, height], ...steps(past, 0, x, y), [x(past.length), height]]);
  return html`<svg viewBox="0 0 ${width} ${height}" role="img" aria-label=${past.length > 0 ? "Past use and the forecast" : "Planned use"}>
    <path class="past" d=${area} /><path class="ahead" d=${path(steps(ahead, past.length, x, y))} /></svg>`;
}

/** The use that a period stays below, or above, nine times in ten. Use is taken to be lognormal, as the plan takes it. */
export function bandOf(mean: number, deviation: number): [low: number, high: number] {
  const width = mean > 0 ? Math.sqrt(Math.log1p((deviation / mean) ** 2)) : 0;
  return [mean * Math.exp(-width * (BAND + width / 2)), mean * Math.exp(width * (BAND - width / 2))];
}

function frame(label: string, most: number, zero: number, ends: readonly string[], content: unknown) {
  const { width, height, top, below } = LARGE;
  return html`<svg class="large" viewBox="0 0 ${width} ${height + below}" role="img" aria-label=${label}>
    <path class="rule" d="M0 ${top}H${width}M0 ${zero}H${width}" /><text y=${top - 4}>${roughly(most)}</text>${content}
    <text y=${height + 14}>${ends[0]}</text><text x=${width} y=${height + 14} text-anchor="end">${ends[1]}</text></svg>`;
}

export interface UsePicture {
  readonly past: readonly Past[];
  readonly ahead: readonly number[];
  readonly deviations: readonly number[] | undefined;
  /** The first and the last date. */
  readonly ends: readonly string[];
  readonly chosen: string | undefined;
  choose(date: string): void;
}

export function usePicture({ past, ahead, deviations, ends, chosen, choose }: UsePicture) {
  const { width, height, top } = LARGE;
  const bands = ahead.map((mean, period) => bandOf(mean, deviations?.[period] ?? 0));
  const most = largest([...past.map(({ use }) => use ?? 0), ...ahead, ...bands.map(([, high]) => high)]) || 1;
  const x = (n: number) => (n * width) / (past.length + ahead.length);
  const y = (value: number) => height - (value / most) * (height - top);
  const edge = (side: number) =>
    steps(
      bands.map((band) => band[side]),
      past.length,
      x,
      y,
    );
  const bar = ({ date, use, isOneOff }: Past, n: number) =>
    svg`<g class="past ${isOneOff ? "one-off" : ""} ${date === chosen ? "chosen" : ""}" @click=${() => use !== null && choose(date)}>
      <rect class="reach" x=${x(n)} width=${x(1)} y=${top} height=${height - top} />
      <rect x=${x(n + 0.1)} width=${x(0.8)} y=${y(use ?? 0)} height=${height - y(use ?? 0)} /></g>`;
  return frame(past.length > 0 ? "Past use, and the forecast with its band" : "Planned use", most, height, ends, [
    past.map(bar),
    deviations ? svg`<path class="band" d=${path([...edge(1), ...edge(0).reverse()])} />` : nothing,
    svg`<path class="ahead" d=${path(steps(ahead, past.length, x, y))} />`,
  ]);
}

export function stockPicture(stock: readonly number[], ends: readonly string[]) {
  const { width, height, top } = LARGE;
  const [most, least] = [largest(stock) || 1, Math.min(0, ...stock)];
  const y = (value: number) => top + ((most - value) / (most - least)) * (height - top);
  const each = width / stock.length;
  const bar = (value: number, n: number) =>
    svg`<rect class=${value < 0 ? "owed" : "held"} x=${(n + 0.12) * each} width=${0.76 * each} y=${y(Math.max(0, value))} height=${Math.abs(y(value) - y(0))} />`;
  return frame("Stock at the end of each period", most, y(0), ends, stock.map(bar));
}
