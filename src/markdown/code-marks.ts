/** Comments that mark lines of code: VitePress's `// [!code ++]` and Docusaurus's `// highlight-next-line`. */

export interface CodeLine {
  text: string;
  /** The element that it is shown in. */
  tag?: "ins" | "del" | "mark";
}

// What opens a comment. Signs that also end code, such as `;` and `--`, count only as a word of their own.
const OPENER = String.raw`(?:\{?/\*{1,2}|<!--|/{2,3}|(?<!\S)(?:#|(?:[;%'"!]{1,3}|--|::|REM|[(@]\*|\{[#-]|<%?#)(?=\s)))`;
const CLOSER = String.raw`(?:\*/\}?|-->|\*[)@]|[#-]\}|[#%]>)`;
// Captures the kind and the count of `[!code ++:3]`, and what closes its comment, at the end of a line.
const LAST_MARK = new RegExp(
  String.raw`\[!code (\+\+|--|highlight|focus|warning|error)(?::(\d+))?\](\s*${CLOSER})?\s*$`,
);
const ANY_OPENER = new RegExp(OPENER);
const EMPTY_COMMENT = new RegExp(String.raw`${OPENER}\s*$`);
const MARK_LINE = new RegExp(String.raw`^\s*${OPENER}\s*highlight-(next-line|start|end)\s*${CLOSER}?\s*$`);
const TAGS: Record<string, CodeLine["tag"]> = { "++": "ins", "--": "del" };

/** `a(); // why [!code ++]` → `a(); // why`. A comment that held only marks goes with them. */
function takeLineMarks(line: string): CodeLine & { count?: number } {
  const [mark = "", kind, count = 1, closer = ""] = LAST_MARK.exec(line) ?? [];
  const before = line.slice(0, -mark.length);
  if (!kind || !ANY_OPENER.test(before)) return { text: line };
  const rest = EMPTY_COMMENT.test(before) ? before.replace(EMPTY_COMMENT, "").trimEnd() : before.trimEnd() + closer;
  const earlier = takeLineMarks(rest);
  return { text: earlier.text, tag: TAGS[kind] ?? earlier.tag ?? "mark", count: earlier.count ?? Number(count) };
}

/** The lines without their marks. A mark on a line of its own is for the next line. */
export function takeMarks(code: string): CodeLine[] {
  const lines: CodeLine[] = [];
  let running: { tag?: CodeLine["tag"]; left: number } = { left: 0 };
  let isInRange = false;
  for (const line of code.split("\n")) {
    const [, word] = MARK_LINE.exec(line) ?? [];
    const { text, tag, count = 1 } = takeLineMarks(line);
    if (word === "start" || word === "end") isInRange = word === "start";
    else if (word || tag) running = { tag: tag ?? "mark", left: count };
    if (word || (tag && !text)) continue;
    const rangeTag = isInRange ? "mark" : undefined;
    lines.push({ text: text.replaceAll("[!!code ", "[!code "), tag: running.left-- > 0 ? running.tag : rangeTag });
  }
  return lines;
}
