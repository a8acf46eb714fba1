import { nodesToHtml, type Body, type BodyNode } from "../../content/body.js";
import type { UnlinkedElement, UnlinkedNode } from "../body/compiled-body.js";
import { toOrigin, type LinkContext, type Linking } from "./context.js";
import { linkElement } from "./link-element.js";
import { linkModule, type PostModule } from "./link-module.js";

// An image is likely on the first screen if no more blocks than this come before it.
const BLOCKS_ABOVE_FOLD = 1;

export interface LinkedBody {
  body: Body;
  /** The post's own, and those of its partials. */
  modules: PostModule[];
  /** All that linking decided. With the compiled body it settles `body`, and a body's links alone give the same. */
  decisions: unknown[];
}

/** Many posts open with their own title, which the page shows already. */
export function repeatsTitle({ compiled: { openingTitles = [] }, source, indexed }: Linking): boolean {
  const simplify = (text: string) => text.replace(/\s+/g, "").toLowerCase();
  return openingTitles.some((text) => source.titleFrom === "heading" || simplify(text) === simplify(indexed.title));
}

function withoutTitle(nodes: UnlinkedNode[]): UnlinkedNode[] {
  // A node with no tag only groups its children, so the title may be within it.
  const first = nodes.find((node) => typeof node !== "string" && (node.tag === "h1" || (!node.tag && node.children)));
  if (typeof first !== "object" || (first.tag && first.part !== undefined)) return nodes;
  // The heading's id stays, since links may lead to it.
  const replacement = first.tag
    ? { tag: "span", attrs: { id: first.attrs?.id ?? "" } }
    : { ...first, children: withoutTitle(first.children ?? []) };
  return nodes.map((node) => (node === first ? replacement : node));
}

/** Whatever holds no component becomes HTML again. Qwik would check it in development, and refuses `<source>` in `<p>`. */
function refold(nodes: BodyNode[], replaced: string[]): BodyNode[] {
  const staysOpen = (node: BodyNode): boolean =>
    typeof node !== "string" &&
    (node.part !== undefined || replaced.includes(node.tag) || Boolean(node.children?.some(staysOpen)));
  return nodes.map((node) => {
    if (typeof node === "string" || !node.children) return node;
    const { children, ...element } = node;
    const needsChildren = !node.tag || replaced.includes(node.tag) || children.some(staysOpen);
    // An element that has a number of its own gets its children from the post's module.
    return needsChildren || node.part !== undefined
      ? { ...element, children: refold(children, replaced) }
      : { ...element, html: nodesToHtml(children) };
  });
}

/** Ties a compiled body to the files, posts and components that it names. */
export async function linkBody(context: LinkContext, post: Linking, hasThumbnail: boolean): Promise<LinkedBody> {
  const { compiled, problems } = post;
  for (const finding of compiled.findings) problems.push({ ...finding, ...toOrigin(context, post, finding) });
  const decisions: unknown[] = [];
  let blocksSeen = hasThumbnail ? Infinity : 0;

  async function linkNodes(nodes: UnlinkedNode[], parentTag: string): Promise<BodyNode[]> {
    const linked: BodyNode[] = [];
    for (const node of nodes) {
      const needsLinking = typeof node !== "string" && (node.at || node.children);
      linked.push(needsLinking ? await linkTree(node, parentTag) : node);
      if (!parentTag && typeof node !== "string" && node.tag && !node.attrs?.hidden) blocksSeen++;
    }
    return linked;
  }

  async function linkTree({ at, ...node }: UnlinkedElement, parentTag: string): Promise<BodyNode> {
    const element = { ...node, children: node.children && (await linkNodes(node.children, node.tag || parentTag)) };
    if (!at) return element;
    const placeImage = () => ({
      isEager: blocksSeen++ <= BLOCKS_ABOVE_FOLD,
      standsAlone: parentTag === "picture" || compiled.replacedTags.includes("img") || node.part !== undefined,
    });
    const linked = await linkElement(context, post, { ...element, at }, placeImage);
    decisions.push({ ...linked, children: linked.children === element.children ? undefined : linked.children });
    return linked;
  }

  const dropsTitle = repeatsTitle(post);
  const nodes = await linkNodes(dropsTitle ? withoutTitle(compiled.nodes) : compiled.nodes, "");
  const skeletons = compiled.skeleton ? [compiled.skeleton, ...(compiled.partialSkeletons ?? [])] : [];
  const code = skeletons.map((skeleton) => linkModule(context, post, skeleton));
  const [own, ...partials] = code.map(({ module: { key } }, at) => ({ key, frontmatter: skeletons[at]?.frontmatter }));
  const replaced = compiled.replacedTags.map(
    (tag) => [tag, context.sources.registered.elements.get(tag) ?? tag] as const,
  );
  const components = Object.fromEntries([...replaced, ...code.flatMap((it) => Object.entries(it.components))]);
  const body: Body =
    own || replaced.length > 0
      ? { content: refold(nodes, compiled.replacedTags), module: own?.key, components }
      : { content: nodesToHtml(nodes) };
  if (partials.length > 0) body.partials = partials;
  if (compiled.hasCopyButtons) body.hasCopyButtons = true;
  if (compiled.hasScripts) body.hasScripts = true;
  decisions.push(dropsTitle, { ...body, content: undefined });
  return { body, modules: code.map(({ module }) => module), decisions };
}
