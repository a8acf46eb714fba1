/** The kinds of problem, by what they concern. Scripts filter on these names, so a released one never changes. */
export const PROBLEM_CODES = {
  files: ["unreadable-file", "invalid-encoding", "over-limit", "unpublished-post", "no-posts", "duplicate-name"],
  frontmatter: ["frontmatter-fence", "invalid-syntax", "duplicate-key", "missing-key", "misspelled-key", "unread-key"],
  values: ["invalid-value", "invalid-date", "cut-off-value", "broken-reference"],
  urls: ["invalid-slug", "duplicate-url", "shadowed-url", "windows-name", "missing-route"],
  markdown: ["invalid-mdx", "invalid-formula", "invalid-callout", "invalid-container", "unknown-tag", "plugin-problem"],
  code: ["broken-include", "included-post", "undrawn-diagram"],
  shownAsText: ["template-tag", "wiki-link", "published-comment", "unread-formula", "broken-markup", "unread-syntax"],
  links: ["broken-link", "broken-anchor", "link-to-draft", "unanswered-path", "unfollowed-url", "private-file"],
  assets: ["letter-case", "missing-image", "invalid-image", "missing-font"],
  components: ["broken-import", "unknown-component", "undefined-name", "partial-as-code"],
  translations: ["duplicate-translation", "invalid-stamp", "invalid-baseline", "translation-gap"],
  translating: ["invalid-exchange-file", "refused-answer", "edited-meanwhile"],
  interfaceStrings: ["invalid-messages", "missing-messages"],
  config: ["invalid-config", "invalid-schema", "invalid-menu", "unknown-collection", "package-problem"],
} as const;

export type ProblemCode = (typeof PROBLEM_CODES)[keyof typeof PROBLEM_CODES][number];
