import { subDays, subHours } from "date-fns";
import { keepFiles } from "@/lib/files/stored-files";
import { setAccepting } from "@/lib/identity/my-nurse-profile";
import { ibanOf, nationalIdCheckDigit, shiftDay, tehranDay } from "@/lib/iran";
import type { NurseContext } from "@/lib/platform/context";
import { type Tx, transact } from "@/lib/platform/transaction";
import { suspend } from "@/lib/safety/suspension";
import { recordCredential } from "@/lib/verification/decide-review";
import { uploadFile } from "@/lib/verification/files";
import { BANK_ACCOUNT, IDENTITY, SHAHKAR } from "@/lib/verification/step-codes";
import { attachFiles, changeStep, openStep } from "@/lib/verification/steps";
import { submitDocuments } from "@/lib/verification/submissions";
import { askVendor, failStep, passBankAccount, passIdentity, passShahkar } from "@/lib/verification/verdicts";
import { drawnCertificate, drawnFace } from "./pictures";

export type Stage =
  | "signed_up"
  | "face_unclear"
  | "identified"
  | "sim_not_owned"
  | "in_review"
  | "refused"
  | "verified"
  | "expiring"
  | "expired"
  | "paused"
  | "suspended";

type Person = { phone: string; firstName: string; lastName: string };

const DOCUMENTS = {
  moh_competency_license: "وزارت بهداشت",
  ino_membership: "سازمان نظام پرستاری",
  criminal_record: "قوهٔ قضاییه",
};

/** With a valid checksum, and made from her invented phone number so that no two clash. */
function nationalIdOf({ phone }: Person): string {
  const firstNine = phone.slice(-9);
  return firstNine + nationalIdCheckDigit(firstNine);
}

/** The same context, some time ago. Deadlines in an invented past need no scheduler. */
const backdated = (ctx: NurseContext, then: Date): NurseContext => ({
  ...ctx,
  now: then,
  runtime: { ...ctx.runtime, clock: () => then, announce: async () => {} },
});

/** Gives a nurse the verdicts that vendors and staff would have, through the code that applies real ones. */
export async function inventVerification(today: NurseContext, stage: Stage, person: Person): Promise<void> {
  const { nurseId } = today.actor;
  const isWaiting = stage === "face_unclear" || stage === "in_review";
  const ctx = backdated(
    today,
    isWaiting ? subHours(today.now, 1 + (nurseId % 30)) : subDays(today.now, 70 + (nurseId % 60)),
  );
  const stepOf = (tx: Tx, code: string) => openStep(tx, nurseId, code);
  const selfie = isWaiting && (await uploadFile(ctx, "selfie", [await drawnFace()]));

  await transact(ctx, async (tx) => {
    await askVendor(tx, await stepOf(tx, IDENTITY), {
      nationalId: nationalIdOf(person),
      birthDate: `${1975 + (nurseId % 22)}-04-1${nurseId % 10}`,
    });
    const identity = await stepOf(tx, IDENTITY);
    if (selfie)
      await attachFiles(tx, identity.step, identity.step.attempt, await keepFiles(tx, "selfie", [selfie.code]));
    if (stage === "face_unclear") {
      return changeStep(tx, identity, {
        status: "in_review",
        reason: "face_unclear",
        queuedAt: tx.now,
        nextCheckAt: null,
      });
    }
    await passIdentity(tx, identity, {});
    if (stage === "sim_not_owned") return failStep(tx, await stepOf(tx, SHAHKAR), "sim_not_owned");
    await passShahkar(tx, await stepOf(tx, SHAHKAR), {});

    await askVendor(tx, await stepOf(tx, BANK_ACCOUNT), {
      iban: ibanOf(`017${person.phone.slice(3).padStart(19, "0")}`),
    });
    await passBankAccount(
      tx,
      await stepOf(tx, BANK_ACCOUNT),
      { bankName: "MELLI", holders: `${person.firstName} ${person.lastName}` },
      {},
    );
  });
  if (["face_unclear", "sim_not_owned", "identified"].includes(stage)) return;

  for (const [step, issuer] of Object.entries(DOCUMENTS)) {
    if (stage === "in_review") {
      await submitDocuments(ctx, {
        step,
        files: [(await uploadFile(ctx, "document", [await drawnCertificate()])).code],
      });
      continue;
    }
    await transact(ctx, async (tx) => {
      const subject = await stepOf(tx, step);
      const isLast = step === "criminal_record";
      if (isLast && stage === "refused") {
        return failStep(tx, subject, "refused_by_staff", {
          failureReason: "تاریخ صدور گواهی خوانا نیست. لطفاً دوباره عکس بگیرید.",
        });
      }
      // The timers find the two short ones, and warn or expire as they would for anyone.
      const daysLeft = (isLast && { expiring: 12, expired: -3 }[stage as string]) || 400 + (nurseId % 300);
      const expiresAt = subject.type.hasExpiry ? shiftDay(tehranDay(today.now), daysLeft) : null;
      const holderName = `${person.firstName} ${person.lastName}`;
      await recordCredential(
        tx,
        subject,
        { number: person.phone.slice(-7), holderName, issuer, issuedAt: null, expiresAt, method: "portal" },
        null,
      );
    });
  }

  if (stage === "paused") await setAccepting(today, { isAccepting: false });
  if (stage === "suspended") await transact(today, (tx) => suspend(tx, nurseId, "نمونه: شکایت در دست بررسی"));
}
