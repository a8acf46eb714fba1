/** The styles and scripts in `browser/`. A body carries those that its constructs need, so no other page pays for them. */
import { fileURLToPath } from "node:url";
import type { Root } from "hast";
import { BROWSER_FILES_CLASS } from "../content/constructs.js";
import { getOrMake } from "../content/get-or-make.js";
import { element, textNode } from "./elements.js";

const minified = new Map<string, Promise<string>>();

async function minify(name: string): Promise<string> {
  const { build } = await import("esbuild");
  const entryPoints = [fileURLToPath(new URL(`browser/${name}`, import.meta.url))];
  const { outputFiles } = await build({ entryPoints, bundle: true, minify: true, target: "es2022", write: false });
  return outputFiles[0]?.text.trim() ?? "";
}

async function joinFiles(names: string[], extension: string): Promise<string> {
  const wanted = [...new Set(names)].filter((name) => name.endsWith(extension)).sort();
  return (await Promise.all(wanted.map((name) => getOrMake(minified, name, () => minify(name))))).join("");
}

/** They go first, so that a browser has them before it draws what they are for. A site's own CSS beats the layer. */
export async function addBrowserFiles(tree: Root, names: string[]): Promise<{ hasScript: boolean }> {
  if (names.length === 0) return { hasScript: false };
  const [css, script] = await Promise.all([joinFiles(names, ".css"), joinFiles(names, ".js")]);
  const children = [element("style", {}, [textNode(`@layer qwik-collections{${css}}`)])];
  if (script) children.push(element("script", {}, [textNode(script)]));
  tree.children.unshift(element("span", { className: [BROWSER_FILES_CLASS], hidden: true }, children));
  return { hasScript: Boolean(script) };
}
