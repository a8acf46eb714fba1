/** A post with included code, marks and diagrams, and its Arabic translation, which has no file of its own to include. */
import { post } from "../../src/testing/files";

const OVEN = `def bake(loaf):
    # region heat
    oven.heat(200)  # [!code --]
    oven.heat(230)  # [!code ++]
    # highlight-next-line
    oven.put(loaf)
    # endregion
`;

const fence = (info, ...lines) => [`\`\`\`${info}`, ...lines, "```"].join("\n");

const body = ([intro, title, dough, doubled, yes, bake, baker, oven]) =>
  [
    intro,
    fence('py file=./oven.py#heat title="oven.py"'),
    fence(`mermaid title="${title}"`, "flowchart LR", `A[${dough}] --> B{${doubled}}`, `B -->|${yes}| C[${bake}]`),
    fence("mermaid", "sequenceDiagram", `${baker}->>${oven}: 230 °C`, `${oven}-->>${baker}: ${yes}!`),
  ].join("\n\n");

const ENGLISH = ["Heat it to 230.", "Baking", "Sourdough", "Has it doubled in size?", "yes", "Bake", "Baker", "Oven"];
const ARABIC = ["سخّنه إلى 230.", "الخَبز", "عجين مخمّر", "هل تضاعف حجمه؟", "نعم", "اخبز", "الخباز", "الفرن"];

export const CODE_POSTS = {
  "content/en/oven/oven.py": OVEN,
  "content/en/oven/post.md": post({ title: "Oven", createdAt: "2024-01-01" }, body(ENGLISH)),
  "content/ar/oven/post.mdx": post({ title: "الفرن", createdAt: "2024-01-01" }, body(ARABIC)),
};
