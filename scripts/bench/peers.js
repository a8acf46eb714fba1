// Astro and the Node that it needs go into a temporary folder: they are no dependencies of the project.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

// By month, so that "latest" stays so.
export const PEERS = join(tmpdir(), `qwik-collections-bench-${new Date().toISOString().slice(0, 7)}`);

const versionOf = (name, folder = PEERS) =>
  JSON.parse(readFileSync(join(folder, "node_modules", name, "package.json"), "utf8")).version;

function install(folder, packages) {
  if (packages.every((name) => existsSync(join(folder, "node_modules", name.replace(/@[\w.]+$/, ""))))) return;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  execFileSync("npm", ["install", "--ignore-scripts", "--loglevel=error", ...packages], {
    cwd: folder,
    stdio: ["ignore", 2, 2],
  });
}

export function installLighthouse() {
  install(`${PEERS}-lighthouse`, ["lighthouse@12.2.3"]);
  return join(`${PEERS}-lighthouse`, "node_modules/lighthouse/cli/index.js");
}

/** npm's Pagefind is the extended build, which cuts Chinese, Japanese and Thai into words. */
export function installPagefind() {
  const folder = `${PEERS}-pagefind`;
  install(folder, ["pagefind@latest"]);
  return { cli: join(folder, "node_modules/pagefind/lib/runner/bin.cjs"), version: versionOf("pagefind", folder) };
}

export function installPeers() {
  const isNodeRecent = Number(process.versions.node.split(".")[0]) >= 24;
  const nodePackage = `node-${process.platform}-${process.arch}`;
  install(PEERS, [
    "astro@latest",
    "@astrojs/mdx@latest",
    "@astrojs/markdown-remark@latest",
    ...(isNodeRecent ? [] : [`${nodePackage}@24`]),
  ]);
  const hugo = /v([\d.]+)/.exec(spawnSync("hugo", ["version"], { encoding: "utf8" }).stdout ?? "")?.[1];
  return {
    node: isNodeRecent ? process.execPath : join(PEERS, "node_modules", nodePackage, "bin/node"),
    versions: { node: isNodeRecent ? process.versions.node : versionOf(nodePackage), astro: versionOf("astro"), hugo },
  };
}
