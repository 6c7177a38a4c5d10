import * as z from "zod";
import { requestContext } from "@/app/_server/context";
import { errorResponse, requireSameOrigin } from "@/app/_server/json-route";
import { AppError } from "@/lib/platform/errors";
import { MAX_UPLOAD_BYTES } from "@/lib/platform/upload-rules";
import { uploadFile } from "@/lib/verification/files";

const purposes = z.enum(["photo", "selfie", "document"]);

/** The body is the file itself. A route rather than an action, which would buffer it all before asking who sent it. */
export async function POST(request: Request) {
  try {
    const purpose = purposes.safeParse(new URL(request.url).searchParams.get("purpose")).data;
    requireSameOrigin(request);
    if (!purpose) throw new AppError("invalid_input");
    if (Number(request.headers.get("content-length")) > MAX_UPLOAD_BYTES) throw new AppError("file_too_large");
    return Response.json(await uploadFile(await requestContext(), purpose, request.body ?? []));
  } catch (error) {
    return errorResponse(error);
  }
}
