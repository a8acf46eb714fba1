import { createHash } from "node:crypto";
import { appendFileSync, cpSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { firstPostFile, makeCold, postFiles, REPO } from "./contenders.js";
import { addPhotographs, makeCorpus, makeLongPost, makeLongPostCorpus, varyComponents } from "./corpora.js";
import { measureBuild, measureDevelopment, median } from "./measure.js";
import { LIGHTHOUSE_PORT, measureLighthouse, measureTransfers } from "./readers.js";

const photographCount = (posts) => Math.min(posts, 100);

const filesIn = ({ root }, pattern) =>
  readdirSync(join(root, "dist"), { recursive: true })
    .filter((path) => pattern.test(path))
    .map((path) => join(root, "dist", path));

/** Also checks that the contender did the work. */
function postPages(contender) {
  const posts = postFiles(join(contender.root, "content")).length;
  const pages = filesIn(contender, /\/index\.html$/);
  const isHighlighted = pages.some((page) => /<pre[^]*?<span style="color/.test(readFileSync(page, "utf8")));
  if (pages.length < posts || !isHighlighted)
    throw new Error(`${contender.root} has ${pages.length} of ${posts} pages, or no highlighting.`);
  return pages;
}

async function coldBuild(name, contender) {
  makeCold(contender);
  const { seconds, megabytes } = await measureBuild(contender);
  const pages = postPages(contender);
  const sample = pages.filter((_, at) => at % Math.ceil(pages.length / 100) === 0);
  return {
    "time (s)": seconds,
    "memory (MB)": megabytes,
    "post, gzip (kB)": median(sample.map((file) => gzipSync(readFileSync(file)).length)) / 1000,
  };
}

function describeFiles(contender) {
  const files = filesIn(contender, /./).filter((file) => statSync(file).isFile());
  return new Set(files.map((file) => file + createHash("sha1").update(readFileSync(file)).digest("hex")));
}

async function rebuildWith(contender, words) {
  const { seconds } = await measureBuild(contender);
  if (!filesIn(contender, /\.html$/).some((page) => readFileSync(page, "utf8").includes(words)))
    throw new Error(`No page of ${contender.root} shows the change.`);
  return seconds;
}

async function coldThenChanged(name, contender, rebuilds) {
  const cold = await coldBuild(name, contender);
  if (!rebuilds) return cold;
  const words = `Edit${Date.now()}`;
  appendFileSync(firstPostFile(contender), `\n${words}\n`);
  const afterEdit = await rebuildWith(contender, words);

  const before = describeFiles(contender);
  const folder = join(contender.root, "content/en/a-new-post");
  const frontmatter = 'title: "A new post"\ndescription: "News"\ncreatedAt: "2025-06-01"\ntags: [topic-1]';
  mkdirSync(folder);
  const fileName = basename(firstPostFile(contender)).replace(/.*\./, "index.");
  writeFileSync(join(folder, fileName), `---\n${frontmatter}\n---\n\nNew${words}\n`);
  const afterAdding = await rebuildWith(contender, `New${words}`);
  const changed = [...describeFiles(contender)].filter((file) => !before.has(file));
  rmSync(folder, { recursive: true });
  return {
    ...cold,
    "rebuild after an edit (s)": afterEdit,
    "rebuild after a new post (s)": afterAdding,
    "files that a new post changes": changed.length,
  };
}

async function transfers(name, contender) {
  await coldBuild(name, contender);
  return measureTransfers(contender);
}

async function development(name, contender) {
  makeCold(contender);
  const { startSeconds, editSeconds } = await measureDevelopment(contender, firstPostFile(contender));
  return { "start to first page (s)": startSeconds, "edit to changed page (s)": editSeconds };
}

async function photographs(name, contender) {
  const cold = await coldBuild(name, contender);
  const warm = await measureBuild(contender);
  const urls = postPages(contender).flatMap((file) => readFileSync(file, "utf8").match(/\/[\w/.-]+(?= \d+w)/g));
  const megabytes = (type) =>
    [...new Set(urls)].reduce(
      (sum, url) => sum + (url.endsWith(type) ? statSync(join(contender.root, "dist", url)).size : 0),
      0,
    ) / 1e6;
  return {
    "cold (s)": cold["time (s)"],
    "warm (s)": warm.seconds,
    "AVIF (MB)": megabytes(".avif"),
    "WebP (MB)": megabytes(".webp"),
    "JPEG (MB)": megabytes(".jpg"),
  };
}

async function lighthouse(name, contender) {
  cpSync(join(REPO, "docs"), join(contender.root, "docs"), { recursive: true });
  await measureBuild({ ...contender, env: { SITE_URL: `http://127.0.0.1:${LIGHTHOUSE_PORT}/` } });
  return measureLighthouse(contender);
}

/** One post at two lengths, each built cold. The `compile` stage is the part that grows with a post. */
async function longPost(name, contender) {
  const figures = {};
  for (const kilobytes of [100, 1000]) {
    writeFileSync(join(contender.root, "content/en/long.md"), makeLongPost(kilobytes * 1000));
    makeCold(contender);
    const { seconds, output } = await measureBuild(contender);
    figures[`${kilobytes} kB, build (s)`] = seconds;
    figures[`${kilobytes} kB, compile (s)`] = Number(/^ +compile +([\d.]+) s/m.exec(output)[1]);
  }
  return { ...figures, "compile, 1000 kB / 100 kB": figures["1000 kB, compile (s)"] / figures["100 kB, compile (s)"] };
}

const PAIR = ["ours", "astro"];
// Astro loads its MDX integration only where it needs it.
const WITH_MDX = { contenders: PAIR, measure: coldBuild, env: { BENCH_MDX: "1" } };

/** `ours` is a minimal site like the peers'; `example` is the whole example site. */
export const CASES = {
  prose: {
    contenders: ["ours", "astro", "hugo", "example"],
    corpus: (posts, given) => given ?? makeCorpus(posts),
    measure: coldThenChanged,
  },
  "remark-plugin": {
    contenders: PAIR,
    corpus: (posts, given) => given ?? makeCorpus(posts),
    measure: coldBuild,
    env: { BENCH_PLUGIN: "1" },
  },
  mdx: { ...WITH_MDX, corpus: (posts) => makeCorpus(posts, "mdx") },
  "some-components": { ...WITH_MDX, corpus: (posts) => makeCorpus(posts, "mdx", 10) },
  "all-components": { ...WITH_MDX, corpus: (posts) => makeCorpus(posts, "mdx", 1) },
  "distinct-components": { ...WITH_MDX, corpus: (posts) => varyComponents(makeCorpus(posts, "mdx", 1)) },
  transfers: { contenders: ["example"], corpus: (posts) => makeCorpus(posts), measure: transfers },
  "long-post": { contenders: ["ours"], corpus: () => makeLongPostCorpus(), measure: longPost },
  development: { contenders: PAIR, corpus: (posts) => makeCorpus(posts), measure: development },
  lighthouse: { contenders: ["example"], corpus: () => join(REPO, "content"), measure: lighthouse, isOnRequest: true },
  photographs: {
    contenders: PAIR,
    corpus: (posts) => addPhotographs(makeCorpus(photographCount(posts))),
    measure: photographs,
    isOnRequest: true,
  },
};
