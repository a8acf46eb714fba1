import { defineCommand } from "citty";
import { stringify } from "yaml";
import { translationKeyOf } from "../../compiler/index/translations.js";
import { loadProject, type Collection, type Project } from "../../compiler/project/project.js";
import { readSources } from "../../compiler/read/sources.js";
import { suggest } from "../../problems/problems.js";
import { argumentToLocale } from "../arguments.js";
import { createPost } from "../authoring/create-post.js";
import { argumentToSlug, titleToSlug } from "../authoring/slugs.js";
import { shownPath, UsageError } from "../terminal.js";

function findCollection(project: Project, wanted: string | undefined): Collection {
  const collections = project.collections.filter(({ routes }) => routes);
  const found = collections.find(({ name }) => name === (wanted ?? name));
  if (found) return found;
  const names = collections.map(({ name }) => name);
  throw new UsageError(
    wanted && names.length > 0
      ? `There is no collection of posts named "${wanted}". ${suggest(wanted, names)}Choose from: ${names.join(", ")}.`
      : `No collection holds posts. Give one a \`route\` in ${shownPath(project.configFile)}.`,
  );
}

// Sweden writes dates as 2025-03-01.
const today = (timeZone: string) => new Date().toLocaleDateString("sv-SE", { timeZone });

export default defineCommand({
  meta: { name: "new", description: "Start a draft post" },
  args: {
    locale: { type: "positional", required: true, description: "A language tag, such as en or pt-BR" },
    title: { type: "positional", required: true, description: "In quotes, if it has spaces" },
    slug: { type: "string", description: "Default: made from the title" },
    collection: { type: "string", valueHint: "name", description: "Default: blog, or else the first with a route" },
  },
  async run({ args }) {
    const locale = argumentToLocale(args.locale);
    const title = args.title.replace(/\s+/g, " ").trim();
    if (!title) throw new UsageError('The title is empty. Give one, as in `qwik-collections new en "Red kites"`.');
    const slug = argumentToSlug(args.slug ?? titleToSlug(title, locale));
    const project = await loadProject(process.cwd());
    const collection = findCollection(project, args.collection);
    const sources = readSources(project);

    const namesake = [...sources.posts.values()].find(
      (post) => post.collection === collection && translationKeyOf(post) === slug,
    );
    if (namesake && !(namesake.locale === locale && namesake.slug === slug))
      throw new UsageError(
        `The post would count as a translation of ${shownPath(namesake.file)}. If it is one, use \`qwik-collections translate\`; if not, choose another --slug.`,
      );
    const isPage = collection.routes?.type === "pages";
    const fields = { title, ...(!isPage && { createdAt: today(project.options.timeZone), tags: [] }), draft: true };
    const text = `---\n${stringify(fields, { lineWidth: 0 })}---\n`;
    const fileName = isPage ? `${slug}.md` : `${slug}/post.mdx`;
    const { report } = createPost(sources, { collection, locale, slug, path: slug, fileName, text });
    console.log([...report, "To publish the post, remove `draft: true`."].join("\n"));
  },
});
