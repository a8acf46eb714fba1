import { expect, test } from "vitest";
import { select, texts } from "../testing/compile";
import { picture } from "../testing/files";
import { move, toml, yaml } from "../testing/migrate";

const PICTURE = await picture();

const PLACES = {
  Starlight: ["src/content/docs", "a.mdx", { "src/assets/sky.png": PICTURE }],
  Docusaurus: ["docs", "a.md", { "docusaurus.config.js": "", "static/img/sky.png": PICTURE }],
  VitePress: ["docs", "a.md", { "docs/.vitepress/config.js": "", "docs/public/sky.png": PICTURE }],
  Hugo: ["content/docs", "a.md", { "hugo.toml": "" }],
  Jekyll: ["docs", "a.md", { "_config.yml": "" }],
};

/** Moves a site with the page `a`, and the page `b` to link to. `left` has each line that the report names. */
async function moveBody(generator, body, { fields = "", files, end = "\n" } = {}) {
  const [folder, name, own] = PLACES[generator];
  const a = yaml(`title: A\n${fields}`, body).replaceAll("\n", end);
  const site = await move({ ...own, [`${folder}/${name}`]: a, [`${folder}/b.md`]: yaml("title: B"), ...files }, folder);
  const left = site.report.left.map(({ file, line }) => site.read(file).split("\n")[line - 1].trim());
  const { html } = site.post("en/a") ?? {};
  return { ...site, ...site.post("en/a"), left, all: (selector) => texts(html, selector).map((it) => it.trim()) };
}

test.each(["\n", "\r\n"])(
  "Starlight: tabs within steps, a file tree and cards, with lines that end in %j",
  async (end) => {
    const body = `import { Steps, Tabs, TabItem } from "@astrojs/starlight/components";

<Steps>
1. Choose:
   <Tabs syncKey="kite colour">
     <TabItem label="Red ">
       \`\`\`py
       if wind:
           fly("<Tabs>")
       \`\`\`
     </TabItem>
     <TabItem label="Blue">Wait.</TabItem>
   </Tabs>
2. Fly <Badge text="new" /> <Icon name="star" label="Best" />.
</Steps>

<FileTree>
- src
  - a.py
</FileTree>

<CardGrid>
\t<Card title="One">First.</Card>
\t<LinkCard title="Two" href="/b/" description="Second." />
</CardGrid>

> <Aside type="tip">
> Quoted.
> </Aside>

<Code code={\`let a = \${"{b}"};\`} lang="js" />

<Fragment set:html={"<pre><b>*a*</b> {b}<br></pre>"} />`;
    const { all, left, html, read } = await moveBody("Starlight", body, { end });
    expect(all('.qc-steps > li [data-sync="kite-colour"] button')).toEqual(["Red", "Blue"]);
    expect(all("pre")).toEqual(['if wind:\n    fly("<Tabs>")', "let a = {b};", "*a* {b}"]);
    expect(all(".qc-steps > li + li :is(.badge, [title=Best]), .qc-file, blockquote .callout-tip p + p")).toEqual([
      "new",
      "★",
      "a.py",
      "Quoted.",
    ]);
    expect([all(".qc-cards").length, all(".qc-cards li p")]).toEqual([1, ["One", "First.", "Two", "Second."]]);
    expect(select(html, ".qc-card-title a")[0].getAttribute("href")).toBe("/en/docs/b/");
    expect([left, new Set(read("a.mdx").match(/\r?\n/g))]).toEqual([[], new Set([end])]);
  },
);

test("an unknown component costs only itself: its children are kept, and each loss is reported by its line", async () => {
  const body = `import Box from "../../Box.astro";
import { version } from "some-package";
export const major = version.split(".")[0];
export const name = "Kite";

<Box title="Mind">
  Keep **this**, <Tag>and this</Tag>.

  <Tag src="~/assets/sky.png" />
</Box>

{name} is at {major}, in version 2. <Icon name="github" />

<a href={version}>Notes</a>`;
  const { all, left } = await moveBody("Starlight", body);
  expect(all("strong")).toEqual(["Mind", "this"]);
  expect(all("p")[1]).toMatch(/^Keep this, and this\s*\.$/);
  expect(left).toEqual(
    ['<Box title="Mind">', "<Tag>", "<Tag src", "{major}", "<Icon", "data-removed"].map((it) =>
      expect.stringContaining(it),
    ),
  );
});

test("a page that would mislead is not published: one that is left empty, or whose component may hide text", async () => {
  const empty = await moveBody("Starlight", 'import Map from "../Map.astro";\n\n<Map />');
  expect(empty.report.posts[0]).toMatchObject({ status: "set aside", reason: expect.stringContaining("All that it") });
  for (const [generator, body] of [
    ["Starlight", "Open.\n\n<StaffOnly>Secret.</StaffOnly>"],
    ["Hugo", 'Open.\n\n{{% conditional-text include-if="staff" %}}Secret.{{% /conditional-text %}}'],
    ["Jekyll", "Open.\n\n{% if site.staff %}Secret.{% endif %}"],
  ]) {
    const { status, report } = await moveBody(generator, body);
    expect([status, report.posts[0].withheld]).toEqual(["draft", expect.stringContaining("may have hidden")]);
  }
});

test.each(["A {broken part", "<Private>Secret.</Private>"])(
  "a page is set aside with its partial: %s",
  async (part) => {
    const files = { "src/content/docs/_part.mdx": part };
    const { report } = await moveBody("Starlight", 'import Part from "./_part.mdx";\n\n<Part />', { files });
    expect(report.posts.map(({ status }) => status)).toEqual(["set aside", "set aside", "migrated"]);
  },
);

test("Starlight: a splash page with a hero is a landing page", async () => {
  const fields = `template: splash
hero:
  tagline: Fly <b>high</b>
  image: { light: ~/assets/sky.png, dark: ~/assets/night.png, alt: Sky }
  actions: [{ text: Start, link: /b/, icon: right-arrow }]`;
  const { hero, report } = await moveBody("Starlight", "", { fields });
  expect(hero).toMatchObject({
    tagline: "Fly high",
    image: { alt: "Sky" },
    actions: [{ label: "Start", href: "/en/docs/b/" }],
  });
  expect(report.left).toMatchObject([{ message: expect.stringContaining("hero.image.dark") }]);
});

test("Docusaurus: tabs, themed pictures, useBaseUrl, code from a file, and comments", async () => {
  const body = `\`\`\`mdx-code-block
import useBaseUrl from "@docusaurus/useBaseUrl";
import Source from "!!raw-loader!./kite.py";
\`\`\`

## Wind {/* #air */}

<!-- A <Tabs> comment -->

<Tabs groupId="os" values={[{ label: "Linux", value: "l" }]}>
<TabItem value="l">One.</TabItem>
<TabItem value="w" label="Red ">

Two, in \`<!-- code -->\`.

</TabItem>
</Tabs>

<ThemedImage alt="Sky" sources={{ light: useBaseUrl("/img/sky.png"), dark: require("@site/static/img/sky.png").default }} />

<img alt="Plain" src={useBaseUrl("img/sky.png")} />

<CodeBlock language="py">{Source}</CodeBlock>

<Link to="/docs/b">{frontMatter.title} to B</Link>`;
  const { all, left, html } = await moveBody("Docusaurus", body, { files: { "docs/kite.py": "fly()" } });
  expect([all("[data-sync=os] button"), all("code"), all("h2#air").length]).toEqual([
    ["Linux", "Red"],
    ["<!-- code -->", "fly()"],
    1,
  ]);
  expect(["picture", ".qc-light", ".qc-dark"].map((it) => select(html, it).length)).toEqual([3, 1, 1]);
  expect([all('a[href="/en/docs/b/"]'), left]).toEqual([["A to B"], []]);
});

test("Docusaurus: code from a file that is missing is reported, and its import is not shown", async () => {
  const body = 'import Source from "!!raw-loader!./gone.py";\n\nSee:\n\n<CodeBlock>{Source}</CodeBlock>';
  const { all, left } = await moveBody("Docusaurus", body);
  expect([all("p").join(""), left[0]]).toEqual(["See:", expect.stringContaining("CodeBlock")]);
});

test("Docusaurus: a page that only an older MDX accepted keeps its tabs", async () => {
  const body = 'import Tabs from "@theme/Tabs";\n\n<Tabs><TabItem label="Red">One.\n\nTwo.</TabItem></Tabs>';
  const { all } = await moveBody("Docusaurus", body);
  expect(all("button, .qc-tab p")).toEqual(["Red", "One.", "Two."]);
});

test("VitePress: snippets in a code group, includes, badges, and what needs Vue", async () => {
  const body = `## Wind <Badge type="tip" text="new" />

::: code-group

<<< @/kite.py#fly{1} [Python]

<<< ./kite.txt{js}

:::

<!--@include: ./parts/tip.txt#short-->

<!--@include: ./gone.md-->

<script setup>
import Counter from "./Counter.vue"
</script>

<Counter /> It is *at* {{ count }}, not \`{{ code }}\`.

It is {{ count }} again.`;
  const files = {
    "docs/kite.py": "wait()\n# region fly\nfly()\n# endregion",
    "docs/kite.txt": "fall()",
    "docs/parts/tip.txt": "Long.\n<!-- #region short -->\nShort [tip](/b).\n<!-- #endregion short -->",
  };
  const { all, left, hrefs } = await moveBody("VitePress", body, { files });
  expect([all("h2#wind .badge"), all(".qc-tabs button"), all("pre mark, em")]).toEqual([
    ["new"],
    ["Python", "js"],
    ["fly()", "at"],
  ]);
  expect([all("p")[0], hrefs("en/a")]).toEqual(["Short tip.", ["/en/docs/b/"]]);
  expect(left).toEqual(["gone.md", "<script", "<Counter", "*at*", "again"].map((it) => expect.stringContaining(it)));
});

test("VitePress: a home page is a landing page, with its features as cards", async () => {
  const fields = `layout: home
hero: { name: Kites, text: Fly, image: /sky.png, actions: [{ text: Start, link: /b }] }
features: [{ title: Light, details: Very., link: ./b }]`;
  const { hero, cards, left } = await moveBody("VitePress", "", { fields });
  expect(hero).toMatchObject({ title: "Kites: Fly", image: expect.any(Object), actions: [{ href: "/en/docs/b/" }] });
  expect([cards, left]).toEqual([[{ title: "Light", description: "Very.", href: "/en/docs/b/" }], []]);
});

test("Docsy: tabs of code and of text, alerts, cards, files and a cover", async () => {
  const body = `{{< blocks/cover title="Kites" subtitle="Fly" >}}{{< blocks/link-down >}}{{< /blocks/cover >}}

{{< tabpane langEqualsHeader=true >}}
  {{< tab header="Python" >}}
  if wind:
      fly()
  {{< /tab >}}
  {{% tab "Words" %}}
  Just *fly*.
  {{% /tab %}}
{{< /tabpane >}}

- {{% alert title="Mind" color="warning" %}}
  See [B]({{< relref "b" >}}).
  {{% /alert %}}

{{< cardpane >}}
{{% card header="**One**" %}}First.{{% /card %}}
{{% card header="Two" footer="End." %}}Second.{{% /card %}}
{{< /cardpane >}}

{{< readfile file="kite.sh" code="true" lang="sh" >}}
{{< comment >}}Secret.{{< /comment >}}
{{< details summary="More" >}}Folded.{{< /details >}}

{{< own >}}A {{< youtube abc >}}{{< /own >}}

\`{{</* own */>}}\``;
  const files = { "content/docs/kite.sh": "fly" };
  const { all, left, hero, html } = await moveBody("Hugo", body, { files });
  expect([all("button"), all("code"), all(".qc-tab em")]).toEqual([
    ["Python", "Words"],
    ["if wind:\n    fly()", "fly", "{{< own >}}"],
    ["fly"],
  ]);
  expect(all('li .callout-warning a[href="/en/docs/b/"], .qc-cards p, details p')).toEqual(
    "B One First. Two Second. End. Folded.".split(" "),
  );
  expect([hero.title, html.includes("Secret"), select(html, "iframe").length]).toEqual(["Kites", false, 1]);
  expect(left).toEqual([expect.stringContaining("{{< own >}}A")]);
});

test("Jekyll: a comment stays private, and highlighted code keeps its indentation", async () => {
  const body = `{% comment %}Secret.{% endcomment %}

1. Run:

   {% highlight py linenos %}
       deep()
   flat()
   {% endhighlight %}

{% raw %}{{ shown }}{% endraw %} [B]({{ site.baseurl }}/{% link docs/b.md %})`;
  const { html, hrefs, read } = await moveBody("Jekyll", body);
  expect(read("a.md")).toContain("   ```py {linenos}\n       deep()\n   flat()\n   ```");
  expect([html.includes("Secret"), html.includes("{{ shown }}"), hrefs("en/a")]).toEqual([
    false,
    true,
    ["/en/docs/b/"],
  ]);
});

test("Zola: a video becomes a player, and another shortcode stays and is reported", async () => {
  const body = '{{ youtube(id="abc") }}\n\n`{%/* note(kind="a") */%}`\n\n{% note(kind="a") %}Text.{% end %}';
  const text = toml('title = "A"', body);
  const { post, report } = await move({ "config.toml": 'base_url = "/"', "content/a.md": text }, "content");
  expect(select(post("en/a").html, "iframe")[0].getAttribute("src")).toMatch(/embed\/abc$/);
  expect(report.left).toMatchObject([{ line: 10, message: expect.stringContaining('{% note(kind="a") %}') }]);
});
