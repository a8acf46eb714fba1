import { $localize } from "qwik-collections/localize";

/** Add a line here for a taxonomy of your own. */
export function taxonomyTitle(taxonomy: string): string {
  if (taxonomy === "tags") return $localize`:@@tags.title:Tags`;
  if (taxonomy === "authors") return $localize`:@@authors.title:Authors`;
  if (taxonomy === "categories") return $localize`:@@categories.title:Categories`;
  if (taxonomy === "series") return $localize`:@@series.title:Series`;
  return taxonomy;
}
