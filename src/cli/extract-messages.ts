import { readFileSync } from "node:fs";
import { extname, join } from "node:path";
import type { ɵParsedMessage as ParsedMessage } from "@angular/localize";
import { transform } from "esbuild";
import { descendants } from "../compiler/body/javascript-trees.js";
import type { Project } from "../compiler/project/project.js";
import type { Messages } from "../compiler/read/messages.js";
import { walk } from "../compiler/read/walk.js";
import { BODY_MESSAGES } from "../content/constructs.js";
import { ContentError } from "../files/report.js";
import { errorOf, offsetToPosition, type Problem } from "../problems/problems.js";
import { UsageError } from "./terminal.js";

// Matches `menu.tsx` or `menu.js`, but not `menu.d.ts` or `menu.test.ts`.
const CODE_FILE = /(?<!\.(?:d|test|spec))\.[jt]sx?$/;

async function importAngular() {
  return import("@angular/localize").catch(() => {
    throw new UsageError(
      "Extraction needs @angular/localize. Run `npm install -D @angular/localize@21 typescript@5.9`.",
    );
  });
}

async function* messagesIn(file: string, code: string): AsyncGenerator<ParsedMessage> {
  const [{ ɵparseMessage, ɵmakeTemplateObject }, { parseAst }] = await Promise.all([importAngular(), import("vite")]);
  const { code: javascript } = await transform(code, {
    loader: extname(file).includes("ts") ? (extname(file).slice(1) as "ts" | "tsx") : "jsx",
    sourcefile: file,
  });
  for (const found of descendants(parseAst(javascript))) {
    const node = found as unknown as import("estree").Node;
    if (node.type !== "TaggedTemplateExpression" || node.tag.type !== "Identifier" || node.tag.name !== "$localize")
      continue;
    const cooked = node.quasi.quasis.map(({ value }) => value.cooked ?? "");
    const raw = node.quasi.quasis.map(({ value }) => value.raw);
    yield ɵparseMessage(ɵmakeTemplateObject(cooked, raw));
  }
}

/** Every `$localize` message in `src/` and in components beside posts, by id, as Angular's extractor would write it. */
export async function extractMessages(project: Project): Promise<Messages> {
  const found = new Map<string, { text: string; file: string }>();
  const problems: Problem[] = [];
  for (const root of [join(project.root, "src"), ...project.collections.map(({ dir }) => dir)]) {
    const files = [...walk(root)].flatMap(([folder, names]) =>
      names.filter((name) => CODE_FILE.test(name)).map((name) => join(root, folder, name)),
    );
    for (const file of files) {
      const code = readFileSync(file, "utf8");
      if (!code.includes("$localize")) continue;
      for await (const { id, text } of messagesIn(file, code)) {
        const first = found.get(id);
        if (!first) found.set(id, { text, file });
        if (!first || first.text === text) continue;
        const position = offsetToPosition(code, Math.max(0, code.lastIndexOf(`@@${id}`)));
        problems.push({
          ...errorOf("invalid-messages"),
          file,
          ...position,
          message: `The id "${id}" has another text in ${first.file}: "${first.text}".`,
          fix: "Give each text an id of its own.",
        });
      }
    }
  }
  if (problems.length > 0) throw new ContentError(problems);
  const all = [...Object.entries(BODY_MESSAGES), ...Array.from(found, ([id, { text }]) => [id, text] as const)];
  return Object.fromEntries(all.sort(([a], [b]) => (a < b ? -1 : 1)));
}

export const toMessageFile = (locale: string, translations: Messages): string =>
  `${JSON.stringify({ locale, translations }, null, 2)}\n`;
