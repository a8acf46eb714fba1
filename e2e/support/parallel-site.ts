/** The example site's routes below a base path, over translations that differ from their original in shape. */
import { execFileSync } from "node:child_process";
import { picture, post, writeTree } from "../../src/testing/files";
import { CODE_POSTS } from "./code-posts";
import { buildOnce, CLI, SUB_PATH_URL } from "./projects";
import { TABS_POSTS } from "./tabs-posts";

const CODE = "```sh\nnpm run fly -- --height 30\n```";
const filler = (sentence) => Array.from({ length: 30 }, (_, n) => sentence(n + 100)).join("\n\n");

const ENGLISH = `A kite needs wind of 10 to 25 km/h, and an open field with no trees.[^wind]

## The frame

The frame has 2 spars of bamboo, tied where they cross. The sail is 80 cm of Tyvek, folded over a thread at its edge.

${CODE}

Never fly within 500 m of a power line, or when you hear thunder, however far away it seems.

1. Tie the line to the bridle.
2. Walk 20 steps, with the wind behind you.
3. Let go.

${filler((n) => `Flight ${n} went well, and we came home before dark.`)}

## Landing

${filler((n) => `Landing ${n + 100} was soft.`)}

[^wind]: That is force 3 or so.`;

// It splits the paragraph on the frame, and lacks the one on power lines.
const JAPANESE = `凧には時速 10 から 25 km の風と、木のない広い野原が必要です。[^wind]

## 骨組み

骨組みは 2 本の竹で、交わる所を結びます。

帆は 80 cm の Tyvek で、縁の糸に折り返します。

${CODE}

1. 糸を糸目に結ぶ。
2. 風を背にして 20 歩進む。
3. 手を放す。

${filler((n) => `飛行 ${n} はうまくいき、暗くなる前に帰りました。`)}

## 着地

${filler((n) => `着地 ${n + 100} は穏やかでした。`)}

[^wind]: 風力 3 ほどです。`;

const ARABIC = `تحتاج الطائرة الورقية إلى ريح بين 10 و25 كم في الساعة، وحقل مفتوح بلا أشجار.\n\n## الهيكل\n\n${CODE}`;

const TIDES = ["High tide is at 6.", "Low tide is at 12.", "Bring 2 towels."];
const dated = (day, fields = {}) => ({ createdAt: `2025-03-0${day}`, ...fields });

const figure = (caption) => `<figure>\n\n![](./sky.png)\n\n<figcaption>${caption}</figcaption>\n</figure>`;

const FILES = {
  ...TABS_POSTS,
  "content/en/sky/sky.png": await picture({ width: 400, height: 300 }),
  "content/en/sky/post.md": post({ title: "Sky", createdAt: "2025-02-01" }, figure("The sky at 6")),
  "content/ja/sky/post.md": post({ title: "空", createdAt: "2025-02-01" }, figure("6 時の空")),
  "content/en/kites/post.md": post(dated(4, { title: "Kites" }), ENGLISH),
  "content/ja/kites/post.md": post(dated(4, { title: "凧", slug: "凧" }), JAPANESE),
  "content/ar/kites/post.md": post(dated(4, { title: "طائرات" }), ARABIC),
  ...CODE_POSTS,
  "content/en/count/post.mdx": post(dated(3, { title: "Count" }), "Press it 3 times.\n\n<Counter />\n\nThat is all."),
  "content/ja/count/post.mdx": post(dated(3, { title: "数える" }), "3 回押します。\n\n<Counter />\n\n以上です。"),
  "content/en/secret/post.md": post(dated(2, { title: "Secret" })),
  "content/ja/secret/post.md": post(dated(2, { draft: true })),
  "content/ar/secret/post.md": post(dated(2, { slug: "hidden-slug", unlisted: true })),
  "content/en/tides/post.md": post(dated(1, { title: "Tides" }), TIDES.join("\n\n")),
  "content/ja/tides/post.md": post(dated(1), "満潮は 6 時です。\n\n干潮は 12 時です。\n\nタオルを 2 枚持参します。"),
};

function outdateTides(root) {
  const earlier = [TIDES[0], "Low tide is at 12, says the withdrawn almanac.", TIDES[2]];
  writeTree(root, { "content/en/tides/post.md": post(dated(1, { title: "Tides" }), earlier.join("\n\n")) });
  execFileSync("node", [CLI, "translate", "--done", "ja/tides"], { cwd: root });
  const today = [...TIDES, "Parking costs 5 euros at the harbour."];
  writeTree(root, { "content/en/tides/post.md": post(dated(1, { title: "Tides" }), today.join("\n\n")) });
}

export const buildParallel = () =>
  buildOnce("parallel", {
    files: FILES,
    config: "socialCards: false",
    env: { SITE_URL: SUB_PATH_URL },
    prepare: outdateTides,
  });
