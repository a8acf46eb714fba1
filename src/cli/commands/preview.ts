import { once } from "node:events";
import { existsSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { join, resolve } from "node:path";
import { defineCommand } from "citty";
import { createPreviewServer, readBuiltBase } from "../../build/preview.js";
import { loadProject, splitSiteUrl } from "../../compiler/project/project.js";
import { errorToMessage } from "../../problems/problems.js";
import { hasAdapter } from "../server-adapter.js";
import { UsageError } from "../terminal.js";

export default defineCommand({
  meta: { name: "preview", description: "Serve the built site as a plain file host would" },
  args: {
    dir: { type: "string", description: "The built site", default: "dist" },
    port: { type: "string", description: "Default: PORT, or else 4173" },
    host: { type: "string", description: "Default: HOST, or else localhost" },
  },
  async run({ args }) {
    const { port = process.env.PORT || "4173", host = process.env.HOST || "localhost" } = args;
    const dir = resolve(args.dir);
    if (!existsSync(dir)) throw new UsageError(`There is no ${args.dir} folder. Build the site first.`);
    if (!existsSync(join(dir, "index.html"))) {
      const fix = hasAdapter(process.cwd()) ? "`npm run serve` runs that server." : "`npm run build` writes the pages.";
      console.warn(`${args.dir} has no home page, so it may hold only a server's files. ${fix}`);
    }
    const base = readBuiltBase(dir) ?? splitSiteUrl((await loadProject(process.cwd())).options.site).base;
    const server = createPreviewServer(dir, base);
    try {
      await once(server.listen(Number(port), host), "listening");
    } catch (error) {
      throw new UsageError(`Cannot listen on port ${port}: ${errorToMessage(error)}. Choose another with --port.`);
    }
    console.log(`Serving ${args.dir} at http://${host}:${(server.address() as AddressInfo).port}${base}`);
  },
});
