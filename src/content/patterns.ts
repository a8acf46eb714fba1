/** `a.b` → `a\.b`: the source of a regular expression that matches this text alone. */
export const escapePattern = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
