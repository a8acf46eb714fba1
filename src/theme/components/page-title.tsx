import { textDirection } from "../../index.js";
import type { AnyPost } from "../model.js";

/** The side-by-side view puts the other language's title within a heading that has `data-title`. */
export const PageTitle = ({ post: { title, lang, dir } }: { post: AnyPost }) => (
  <h1 lang={lang} dir={dir} data-title="">
    <bdi dir={textDirection(title, dir)}>{title}</bdi>
  </h1>
);
