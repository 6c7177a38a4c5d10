import * as z from "zod";
import { codeRoute } from "@/app/_server/json-route";
import { photoOf } from "@/lib/following/record";
import { AppError } from "@/lib/platform/errors";

export const GET = codeRoute(async (ctx, code, request) => {
  const key = z.uuid().safeParse(new URL(request.url).searchParams.get("entry")).data;
  if (!key) throw new AppError("not_found");
  return new Response(new Uint8Array(await photoOf(ctx, code, key)), { headers: { "Content-Type": "image/jpeg" } });
});
