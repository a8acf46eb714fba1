/** The marks of a callout must stay where they are on its first line, so a translator gets only what is between them. */
import { TITLE_AND_ATTRIBUTES } from "../compiler/markdown/callout-syntax.js";
import { overlaps, type Protected } from "./spans.js";

// Captures the parts of `[!NOTE] Title\n> Text`: the marker with its space, the title, and the line break with its `> `.
const ALERT_START = /^(\[![\w-]+\][+-]?[ \t]*)([^\n]*)(\n[ \t>]*)?/;
// Captures `:::tip ` and the rest of its line.
const FENCE_START = /^(:{3,} *[\w-]+[ \t]*)(.+)$/;

const toPart = (role: Protected["role"], start: number, value: string): Protected => ({
  role,
  start,
  end: start + value.length,
  value,
});

/** The first line of `> [!NOTE]` is its title, and so must not be joined to the next. */
function withAlertParts(parts: Protected[], start: number, source: string): Protected[] {
  const [whole = "", marker, title, lineBreak = ""] = ALERT_START.exec(source) ?? [];
  if (!marker || !parts.some((part) => part.start === start)) return parts;
  const others = parts.filter((part) => part.start !== start);
  const breakPart = toPart("markup", start + whole.length - lineBreak.length, lineBreak);
  // A hard break is protected already.
  const needsBreak = lineBreak && !others.some((part) => overlaps(part, breakPart));
  if (title) return [toPart("opening", start, marker), ...(needsBreak ? [breakPart] : []), ...others];
  return [toPart("opening", start, needsBreak ? whole : marker.trimEnd()), ...others];
}

/** Of `:::tip[Title]{open}`, only the title is left. */
function withFenceParts(parts: Protected[], start: number, source: string): Protected[] {
  const [, marker, rest = ""] = FENCE_START.exec(source) ?? [];
  if (!marker) return parts;
  const [, opener = "", , closer = "", , attributes = ""] = TITLE_AND_ATTRIBUTES.exec(rest) ?? [];
  const ending = closer + attributes;
  const opening = toPart("opening", start, marker + opener);
  const closing = toPart("closing", start + source.length - ending.length, ending);
  const inTitle = parts.filter((part) => part.start >= opening.end && part.end <= closing.start);
  return [opening, ...inTitle, closing];
}

/** `parts` are those of the block whose `source` is at the offset `start`. */
export const withCalloutParts = (parts: Protected[], start: number, source: string): Protected[] =>
  withFenceParts(withAlertParts(parts, start, source), start, source);
