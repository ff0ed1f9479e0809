// The Web Worker that finds a large problem's bound, while the one that started it finds the plan.
import { loadBoundTask } from "@lotwise/shared/threads";

addEventListener("message", async ({ data }) => (await loadBoundTask())(data, (report) => postMessage(report)));
