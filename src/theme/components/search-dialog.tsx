import { component$, sync$, useSignal, useVisibleTask$, type Signal } from "@builder.io/qwik";
import { $localize } from "../../localize/index.js";
import { SiteSearch } from "./site-search.jsx";

/** `<Search>` keeps its query in the URL, which should not outlast the dialog. */
function forgetQuery(): void {
  const url = new URL(location.href);
  for (const name of ["q", "all"]) url.searchParams.delete(name);
  history.replaceState(history.state, "", url);
}

/** Opens each time that `presses` grows. It is first rendered, and so first downloaded, at the first press. */
export const SearchDialog = component$<{ presses: Signal<number> }>(({ presses }) => {
  const dialog = useSignal<HTMLDialogElement>();
  // eslint-disable-next-line qwik/no-use-visible-task -- only a call can make a dialog modal
  useVisibleTask$(
    ({ track }) => {
      track(presses);
      const onSearchPage = document.querySelector("main .search");
      if (!onSearchPage) dialog.value?.showModal();
      const input = (onSearchPage ?? dialog.value)?.querySelector("input");
      input?.focus();
      input?.select();
    },
    { strategy: "document-ready" },
  );
  // A browser would spend the first Escape on emptying the search field. A handler that loaded late could close a reopened dialog.
  const closeOnEscape = sync$((event: KeyboardEvent, element: HTMLDialogElement) => {
    if (event.key === "Escape" && !event.isComposing) element.close();
  });
  return (
    <dialog
      ref={dialog}
      class="search-dialog"
      aria-label={$localize`:@@search.title:Search`}
      onClose$={() => forgetQuery()}
      // Its content fills it, so a click on the dialog itself is one on its backdrop.
      onClick$={({ target }, element) => target === element && element.close()}
      onKeyDown$={closeOnEscape}
    >
      <SiteSearch />
      <form method="dialog">
        <button aria-label={$localize`:@@search.close:Close`} />
      </form>
    </dialog>
  );
});
