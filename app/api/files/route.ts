import * as z from "zod";
import { codeRoute } from "@/app/_server/json-route";
import { uploadOf } from "@/app/_server/upload";
import { AppError } from "@/lib/platform/errors";
import { uploadFile } from "@/lib/verification/files";

const purposes = z.enum(["photo", "selfie", "document", "wound"]);

/** The body is the file itself. A route rather than an action, which would buffer it all before asking who sent it. */
export const POST = codeRoute(async (ctx, _, request) => {
  const purpose = purposes.safeParse(new URL(request.url).searchParams.get("purpose")).data;
  if (!purpose) throw new AppError("invalid_input");
  return Response.json(await uploadFile(ctx, purpose, uploadOf(request)));
});
