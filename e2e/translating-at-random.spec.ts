// `RUNS=500 SEED=2 npx playwright test translating-at-random` makes a longer run.
import { expect, test } from "./support/browser";
import { AUTHORS, findSentences, render, toAuthor, translate, TRANSLATORS } from "./support/random-post";
import { BASELINE, DE, settled } from "./support/translated-post";

const [RUNS, SEED] = [Number(process.env.RUNS ?? 25), Number(process.env.SEED ?? 1)];

async function tryEdits(seed) {
  const { post, edit, below } = toAuthor(seed);
  const original = post();
  const translation = structuredClone(original);
  // A translator takes liberties from the start.
  for (let left = below(3); left > 0; left--) edit(translation, ["sort", "join", "split"])(translation);
  const site = await settled(render(original), render(translation, translate));
  site.write({
    "src/content.config.ts": `export default { machineTranslator: ({ blocks }) => blocks.map(({ text }) => (${translate})(text)) };`,
  });
  for (let left = 1 + below(4); left > 0; left--) {
    const apply = edit(original, AUTHORS);
    apply(original);
    if (below(4) === 0) apply(translation);
  }
  site.setOriginal(render(original));
  await site.exportPo();
  for (let left = below(3); left > 0; left--) edit(translation, TRANSLATORS)(translation);
  site.setTranslation(render(translation, translate));

  const [before, sources] = [site.body(), findSentences(render(original, translate))];
  const commands = [
    ["translate", "--update", "--prune"],
    ["import", "de.po"],
    ["translate", "--machine", "de"],
  ];
  const order = [3, 2, 1].flatMap((left) => commands.splice(below(left), 1));
  for (const command of order) {
    const files = () => [site.read(DE), site.read(BASELINE)];
    const { code, output } = await site.attempt(command);
    // Where a table is both moved and cut, a new row may find no place, and is then refused.
    if (code !== 0) expect(output).toContain("would not fit among its neighbours");
    const once = files();
    await site.attempt(command);
    expect(files(), `Seed ${seed}: a second ${command.join(" ")} changes nothing`).toEqual(once);
  }

  const after = findSentences(site.body());
  const story = `Seed ${seed}, in ${site.root}. The translation was:\n${before}`;
  for (const [id, [heading]] of findSentences(before)) {
    if (!sources.has(id)) continue;
    expect(after.get(id) ?? [], `${id} is there once. ${story}`).toHaveLength(1);
    expect([heading, ...sources.get(id)], `${id} is under its heading. ${story}`).toContain(after.get(id)[0]);
  }
  return site.body() !== before;
}

test("whatever is edited, no sentence that still has a source is lost, repeated or put under another heading", async () => {
  test.setTimeout(Math.max(300_000, RUNS * 5000));
  let changed = 0;
  for (let run = 0; run < RUNS; run++) changed += Number(await tryEdits(SEED * 100_000 + run));
  expect(changed, "Refusing everything is no way to pass").toBeGreaterThan(RUNS / 4);
});
