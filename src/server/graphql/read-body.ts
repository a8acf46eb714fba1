import { refusal } from "./errors.js";

async function readText(request: Request, mostBytes: number): Promise<string> {
  const tooLarge = () => refusal(413, "BODY_TOO_LARGE", `The body is over the limit of ${mostBytes} bytes.`);
  if (Number(request.headers.get("content-length")) > mostBytes) throw tooLarge();
  const reader = request.body?.getReader();
  const decoder = new TextDecoder();
  let [text, bytes] = ["", 0];
  for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
    bytes += chunk.value.length;
    if (bytes > mostBytes) throw tooLarge();
    text += decoder.decode(chunk.value, { stream: true });
  }
  return text + decoder.decode();
}

/** Only JSON is taken, which another site's form cannot send. */
export async function readJsonBody(request: Request, mostBytes: number): Promise<unknown> {
  if (!/^application\/json\s*(;|$)/i.test(request.headers.get("content-type") ?? ""))
    throw refusal(415, "BAD_REQUEST", "Send the query as JSON, with Content-Type: application/json.");
  const text = await readText(request, mostBytes);
  try {
    return JSON.parse(text) as unknown;
  } catch {
    throw refusal(400, "BAD_REQUEST", "The body is not valid JSON.");
  }
}
