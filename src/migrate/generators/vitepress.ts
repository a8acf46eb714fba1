import { join } from "node:path";
import { isWithin, textOrEmpty } from "../../files/files.js";
import { textAt, type Conversion, type Fields, type Generator, type OldSite } from "../model.js";
import { readCodeConfig } from "../old-code.js";
import { filesLike, holds } from "../old-config.js";
import { byGlobs, pathFrom, settingOf } from "../withheld.js";
import { stemOf } from "../old-posts.js";
import { rule } from "../shortcodes.js";

const commentOutScripts: Conversion = (text, post) =>
  text.replace(/^<script setup\b[^]*?<\/script>/gm, (script) => {
    post.left.push({
      message: "Vue's script is now a comment, and what used it is plain text.",
      near: "<script setup",
    });
    return `<!-- ${script.replaceAll("-->", "-- >")} -->`;
  });

function readConfig(root: string): Fields {
  const folder = join(root, ".vitepress");
  const config = readCodeConfig([
    ...filesLike(folder, /^config\.m?[jt]s$/),
    ...filesLike(join(folder, "config"), /^index\./),
  ]);
  return { ...config, lang: undefined, locale: textAt(config, "locales.root.lang", "lang") };
}

const sourceOf = ({ root, config }: OldSite) => join(root, textAt(config, "srcDir") ?? "");

export const vitepress: Generator = {
  name: "VitePress",
  signs: ".vitepress/, or an index.md with layout: home",
  isRoot: (root) => holds(root, /^\.vitepress$/),
  isLikelyRoot: (dir) => /^layout: home\s*$/m.test(textOrEmpty(join(dir, "index.md"))),
  readConfig,
  hasRoutesInCode: true,
  selectFiles: (files, site) =>
    files.filter(({ file }) => isWithin(sourceOf(site), file) && !isWithin(join(sourceOf(site), "public"), file)),
  findWithheld(post, site) {
    const path = pathFrom(sourceOf(site), post);
    if (/\[\w+\]/.test(path)) return "it is a template, from which code made the pages";
    return byGlobs("srcExclude", settingOf(site, site.config, "srcExclude"), path, "left out");
  },
  contentDepth: (site) =>
    pathFrom(site.root, { file: sourceOf(site) })
      .split("/")
      .filter(Boolean).length,
  // `cleanUrls` only changes the links, and most hosts serve a page both with `.html` and without.
  oldUrls: ({ post, prefix, fill }) =>
    [fill("/:path/"), ...(stemOf(post) === "index" ? [] : [fill("/:path.html")])].map((url) => prefix + url),
  hasNoTrailingSlash: true,
  staticFolders: ["public", "src/public", ""],
  pathAliases: { "@/": "" },
  proseConversions: [commentOutScripts, rule("table of contents", String.raw`^\[\[toc\]\]`)],
};
