import { and, eq } from "drizzle-orm";
import type * as z from "zod";
import { storedFiles } from "@/db/schema";
import type { BookedVisit } from "@/lib/booking/sessions";
import { planOf } from "@/lib/care-plan/plan";
import { inForce } from "@/lib/care-rules/plan";
import { keepFiles, readFileBytes } from "@/lib/files/stored-files";
import type { NurseActor } from "@/lib/platform/actors";
import type { Context } from "@/lib/platform/context";
import { AppError, found, isAppError } from "@/lib/platform/errors";
import type { Tx } from "@/lib/platform/transaction";
import { findEntry, sceneOf, writeEntry } from "./entries";
import type { woundForm } from "./inputs";

const hasAgreedToPhotos = async (ctx: Context, patientId: number) =>
  inForce(await planOf(ctx, patientId), "photo_consent").length > 0;

/** A photo that may not or cannot be kept is left to be deleted. Her words are kept without it. */
async function keepPhoto(tx: Tx<NurseActor>, patientId: number, codes: string[] = []): Promise<string | undefined> {
  if (codes.length === 0 || !(await hasAgreedToPhotos(tx, patientId))) return undefined;
  try {
    return found(await keepFiles(tx, "wound", codes)).code;
  } catch (error) {
    if (!isAppError(error, "upload_missing")) throw error;
  }
}

type Wound = z.output<typeof woundForm> & { key: string; occurredAt: Date };

export async function recordWound(tx: Tx<NurseActor>, booked: BookedVisit, wound: Wound): Promise<void> {
  const { key, site, type, stage = null, notes, occurredAt } = wound;
  const photo = await keepPhoto(tx, booked.booking.patientId, wound.photo);
  await writeEntry(tx, sceneOf(booked), {
    ...{ notes, entryKey: key, writtenAt: occurredAt },
    kind: "wound",
    // Only a pressure injury has stages.
    detailsJson: { label: site, wound: { type, stage: type === "pressure" ? stage : null }, photo },
  });
}

/** The caller has opened the patient's record. Once the family takes its agreement back, only it sees the photos. */
export async function woundPhoto(ctx: Context, patientId: number, key: string, { isHolder = false }): Promise<Buffer> {
  const code = (await findEntry(ctx, patientId, key))?.detailsJson?.photo;
  if (!code || !(isHolder || (await hasAgreedToPhotos(ctx, patientId)))) throw new AppError("not_found");
  const isIt = and(eq(storedFiles.code, code), eq(storedFiles.purpose, "wound"));
  return readFileBytes(ctx, found(await ctx.db.select().from(storedFiles).where(isIt)));
}
