/** An empty fence with `file=./a.py#L3-L6` shows that file's code. The compiler reads the file. */
import type { Root } from "mdast";
import { errorOf, Refusal, suggest, type Complaint, type Report } from "../../problems/problems.js";
import { readFenceOptions } from "../fence-options.js";
import { countLineEnds, forEachNode } from "../nodes.js";

declare module "mdast" {
  interface CodeData {
    /** Why the fence's file could not be shown. */
    complaint?: Complaint;
  }
}

/** By the line of each fence: its code, or why it has none. */
export type FenceCode = Record<number, string | Complaint | undefined>;

// Captures the marks and the rest of a line that opens a fence, if the same marks are the next thing in the text.
const EMPTY_FENCE = /^[^`~\n]*(`{3,}|~{3,})(?![`~])(.+)$(?=[\s>]*\1)/gm;
// `./a.py#setup` has a path and a part.
const PATH_AND_PART = /^(.*?)(?:#([^#/]*))?$/;
const LINE_RANGE = /^L(\d+)(?:-L?(\d+))?$/;
// `#region Any name` in any comment, or `# region name` and `// region name`, where more words would be prose.
const REGION_MARK =
  /^\W*(?:(?:REM )?#(?:pragma )?|(?:#|\/\/) ?(?=\w+(?: \S+)?$))(end)?region(?: +([\p{L}\p{N}_].*))?$/u;
const COMMENT_END = /[^\p{L}\p{N}_]+$/u;

/** By pattern, since the cache key needs them before the text is parsed. One within an example is found, and never used. */
export function findFileFences(text: string): { line: number; path: string; part?: string }[] {
  if (!text.includes("file=")) return [];
  return Array.from(text.matchAll(EMPTY_FENCE)).flatMap(({ 2: info = "", index }) => {
    const [, path, part] = PATH_AND_PART.exec(readFenceOptions(info.trim()).file ?? "") ?? [];
    return path ? { line: countLineEnds(text.slice(0, index)) + 1, path, part } : [];
  });
}

/** All the regions of that name, without the marks of those within them. */
function pickRegion(lines: string[], name: string): string[] {
  const picked: string[] = [];
  const names: string[] = [];
  const open: string[] = [];
  for (const line of lines) {
    const [isMark, isEnd, own = ""] =
      (line.includes("region") && REGION_MARK.exec(line.replace(COMMENT_END, ""))) || [];
    if (isEnd) open.pop();
    else if (isMark) for (const list of [open, names]) list.push(own);
    else if (open.includes(name)) picked.push(line);
  }
  const fix = `Put the code between the comments "#region ${name}" and "#endregion".`;
  if (!names.includes(name))
    throw new Refusal("broken-include", `The file has no region "${name}".`, suggest(name, names) + fix);
  if (open.includes(name)) throw new Refusal("broken-include", `The region "${name}" never ends.`, fix);
  return picked;
}

function pickLines(lines: string[], first: number, last: number): string[] {
  if (first >= 1 && first <= last && last <= lines.length) return lines.slice(first - 1, last);
  const fix = `Give one line or a range, from the first to the last, within #L1-L${lines.length}.`;
  throw new Refusal("broken-include", "The file has no such lines.", fix);
}

/** `part` is `L3`, `L3-L6` or a region's name, and loses the indentation that its lines share. Throws a `Refusal`. */
export function pickCode(text: string, part?: string): string {
  const whole = text.replace(/\n$/, "");
  if (!part) return whole;
  const [, first, last = first] = LINE_RANGE.exec(part) ?? [];
  const all = whole.split("\n");
  const lines = first ? pickLines(all, Number(first), Number(last)) : pickRegion(all, part);
  const indents = lines.map((line) => line.search(/[^ \t]/)).filter((indent) => indent >= 0);
  const shared = indents.reduce((least, indent) => Math.min(least, indent), Infinity);
  return lines.map((line) => line.slice(shared)).join("\n");
}

/** Runs before the site's plugins, so that its own highlighter gets the code. */
export function fillFences(tree: Root, fenceCode: FenceCode): void {
  forEachNode(tree, (node) => {
    const code = fenceCode[node.position?.start.line ?? 0];
    if (node.type !== "code" || node.value.trim() || code === undefined) return;
    if (typeof code === "string") node.value = code;
    else node.data = { ...node.data, complaint: code };
  });
}

/** Runs after them, since one may include files by rules of its own. */
export function reportUnfilledFences(tree: Root, report: Report): void {
  forEachNode(tree, (node) => {
    const complaint = node.type === "code" && !node.value.trim() && node.data?.complaint;
    const { line, column } = node.position?.start ?? {};
    if (complaint) report({ ...errorOf(complaint.code), ...complaint, line, column });
  });
}
