import type { ErrorCode } from "@/lib/platform/errors";

export const MAX_FORM_BYTES = 128 * 1024;

const isRead = (request: Request) => request.method === "GET" || request.method === "HEAD";

/** A browser says where a request began in one of two headers, by its age. A request with neither is no browser's. */
function isSameOrigin({ headers }: Request): boolean {
  if ((headers.get("sec-fetch-site") ?? "same-origin") !== "same-origin") return false;
  const origin = headers.get("origin");
  const host = (headers.get("x-forwarded-host") ?? headers.get("host"))?.split(",")[0]?.trim();
  return origin === null || (URL.canParse(origin) && new URL(origin).host === host);
}

/** By the length that it declares, so that nothing is read first. A body must declare one. */
export function isTooLarge({ headers }: Request, maxBytes: number): boolean {
  return headers.has("transfer-encoding") || Number(headers.get("content-length")) > maxBytes;
}

function isDecodable(path: string): boolean {
  try {
    decodeURIComponent(path);
    return true;
  } catch {
    return false;
  }
}

/** What is wrong with a request that may carry our cookie, judged without its body. */
export function faultOf(request: Request): ErrorCode | null {
  // PostgreSQL cannot even compare text that holds a NUL.
  if (request.url.includes("%00") || !isDecodable(new URL(request.url).pathname)) return "invalid_input";
  return isRead(request) || isSameOrigin(request) ? null : "forbidden";
}

/** React's spellings of a dollar sign, and of the plain values that JSON lacks. */
const PLAIN_VALUE = /^\$(\$|(undefined|NaN|-0|-?Infinity)$)/;
const MAX_DEPTH = 8;

/** React writes an object's second appearance as a path to its first, such as `$0:0:week:1`. */
function isRepeat(text: string, root: unknown): boolean {
  const [chunk, ...path] = text.split(":");
  const step = (from: unknown, key: string) => (Object.hasOwn(Object(from), key) ? Object(from)[key] : undefined);
  return chunk === "$0" && path.length > 1 && typeof path.reduce(step, root) === "object";
}

function isPlainData(value: unknown, root: unknown, depth = 0): boolean {
  if (typeof value === "string") return !value.startsWith("$") || PLAIN_VALUE.test(value) || isRepeat(value, root);
  if (typeof value !== "object" || value === null) return true;
  return depth < MAX_DEPTH && Object.values(value).every((part) => isPlainData(part, root, depth + 1));
}

/** Each of our actions takes one plain object. React's decoder would take far more, and fails on the rest with a 500. */
async function isActionBody(request: Request): Promise<boolean> {
  const body: unknown = await request.json().catch(() => null);
  return Array.isArray(body) && body.length === 1 && isPlainData(body, body);
}

/** The same for a page's address, which is also where its actions are posted. */
export async function faultOfPageRequest(request: Request): Promise<ErrorCode | null> {
  const fault = faultOf(request);
  if (fault || isRead(request)) return fault;
  if (isTooLarge(request, MAX_FORM_BYTES)) return "request_too_large";
  if (/^multipart\//i.test(request.headers.get("content-type") ?? "")) return "invalid_input";
  return !request.headers.has("next-action") || (await isActionBody(request)) ? null : "invalid_input";
}
