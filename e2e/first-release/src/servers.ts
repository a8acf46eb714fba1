/** What a site on a server is written with. The static build leaves this out, and the type check does not. */
import type { RequestEvent } from "@builder.io/qwik-city";
import { createQwikCity as forCloudflare } from "@builder.io/qwik-city/middleware/cloudflare-pages";
import { createQwikCity as forNode } from "@builder.io/qwik-city/middleware/node";
import type { ServerRenderOptions } from "@builder.io/qwik-city/middleware/request-handler";
import { allowGraphqlClients, graphqlEndpoint, queryGraphql, type TypedQuery } from "qwik-collections/graphql";
import { serve } from "qwik-collections/node";
import { fetchBackend, withProxy } from "qwik-collections/proxy";

export const onNode = (options: ServerRenderOptions) =>
  serve(forNode(allowGraphqlClients(options)), { publicDir: new URL("file:///dist"), port: 0, host: "127.0.0.1" });

export const atTheEdge = (options: ServerRenderOptions) => withProxy(forCloudflare(allowGraphqlClients(options)));

export const onRequest = graphqlEndpoint({
  typeDefs: "extend type Query { me: String! }",
  context: ({ cookie }: Pick<RequestEvent, "cookie">) => ({ isKnown: cookie.has("session") }),
  resolvers: {
    Query: {
      me: async (_source, _args, { isKnown, request }) =>
        isKnown ? (await fetchBackend(request, "/api/me", { method: "GET" })).text() : "",
    },
  },
  limits: { depth: 5, cost: 1000, pageSize: 20, bodyBytes: 1000 },
});

const TOTAL: TypedQuery<{ posts: { total: number } }, { locale: string }> =
  "query ($locale: String) { posts(locale: $locale) { total } }";

export const total = async (signal: AbortSignal): Promise<number> =>
  (await queryGraphql(TOTAL, { locale: "en" }, signal)).posts.total;
