// Another Worker that calls Lotwise without leaving Cloudflare. Its wrangler.toml has:
//   services = [{ binding = "LOTWISE", service = "lotwise" }]
import { createClient } from "lotwise/client";

export default {
  async fetch(request, env) {
    const lotwise = createClient("https://lotwise", { fetch: (url, init) => env.LOTWISE.fetch(url, init) });
    const { status, totalCost } = await lotwise.solve(await request.json());
    return Response.json({ status, totalCost });
  },
};
