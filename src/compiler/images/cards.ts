import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import type { Renderer } from "@takumi-rs/core";
import type { CardContent, CardNode } from "../../config/types.js";
import { digest, isFile } from "../../files/files.js";
import { errorToMessage, Refusal, unlessFailed } from "../../problems/problems.js";
import type { Assets } from "../assets.js";
import type { Cache } from "../cache.js";
import { configError } from "../project/config-problem.js";
import type { Options } from "../project/config-schema.js";
import type { Project } from "../project/project.js";
import { defaultCardTemplate } from "./card-template.js";
import type { ImageFile } from "./responsive.js";

const SIZE = { width: 1200, height: 630 };
const INVISIBLE = /[\s\p{Cc}\p{Default_Ignorable_Code_Point}]/u;

const textsOf = (node: CardNode): string[] =>
  node.type === "text" ? [node.text] : (node.children ?? []).flatMap(textsOf);

/** Draws social cards. The fonts, and the packages that read them, load only when the cache lacks something. */
export class Cards {
  #fonts?: { files: Buffer[]; digest: string };
  #letters?: Promise<Set<number>>;
  #renderer?: Promise<{ renderer: Renderer; families: string[] }>;

  constructor(
    private readonly project: Project,
    private readonly options: Exclude<Options["socialCards"], false>,
    private readonly cache: Cache,
    private readonly assets: Assets,
  ) {}

  #refuseConfig(message: string, fix: string): never {
    throw configError(this.project.configFile, "socialCards", message, fix);
  }

  async #import<Module>(loading: Promise<Module>): Promise<Module> {
    return loading.catch((error: unknown) =>
      this.#refuseConfig(
        `Cards cannot be drawn: ${errorToMessage(error)}`,
        "Run `npm install -D @takumi-rs/core fontkit`.",
      ),
    );
  }

  #readFonts() {
    if (this.#fonts) return this.#fonts;
    const { root } = this.project;
    const read = (font: string) => {
      const inProject = resolve(root, font);
      const findFile = () => (isFile(inProject) ? inProject : createRequire(join(root, "package.json")).resolve(font));
      const fix = "Give a path from the project's root, or install the package that holds it.";
      return (
        unlessFailed(() => readFileSync(findFile())) ?? this.#refuseConfig(`There is no font file "${font}".`, fix)
      );
    };
    const files = this.options.fonts.map(read);
    return (this.#fonts = { files, digest: digest(this.project.toolingDigest, ...files) });
  }

  #loadLetters(): Promise<Set<number>> {
    const fonts = this.#readFonts();
    const list = async () => {
      const { create } = await this.#import(import("fontkit"));
      const refuse = (at: number) =>
        this.#refuseConfig(`"${this.options.fonts[at]}" is not a font.`, "Give a TTF, OTF, WOFF or WOFF2 file.");
      return fonts.files
        .map((file, at) => unlessFailed(() => create(file)) ?? refuse(at))
        .flatMap((font) => ("fonts" in font ? font.fonts : [font]).flatMap((it) => it.characterSet));
    };
    return (this.#letters ??= this.cache.json(`${fonts.digest}.letters`, list).then((points) => new Set(points)));
  }

  async #createRenderer() {
    const takumi = await this.#import(import("@takumi-rs/core"));
    const renderer = new takumi.Renderer();
    const families: string[] = [];
    for (const data of this.#readFonts().files) {
      families.push(`card${families.length}`);
      await renderer.registerFont({ name: families.at(-1), data });
    }
    return { renderer, families };
  }

  async #draw(node: CardNode, lang: string): Promise<Buffer> {
    const { renderer, families } = await (this.#renderer ??= this.#createRenderer());
    return renderer.render(node, { ...SIZE, lang, fontFamilies: families, format: "jpeg", quality: 90 });
  }

  #layOut(content: CardContent): CardNode {
    try {
      return (this.options.template ?? defaultCardTemplate)(content);
    } catch (error) {
      return this.#refuseConfig(
        `The template failed on "${content.title}": ${errorToMessage(error)}`,
        "Correct `socialCards.template`.",
      );
    }
  }

  /** Throws a `Refusal` if the fonts lack a letter, which would be drawn as an empty box. */
  async add(content: CardContent): Promise<ImageFile> {
    const tidy = (text: string) =>
      text
        .normalize("NFC")
        .replace(/\s+/g, " ")
        .replace(/\p{Cc}/gu, "");
    const node = this.#layOut({ ...content, title: tidy(content.title), description: tidy(content.description) });
    const letters = await this.#loadLetters();
    const isMissing = (letter: string) => !INVISIBLE.test(letter) && !letters.has(letter.codePointAt(0) ?? 0);
    const missing = new Set([...textsOf(node).join("")].filter(isMissing));
    if (missing.size > 0) {
      const sample = [...missing].slice(0, 8).join(" ");
      throw new Refusal(
        "missing-font",
        `No social card is drawn, because no font has ${sample}.`,
        "Add a font for this script to `socialCards.fonts`, or give the post an og.png.",
      );
    }
    const name = `${digest(this.#readFonts().digest, content.locale, JSON.stringify(node))}-card.jpg`;
    return {
      ...SIZE,
      href: this.assets.add(name, () => this.cache.bytes(name, () => this.#draw(node, content.locale))),
    };
  }
}
