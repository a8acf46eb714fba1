/** What pages, feeds and search must know of our own syntax. How it is read is in `markdown/syntax`. */

export const CALLOUT_KINDS = ["note", "tip", "info", "important", "warning", "caution", "danger", "details"] as const;

/** A site replaces callouts with a component named like this among its `elements`. */
export const CALLOUT_TAG = "callout";

/** Tags of our own whose text stands apart from that around them. */
export const OWN_BLOCK_TAGS = [CALLOUT_TAG];

/** The class of a paragraph that labels a block, and so is no prose to take an excerpt from. */
export const LABEL_CLASS = "callout-title";

/** The class of the hidden element that opens a body, and holds the styles and scripts of its constructs. */
export const BROWSER_FILES_CLASS = "qc-support";

/** The class of a diagram's SVG. */
export const DRAWING_CLASS = "qc-drawing";

/** Strings that the compiler writes into bodies. A site's message files can change any of them. */
export const BODY_MESSAGES = {
  "content.footnotes": "Footnotes",
  "content.backToText": "Back to the text",
  "content.copy": "Copy",
  "content.copied": "Copied",
  "content.callout.note": "Note",
  "content.callout.tip": "Tip",
  "content.callout.info": "Info",
  "content.callout.important": "Important",
  "content.callout.warning": "Warning",
  "content.callout.caution": "Caution",
  "content.callout.danger": "Danger",
  "content.callout.details": "Details",
};

export type BodyMessages = typeof BODY_MESSAGES;

/** `<button type="button" class="copy">Copy</button>` */
const COPY_BUTTON = /<button type="button" class="copy"[^>]*>[^<]*<\/button>/g;
/** The styles and scripts of constructs, each picture for the dark scheme, and the buttons of tabs. */
const FOR_PAGE_ALONE = /<span class="qc-(?:support|dark)"[^]*?<\/span>|<div role="tablist" hidden[^]*?<\/div>/g;
/** Captures a diagram's source. Its shapes have no colours away from the page. */
const DRAWING = /<svg class="qc-drawing"[^]*?<desc>([^<]*)<\/desc>[^]*?<\/svg>/g;
/** Captures `Note` from `<callout title="Note">`, which may have other attributes too. */
const CALLOUT_START = /<callout [^>]*?title="([^"]*)"[^>]*>/g;

/** For HTML that is shown away from its page, with no styles, no scripts and no component for a callout. */
export const toStandaloneHtml = (html: string): string =>
  html
    .replace(COPY_BUTTON, "")
    .replace(FOR_PAGE_ALONE, "")
    .replace(DRAWING, "<pre><code>$1</code></pre>")
    .replace(CALLOUT_START, "<blockquote><p><strong>$1</strong></p>")
    .replaceAll("</callout>", "</blockquote>");
