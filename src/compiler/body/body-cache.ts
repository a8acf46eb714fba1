/** How a body is read and cached, which this thread and its workers must agree on. */
import { digest } from "../files.js";
import { isError } from "../problems.js";
import { readText } from "../read/decode.js";
import { splitPost } from "../read/frontmatter.js";
import type { CompiledBody } from "./compiled-body.js";

export const readBody = (file: string): string => splitPost(readText(file)).body;

/** A body with errors is not cached, since a plugin may have failed for a passing reason, such as the network. */
export const isWorthCaching = (body: CompiledBody): boolean => !body.findings.some(isError);

export const toBodyKey = (settings: string, bodyDigest: string): string => `${digest(settings, bodyDigest)}.body`;
