import type { ThemeRegistrationResolved } from "shiki";
import { Theme } from "shiki/textmate";

type ScopeStack = NonNullable<Parameters<Theme["match"]>[0]>;

/** A path of scopes, with the style that it has in the light and the dark theme. */
interface Scope {
  stack: ScopeStack | null;
  colors: number[];
  /** Empty for the block's own colour. */
  style: string;
  children: Map<string, Scope>;
}

/** Colours tokens for two themes at once. Shiki would run the grammar again for each, which is most of the work. */
export class Palette {
  /** The colours of a block as a whole. */
  readonly blockStyle: string;
  readonly #themes: Theme[];
  readonly #root: Scope;
  readonly #plain: string;

  constructor(private readonly given: [light: ThemeRegistrationResolved, dark: ThemeRegistrationResolved]) {
    this.#themes = given.map((theme) => Theme.createFromRawTheme(theme));
    this.#root = {
      stack: null,
      colors: this.#themes.map((theme) => theme.getDefaults().foregroundId),
      style: "",
      children: new Map(),
    };
    this.#plain = this.#toStyle(this.#root.colors);
    this.blockStyle = `background:light-dark(${given[0].bg},${given[1].bg});${this.#plain}`;
  }

  #toStyle(colors: number[]): string {
    const values = this.given.map(({ colorReplacements }, at) => {
      const color = this.#themes[at]?.getColorMap()[colors[at] ?? 0]?.toLowerCase() ?? "";
      return colorReplacements?.[color] ?? color;
    });
    return `color:light-dark(${values.join()})`;
  }

  #enter(parent: Scope, scopeName: string): Scope {
    // The class is not exported, and a theme reads no more of it than this.
    const stack = { scopeName, parent: parent.stack } as ScopeStack;
    const colors = this.#themes.map((theme, at) => theme.match(stack)?.foregroundId || (parent.colors[at] ?? 0));
    const style = this.#toStyle(colors);
    const scope = { stack, colors, style: style === this.#plain ? "" : style, children: new Map() };
    parent.children.set(scopeName, scope);
    return scope;
  }

  styleOf(scopeNames: string[]): string {
    return scopeNames.reduce((scope, name) => scope.children.get(name) ?? this.#enter(scope, name), this.#root).style;
  }
}
