import { and, eq } from "drizzle-orm";
import { nurseProfiles, storedFiles, users } from "@/db/schema";
import { prepareUpload, readLimited } from "@/lib/files/prepare-upload";
import { filePath, isSignedFor, readFileBytes, type StoredFile, signedLink, storeFile } from "@/lib/files/stored-files";
import type { FilePurpose } from "@/lib/files/upload-rules";
import { audit } from "@/lib/platform/audit";
import { type Context, requireActor } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { may } from "@/lib/platform/permissions";
import { limitRate } from "@/lib/platform/rate-limit";
import { nurseIsInGoodStanding } from "@/lib/search-index/bookable";

export type FileLink = { code: string; url: string; contentType: string };

/** Takes a nurse's file. It is deleted after a day unless a form goes on to use it. */
export async function uploadFile(
  ctx: Context,
  purpose: FilePurpose,
  body: Parameters<typeof readLimited>[0],
): Promise<FileLink> {
  requireActor(ctx, "nurse");
  await limitRate(ctx, `upload:${ctx.actor.userId}`, { uses: 40, minutes: 60 });
  const { code, contentType } = await storeFile(ctx, purpose, await prepareUpload(await readLimited(body), purpose));
  return { code, contentType, url: signedLink(ctx, code) };
}

async function isPublicPhoto(ctx: Context, file: StoredFile): Promise<boolean> {
  const shownBy = await ctx.db
    .select({ id: users.id })
    .from(users)
    .innerJoin(nurseProfiles, eq(nurseProfiles.userId, users.id))
    .where(and(eq(users.id, file.ownerUserId), eq(users.avatarUrl, filePath(file.code)), nurseIsInGoodStanding));
  return shownBy.length > 0;
}

/** A verified nurse's photo is public. Anything else needs its owner or a verifier, and evidence a fresh link as well. */
export async function openFile(ctx: Context, code: string, link: { expires?: string; signature?: string }) {
  const file = found(await ctx.db.select().from(storedFiles).where(eq(storedFiles.code, code)));
  const isPublic = file.purpose === "photo" && (await isPublicPhoto(ctx, file));

  if (!isPublic) {
    if (ctx.actor.kind !== "nurse" && !may(ctx.actor, "verify_nurses")) throw new AppError("not_found");
    requireActor(ctx, "nurse", "staff");
    const isStaff = ctx.actor.kind === "staff";
    if (!isStaff && ctx.actor.userId !== file.ownerUserId) throw new AppError("not_found");
    if (file.purpose !== "photo" && !isSignedFor(ctx, code, link)) throw new AppError("forbidden");
    if (file.purpose !== "photo" && isStaff) await audit(ctx, storedFiles, file.id, "opened");
  }
  return { bytes: await readFileBytes(ctx, file), contentType: file.contentType, isPublic };
}
