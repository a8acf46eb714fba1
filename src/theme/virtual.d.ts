// Modules that the Vite plugin supplies.

declare module "virtual:qwik-collections/theme" {
  export const settings: import("./model.js").Settings;
  export const logo: string | undefined;
  /** The site's own `styles.css`. */
  export const ownStyles: string | undefined;
}

/** Each is the site's own file of that name, if it has one. */
declare module "virtual:qwik-collections/parts" {
  export const Header: typeof import("./parts/header.jsx").default;
  export const Footer: typeof import("./parts/footer.jsx").default;
  export const Hero: typeof import("./parts/hero.jsx").default;
  export const PostFooter: typeof import("./parts/post-footer.jsx").default;
}
