import { isNull } from "drizzle-orm";
import type * as z from "zod";
import { users } from "@/db/schema";
import { saveCareInstructions } from "@/lib/booking/care-instructions";
import { createRequest } from "@/lib/booking/create-request";
import { listFamilyRequests } from "@/lib/booking/family-requests";
import { makePaymentLink } from "@/lib/booking/payment-links";
import { scheduleDoorCodes } from "@/lib/booking/schedule-door-codes";
import { listAddresses } from "@/lib/families/addresses";
import { listPatients } from "@/lib/families/patients";
import { actingFor, createCustomerProfile, setDoorCodesBySms } from "@/lib/families/profile";
import { myAccount, newUser } from "@/lib/identity/users";
import { recordAcceptance } from "@/lib/legal/acceptance";
import { currentDocuments } from "@/lib/legal/documents";
import { audit } from "@/lib/platform/audit";
import { type Context, createContext, type FamilyContext, type StaffContext } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { requirePermission } from "@/lib/platform/permissions";
import { transact } from "@/lib/platform/transaction";
import { documentsFor } from "@/lib/vocabulary/privacy";
import { callRecord, changeCall, lockMyCall } from "./calls";
import type { callerInput, callLinkInput, callRequestInput } from "./inputs";

/** The caller's own context, for as long as they are on the line and have been checked. */
export async function asCaller(ctx: StaffContext, callCode: string): Promise<FamilyContext> {
  const { isOnTheLine, mayAct, family } = await callRecord(ctx, callCode);
  if (!isOnTheLine) throw new AppError("call_is_over");
  if (!mayAct || !family) throw new AppError("caller_not_checked");
  return actingFor(ctx, family, { kind: "staff", userId: ctx.actor.userId });
}

/** Whoever a change of plan is made for: the actor, or with a call's code its caller, who may be a nurse. */
export async function actingOnCall(ctx: Context, callCode: string | undefined): Promise<Context> {
  if (!callCode) return ctx;
  requirePermission(ctx, "take_calls");
  const { nurse } = await callRecord(ctx, callCode);
  if (!nurse) return asCaller(ctx, callCode);
  const standIn = { kind: "staff", userId: ctx.actor.userId } as const;
  return createContext(ctx.runtime, { kind: "nurse", ...nurse, sessionId: 0, standIn }, ctx);
}

/** Gives a checked number a family's account. Its owner can later sign in to it like anyone else. */
export function registerCaller(ctx: StaffContext, { code, ...name }: z.output<typeof callerInput>): Promise<void> {
  return transact(ctx, async (tx) => {
    const call = await lockMyCall(tx, code);
    if (!call.checkedBy) throw new AppError("caller_not_checked");
    const enrolled = {
      ...name,
      role: "customer",
      phoneVerifiedAt: tx.now,
      lastLoginAt: tx.now,
      updatedAt: tx.now,
    } as const;
    const [user] = await tx.db
      .insert(users)
      .values({ ...newUser(tx, call.phone), ...enrolled })
      .onConflictDoUpdate({ target: users.phoneHash, set: enrolled, setWhere: isNull(users.role) })
      .returning({ id: users.id });
    if (!user) throw new AppError("phone_in_use");
    await createCustomerProfile(tx, user.id);
    await recordAcceptance(tx, user.id, await currentDocuments(tx, documentsFor("family")));
    await changeCall(tx, call, { userId: user.id });
    await audit(tx, users, user.id, "enrolled", { role: "customer", call: code });
  });
}

/** Who and where the caller can book for, and what they have asked for lately. Nothing of anyone's health. */
export async function householdOf(ctx: StaffContext, callCode: string) {
  const caller = await asCaller(ctx, callCode);
  const [patients, addresses, requests] = await Promise.all([
    listPatients(caller),
    listAddresses(caller),
    listFamilyRequests(caller, 1),
  ]);
  return {
    patients: patients.map(({ code, displayName, ageMonths, gender }) => ({ code, displayName, ageMonths, gender })),
    addresses,
    requests: requests.items,
  };
}

export async function sendLinkForCaller(
  ctx: StaffContext,
  { call, payerPhone, ...link }: z.output<typeof callLinkInput>,
): Promise<void> {
  const caller = await asCaller(ctx, call);
  await makePaymentLink(caller, { ...link, payerPhone: payerPhone ?? (await myAccount(caller)).phone });
}

/** The request, its care instructions and its link. Each step can be repeated, so sending the form again finishes it. */
export async function requestForCaller(ctx: StaffContext, input: z.output<typeof callRequestInput>): Promise<void> {
  const { call, payerPhone, wantsTwoNurses, ...rest } = input;
  const {
    submissionKey,
    variant,
    patient,
    address,
    requiredGender,
    days,
    startTime,
    minutes,
    notes,
    shownTotalIrr,
    ongoing,
    ...instructions
  } = rest;
  const caller = await asCaller(ctx, call);
  const { code } = await createRequest(caller, {
    submissionKey,
    variant,
    patient,
    address,
    requiredGender,
    days,
    startTime,
    minutes,
    notes,
    shownTotalIrr,
    ongoing,
  });
  await saveCareInstructions(caller, { code, ...instructions });
  await sendLinkForCaller(ctx, { call, code, payerPhone, wantsTwoNurses });
}

export async function setCallersDoorCodes(
  ctx: StaffContext,
  { call, bySms }: { call: string; bySms: boolean },
): Promise<void> {
  await transact(await asCaller(ctx, call), async (tx) => {
    await setDoorCodesBySms(tx, bySms);
    await scheduleDoorCodes(tx, tx.actor.customerId);
  });
}
