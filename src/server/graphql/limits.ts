/** Refuses an operation that would take too much work, before any of it is done. */
import type { ApolloServerPlugin, GraphQLRequestContextDidResolveOperation } from "@apollo/server";
import {
  getArgumentValues,
  getNamedType,
  getNullableType,
  getVariableValues,
  isInterfaceType,
  isListType,
  isObjectType,
  Kind,
} from "graphql";
import type { FieldNode, GraphQLNamedType, SelectionNode, SelectionSetNode } from "graphql";
import { getOrMake } from "../../content/get-or-make.js";
import { refusal } from "./errors.js";
import type { Limits } from "./options.js";

/** A list that has no `pageSize` is taken to be this long. */
const ASSUMED_LENGTH = 5;
const INTROSPECTION_FACTOR = 10;
/** A paged field looks through a whole collection. */
const PAGED_COST = 100;
const FIELD_COSTS = new Map([
  ["html", 20],
  ["postCount", 20],
]);

interface Size {
  depth: number;
  cost: number;
}

/** A request whose document Apollo has found valid. */
type ValidRequest = GraphQLRequestContextDidResolveOperation<object>;

function enforceLimits({ schema, document, operation, request }: ValidRequest, limits: Limits): void {
  if (!operation) return;
  const { coerced } = getVariableValues(schema, operation.variableDefinitions ?? [], request.variables ?? {});
  // Invalid variables need no limit, since execution will report them and run nothing.
  if (!coerced) return;
  const fragments = new Map(
    document.definitions.flatMap((node) => (node.kind === Kind.FRAGMENT_DEFINITION ? [[node.name.value, node]] : [])),
  );
  // Each fragment is measured once, or fragments that double each other would take for ever.
  const measured = new Map<string, Size>();
  type Parent = GraphQLNamedType | null | undefined;

  function measureField(node: FieldNode, parent: Parent, isPage: boolean): Size {
    const name = node.name.value;
    const field = isObjectType(parent) || isInterfaceType(parent) ? parent.getFields()[name] : undefined;
    const { pageSize } = field ? getArgumentValues(field, node, coerced) : { pageSize: undefined };
    const isPaged = typeof pageSize === "number";
    if (isPaged && pageSize > limits.pageSize) {
      const message = `pageSize is ${pageSize}, and the limit is ${limits.pageSize}. Ask page by page.`;
      throw refusal(400, "PAGE_TOO_LARGE", message);
    }
    const isList = field !== undefined && !parent?.name.startsWith("__") && isListType(getNullableType(field.type));
    const inner = measureSet(node.selectionSet, field && getNamedType(field.type), isPaged && !isList);
    // The standard introspection query is deeper than any other, and GraphQL's own rules bound its depth.
    if (name.startsWith("__")) return { depth: 1, cost: 1 + inner.cost * INTROSPECTION_FACTOR };
    const depth = inner.depth + 1;
    if (isPaged) return { depth, cost: PAGED_COST + inner.cost * Math.max(1, pageSize) };
    const ownCost = FIELD_COSTS.get(name) ?? 1;
    const itemCount = isList && !isPage ? ASSUMED_LENGTH : 1;
    return { depth, cost: ownCost + inner.cost * itemCount };
  }

  function measure(node: SelectionNode, parent: Parent, isPage: boolean): Size {
    if (node.kind === Kind.FIELD) return measureField(node, parent, isPage);
    if (node.kind === Kind.INLINE_FRAGMENT) {
      const type = node.typeCondition ? schema.getType(node.typeCondition.name.value) : parent;
      return measureSet(node.selectionSet, type, isPage);
    }
    const key = `${node.name.value} ${isPage}`;
    const fragment = fragments.get(node.name.value);
    const type = fragment && schema.getType(fragment.typeCondition.name.value);
    return getOrMake(measured, key, () => measureSet(fragment?.selectionSet, type, isPage));
  }

  /** `isPage` tells that `pageSize` has counted the set's list already. */
  function measureSet(set: SelectionSetNode | undefined, parent: Parent, isPage: boolean): Size {
    const sizes = set?.selections.map((node) => measure(node, parent, isPage)) ?? [];
    return {
      depth: Math.max(0, ...sizes.map(({ depth }) => depth)),
      cost: sizes.reduce((sum, { cost }) => sum + cost, 0),
    };
  }

  const { depth, cost } = measureSet(operation.selectionSet, schema.getRootType(operation.operation), false);
  if (depth > limits.depth)
    throw refusal(400, "QUERY_TOO_DEEP", `The query is ${depth} levels deep, and the limit is ${limits.depth}.`);
  if (cost > limits.cost) {
    const message = `The query costs ${cost}, and the limit is ${limits.cost}. Ask for fewer fields or smaller pages.`;
    throw refusal(400, "QUERY_TOO_COSTLY", message);
  }
}

export const limitsPlugin = (limits: Limits): ApolloServerPlugin => ({
  requestDidStart: async () => ({ didResolveOperation: async (request) => enforceLimits(request, limits) }),
});
