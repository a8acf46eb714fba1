/** How a body is read and cached, which this thread and its workers must agree on. */
import { readText } from "../../files/decode.js";
import { digest } from "../../files/files.js";
import { splitPost } from "../../frontmatter/frontmatter.js";
import { isError } from "../../problems/problems.js";
import type { CompiledBody } from "./compiled-body.js";

export const readBody = (file: string): string => splitPost(readText(file)).body;

/** A body with errors is not cached, since a plugin may have failed for a passing reason, such as the network. */
export const isWorthCaching = (body: CompiledBody): boolean => !body.findings.some(isError);

export const toBodyKey = (settings: string, bodyDigest: string): string => `${digest(settings, bodyDigest)}.body`;
