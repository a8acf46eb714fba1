/** Ties a post's code to the project: its imports, and the components that it uses by name. */
import { basename, dirname, relative, resolve } from "node:path";
import type { Root } from "hast";
import { digest, namesIn, toPosix } from "../../files/files.js";
import { suggest, toError, type Finding } from "../../problems/problems.js";
import type { Mention, Skeleton } from "../body/compiled-body.js";
import { importLiterals } from "../body/javascript-trees.js";
import { checkRegisteredName } from "../read/registered.js";
import { toOrigin, type LinkContext, type Linking, type Origin } from "./context.js";
import { canImport, findMissingPackage, findUndefinedVariable } from "./missing-names.js";

export interface PostModule {
  key: string;
  /** Relative imports start from the project's root. */
  tree: Root;
  /** As they are written in one of the posts that share the module, to name in a problem. */
  imports: (Origin & { name: string })[];
}

type ReportAt = (mention: Mention, finding: Finding | undefined) => void;

/** `like-button` → `LikeButton` */
const nameToTag = ({ name }: { name: string }) =>
  name.replace(/(?:^|[-_/\s]+)(.)/g, (_, first: string) => first.toUpperCase());

/** The registered components that the code uses, by the tags that it uses for them. */
function linkComponents({ sources: { registered } }: LinkContext, skeleton: Skeleton, report: ReportAt) {
  const components: Record<string, string> = {};
  for (const tag of skeleton.tags) {
    const { name } = tag;
    if (!checkRegisteredName(registered, "component", name)) components[name] = name;
    else if (!tag.optional) {
      const near = suggest(name, Array.from(registered.components.values(), nameToTag));
      const fix = `${near}Import it at the top of the post, or add it to the \`components\` folder.`;
      report(tag, toError("unknown-component", `<${name}> is neither imported nor registered.`, fix));
    }
  }
  for (const mention of skeleton.names) {
    const complaint = checkRegisteredName(registered, "component", mention.name);
    report(mention, complaint && { severity: "error", ...complaint });
  }
  return components;
}

export function linkModule(context: LinkContext, post: Linking, skeleton: Skeleton) {
  const originOf = (mention: Mention) => toOrigin(context, post, mention);
  const report: ReportAt = (mention, finding) => finding && post.problems.push({ ...finding, ...originOf(mention) });
  for (const variable of skeleton.variables) report(variable, findUndefinedVariable(context, variable));

  function toRootPath(mention: Mention, path: string): string {
    const { file } = originOf(mention);
    const importers = file === post.source.file ? context.indexed.translations.lineageOf(post.source) : [{ file }];
    const places = importers.map((importer) => resolve(dirname(importer.file), path));
    const found = places.find(canImport);
    if (!found) {
      const fix = `${suggest(basename(path), namesIn(dirname(places[0] ?? "")))}Correct the path, which starts from the post's file.`;
      report(mention, toError("broken-import", `There is nothing to import at ${path}.`, fix));
    }
    return `./${toPosix(relative(context.project.root, found ?? path))}`;
  }

  const tree = structuredClone(skeleton.tree);
  for (const [at, literal] of importLiterals(tree).entries()) {
    const mention = skeleton.imports[at] ?? { name: literal.value, line: 1, column: 1 };
    if (!literal.value.startsWith(".")) {
      report(mention, findMissingPackage(context, literal.value));
      continue;
    }
    // A query, as in `./kite.svg?raw`, is kept as it is.
    literal.value = literal.value.replace(/^[^?]*/, (path) => toRootPath(mention, path));
    delete literal.raw;
  }
  const imports = skeleton.imports.map((mention) => ({ name: mention.name, ...originOf(mention) }));
  const module: PostModule = { key: digest(JSON.stringify(tree)), tree, imports };
  return { module, components: linkComponents(context, skeleton, report) };
}
