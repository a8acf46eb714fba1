import { availableParallelism, cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { CASES } from "./cases.js";
import { createContenders, setUpSite } from "./contenders.js";
import { median } from "./measure.js";
import { installPeers } from "./peers.js";
import { compareSearch } from "./search.js";

const usual = Object.keys(CASES).filter((name) => !CASES[name].isOnRequest);
const { values } = parseArgs({
  options: {
    posts: { type: "string", default: "1000" },
    corpus: { type: "string" },
    runs: { type: "string", default: "3" },
    cases: { type: "string" },
    only: { type: "string", default: "ours,example,astro,hugo" },
    "no-rebuild": { type: "string", default: "" },
    json: { type: "boolean", default: false },
  },
});
if (values.cases === "search" && values.corpus) {
  const { versions, rows } = await compareSearch(values.corpus.split(","));
  if (values.json) console.log(JSON.stringify({ versions, rows }, null, 2));
  else {
    console.log(`The share of queries that find the right page, beside Pagefind ${versions.pagefind}`);
    console.table(rows);
  }
  process.exit();
}

const [posts, runs] = [Number(values.posts), Number(values.runs)];
const cases = values.cases?.split(",") ?? (values.corpus ? ["prose", "remark-plugin"] : usual);
if (!(posts >= 1 && runs >= 1) || cases.some((name) => !CASES[name])) {
  console.error(
    `Usage: npm run bench -- [--posts N | --corpus DIR] [--runs N] [--cases ${Object.keys(CASES)}] [--only ours,astro] [--no-rebuild astro] [--json]`,
  );
  console.error("   or: npm run bench -- --cases search --corpus DIR[,DIR] [--json]");
  process.exit(2);
}

const { node, versions } = installPeers();
const contenders = createContenders(node);
const rows = [];
for (const caseName of cases) {
  const { corpus: makeCorpus, measure, contenders: wanted, env } = CASES[caseName];
  const names = wanted.filter((name) => values.only.split(",").includes(name) && (name !== "hugo" || versions.hugo));
  const corpus = await makeCorpus(posts, values.corpus);
  const results = Object.fromEntries(names.map((name) => [name, []]));
  for (const name of names) setUpSite(name, contenders[name], corpus);
  // Taking turns spreads any drift in the machine's speed over all of them.
  for (let run = 1; run <= runs; run++) {
    for (const name of names) {
      const contender = { ...contenders[name], env: { ...contenders[name].env, ...env } };
      results[name].push(await measure(name, contender, !values["no-rebuild"].split(",").includes(name)));
      console.error(
        `${caseName} ${run}/${runs} ${name}: ${Object.values(results[name].at(-1))
          .map((value) => value.toFixed(2))
          .join(", ")}`,
      );
    }
  }
  for (const figure of new Set(names.flatMap((name) => Object.keys(results[name][0])))) {
    const medians = Object.fromEntries(
      names
        .filter((name) => figure in results[name][0])
        .map((name) => [name, median(results[name].map((result) => result[figure]))]),
    );
    const ratios = ["astro", "hugo"]
      .filter((peer) => medians.ours && medians[peer])
      .map((peer) => [`ours/${peer}`, medians.ours / medians[peer]]);
    const rounded = Object.entries({ ...medians, ...Object.fromEntries(ratios) }).map(([name, value]) => [
      name,
      Number(value.toPrecision(3)),
    ]);
    rows.push({ case: caseName, figure, ...Object.fromEntries(rounded) });
  }
}

const machine = `${availableParallelism()} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB`;
if (values.json) console.log(JSON.stringify({ posts, runs, machine, versions, rows }, null, 2));
else {
  console.log(
    `${values.corpus ?? `${posts} posts`}, median of ${runs}, on ${machine}; Node ${versions.node}, Astro ${versions.astro}, Hugo ${versions.hugo ?? "not on PATH"}`,
  );
  console.table(rows);
}
