/** Strings that the compiler writes into bodies. A site's message files can change any of them. */

export const CALLOUT_KINDS = ["note", "tip", "info", "important", "warning", "caution", "danger", "details"] as const;

export type CalloutKind = (typeof CALLOUT_KINDS)[number];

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
