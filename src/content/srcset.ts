// A URL runs to the next space, less any commas at its end. Its descriptors then run to the next comma.
const CANDIDATE = /([^\s,]\S*?)(,+(?=\s|$)|(?=\s|$)[^,]*)/g;

/** `/cdn/w=300,q=75/a.webp 300w, b.webp 2x` has the URLs `/cdn/w=300,q=75/a.webp` and `b.webp`. It splits as HTML does. */
export const replaceSrcsetUrls = (srcset: string, replace: (url: string) => string): string =>
  srcset.replace(CANDIDATE, (_, url: string, descriptors: string) => replace(url) + descriptors);
