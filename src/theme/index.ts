/** The pages of a blog and of a docs site. A site's routes load the content, and hand it to these. */
export { Pager } from "./components/pager.jsx";
export type { FrameProps } from "./frame.js";
export { Layout, layoutHead } from "./layout.jsx";
export type { AnyPost } from "./model.js";
export { archiveHead, ArchivePage } from "./pages/archive.jsx";
export { DocsPage } from "./pages/docs.jsx";
export { listHead, ListPage } from "./pages/list.jsx";
export { notFoundHead, NotFoundPage } from "./pages/not-found.jsx";
export { PlainPage } from "./pages/plain.jsx";
export { PostPage } from "./pages/post.jsx";
export { searchHead, SearchPage } from "./pages/search.jsx";
