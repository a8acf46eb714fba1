import { component$, getLocale } from "@builder.io/qwik";
import { routeLoader$, type DocumentHead, type StaticGenerateHandler } from "@builder.io/qwik-city";
import { getImages, localeHref, Picture, staticParams } from "qwik-collections";
import { $localize } from "qwik-collections/localize";
import { Pager } from "qwik-collections/theme";

const pageSize = 6;

export const useGallery = routeLoader$(async ({ params, error }) => {
  const page = /^[1-9]\d{0,5}$/.test(params.page || "1") && Number(params.page || "1");
  const gallery = page && (await getImages({ page, pageSize }));
  if (!gallery || gallery.page > gallery.pageCount) throw error(404, "Not found");
  return gallery;
});

export const onStaticGenerate: StaticGenerateHandler = async (context) => {
  const { params: locales = [] } = await staticParams("locales")(context);
  const { pageCount } = await getImages({ pageSize });
  const pages = Array.from({ length: pageCount }, (_, before) => (before === 0 ? "" : String(before + 1)));
  return { params: locales.flatMap((params) => pages.map((page) => ({ ...params, page }))) };
};

const title = () => $localize`:@@gallery.title:Gallery`;

export const head: DocumentHead = () => ({ title: title() });

export default component$(() => {
  const { items, page, pageCount } = useGallery().value;
  const hrefOf = (number: number) =>
    number < 1 || number > pageCount
      ? undefined
      : localeHref(getLocale(), number > 1 ? `/gallery/${number}` : "/gallery");
  return (
    <>
      <header class="page-heading">
        <h1>{title()}</h1>
        <p>{$localize`:@@gallery.text:Pictures from one folder, each looked up by its name.`}</p>
      </header>
      <ul class="cards">
        {items.map((image, position) => (
          <li key={image.name}>
            <figure>
              <Picture
                image={image}
                sizes="(min-width: 70rem) 22rem, (min-width: 42rem) 45vw, 90vw"
                priority={position < 2}
              />
              <figcaption>
                <code dir="ltr">{image.name}</code>
              </figcaption>
            </figure>
          </li>
        ))}
      </ul>
      <Pager page={page} pageCount={pageCount} previousHref={hrefOf(page - 1)} nextHref={hrefOf(page + 1)} />
    </>
  );
});
