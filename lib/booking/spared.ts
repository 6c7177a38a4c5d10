import { and, eq, isNotNull } from "drizzle-orm";
import { patients } from "@/db/schema";
import { familyKnowsOfIncident } from "@/lib/incidents/incidents";
import type { Context } from "@/lib/platform/context";
import type { Booking } from "./types";

/** Staff have confirmed it: a report alone is not enough. */
export const hasDied = async (ctx: Context, { patientId }: { patientId: number }) =>
  (await ctx.db.$count(patients, and(eq(patients.id, patientId), isNotNull(patients.deathConfirmedAt)))) > 0;

/** After a death, or an incident that it knows of, a family is not asked how a visit or a booking went. */
export const isSparedQuestions = async (ctx: Context, booking: Booking, visit?: { id: number }) =>
  (await hasDied(ctx, booking)) ||
  familyKnowsOfIncident(ctx, visit ? { visitId: visit.id } : { bookingId: booking.id });
