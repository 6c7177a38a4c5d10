import { MAX_UPLOAD_BYTES } from "@/lib/files/upload-rules";
import { AppError } from "@/lib/platform/errors";

/** A request's body, unread until it is asked for, and not read at all if it declares itself too large. */
export async function* uploadOf(request: Request): AsyncIterable<Uint8Array> {
  if (Number(request.headers.get("content-length")) > MAX_UPLOAD_BYTES) throw new AppError("file_too_large");
  if (request.body) yield* request.body;
}
