import type { Program } from "estree";
import type { Root, RootContent } from "hast";
import { PARTIAL_TAG } from "../../content/body.js";
import type { Position } from "../../problems/problems.js";
import type { Skeleton } from "./compiled-body.js";
import { declaredNames, descendants, importLiterals, namesRead, PLACE_KEYS } from "./javascript-trees.js";
import { isJsx } from "./plain-jsx.js";

export const PART_TAG = "BodyPart";
const BUILT_IN_TAGS = ["ComponentPreview", "NamedComponent"];
/** What MDX and the post's module put in scope. */
const GIVEN_NAMES = ["props", "frontmatter", "arguments"];
// This matches `Chart`, but neither `div` nor `Chart.Bar`.
const COMPONENT_NAME = /^\p{Lu}[^.]*$/u;

export const positionOf = (node: RootContent): Position => ({
  line: node.position?.start.line ?? 1,
  column: node.position?.start.column ?? 1,
});

const locToPosition = (loc: Program["loc"]): Position => ({
  line: loc?.start.line ?? 1,
  column: (loc?.start.column ?? 0) + 1,
});

/** Notes what the code refers to, then drops positions, which would make every post's skeleton differ. */
export function toSkeleton(tree: Root): Skeleton {
  const programs = tree.children.flatMap((node) => (node.type === "mdxjsEsm" && node.data?.estree) || []);
  const declared = new Set([PART_TAG, ...BUILT_IN_TAGS, ...programs.flatMap(declaredNames)]);
  const isUndeclared = (name: string) =>
    COMPONENT_NAME.test(name) && !declared.has(name) && !name.startsWith(PARTIAL_TAG);
  const skeleton: Omit<Skeleton, "tree"> = { imports: [], tags: [], names: [], variables: [] };
  const isUndefined = (name: string) => !declared.has(name) && !GIVEN_NAMES.includes(name) && !(name in globalThis);

  for (const found of descendants(tree)) {
    if (found.type === "JSXIdentifier" && isUndeclared(String(found.name)))
      skeleton.tags.push({ name: String(found.name), optional: true, line: 1, column: 1 });
    const node = found as unknown as RootContent;
    if (!isJsx(node) || !node.name) continue;
    if (isUndeclared(node.name)) skeleton.tags.push({ name: node.name, optional: false, ...positionOf(node) });
    const [owner = "", member] = node.name.split(".");
    if (member && isUndefined(owner)) skeleton.variables.push({ name: owner, isGuarded: false, ...positionOf(node) });
    if (!BUILT_IN_TAGS.includes(node.name)) continue;
    const name = node.attributes.find((it) => it.type === "mdxJsxAttribute" && it.name === "name")?.value;
    if (typeof name === "string") skeleton.names.push({ name, ...positionOf(node) });
  }
  for (const { name, loc, isGuarded } of namesRead(tree))
    if (isUndefined(name)) skeleton.variables.push({ name, isGuarded, ...locToPosition(loc) });
  skeleton.imports = importLiterals(tree).map(({ value, loc }) => ({ name: value, ...locToPosition(loc) }));
  // A property of the author's named `start` is a value in the tree, never a key, so it survives.
  const json = JSON.stringify(tree, (key, value: unknown) =>
    PLACE_KEYS.has(key) || typeof value === "bigint" ? undefined : value,
  );
  return { ...skeleton, tree: JSON.parse(json) as Root };
}
