/** Posts with tabs, steps, a file tree, cards and a picture for each scheme. They are neighbours, for client navigation. */
import { picture, post } from "../../src/testing/files";

const tabsOf = (sync, ...panels) =>
  [`::::tabs{sync=${sync}}`, ...panels.map(([label, text]) => `:::tab${label}\n${text}\n:::`), "::::"].join("\n");

const CODE_GROUP = "::: code-group\n```sh [npm]\nnpm i kite\n```\n```sh [pnpm]\npnpm add kite\n```\n:::";
const FILLER = "1 2 3.\n\n".repeat(30);

const toBody = (words) => {
  const [red, blue, green, sail, tail, tie, run, note, more] = words.split(", ");
  const colours = (...texts) =>
    tabsOf("colour", ...[red, blue, green].map((label, at) => [`[${label}]{value=${at}}`, texts[at]]));
  const nested = tabsOf("part", [`[${sail}]`, `${sail} 80.`], [`[${tail}]`, `## ${tail} {#cauda-é}\n\n${tail} 300.`]);
  return [
    `[${more}](#cauda-é)`,
    colours(`${red} 1.`, `${blue} 2, zeppelin.\n\n${FILLER}`, `${green} 3.\n\n${nested}`),
    colours(`${red} 4.`, `${blue} 5.`, `${green} 6.`),
    `${note} 7, windsock.`,
    CODE_GROUP,
    `:::steps\n1. ${tie} 8.\n\n${CODE_GROUP.replace(/^/gm, "   ")}\n2. ${run} 9.\n:::`,
    `:::files\n- src\n  - **kite.ts** ${note}\n  - ...\n- README.md\n:::`,
    `:::cards\n- [${sail}](../kites/): ${note} [${more}](../sky/).\n- [${tail}](../tides/)\n:::`,
    `![${red}](./day.png#gh-light-mode-only)\n![${blue}](./night.png#gh-dark-mode-only)`,
    FILLER,
  ].join("\n\n");
};

const dated = (day, title, body) => post({ title, createdAt: `2025-01-0${day}` }, body);
const LIVE = tabsOf("colour", ["[Red]{value=0}", "Nothing."], ["[Blue]{value=1}", "<Counter />\n\n## Counted"]);

export const TABS_POSTS = {
  "content/en/tabs/day.png": await picture({ width: 320, height: 100, color: "#cfe6f7" }),
  "content/en/tabs/night.png": await picture({ width: 320, height: 100, color: "#14213d" }),
  "content/en/plain/post.md": dated(1, "Plain", "No constructs."),
  "content/en/tabs/post.md": dated(2, "Tabs", toBody("Red, Blue, Green, Sail, Tail, Tie it, Run, A note, More")),
  "content/ar/tabs/post.md": dated(2, "ألسنة", toBody("أحمر, أزرق, أخضر, الشراع, الذيل, اربطها, اركض, ملاحظة, المزيد")),
  "content/en/live-tabs/post.mdx": dated(3, "Live", LIVE),
};
