// How often the right page is found: this library and Pagefind, on the same built pages, in Chromium.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { REPO, WORK } from "./contenders.js";
import { measureBuild } from "./measure.js";
import { installPagefind } from "./peers.js";
import { launchBrowser, withHost } from "./readers.js";
import { readPagesAndQueries } from "./search-queries.js";

const SHOWN = 5;
const ROOT = join(WORK, "search");

/** Each runs in the browser, and gives the URLs of its first results. Pagefind picks its index by the page's language. */
const ENGINES = {
  ours: async ([query, limit]) => {
    const { items } = await window.searchPosts({ query, locale: document.documentElement.lang, limit, partial: true });
    return items.map(({ href }) => href);
  },
  pagefind: async ([query, limit]) => {
    const { results } = await (await import("/pagefind/pagefind.js")).search(query);
    return Promise.all(results.slice(0, limit).map(async (result) => (await result.data()).url));
  },
};

/** Writes the site's content, and gives each locale's queries with the URL of their answer. */
function setUpSite(corpus) {
  rmSync(ROOT, { recursive: true, force: true });
  for (const site of ["ours", "search"]) cpSync(join(REPO, "scripts/bench/sites", site), ROOT, { recursive: true });
  const folders = readdirSync(corpus, { withFileTypes: true }).filter((entry) => !entry.isFile());
  return folders.map(({ name }) => {
    const [locale] = Intl.getCanonicalLocales(name);
    const { pages, queries } = readPagesAndQueries(join(corpus, name));
    mkdirSync(join(ROOT, "content", locale), { recursive: true });
    for (const [at, { title, description, body }] of pages.entries()) {
      const frontmatter = JSON.stringify({ title, description: description?.toString() });
      writeFileSync(join(ROOT, "content", locale, `page-${at}.md`), `---\n${frontmatter}\n---\n\n${body}`);
    }
    const urlOf = (answer) => `/${locale}/blog/page-${pages.findIndex(({ key }) => key === answer)}/`;
    return { locale, queries: queries.map(({ query, answer }) => ({ query, url: urlOf(answer) })) };
  });
}

/** For each query, the place that each engine gives the right page, from 1, and whether it found anything. */
async function askAll(corpus, pagefind, browser) {
  const locales = setUpSite(corpus);
  await measureBuild({ root: ROOT, build: [process.execPath, join(REPO, "lib/cli/main.js"), "build"] });
  execFileSync(process.execPath, [pagefind, "--site", "dist", "--silent"], { cwd: ROOT });
  return withHost(join(ROOT, "dist"), 0, async (host) => {
    const answers = [];
    for (const { locale, queries } of locales) {
      const page = await browser.newPage();
      await page.goto(`${host.url}${locale}/`);
      await page.waitForFunction(() => window.searchPosts);
      for (const { query, url } of queries) {
        const answer = { site: basename(corpus), language: new Intl.Locale(locale).language };
        for (const [name, search] of Object.entries(ENGINES)) {
          const urls = await page.evaluate(search, [query, SHOWN]);
          answer[name] = { place: urls.indexOf(url) + 1, isEmpty: urls.length === 0 };
        }
        answers.push(answer);
      }
      await page.close();
    }
    return answers;
  });
}

function toRow(group, answers) {
  const figures = {
    first: ({ place }) => place === 1,
    "in five": ({ place }) => place > 0,
    nothing: ({ isEmpty }) => isEmpty,
  };
  const shares = Object.entries(figures).flatMap(([figure, holds]) =>
    Object.keys(ENGINES).map((name) => {
      const share = answers.filter((answer) => holds(answer[name])).length / answers.length;
      return [`${figure}: ${name}`, Number(share.toFixed(3))];
    }),
  );
  return { group, queries: answers.length, ...Object.fromEntries(shares) };
}

/** Each corpus is one site, with a folder for each locale. Gives a row for each language, for each site, and for all. */
export async function compareSearch(corpora) {
  const { cli, version } = installPagefind();
  const browser = await launchBrowser();
  const answers = [];
  try {
    for (const corpus of corpora) answers.push(...(await askAll(corpus, cli, browser)));
  } finally {
    await browser.close();
  }
  if (answers.length === 0) throw new Error("No page links to another of its locale, so there are no queries.");
  const rowsBy = (key) =>
    [...new Set(answers.map((answer) => answer[key]))].sort().map((group) =>
      toRow(
        group,
        answers.filter((answer) => answer[key] === group),
      ),
    );
  return { versions: { pagefind: version }, rows: [...rowsBy("language"), ...rowsBy("site"), toRow("all", answers)] };
}
