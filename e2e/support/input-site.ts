/** A small site whose build reads an input of every kind. Each lies where no other check would notice its change. */
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { post } from "../../src/testing/files";
import { minimalSite, VITE_CONFIG } from "./minimal-site";

const page = (loader, imports = "") => `import { component$ } from "@builder.io/qwik";
  import { routeLoader$ } from "@builder.io/qwik-city";
  ${imports}
  export const useText = routeLoader$(async (request) => { ${loader} });
  export default component$(() => <p>{useText().value}</p>);`;

// Like Tailwind's, the plugin reads nothing through Node, and tells Vite what its native scanner has looked at.
// It also loads a module without reading it through Node, as a plugin for images does.
const VITE_INPUTS = `import { existsSync, readFileSync } from "node:fs";
import "sharp"; // Its native code sets a variable, which must not stand in the way of reuse.
import { banner } from "./tools/banner";
const scanner = {
  name: "scanner",
  load: (id) => (id.endsWith("logo.bin") ? "export default 1;" : undefined),
  buildStart() {
    for (const path of ["scanned/a.html", "./scanned/**/*.{html,md}", "watched", "notes/en/a.md"]) this.addWatchFile(path);
  },
};
const facts = [banner, readFileSync("version.txt", "utf8"), existsSync("beta"), process.env["build_" + "name"]];
`;

const CONTENT_CONFIG = `import { readFileSync } from "node:fs";
const words = [readFileSync(new URL("../words.txt", import.meta.url), "utf8"), process.env.last_word];
const addWords = () => (tree) => void tree.children.push({ type: "text", value: words.join(" ") });
export const readLater = () => process.env.READ_LATER;
export default {
  collections: { blog: { dir: "content" }, notes: { dir: "notes", route: "/[locale]/notes/[...slug]", listRoute: false } },
  markdown: { rehypePlugins: [addWords] },
  messages: "messages",
  components: "embeds",
};`;

export function inputSite(name) {
  const posts = Array.from({ length: 30 }, (_, n) => [
    `content/en/p${n}.md`,
    post({ createdAt: `2025-03-${String(n + 1).padStart(2, "0")}` }),
  ]);
  const root = minimalSite(name, {
    ...Object.fromEntries(posts),
    "content/en/code.mdx": post(
      { createdAt: "2025-01-01" },
      "{import.meta.env.SSR && process.env.in_post}\n\n```txt file=../../examples/a.txt\n```",
    ),
    "examples/a.txt": "Knead",
    "notes/en/a.md": post({ draft: true }),
    "vite.config.ts":
      VITE_INPUTS + VITE_CONFIG.replace("{ plugins: [", "{ define: { FACTS: facts }, plugins: [scanner, "),
    "src/content.config.ts": CONTENT_CONFIG,
    "src/routes/word/index.tsx":
      'import word from "word";\nimport logo from "../../../logo.bin";\nexport default () => <p>{word + logo}</p>;',
    "src/routes/clock/index.tsx": page("request.cacheControl({ noStore: true }); return Date.now();"),
    "src/routes/filtered/index.tsx": page(
      "return (await getPosts({ filter: ({ slug }) => slug === 'new' })).total;",
      'import { getPosts } from "qwik-collections";',
    ),
    "src/routes/bundled/index.tsx": page(
      'return [FACTS, import.meta.env.PUBLIC_X, Object.keys(import.meta.glob("../../../data/*.json"))].join();',
    ),
    "src/routes/read/index.tsx": page(
      'return [request.env.get("SECRET"), request.env.get("greet" + "ing"), readFileSync("motto.txt", "utf8")].join();',
      'import { readFileSync } from "node:fs";',
    ),
    ".env": "PUBLIC_X=${HOST_NAME}\nSECRET=from-the-file\n",
    "data/a.json": "1",
    "embeds/": "",
    "logo.bin": "",
    "messages/": "",
    "motto.txt": "Fly",
    "node_modules/word/package.json": '{ "type": "module", "main": "index.js" }',
    "node_modules/word/index.js": 'export default "kite";',
    "package-lock.json": "{}",
    "public/robots.txt": "",
    "scanned/a.html": "",
    "shared/a.txt": "A",
    "shared/b.txt": "B",
    "tools/banner.ts": 'export const banner = "Kites";',
    "version.txt": "1",
    "watched/a.txt": "",
    "words.txt": "First",
  });
  symlinkSync("../shared", join(root, "public/linked"));
  return root;
}
