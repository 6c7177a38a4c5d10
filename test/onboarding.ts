import { saveNurseProfile } from "@/lib/identity/my-nurse-profile";
import { nationalIdCheckDigit } from "@/lib/iran";
import { changePhone, sendCodesForChange } from "@/lib/verification/change-phone";
import { myChecklist } from "@/lib/verification/checklist";
import { approveCredential } from "@/lib/verification/decide-review";
import { uploadFile } from "@/lib/verification/files";
import { listReviewQueue, openReview } from "@/lib/verification/review-queue";
import { submitDocuments, submitIdentity } from "@/lib/verification/submissions";
import { PDF, smallPhoto } from "./files";
import { aNurse, newPhone } from "./scenes";

let serial = 0;

export function newNationalId() {
  const firstNine = `00${7_000_000 + ++serial}`;
  return firstNine + nationalIdCheckDigit(firstNine);
}

export const uploaded = async (nurse, purpose, bytes?) =>
  (await uploadFile(nurse.ctx, purpose, [bytes ?? (await smallPhoto())])).code;

export const PROFILE = {
  educationLevel: "bachelor",
  yearsOfExperience: 4,
  bio: "پرستار بخش داخلی",
  specializations: [],
};

/** Signed up, with her profile saved and no step begun. */
export async function anApplicant(world) {
  const phone = newPhone();
  const nurse = await aNurse(world, { phone, stage: "signed_up" });
  await saveNurseProfile(nurse.ctx, { ...PROFILE, photo: [await uploaded(nurse, "photo")] });
  return { ...nurse, phone };
}

export async function identify(nurse, nationalId = newNationalId()) {
  const person = { firstName: "مریم", lastName: "احمدی", gender: "female", birthDate: "1991-05-05" };
  await submitIdentity(nurse.ctx, { ...person, nationalId, selfie: [await uploaded(nurse, "selfie")] });
}

export const sendDocument = async (nurse, step) =>
  submitDocuments(nurse.ctx, { step, files: [await uploaded(nurse, "document", PDF)] });

export const stepOf = async (nurse, code) => (await myChecklist(nurse.ctx)).steps.find((step) => step.code === code);

export async function nextReview(admin) {
  return openReview(admin, (await listReviewQueue(admin, 1)).items[0].code);
}

export function credential({ code, attempt }, overrides = {}) {
  const details = {
    number: String(++serial),
    holderName: "مریم احمدی",
    issuer: "وزارت بهداشت",
    issuedAt: null,
    expiresAt: "2030-01-01",
    method: "portal",
  };
  return { code, attempt, ...details, ...overrides };
}

export const approveNext = async (admin, overrides = {}) =>
  approveCredential(admin, credential(await nextReview(admin), overrides));

/** Moves an account at once, with a code from each number. */
export async function moveTo(world, ctx, phone) {
  await sendCodesForChange(ctx, { phone, isOldLost: false });
  const [code, oldCode] = world.providers.sms.slice(-2).map(({ token }) => token);
  await changePhone(ctx, { phone, code, oldCode });
}
