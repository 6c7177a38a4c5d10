import { subMinutes } from "date-fns";
import { and, desc, eq, ne } from "drizzle-orm";
import type * as z from "zod";
import { bookings, carePlanItems } from "@/db/schema";
import { planOf } from "@/lib/care-plan/plan";
import { lockCare } from "@/lib/care-plan/revise-plan";
import { doseWarnings } from "@/lib/care-rules/dose-warnings";
import { itemsOf, medicineLabel } from "@/lib/care-rules/plan";
import { holdPatient } from "@/lib/families/open-record";
import { reportIncident } from "@/lib/incidents/report";
import { notify } from "@/lib/notifications/notify";
import type { FamilyActor, NurseActor } from "@/lib/platform/actors";
import type { Context, FamilyContext } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { limitRate } from "@/lib/platform/rate-limit";
import { type Tx, transact } from "@/lib/platform/transaction";
import type { DoseWarning } from "@/lib/vocabulary/care";
import { retractEntry } from "./corrections";
import { type EntryRow, entriesAround, findEntry, type Scene, setAlarm, writeEntry } from "./entries";
import type { DoseInput, familyDoseInput, familyRetractionInput } from "./inputs";

type Giver = Tx<NurseActor | FamilyActor>;
type Dose = DoseInput & { key: string; occurredAt: Date; isTimeUnsure?: true };

/** Too much of a drug, or the wrong one, wakes somebody. One at the wrong time can wait a few hours. */
const URGENT: DoseWarning[] = ["allergy", "second", "over_maximum"];

async function latestBooking(ctx: Context, patientId: number) {
  const isTheirs = and(eq(bookings.patientId, patientId), ne(bookings.status, "cancelled"));
  return (await ctx.db.select().from(bookings).where(isTheirs).orderBy(desc(bookings.endsAt)).limit(1))[0];
}

/** A patient who has never had a paid booking has nobody on call, and the dose is only marked. */
async function reportError(tx: Giver, { patientId, booked }: Scene, entry: EntryRow, warnings: DoseWarning[]) {
  const booking = booked?.booking ?? (await latestBooking(tx, patientId));
  if (!booking) return;
  const incident = await reportIncident(tx, {
    booking,
    visitId: booked?.visit.id,
    kind: "medication_error",
    isApart: true,
    severity: warnings.some((warning) => URGENT.includes(warning)) ? undefined : "serious",
    occurredAt: entry.writtenAt,
  });
  await setAlarm(tx, entry, { incidentId: incident.id });
}

/** Records a dose or a task. Whatever is wrong with a dose, it has been given: it is kept, and an incident opened. */
export async function recordAnswer(tx: Giver, scene: Scene, kind: "dose" | "task", answer: Dose): Promise<void> {
  const { patientId, booked } = scene;
  const { key, item, skipped, minutesAgo, words } = answer;
  await lockCare(tx, patientId);
  const at = subMinutes(answer.occurredAt, minutesAgo ?? 0);
  const dueAt = answer.due ? new Date(answer.due) : null;
  const plan = await planOf(tx, patientId);
  const order = itemsOf(plan, "medicine").find(({ code }) => code === item);

  let warnings: DoseWarning[] = [];
  if (kind === "dose" && !skipped)
    warnings = order
      ? doseWarnings({ plan, entries: await entriesAround(tx, patientId, at) }, order, { dueAt, at })
      : ["stopped"];

  const { id, code, patientId: owner, kind: itemKind } = carePlanItems;
  const [known] = await tx.db
    .select({ id })
    .from(carePlanItems)
    .where(and(eq(code, item), eq(owner, patientId), eq(itemKind, kind === "dose" ? "medicine" : "task")));
  const label = order ? medicineLabel(order.content) : answer.label;
  const entry = await writeEntry(tx, scene, {
    ...{ kind, dueAt, entryKey: key, planItemId: known?.id, notes: words, writtenAt: at },
    detailsJson: {
      label,
      amount: order?.content.dose,
      skipped: skipped ?? undefined,
      warnings,
      minutesAgo,
      isTimeUnsure: answer.isTimeUnsure,
    },
  });
  if (warnings.length > 0) await reportError(tx, scene, entry, warnings);
  if (booked && kind === "dose" && skipped)
    await notify(tx, { customerId: booked.booking.customerId }, "dose_skipped", booked.booking.code);
}

/** The holder's own entries. One that is sent twice is recorded once. */
async function asFamily(
  ctx: FamilyContext,
  { patient: code, key }: { patient: string; key: string },
  work: (tx: Tx<FamilyActor>, scene: Scene) => Promise<void>,
): Promise<void> {
  const { id: patientId } = await holdPatient(ctx, code);
  await limitRate(ctx, `family-doses:${ctx.actor.customerId}`, { uses: 100, minutes: 60 });
  await transact(ctx, async (tx) => {
    await lockCare(tx, patientId);
    if (!(await findEntry(tx, patientId, key))) await work(tx, { patientId });
  });
}

export function recordFamilyDose(ctx: FamilyContext, input: z.output<typeof familyDoseInput>): Promise<void> {
  return asFamily(ctx, input, async (tx, scene) => {
    const { items } = await planOf(tx, scene.patientId);
    if (!items.some(({ code, content }) => code === input.item && content.kind === "medicine"))
      throw new AppError("plan_changed");
    await recordAnswer(tx, scene, "dose", { ...input, occurredAt: tx.now });
  });
}

export function retractFamilyDose(ctx: FamilyContext, input: z.output<typeof familyRetractionInput>): Promise<void> {
  return asFamily(ctx, input, (tx, scene) => retractEntry(tx, scene, { ...input, occurredAt: tx.now }));
}
