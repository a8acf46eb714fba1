/** The example site's routes over content that is meant to be difficult. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { picture, post } from "../../src/testing/files";
import { buildOnce, REPO } from "./projects";

export const NASTY = `Tom & "Jerry" <script>alert(1)</script> ]]> \b end`;
export const COMPONENT_COUNT = 200;

const widget = (n) => `import { component$, useSignal } from "@builder.io/qwik";
export default component$(() => {
  const clicks = useSignal(0);
  return <button type="button" onClick$={() => (clicks.value += ${1000 + n})}>widget-${n}-text {clicks.value}</button>;
});`;

const NOTES = {
  "notes/en/kites.md": post({ title: "A note on kites", mood: "calm", about: "kites" }, "The note's own text."),
  "src/site/routes/[locale]/notes/[...slug]/index.tsx": `import { component$ } from "@builder.io/qwik";
    import { Content, createLoaders, staticParams, usePosts } from "qwik-collections";
    export { usePosts };
    export const { usePost: useNote, usePosts: useNotes } = createLoaders("notes");
    export const onStaticGenerate = staticParams("posts", "notes");
    export default component$(() => {
      const [note, notes, posts] = [useNote().value, useNotes().value, usePosts().value];
      return <article>
        <h1>{note.title}</h1>
        <p id="facts">{note.frontmatter.mood}, {notes.total} note, {posts.total} posts</p>
        <a id="about" href={note.frontmatter.about.href}>{note.frontmatter.about.title}</a>
        <Content post={note} />
      </article>;
    });`,
  "src/site/routes/[locale]/notes/index.tsx": `import { component$ } from "@builder.io/qwik";
    import { staticParams } from "qwik-collections";
    export const onStaticGenerate = staticParams("locales");
    export default component$(() => <h1>Notes</h1>);`,
};

/** 200 pages in four locales, each waiting for a different time before it translates. */
const SLOW_ROUTE = {
  "src/site/routes/[locale]/slow/[n]/index.tsx": `import { component$, Resource, useResource$ } from "@builder.io/qwik";
    import { routeLoader$ } from "@builder.io/qwik-city";
    import { $localize } from "qwik-collections/localize";
    export const onStaticGenerate = () => ({
      params: Array.from({ length: 200 }, (_, n) => ({ locale: ["en", "pt-BR", "ja", "ar"][n % 4], n: String(n) })),
    });
    export const useSlow = routeLoader$(async ({ params }) => {
      await new Promise((resolve) => setTimeout(resolve, (Number(params.n) * 7) % 13));
      return $localize\`:@@tags.title:Tags\`;
    });
    export default component$(() => {
      const slow = useSlow();
      const late = useResource$(async () => {
        await new Promise((resolve) => setTimeout(resolve, slow.value.length));
        return $localize\`:@@tags.title:Tags\`;
      });
      return <ul id="slow"><li>{slow.value}</li><Resource value={late} onResolved={(text) => <><li>{text}</li><li>{$localize\`:@@tags.title:Tags\`}</li></>} /></ul>;
    });`,
};

const BY_NAME = {
  "src/site/embeds/elements/kbd.tsx": `import { component$, Slot, useSignal } from "@builder.io/qwik";
    export default component$(() => {
      const pressed = useSignal(false);
      return <kbd class="replaced" data-pressed={String(pressed.value)} onClick$={() => (pressed.value = true)}><Slot /></kbd>;
    });`,
  "src/site/routes/[locale]/by-name/index.tsx": `import { component$ } from "@builder.io/qwik";
    import { routeLoader$ } from "@builder.io/qwik-city";
    import { getImage, NamedComponent, Picture, staticParams } from "qwik-collections";
    export const onStaticGenerate = staticParams("locales");
    export const useRow = routeLoader$(async () => ({ widget: "widget-9", gone: "no-such-widget", image: await getImage("nope") }));
    export default component$(() => {
      const row = useRow().value;
      return <><h1>By name</h1>
        <NamedComponent name={row.widget}>Unused fallback</NamedComponent>
        <NamedComponent name={row.gone}><p>No such component</p></NamedComponent>
        <Picture image={row.image}><p>No such image</p></Picture></>;
    });`,
};

/** Routes of the site's own, which exist in some locales alone. */
const OWN_PAGES = {
  "src/site/routes/[locale]/category/[name]/index.tsx": `import { component$ } from "@builder.io/qwik";
    import { useLocation } from "@builder.io/qwik-city";
    export const onStaticGenerate = () => ({ params: [
      { locale: "en", name: "alone" },
      { locale: "en", name: "kites", translationKey: "kites" },
      { locale: "ja", name: "凧", translationKey: "kites" },
    ] });
    export default component$(() => <h1>{useLocation().params.name}</h1>);`,
  "src/site/routes/pricing/index.tsx": `import { component$ } from "@builder.io/qwik";
    export const head = { styles: [{ style: "h1 { color: rgb(1, 2, 3) }" }], scripts: [{ props: { id: "own", type: "application/json" }, script: "{}" }] };
    export default component$(() => <h1>Pricing</h1>);`,
};

const SCRIPTS = `<script src="./first.js"></script>

<script>{SCRIPT}</script>

<p id="ran">Ran:</p>

<a href="./report.pdf" download>Report</a>

<iframe src="./demo/page.html" title="Demo"></iframe>

<img src="./dot.png" alt="Small" height="40px" />`;
const SCRIPT = `const steps = [window.first, "inline"]; document.addEventListener("DOMContentLoaded", () => document.querySelector("#ran").append(" " + steps.join("&")));`;

const CALLOUTS_AND_MATH = [
  ..."note tip info important warning caution danger details"
    .split(" ")
    .map((kind) => `:::${kind}\n[Text](../kites/) $x$\n:::`),
  "$x - 1 = y$",
  `$$\n${Array(30).fill("\\frac{a}{b}").join(" + ")}\n$$`,
  "```js ins={1} del={2} showLineNumbers\nlet a = 1; // one\nlet b = 'two';\n```",
].join("\n\n");

const KNEADING = "Knead.\n\n".repeat(20);
const DOUGH = `\`\`\`text del={2,5}\nflour\nsugar\n\nwater\nmilk\n\`\`\`\n\n${KNEADING}## Fermentação\n\n${KNEADING}## 发酵`;

/** What only a browser can judge of authors' markup. The Finnish posts are neighbours, for client navigation. */
async function markupFiles() {
  const files = {
    "first.js": 'window.first = "external";',
    "report.pdf": "%PDF-1.4",
    "demo/page.html": '<script src="neighbour.js"></script>',
    "demo/neighbour.js": 'document.write("From the neighbour");',
    "dot.png": await picture({ width: 300, height: 300 }),
  };
  const inFolder = (folder) => Object.entries(files).map(([name, bytes]) => [`content/fi/${folder}/${name}`, bytes]);
  const code = [
    'import Shared from "../_shared/part.mdx";\nexport const name = "post";',
    "<style>{`#shared > b { color: rgb(1, 2, 3) }`}</style>",
    '<Shared name="Ana">Passed to the {name}</Shared>',
    '<img src="./dot.png" alt="Computed" width={10 * 5} onClick$={(_, image) => (image.alt = "Clicked")} />',
  ];
  return {
    ...Object.fromEntries([...inFolder("prose"), ...inFolder("code")]),
    "content/fi/dough.md": post({ createdAt: "2024-12-31" }, DOUGH),
    "content/fi/start.md": post({ createdAt: "2025-01-01" }),
    "content/fi/prose/post.md": post({ createdAt: "2025-01-02" }, SCRIPTS.replace("{SCRIPT}", SCRIPT)),
    "content/fi/code/post.mdx": post(
      { createdAt: "2025-01-03" },
      [...code, SCRIPTS.replace("SCRIPT", JSON.stringify(SCRIPT))].join("\n\n"),
    ),
    "content/fi/_shared/part.mdx":
      'export const name = "partial";\n\n<div id="shared"><b>{props.name}</b> in the {name}. {props.children}</div>\n\n![Shared](../prose/dot.png)',
    "content/fi/callouts.md": post({ createdAt: "2024-01-01" }, CALLOUTS_AND_MATH),
    "content/ar/callouts.md": post(
      { title: "What is Qwik?", description: "Is it fast?", createdAt: "2024-01-01" },
      CALLOUTS_AND_MATH,
    ),
  };
}

async function awkwardFiles(componentCount = 10) {
  const day = (n) => `2025-02-${String(n).padStart(2, "0")}`;
  const fillers = Array.from({ length: 12 }, (_, n) => [
    `content/en/filler-${n}.md`,
    post({ title: `Filler ${n}`, createdAt: `2024-01-${10 + n}`, tags: ["Filler"] }),
  ]);
  const widgets = Array.from({ length: componentCount }, (_, n) => [`src/site/embeds/widget-${n}.tsx`, widget(n)]);
  const links =
    "[a](../release-2.5/) [b](../凧/post.md#糸) [c](./slides.pdf) [d](/en/blog/kites/)\n\n![A map](./my%20map.png)";
  return {
    ...Object.fromEntries([...fillers, ...widgets]),
    ...NOTES,
    ...SLOW_ROUTE,
    ...BY_NAME,
    ...OWN_PAGES,
    ...(await markupFiles()),
    "content/en/kites/post.md": post(
      {
        title: "Kites",
        createdAt: day(1),
        tags: ["Sea Birds", "C#", "CI/CD"],
        aliases: ["old-kites", "/2020/kites.html"],
      },
      `English kites.\n\n${links}`,
    ),
    "content/en/kites/slides.pdf": "%PDF-1.4",
    "content/en/kites/my map.png": await picture({ width: 500, height: 300 }),
    "content/en/kites/thumbnail.png": await picture({ width: 900, height: 500, color: "#14213d" }),
    "content/pt/kites/post.md": post(
      { title: "Papagaios", createdAt: day(1), slug: "papagaios", tags: ["Aves", "C#", "CI/CD"] },
      "Papagaios de Portugal.",
    ),
    "content/pt_br/pipas/post.md": post(
      { title: "Pipas", createdAt: day(1), translationKey: "kites", translatedFrom: "en@000000000000" },
      "Pipas do Brasil.",
    ),
    "content/ar/kites/post.md": post({ title: "A draft translation", draft: true }, "Secret draft words."),
    "content/ar/kitab/post.md": post({ title: "الْكِتَابُ الجديد", createdAt: day(2) }, "قرأت عن طائرة ورقية."),
    "content/ja/凧/post.md": post(
      { title: "紙飛行機を作る", createdAt: day(3), tags: ["凧"] },
      "## 糸\n\nＷｅｂＰ で保存する。",
    ),
    "content/ko/plane.md": post({ title: "종이 접기", createdAt: day(3) }, "비행기를 만들었습니다."),
    "content/en/release-2.5/post.md": post(
      { title: "Responsive images", createdAt: day(4), tags: ["photography"] },
      "A walk in the forêt of Orléans.",
    ),
    "content/en/en/post.md": post(
      { title: "A slug named like a locale", createdAt: "2025-03-01T00:30:00+03:30" },
      "It speaks of responsive images, responsive images and more responsive images.",
    ),
    "content/en/e\u0301te\u0301/post.md": post({ title: "Summer", createdAt: day(6) }),
    "content/en/red kite/post.md": post(
      { title: NASTY, description: NASTY, tags: [NASTY], createdAt: day(7) },
      "A `]]>` & a \b.",
    ),
    "content/en/hidden.md": post(
      { title: "An unlisted post", unlisted: true, tags: ["lonely"] },
      "Unlisted marmalade.",
    ),
    "content/en/later.md": post({ title: "A scheduled post", createdAt: "2999-01-01" }, "Scheduled quince."),
    "content/en/widgets/post.mdx": post(
      { title: "Widgets", createdAt: day(8), endsWith: "widget-2" },
      [
        'import note from "./note.txt?raw";\nimport Photo from "./photo.png?jsx";\nimport Mark from "./mark.svg?jsx";',
        'import { Picture } from "qwik-collections";\nimport wide from "./photo.png?responsive";\nimport { Beside } from "./beside";',
        "Static words before.",
        '<Picture image={wide} alt="Handed over" /> <Beside />',
        "<Widget1 />",
        "<Callout>\n\nSlotted **words** and [a link](../kites/).\n\n</Callout>",
        '<p id="raw">{note} {frontmatter.title}</p>',
        '<Photo alt="Imported" /> <Mark id="mark" aria-hidden="true" />',
        '<button type="button" onClick$={(_, button) => (button.textContent = "Handled")}>Inline</button>',
        "![Named](image:tile)",
      ].join("\n\n"),
    ),
    "content/en/widgets/beside.tsx": `import { Picture } from "qwik-collections";
      import mark from "./mark.svg?responsive";
      import turned from "./turned 1.jpg?responsive";
      import blinking from "./blinking.webp?responsive";
      export const Beside = () => <><Picture image={turned} alt="Upright" /><Picture image={blinking} alt="Blinking" /><Picture image={mark} alt="Vector" /></>;`,
    "content/en/widgets/turned 1.jpg": await sharp(await picture({ width: 500, height: 250 }))
      .withMetadata({ orientation: 6 })
      .jpeg()
      .toBuffer(),
    "content/en/widgets/blinking.webp": await sharp([await picture(), await picture({ color: "#f4a63a" })], {
      join: { animated: true },
    })
      .withExif({ IFD0: { Artist: "Somebody" } })
      .webp()
      .toBuffer(),
    "content/en/widgets/note.txt": "Raw note",
    "content/en/widgets/photo.png": await picture({ width: 300, height: 200, color: "#f4a63a" }),
    "content/en/widgets/mark.svg": readFileSync(join(REPO, "src/site/theme/logo.svg")),
    "content/en/keys.md": post({ title: "Keys", createdAt: day(9) }, "Press <kbd>Enter</kbd> now."),
    "src/site/gallery/tile.png": await picture({ color: "#2a9d8f" }),
    "content/fr/": "",
  };
}

const imports = `import { blogSchema, defineCollection, reference } from "qwik-collections/config";\nimport * as v from "valibot";`;
const common = `socialCards: false, search: true, markdown: { ...example.markdown, math: true }, collections: { ...example.collections, notes: defineCollection({
  dir: "notes", route: "/[locale]/notes/[...slug]", schema: v.object({ ...blogSchema.entries, mood: v.string(), about: reference("blog") }) }) },`;

export const AWKWARD_ORIGIN = "https://example.org";

/** Under a base path, with trailing slashes. */
export async function buildAwkward() {
  return buildOnce("awkward", {
    imports,
    config: `${common} site: "${AWKWARD_ORIGIN}/a/b/"`,
    files: await awkwardFiles(COMPONENT_COUNT),
  });
}

/** With no trailing slashes, an unprefixed default locale, translated routes and fallbacks. */
export async function respelledProject() {
  const viteConfig = readFileSync(join(REPO, "vite.config.ts"), "utf8").replace(
    "qwikCity({",
    "qwikCity({ trailingSlash: false,",
  );
  const config = `${common} site: "${AWKWARD_ORIGIN}/c/", trailingSlash: false, prefixDefaultLocale: false,
    translatedSegments: { "pt-BR": { blog: "artigos", search: "busca" }, ja: { blog: "記事" } }, fallbacks: { "pt-PT": "pt-BR", "pt-BR": "en", ar: "en" }`;
  return { imports, config, files: { ...(await awkwardFiles()), "vite.config.ts": viteConfig } };
}

export const buildRespelled = async () => buildOnce("respelled", await respelledProject());
