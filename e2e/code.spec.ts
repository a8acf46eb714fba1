import { expectNoViolation, expectNoViolationInEitherLook } from "./support/axe";
import { expect, test } from "./support/browser";
import { buildParallel } from "./support/parallel-site";
import { serveFiles, useServer } from "./support/servers";
import { blocks, settled } from "./support/translated-post";

const server = useServer(test, async () => serveFiles(await buildParallel()));

test("included code is marked, and is copied without its marks", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto(`${server.url}ar/blog/oven/`);
  await expect(page.locator("pre :is(del, ins, mark)")).toHaveText([
    "oven.heat(200)",
    "oven.heat(230)",
    "oven.put(loaf)",
  ]);
  await page.locator("button.copy").click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe("oven.heat(230)\noven.put(loaf)");
});

test("a diagram follows the colour scheme, and asks no other host for anything", async ({ page, requests }) => {
  await page.goto(`${server.url}en/blog/oven/`, { waitUntil: "networkidle" });
  const label = page.getByRole("img", { name: "Baking" }).locator("text", { hasText: "Sourdough" });
  await expect(label).toHaveCSS("fill", "rgb(28, 35, 51)");
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(label).toHaveCSS("fill", "rgb(231, 233, 238)");
  expect(requests.filter((url) => !url.startsWith(new URL(server.url).origin))).toEqual([]);
});

test("axe finds nothing in included code, marks and diagrams", async ({ page }) => {
  for (const locale of ["en", "ar"]) {
    await page.goto(`${server.url}${locale}/blog/oven/`);
    await expectNoViolationInEitherLook(page);
  }
});

test("side by side, code is shown once, and each language's diagram keeps its arrowheads", async ({ page }) => {
  await page.goto(`${server.url}en/blog/oven/?with=ar`);
  const [own, other] = ["Baking", "الخَبز"].map((name) => page.getByRole("img", { name, exact: true }));
  await expect(other).toBeVisible();
  expect(Math.abs((await own.boundingBox()).y - (await other.boundingBox()).y)).toBeLessThan(3);
  await expect(page.locator("article pre")).toHaveCount(1);
  const arrowhead = await other.locator("marker").first().getAttribute("id");
  await expect(other.locator(".edge").first()).toHaveAttribute("marker-end", `url(#${arrowhead})`);
  await expectNoViolation(page);
});

test("--update carries code over, keeps a translated diagram, and export offers only prose", async () => {
  const code = (part, mark) => blocks(`\`\`\`py file=./a.py#${part}\n\`\`\``, `\`\`\`py\nheat() ${mark}\n\`\`\``);
  const diagram = (...labels) =>
    `\`\`\`mermaid\ngraph LR\n${labels.map((it, at) => `N${at}[${it}]`).join(" --> ")}\n\`\`\``;
  const translated = diagram("Teig", "Brot");
  const site = await settled(
    blocks("Heat the oven.", code("L1", "# one"), diagram("Dough", "Bread")),
    blocks("Heiz den Ofen.", code("L1", "# one"), translated),
  );
  site.setOriginal(blocks("Heat the big oven.", code("L2", "# [!code ++]"), diagram("Dough", "Bread", "Toast")));
  expect((await site.cli("translate", "--diff", "de/kites")).stdout).toMatch(/\{\+L2[^]*!code[^]*Toast/);
  expect(await site.exportPo()).toEqual(["Heat the big oven."]);
  site.answer({ "Heat the big oven.": "Heiz den großen Ofen." });
  await site.cli("import", "de.po");
  await site.update();
  expect(site.body()).toBe(blocks("Heiz den großen Ofen.", code("L2", "# [!code ++]"), translated));
  expect((await site.state()).state).toBe("outdated");
});
