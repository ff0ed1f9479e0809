// What workerd uses of the machine, as Linux reports it.
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { FROZEN_CLOCK, post, startBundle } from "./worker.ts";

const read = (path) => readFileSync(`/proc/${path}`, "utf8");
const children = () =>
  readdirSync("/proc/self/task").flatMap((task) => read(`self/task/${task}/children`).match(/\d+/g) ?? []);

/** A capped isolate. `send` and `measure` say what a request or an action took, and ends workerd if that is more than `seconds` of CPU. */
export async function startMetered(bundle, { seconds = 120, ...options } = {}) {
  const before = children();
  const worker = await startBundle(bundle, { prelude: FROZEN_CLOCK, isCapped: true, ...options });
  const pid = children().find((one) => !before.includes(one) && read(`${one}/comm`).startsWith("workerd"));
  const milliseconds = () => Number.parseInt(read(`${pid}/schedstat`), 10) / 1e6;
  const megabytes = (name) => Number(new RegExp(`${name}:\\s*(\\d+)`).exec(read(`${pid}/status`))[1]) / 1024;
  const idle = megabytes("VmRSS");

  async function measure(action) {
    // Resets the high-water mark.
    writeFileSync(`/proc/${pid}/clear_refs`, "5");
    const start = milliseconds();
    const watchdog = setInterval(() => milliseconds() - start > 1000 * seconds && process.kill(pid, "SIGKILL"), 1000);
    try {
      return { ...(await action()), ms: milliseconds() - start, grown: megabytes("VmHWM") - idle };
    } finally {
      clearInterval(watchdog);
    }
  }
  const send = (route, body, headers) =>
    measure(async () => {
      const response = await post(worker.origin, route, body, headers);
      return { status: response.status, text: await response.text() };
    });
  return { ...worker, measure, send };
}

/** Gives a function for the megabytes that the isolate holds, typed arrays included. It needs an `inspectorPort`. */
export async function watchMemory(miniflare) {
  const socket = new WebSocket(`${(await miniflare.getInspectorURL()).origin}/core:user:lotwise`);
  await once(socket, "open");
  let id = 0;
  const ask = (method) =>
    new Promise((done) => {
      const mine = ++id;
      socket.onmessage = ({ data }) => JSON.parse(data).id === mine && done(JSON.parse(data).result);
      socket.send(JSON.stringify({ id: mine, method }));
    });
  return async ({ afterCollecting = false } = {}) => {
    if (afterCollecting) await ask("HeapProfiler.takeHeapSnapshot");
    const { usedSize, backingStorageSize = 0 } = await ask("Runtime.getHeapUsage");
    return Number(((usedSize + backingStorageSize) / 2 ** 20).toFixed(1));
  };
}
