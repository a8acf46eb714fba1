import type { Connect, Plugin } from "vite";
import type { Project } from "../compiler/project/project.js";

// Captures the file in `/app/src/photo.png?responsive`.
const RESPONSIVE_IMPORT = /^([^?]+)\?responsive$/;

/** `import photo from "./photo.png?responsive"`. A site with no such import never loads the code for it. */
export function responsivePlugin(project: () => Project): Plugin {
  // In development, each imported picture has a handler for its variants. They are kept by the start of their URLs.
  const servers = new Map<string, Connect.NextHandleFunction>();
  return {
    name: "qwik-collections:responsive",
    enforce: "pre",
    configureServer({ middlewares }) {
      middlewares.use((request, response, next) => {
        const serve = servers.get(request.url?.split("/@imagetools/")[0] ?? "");
        return serve ? serve(request, response, next) : next();
      });
    },
    async load(id) {
      const [, file] = RESPONSIVE_IMPORT.exec(id) ?? [];
      if (!file) return undefined;
      const { loadResponsive } = await import("./responsive-module.js");
      this.addWatchFile(file);
      return loadResponsive(this, file, project(), servers);
    },
  };
}
