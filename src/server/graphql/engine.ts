/** Apollo Server over the content. Nothing imports this until an endpoint is first asked something. */
import { ApolloServer, HeaderMap, type ApolloServerOptions } from "@apollo/server";
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import type { RequestEvent, RequestEventBase } from "@builder.io/qwik-city";
import { GraphQLError, printSchema, type GraphQLSchema } from "graphql";
import { contentSchema } from "virtual:qwik-collections/graphql";
import { limitsPlugin } from "./limits.js";
import { DEFAULT_LIMITS, type EndpointOptions, type Result } from "./options.js";
import { readJsonBody } from "./read-body.js";
import { contentResolvers } from "./resolvers.js";

/** Validation comes before our limits, and its time grows with the square of a query's length. */
const MOST_TOKENS = 2000;

export type Engine = Awaited<ReturnType<typeof startEngine>>;

export async function startEngine<Context>(options: EndpointOptions<Context>) {
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  let schema: GraphQLSchema | undefined;
  const server = new ApolloServer({
    typeDefs: [contentSchema.typeDefs, options.typeDefs ?? []].flat(),
    resolvers: [
      contentResolvers(contentSchema.collections),
      options.resolvers ?? {},
    ] as ApolloServerOptions<object>["resolvers"],
    nodeEnv: import.meta.env.DEV ? "development" : "production",
    introspection: true,
    // Apollo's check would refuse a plain GET. It is not needed, since a GET runs no mutation and a POST must be JSON.
    csrfPrevention: false,
    persistedQueries: false,
    stopOnTerminationSignals: false,
    parseOptions: { maxTokens: MOST_TOKENS },
    plugins: [
      limitsPlugin(limits),
      { serverWillStart: async (started) => void (schema = started.schema) },
      // These built-in plugins are turned off because each needs Node, or talks to another host.
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await server.start();
  const contextOf = async (request: RequestEventBase) => ({ ...(await options.context?.(request)), request });

  return {
    async respond(event: RequestEvent): Promise<void> {
      const { method, url, request } = event;
      const wantsPage =
        method === "GET" && !url.searchParams.has("query") && request.headers.get("accept")?.includes("text/html");
      if (import.meta.env.DEV && wantsPage && schema) {
        const { renderExplorer } = await import("./explorer.js");
        return void event.html(200, renderExplorer(printSchema(schema)));
      }

      let body: unknown;
      try {
        if (method === "POST") body = await readJsonBody(request, limits.bodyBytes);
      } catch (error) {
        if (!(error instanceof GraphQLError)) throw error;
        const { code, http } = error.extensions as { code: string; http: { status: number } };
        event.headers.set("cache-control", "no-store");
        return void event.json(http.status, { errors: [{ message: error.message, extensions: { code } }] });
      }
      const response = await server.executeHTTPGraphQLRequest({
        httpGraphQLRequest: { method, headers: new HeaderMap(request.headers), search: url.search, body },
        context: () => contextOf(event),
      });
      if (response.body.kind !== "complete") throw new Error("The GraphQL endpoint does not stream: use graphql 16.");
      for (const [name, value] of response.headers) event.headers.set(name, value);
      // A resolver of the user's may have answered for this visitor alone.
      if (!event.headers.has("cache-control")) event.headers.set("cache-control", "no-store");
      event.send(response.status ?? 200, response.body.string);
    },

    async execute(request: RequestEventBase, query: string, variables?: Record<string, unknown>): Promise<Result> {
      // The query and its result pass through JSON, so that a caller on the server gets what a browser would.
      const viaJson = <Value>(value: Value) => JSON.parse(JSON.stringify(value)) as Value;
      const { body } = await server.executeOperation(viaJson({ query, variables }), {
        contextValue: await contextOf(request),
      });
      return viaJson(body.kind === "single" ? body.singleResult : body.initialResult) as Result;
    },
  };
}
