import { component$, useSignal, type JSXOutput } from "@builder.io/qwik";
import { settings } from "virtual:qwik-collections/theme";
import { LanguageSwitcher, type Page } from "../../index.js";
import { $localize } from "../../localize/index.js";
import { SearchDialog } from "./search-dialog.jsx";

const SearchButton = component$(() => {
  const presses = useSignal(0);
  return (
    <>
      <button class="search-button" onClick$={() => presses.value++}>
        <span>{$localize`:@@search.title:Search`}</span>
      </button>
      {presses.value > 0 && <SearchDialog presses={presses} />}
    </>
  );
});

function LanguageMenu({ page }: { page: Page }) {
  const label = $localize`:@@layout.language:Language`;
  const { name } = page.languages.find(({ locale }) => locale === page.locale) ?? {};
  return (
    <>
      <button class="language-button" popovertarget="qc-languages" aria-label={`${label}: ${name}`}>
        <span>{name}</span>
      </button>
      <div id="qc-languages" popover="auto">
        <LanguageSwitcher
          class="languages"
          page={page}
          label={label}
          untranslatedLabel={$localize`:@@layout.untranslated:not translated`}
        />
      </div>
    </>
  );
}

/** The header's search button, language menu and choice of colours. */
export function HeaderTools({ page }: { page: Page }): JSXOutput {
  return (
    <div class="tools">
      {settings.hasSearch && <SearchButton />}
      {page.languages.length > 1 && <LanguageMenu page={page} />}
      <span class="scheme">
        {/* The script in `head-script.ts` keeps this and the page's colours in step. */}
        <select aria-label={$localize`:@@scheme.label:Appearance`}>
          <option value="">{$localize`:@@scheme.system:System`}</option>
          <option value="light">{$localize`:@@scheme.light:Light`}</option>
          <option value="dark">{$localize`:@@scheme.dark:Dark`}</option>
        </select>
      </span>
    </div>
  );
}
