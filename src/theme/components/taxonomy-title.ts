import { $localize } from "../../localize/index.js";

export function taxonomyTitle(taxonomy: string): string {
  if (taxonomy === "tags") return $localize`:@@tags.title:Tags`;
  if (taxonomy === "authors") return $localize`:@@authors.title:Authors`;
  if (taxonomy === "categories") return $localize`:@@categories.title:Categories`;
  if (taxonomy === "series") return $localize`:@@series.title:Series`;
  // A site names any other in its message files, with an id such as `cuisines.title`.
  const message = [`:@@${taxonomy}.title:${taxonomy}`];
  return $localize(Object.assign(message, { raw: message }));
}
