import { codeRoute } from "@/app/_server/json-route";
import { openFile } from "@/lib/verification/files";

export const GET = codeRoute(async (ctx, code, request) => {
  const { bytes, contentType, isPublic } = await openFile(
    ctx,
    code,
    Object.fromEntries(new URL(request.url).searchParams),
  );
  return new Response(new Uint8Array(bytes), {
    headers: {
      "Content-Type": contentType,
      "Content-Disposition": `inline; filename="${code}.${contentType === "application/pdf" ? "pdf" : "jpg"}"`,
      "Cache-Control": isPublic ? "public, max-age=3600" : "private, no-store",
    },
  });
});
