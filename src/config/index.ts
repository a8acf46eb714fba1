import type { GenericSchema } from "valibot";
import { blogSchema, pageSchema } from "./schema.js";
import type { AnyCollection, AnyConfig, CollectionConfig, Config, Schema } from "./types.js";

export { blogSchema, componentName, imageName, pageSchema, reference } from "./schema.js";
export type { Reference } from "./schema.js";
export type { CardContent, CardNode, MachineTranslator } from "./types.js";

// `Parameters<typeof defineConfig>` reads a function's last signature, so the released one stays there.

/** The default export of `src/content.config.ts`. */
export function defineConfig<Given extends AnyConfig>(config: Given & AnyConfig): Given;
export function defineConfig<Given extends Config>(config: Given & Config): Given;
export function defineConfig(config: AnyConfig): AnyConfig {
  return config;
}

type DefaultSchema<Collection> = Collection extends { type: "pages" } ? typeof pageSchema : typeof blogSchema;

/** A folder of posts if it has a `route` or is named `blog`; otherwise a folder of YAML or JSON data. */
export function defineCollection<Given extends AnyCollection>(
  collection: Given & AnyCollection,
): Given extends { schema: Schema } ? Given : Given & { schema: DefaultSchema<Given> };
export function defineCollection<Given extends CollectionConfig>(
  collection: Given & CollectionConfig,
): Given extends { schema: GenericSchema } ? Given : Given & { schema: typeof blogSchema };
export function defineCollection(collection: AnyCollection): AnyCollection {
  return { ...collection, schema: collection.schema ?? (collection.type === "pages" ? pageSchema : blogSchema) };
}
