import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect } from "./browser";

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

async function findViolations() {
  // Every rule still runs. Describing each element that passes would take longer than the rules do.
  const { violations } = await window.axe.run({ resultTypes: ["violations"] });
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

export async function expectNoViolation(page, label = page.url()) {
  if (await page.evaluate(() => !window.axe)) await page.evaluate(AXE);
  expect.soft(await page.evaluate(findViolations), label).toEqual([]);
  const overflow = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  expect.soft(overflow, `${label} scrolls sideways`).toBeLessThanOrEqual(0);
}

/** Checks the open page in light colours on a desktop, and in dark ones on a phone. */
export async function expectNoViolationInEitherLook(page) {
  for (const [colorScheme, width] of [
    ["light", 1280],
    ["dark", 360],
  ]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    await expectNoViolation(page, `${page.url()}, ${colorScheme} at ${width} px`);
  }
}
