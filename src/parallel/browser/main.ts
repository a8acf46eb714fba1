/** The parallel view's script. `inline-script.ts` loads it, and calls it for each page and for each event. */
import { pairTitles, showColumns } from "./columns.js";
import { loadOtherText } from "./other-text.js";
import { goToNotedPlace, goToTranslatedAnchor, keepingPlace } from "./place.js";
import { addRevealButtons, toggleOriginal } from "./reveal.js";
import { createAdded, findOption, toView, type View } from "./view.js";

interface Choice {
  /** Empty for none. */
  lang: string;
  isByParagraph: boolean;
}

/** The text of `style.css`, which the Vite plugin defines as it bundles this script. */
declare const STYLE: string;

const sheet = new CSSStyleSheet();
sheet.replaceSync(STYLE);
document.adoptedStyleSheets.push(sheet);

function openStorage(): Record<string, string | undefined> {
  try {
    return sessionStorage;
  } catch {
    return {};
  }
}

const storage = openStorage();

function toQuery({ lang, isByParagraph }: Choice, query = ""): string {
  const params = new URLSearchParams(query);
  for (const [name, value] of Object.entries({ with: lang, by: lang && isByParagraph ? "paragraph" : "" })) {
    if (value) params.set(name, value);
    else params.delete(name);
  }
  return String(params);
}

/** From the URL, or else from the last post. A reader who has switched to their second language gets their first beside it. */
function readChoice(view: View): Choice {
  const own = new URLSearchParams(location.search);
  const params = own.has("with") ? own : new URLSearchParams(storage.readWith);
  const wanted = [params.get("with"), params.get("beside")].map((lang) => lang?.toLowerCase());
  const isOwn = wanted[0] === view.root.closest<HTMLElement>("[lang]")?.lang.toLowerCase();
  const option = findOption(view, ({ lang }) => lang.toLowerCase() === wanted[isOwn ? 1 : 0]);
  return { lang: option?.lang ?? "", isByParagraph: params.get("by") === "paragraph" };
}

function saveChoice({ root }: View, choice: Choice): void {
  const url = new URL(location.href);
  url.search = toQuery(choice, url.search);
  history.replaceState(history.state, "", url);
  storage.readWith = choice.lang && `${toQuery(choice)}&beside=${root.closest<HTMLElement>("[lang]")?.lang}`;
}

const checkboxOf = ({ bar }: View) => bar.querySelector<HTMLInputElement>("input");

function showControls(view: View, { lang, isByParagraph }: Choice): void {
  view.select.value = findOption(view, (option) => option.lang === lang)?.value ?? "";
  if (!lang) return checkboxOf(view)?.parentElement?.remove();
  const checkbox = checkboxOf(view) ?? Object.assign(document.createElement("input"), { type: "checkbox" });
  checkbox.checked = isByParagraph;
  if (!checkbox.isConnected) view.bar.append(createAdded("label", "mode", checkbox, ` ${view.bar.dataset.by}`));
}

const applied = new WeakMap<HTMLElement, Choice>();
let turn = 0;

/** Nothing changes until the other text is here, so a failure leaves the page as it was. */
async function apply(view: View, choice: Choice): Promise<void> {
  const ownTurn = ++turn;
  const option = findOption(view, ({ lang }) => lang === choice.lang);
  const text = option && (await loadOtherText(option));
  if (ownTurn !== turn || !view.root.isConnected) return;
  keepingPlace(view, () => {
    for (const added of view.body.querySelectorAll("[data-added]")) added.remove();
    for (const block of view.body.querySelectorAll<HTMLElement>("[data-paired]")) delete block.dataset.paired;
    pairTitles(choice.isByParagraph ? undefined : text);
    view.root.dataset.parallel = text ? (choice.isByParagraph ? "paragraphs" : "columns") : "";
    if (text && choice.isByParagraph) addRevealButtons(view, text, option.text);
    else if (text) showColumns(view, text);
    showControls(view, choice);
  });
  applied.set(view.root, choice);
  saveChoice(view, choice);
}

async function start(view: View): Promise<void> {
  const note = storage.readAt;
  delete storage.readAt;
  // After client navigation, Qwik changes the address only once the page is in place.
  await new Promise((resolve) => setTimeout(resolve));
  const choice = readChoice(view);
  // A post that lacks the language leaves the choice to the next one.
  if (choice.lang) await apply(view, choice);
  // Neither is something that the reader asked for, so a failure is not worth a message.
  await (note ? goToNotedPlace(view, note) : goToTranslatedAnchor(view)).catch(() => {});
}

async function handle(view: View, target?: EventTarget | null): Promise<void> {
  if (!target) return start(view);
  if (target instanceof HTMLButtonElement) {
    const option = findOption(view, ({ lang }) => lang === target.value);
    if (option) toggleOriginal(view, await loadOtherText(option), target);
  } else if (view.bar.contains(target as Node)) {
    await apply(view, {
      lang: view.select.selectedOptions[0]?.lang ?? "",
      isByParagraph: checkboxOf(view)?.checked ?? false,
    });
  }
}

export default async function run(root: HTMLElement, event?: Event): Promise<void> {
  const view = toView(root);
  if (!view) return;
  try {
    await handle(view, event?.target);
    view.alert.hidden = true;
  } catch {
    showControls(view, applied.get(root) ?? { lang: "", isByParagraph: false });
    view.alert.hidden = false;
    view.alert.scrollIntoView({ block: "nearest" });
  }
}
