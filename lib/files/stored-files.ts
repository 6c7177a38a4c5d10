import { createHash, randomUUID } from "node:crypto";
import { addDays, addMinutes, getUnixTime } from "date-fns";
import { and, eq, gt, inArray, isNull, lte, or } from "drizzle-orm";
import { only } from "@/db/client";
import { keyIdOf, sealBytes, unsealBytes } from "@/db/keyring";
import { storedFiles } from "@/db/schema";
import type { UserActor } from "@/lib/platform/actors";
import { newCode } from "@/lib/platform/codes";
import { type Context, requireActor, type SystemContext, type UserContext } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { keyedHash, sameSecret } from "@/lib/platform/secrets";
import type { Tx } from "@/lib/platform/transaction";
import { storageFor } from "./storage";

export type StoredFile = typeof storedFiles.$inferSelect;

const UNUSED_DAYS = 1;
const LINK_MINUTES = 10;

const sha256Of = (bytes: Uint8Array) => createHash("sha256").update(bytes).digest("hex");

/** The row goes first, so that a crash leaves a file that the timer knows to delete and never one that nobody knows of. */
export async function storeFile(
  ctx: UserContext,
  purpose: StoredFile["purpose"],
  file: { bytes: Buffer; contentType: string },
): Promise<StoredFile> {
  const name = randomUUID();
  const sealed = sealBytes(file.bytes);
  const stored = only(
    await ctx.db
      .insert(storedFiles)
      .values({
        code: newCode("file"),
        ownerUserId: ctx.actor.userId,
        purpose,
        storageKey: `${name.slice(0, 2)}/${name}`,
        keyId: keyIdOf(sealed),
        contentType: file.contentType,
        sizeBytes: file.bytes.length,
        sha256: sha256Of(file.bytes),
        deleteAt: addDays(ctx.now, UNUSED_DAYS),
        createdAt: ctx.now,
      })
      .returning(),
  );
  await storageFor(ctx.runtime.env).put(stored.storageKey, sealed);
  return stored;
}

/** The hash catches what encryption cannot: one stored file swapped for another. */
export async function readFileBytes(ctx: Context, file: StoredFile): Promise<Buffer> {
  const sealed = await storageFor(ctx.runtime.env).get(file.storageKey);
  if (!sealed) throw new Error(`The stored file ${file.code} is missing`);
  const bytes = unsealBytes(sealed);
  if (sha256Of(bytes) !== file.sha256) throw new Error(`The stored file ${file.code} is not the one that was uploaded`);
  return bytes;
}

/** Puts the actor's own uploads to use, which saves them from deletion. */
export async function keepFiles(
  tx: Tx<UserActor>,
  purpose: StoredFile["purpose"],
  codes: string[],
): Promise<StoredFile[]> {
  const { code, ownerUserId, deleteAt } = storedFiles;
  const isAlive = or(isNull(deleteAt), gt(deleteAt, tx.now));
  const kept = await tx.db
    .update(storedFiles)
    .set({ deleteAt: null })
    .where(and(inArray(code, codes), eq(ownerUserId, tx.actor.userId), eq(storedFiles.purpose, purpose), isAlive))
    .returning();
  if (kept.length !== new Set(codes).size) throw new AppError("upload_missing");
  return kept.sort((a, b) => a.id - b.id);
}

export async function discardFile(tx: Tx, code: string): Promise<void> {
  await tx.db.update(storedFiles).set({ deleteAt: tx.now }).where(eq(storedFiles.code, code));
}

/** The row's lock keeps a key rotation from writing the file back. One that is locked waits for the next sweep. */
export async function deleteUnusedFile(ctx: SystemContext, id: number): Promise<void> {
  requireActor(ctx, "system");
  const isDue = and(eq(storedFiles.id, id), lte(storedFiles.deleteAt, ctx.now));
  await ctx.db.transaction(async (db) => {
    const [file] = await db.select().from(storedFiles).where(isDue).for("update", { skipLocked: true });
    if (!file) return;
    await storageFor(ctx.runtime.env).delete(file.storageKey);
    await db.delete(storedFiles).where(isDue);
  });
}

export const filePath = (code: string) => `/api/files/${code}`;

const signatureOf = (actor: UserActor, code: string, expires: string) =>
  keyedHash("file_link", `${actor.userId}:${code}:${expires}`);

/** A link that works for this viewer only, and not for long. */
export function signedLink(ctx: UserContext, code: string): string {
  const expires = String(getUnixTime(addMinutes(ctx.now, LINK_MINUTES)));
  return `${filePath(code)}?${new URLSearchParams({ expires, signature: signatureOf(ctx.actor, code, expires) })}`;
}

export function isSignedFor(ctx: UserContext, code: string, link: { expires?: string; signature?: string }): boolean {
  const { expires = "", signature = "" } = link;
  return Number(expires) > getUnixTime(ctx.now) && sameSecret(signature, signatureOf(ctx.actor, code, expires));
}
