/** Makes tabs of each group as soon as it is in the document: during a load, after client navigation, or side by side. */
const childrenOf = (group: Element, selector: string) => [...group.querySelectorAll<HTMLElement>(`:scope>${selector}`)];
const tabsOf = (group: Element) => childrenOf(group, "[role=tablist]>*") as HTMLButtonElement[];
const panelsOf = (group: Element) => childrenOf(group, ".qc-tab");
const allGroups = () => [...document.querySelectorAll<HTMLElement>(".qc-tabs:has(>[role=tablist])")];
const languageOf = (group: Element) => group.closest("[lang]")?.getAttribute("lang");
const findValue = (group: Element, value?: string | null) => tabsOf(group).findIndex((tab) => tab.value === value);

/** Stores `value` if it is given, and returns the stored choice. A browser may forbid storage. */
function remember({ dataset: { sync } }: HTMLElement, value?: string): string | null {
  const key = `qwik-collections:tabs:${sync}`;
  try {
    if (sync && value) localStorage.setItem(key, value);
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

function open(group: Element, chosen: number): void {
  const panels = panelsOf(group);
  for (const [at, tab] of tabsOf(group).entries()) {
    const isOpen = at === chosen;
    Object.assign(tab, { ariaSelected: isOpen, tabIndex: isOpen ? 0 : -1 });
    tab.parentElement?.removeAttribute("hidden");
    // With `until-found`, the browser's own search of the page looks into closed panels.
    const state = { role: "tabpanel", ariaLabel: tab.textContent, hidden: !isOpen && "until-found" };
    if (panels[at]) Object.assign(panels[at], state);
    if (isOpen) panels[at]?.setAttribute("tabindex", "0");
    else panels[at]?.removeAttribute("tabindex");
  }
}

/** The reader's own choice moves every group of the same name. The tab stays where it is on the screen. */
function choose(group: HTMLElement, tab: HTMLButtonElement): void {
  const { sync } = group.dataset;
  const before = tab.getBoundingClientRect().top;
  const place = tabsOf(group).indexOf(tab);
  for (const other of allGroups().filter(({ dataset }) => sync && dataset.sync === sync)) {
    const at = findValue(other, tab.value);
    if (at >= 0) open(other, at);
    // Side by side, the same tab has a translated label.
    else if (languageOf(other) !== languageOf(group) && tabsOf(other).length === tabsOf(group).length)
      open(other, place);
  }
  open(group, place);
  remember(group, tab.value);
  scrollBy({ top: tab.getBoundingClientRect().top - before, behavior: "instant" });
  tab.focus();
}

/** Opens every tab that holds the element, and says whether any was closed. */
function reveal(target?: Element | null): boolean {
  const panel = target?.closest(".qc-tab[hidden]");
  const group = panel?.parentElement;
  if (!group) return false;
  open(group, panelsOf(group).indexOf(panel as HTMLElement));
  reveal(group);
  return true;
}

function findTarget(hash: string): HTMLElement | null {
  // Unlike `decodeURIComponent`, this does not throw on a stray `%`.
  const decoded = new URLSearchParams(`id=${hash.slice(1)}`).get("id") ?? "";
  return document.getElementById(hash.slice(1)) ?? document.getElementById(decoded);
}

let lastTarget: HTMLElement | null = null;

function update(): void {
  for (const group of allGroups()) {
    const shown = tabsOf(group).findIndex((tab) => tab.ariaSelected === "true");
    // While the page loads, the row of tabs is whole only once the first panel has begun.
    if (panelsOf(group).length > 0) open(group, shown < 0 ? Math.max(0, findValue(group, remember(group))) : shown);
  }
  const target = findTarget(location.hash);
  if (target !== lastTarget && reveal(target)) target?.scrollIntoView();
  lastTarget = target;
}

function onClick(event: MouseEvent): void {
  const clicked = (event.target as Element).closest(".qc-tabs>[role=tablist]>*, a[href]");
  if (clicked instanceof HTMLButtonElement) choose(clicked.closest(".qc-tabs") as HTMLElement, clicked);
  // Qwik City follows a link within the page by itself, and then no `hashchange` fires.
  if (clicked instanceof HTMLAnchorElement && clicked.pathname === location.pathname) reveal(findTarget(clicked.hash));
}

function onKeyDown(event: KeyboardEvent): void {
  const tab = event.target as HTMLButtonElement;
  if (!tab.matches(".qc-tabs>[role=tablist]>*") || event.altKey || event.ctrlKey || event.metaKey) return;
  const group = tab.closest(".qc-tabs") as HTMLElement;
  const tabs = tabsOf(group);
  const [at, right] = [tabs.indexOf(tab), getComputedStyle(group).direction === "rtl" ? -1 : 1];
  const wanted = { ArrowRight: at + right, ArrowLeft: at - right, Home: 0, End: -1 }[event.key];
  if (wanted === undefined) return;
  event.preventDefault();
  choose(group, tabs.at(wanted % tabs.length) ?? tab);
}

// Each post with tabs carries this script, and the first to be shown serves the rest.
if (!("qcTabs" in window)) {
  Object.assign(window, { qcTabs: true });
  // An observer is called before the browser paints, so the wrong tab is never seen.
  new MutationObserver(() => {
    update();
    // After client navigation, Qwik changes the address only once the page is in place.
    setTimeout(update);
  }).observe(document, { childList: true, subtree: true });
  addEventListener("hashchange", update);
  addEventListener("beforematch", (event) => reveal(event.target as Element));
  addEventListener("click", onClick, { capture: true });
  addEventListener("keydown", onKeyDown);
  update();
}

export {};
