import { appendFileSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { firstPostFile, makeCold, REPO } from "./contenders.js";
import { addPhotographs, makeCorpus, makeLongPost, makeLongPostCorpus, varyComponents } from "./corpora.js";
import { measureBuild, measureDevelopment, median } from "./measure.js";
import { LIGHTHOUSE_PORT, measureLighthouse, measureTransfers } from "./readers.js";

const photographCount = (posts) => Math.min(posts, 100);

const filesIn = ({ root }, pattern) =>
  readdirSync(join(root, "dist"), { recursive: true })
    .filter((path) => pattern.test(path))
    .map((path) => join(root, "dist", path));

/** Also checks that the contender did the work. */
function postPages(contender, posts) {
  const pages = filesIn(contender, /(post|artigo|kiji|maqal)-\d+\/index\.html$/);
  const isHighlighted = /<pre[^]*?<span style="color/.test(readFileSync(pages[0], "utf8"));
  if (pages.length !== posts || !isHighlighted)
    throw new Error(`${contender.root} has ${pages.length} of ${posts} pages, or no highlighting.`);
  return pages;
}

async function coldBuild(name, contender, posts) {
  makeCold(contender);
  const { seconds, megabytes } = await measureBuild(contender);
  const sample = postPages(contender, posts).filter((_, at) => at % Math.ceil(posts / 100) === 0);
  return {
    "time (s)": seconds,
    "memory (MB)": megabytes,
    "post, gzip (kB)": median(sample.map((file) => gzipSync(readFileSync(file)).length)) / 1000,
  };
}

async function coldThenEdited(name, contender, posts, rebuilds) {
  const cold = await coldBuild(name, contender, posts);
  if (name === "example") return { ...cold, ...(await measureTransfers(contender)) };
  if (!rebuilds) return cold;
  appendFileSync(firstPostFile(name, contender), "\nOne more sentence.\n");
  return { ...cold, "rebuild after an edit (s)": (await measureBuild(contender)).seconds };
}

async function development(name, contender) {
  makeCold(contender);
  const { startSeconds, editSeconds } = await measureDevelopment(contender, firstPostFile(name, contender));
  return { "start to first page (s)": startSeconds, "edit to changed page (s)": editSeconds };
}

async function photographs(name, contender, posts) {
  const cold = await coldBuild(name, contender, photographCount(posts));
  const warm = await measureBuild(contender);
  const urls = postPages(contender, photographCount(posts)).flatMap((file) =>
    readFileSync(file, "utf8").match(/\/[\w/.-]+(?= \d+w)/g),
  );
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

/** `ours` is a minimal site like the peers'; `example` is the whole example site. */
export const CASES = {
  prose: {
    contenders: ["ours", "astro", "hugo", "example"],
    corpus: (posts) => makeCorpus(posts),
    measure: coldThenEdited,
  },
  "some-components": { contenders: PAIR, corpus: (posts) => makeCorpus(posts, 10), measure: coldBuild },
  "all-components": { contenders: PAIR, corpus: (posts) => makeCorpus(posts, 1), measure: coldBuild },
  "distinct-components": {
    contenders: PAIR,
    corpus: (posts) => varyComponents(makeCorpus(posts, 1)),
    measure: coldBuild,
  },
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
