import AxeBuilder from "@axe-core/playwright";
import { expect } from "./browser";

export async function expectNoViolation(page) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  expect
    .soft(
      violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
      page.url(),
    )
    .toEqual([]);
  expect
    .soft(
      await page.evaluate(() => document.documentElement.scrollWidth - innerWidth),
      `${page.url()} scrolls sideways`,
    )
    .toBeLessThanOrEqual(0);
}
