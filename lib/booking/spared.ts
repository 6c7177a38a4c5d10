import { and, eq, isNotNull } from "drizzle-orm";
import { carePauses, patients } from "@/db/schema";
import { familyKnowsOfIncident } from "@/lib/incidents/incidents";
import type { Context } from "@/lib/platform/context";
import type { Booking } from "./types";

/** Staff have confirmed it: a report alone is not enough. */
export const hasDied = async (ctx: Context, { patientId }: { patientId: number }) =>
  (await ctx.db.$count(patients, and(eq(patients.id, patientId), isNotNull(patients.deathConfirmedAt)))) > 0;

async function hasReportedDeath(ctx: Context, booking: Booking): Promise<boolean> {
  const { patientId, reason, status } = carePauses;
  const isOpenReport = and(eq(patientId, booking.patientId), eq(reason, "death"), eq(status, "reported"));
  return (await ctx.db.$count(carePauses, isOpenReport)) > 0;
}

/**
 * After a death, or an incident that it knows of, a family is not asked how a visit or a booking went. Its own report is
 * enough here, since that is what ends the booking and would bring the question.
 */
export const isSparedQuestions = async (ctx: Context, booking: Booking, visit?: { id: number }) =>
  (await hasDied(ctx, booking)) ||
  (await hasReportedDeath(ctx, booking)) ||
  familyKnowsOfIncident(ctx, visit ? { visitId: visit.id } : { bookingId: booking.id });
