import { $localize } from "../../localize/index.js";
import { Search } from "../../search/index.js";

export const SiteSearch = () => (
  <Search
    class="search"
    labels={{
      input: $localize`:@@search.title:Search`,
      allLanguages: $localize`:@@search.allLanguages:All languages`,
      everything: $localize`:@@search.everything:Whole site`,
      found: $localize`:@@search.found:Results: ${"{count}"}:count:`,
      none: $localize`:@@search.none:Nothing was found.`,
      missing: $localize`:@@search.missing:Missing:`,
      more: $localize`:@@search.more:More results`,
      failed: $localize`:@@search.failed:Search could not be loaded. Check your connection.`,
      needsScript: $localize`:@@search.needsScript:Search needs JavaScript.`,
    }}
  />
);
