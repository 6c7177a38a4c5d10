import { randomUUID } from "node:crypto";
import { acceptRequest } from "@/lib/booking/answer-request";
import { saveCareInstructions } from "@/lib/booking/care-instructions";
import { createRequest } from "@/lib/booking/create-request";
import { receiveCallback } from "@/lib/payments/receive-callback";
import { startPayment } from "@/lib/payments/start-payment";
import { type FamilyContext, type NurseContext, type StaffContext, systemContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { postStatement } from "@/lib/reconciliation/post-statement";
import { confirmFormat, gatewaysToReconcile, previewStatement, uploadStatement } from "@/lib/reconciliation/statements";
import { statementFormat } from "@/lib/statement-files/inputs";
import { familyBooking } from "@/lib/visits/family-visits";
import { visitEvent } from "@/lib/visits/inputs";
import { recordVisitEvent } from "@/lib/visits/record-event";
import type { GeoPoint } from "@/lib/vocabulary/places";

export const NIGHT_PRICE = 18_000_000n;
export const CARE = {
  allergies: "پنی‌سیلین",
  medications: "متفورمین",
  currentConditions: null,
  specialInstructions: null,
  emergencyContactName: "بهرام نمونه",
  emergencyContactPhone: "+989990009999",
};

export type Pair = { family: FamilyContext; nurse: NurseContext; variant: string; patient: string; address: string };

export async function request({ family, nurse, ...chosen }: Pair, days: string[], stage: "unanswered" | "accepted") {
  const shownTotalIrr = NIGHT_PRICE * BigInt(days.length);
  const plan = { days, startTime: "20:00", minutes: 720, notes: null, requiredGender: "any" } as const;
  const { code } = await createRequest(family, { ...chosen, ...plan, shownTotalIrr, submissionKey: randomUUID() });
  if (stage === "accepted") await acceptRequest(nurse, { code });
  return code;
}

/** Presses Pay on the sandbox's bank page, and returns the address that the payer is sent back to. */
export async function payAtBank(bankUrl: string): Promise<URL> {
  const paid = await fetch(bankUrl, {
    method: "POST",
    body: new URLSearchParams({ choice: "pay" }),
    redirect: "manual",
  });
  return new URL(paid.headers.get("location") ?? "");
}

export async function book(pair: Pair, days: string[]) {
  const { family } = pair;
  const code = await request(pair, days, "accepted");
  await saveCareInstructions(family, { code, ...CARE });
  const back = await payAtBank((await startPayment(family, { code, locale: "fa", wantsTwoNurses: true })).bankUrl);
  await receiveCallback(systemContext(family.runtime), {
    provider: "zarinpal",
    fields: Object.fromEntries(back.searchParams),
  });
  return { code, visits: (await familyBooking(family, code)).visits.map((visit) => visit.code) };
}

export function tap(nurse: NurseContext, visit: string, kind: "check_in" | "check_out", place: GeoPoint) {
  const event = { kind, visit, key: randomUUID(), at: nurse.now.getTime(), fix: { ...place, accuracyMeters: 15 } };
  return recordVisitEvent(nurse, visitEvent.parse(event), null);
}

export async function postStatementOf(finance: StaffContext, sandboxUrl: string): Promise<void> {
  const file = Buffer.from(await (await fetch(`${sandboxUrl}/statements/zarinpal.csv`)).text());
  const gateway = found(await gatewaysToReconcile(finance)).code;
  const { code } = await uploadStatement(finance, { gateway, fileName: "zarinpal.csv" }, [file]);
  await confirmFormat(finance, {
    code,
    format: statementFormat.parse((await previewStatement(finance, code)).suggested),
  });
  await postStatement(finance, { code, shownVersion: (await previewStatement(finance, code)).version });
}
