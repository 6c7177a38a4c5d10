import { randomUUID } from "node:crypto";
import { TOTP } from "otpauth";
import { inventFamily, inventNurse } from "@/demo/people";
import { acceptRequest } from "@/lib/booking/answer-request";
import { saveCareInstructions } from "@/lib/booking/care-instructions";
import { createRequest } from "@/lib/booking/create-request";
import { saveAddress } from "@/lib/families/addresses";
import { savePatient } from "@/lib/families/patients";
import { authenticate } from "@/lib/identity/authenticate";
import { sendCode } from "@/lib/identity/otp";
import { beginSecondFactor, confirmSecondFactor } from "@/lib/identity/second-factor-setup";
import { signInWithCode } from "@/lib/identity/sign-in";
import { createStaff } from "@/lib/identity/staff";
import { receiveCallback } from "@/lib/payments/receive-callback";
import { startPayment } from "@/lib/payments/start-payment";
import { approveBatch } from "@/lib/payouts/approve-batch";
import { previewDraft } from "@/lib/payouts/batches";
import { draftBatchNow } from "@/lib/payouts/draft-batch";
import { createContext } from "@/lib/platform/context";
import { familyBooking } from "@/lib/visits/family-visits";
import { visitEvent } from "@/lib/visits/inputs";
import { recordVisitEvent } from "@/lib/visits/record-event";

// The steps of the main job, through the real use cases. Each scene returns what the next one needs.

export const NIGHT_PRICE = 18_000_000n;
/** What its nurse earns of it. */
export const NIGHT_PAY = 15_300_000n;
export const HOME = { lat: 35.7752, lng: 51.4468 };
export const AT_HOME = { ...HOME, accuracyMeters: 15 };

export const INSTRUCTIONS = {
  allergies: "پنی‌سیلین",
  medications: "متفورمین",
  currentConditions: null,
  specialInstructions: null,
  emergencyContactName: "بهرام رضایی",
  emergencyContactPhone: "+989990009999",
};

let phones = 0;
export const newPhone = () => `+98999200${String(++phones).padStart(4, "0")}`;

export async function signIn(world, phone, visitor = world.visitor()) {
  await sendCode(visitor, { phone });
  const { code } = await (await fetch(`${world.sandboxUrl}/sms/latest?to=${phone}`)).json();
  return signInWithCode(visitor, { phone, code });
}

export const contextOf = async (world, credential) =>
  createContext(world.runtime, await authenticate(world.visitor(), credential));

/** What an authenticator app shows, now or some 30-second steps from now. */
export const appCode = (secret, steps = 0) => new TOTP({ secret }).generate({ timestamp: Date.now() + steps * 30_000 });

/** A first sign-in of a member of staff, who sets up a second factor on the way. */
export async function signInAsStaff(world, phone) {
  const credential = await signIn(world, phone);
  const challenged = await contextOf(world, credential);
  const { secret } = await beginSecondFactor(challenged, { currentCode: null });
  return { credential, secret, ...(await confirmSecondFactor(challenged, { code: appCode(secret) })) };
}

export async function aStaff(world, role, phone = newPhone()) {
  await createStaff(world.system, {
    phone,
    role,
    email: `${role}@balinyaar.example`,
    firstName: "همکار",
    lastName: "نمونه",
  });
  return contextOf(world, (await signInAsStaff(world, phone)).credential);
}

/** Someone whom the world's database began with, the first time that they are asked for. */
function regular(world, kind) {
  if (!world.regulars?.[kind]) return null;
  const { actor, ...codes } = world.regulars[kind];
  delete world.regulars[kind];
  return { ctx: createContext(world.runtime, actor), ...codes };
}

export async function aNurse(world, overrides = null) {
  return (!overrides && regular(world, "nurse")) || newNurse(world, overrides);
}

export async function aFamily(world, overrides = null) {
  return (!overrides && regular(world, "family")) || newFamily(world, overrides ?? {});
}

function newNurse(world, overrides) {
  return inventNurse(world.runtime, {
    phone: newPhone(),
    firstName: "مریم",
    lastName: "احمدی",
    gender: "female",
    area: { city: "tehran", districts: [] },
    variants: [
      { category: "elderly-care", options: ["night-shift"], priceIrr: NIGHT_PRICE, priceUnit: "per_day" },
      { category: "elderly-care", options: ["day-shift"], priceIrr: 1_999_990n, priceUnit: "per_hour" },
    ],
    ...overrides,
  });
}

async function newFamily(world, { phone = newPhone(), ...place }) {
  const ctx = await inventFamily(world.runtime, { phone, firstName: "سارا", lastName: "رضایی" });
  const patient = await savePatient(ctx, {
    displayName: "مادر",
    firstName: "پروین",
    lastName: "دهقان",
    birthDate: "1944-05-12",
    gender: "female",
    consent: "with_permission",
  });
  const address = await saveAddress(ctx, {
    title: "خانه",
    city: "tehran",
    district: 3,
    addressLine: "خیابان دولت، پلاک ۱۲",
    postalCode: null,
    location: HOME,
    ...place,
  });
  return { ctx, patient: patient.code, address: address.code };
}

/** Night shifts from 20:00; tomorrow's and the next, unless other days are given. */
export function requestFor(family, nurse, { days = ["2026-12-21", "2026-12-22"], ...overrides } = {}) {
  return {
    submissionKey: randomUUID(),
    variant: nurse.variants[0],
    patient: family.patient,
    address: family.address,
    requiredGender: "female",
    days,
    startTime: "20:00",
    minutes: 720,
    notes: null,
    shownTotalIrr: NIGHT_PRICE * BigInt(days.length),
    ...overrides,
  };
}

export async function requested(world, { family = null, nurse = null, ...plan } = {}) {
  family ??= await aFamily(world);
  nurse ??= await aNurse(world);
  const { code } = await createRequest(family.ctx, requestFor(family, nurse, plan));
  return { family, nurse, code };
}

/** `beforeEachAnswer` is awaited before the nurse accepts, and again before the family goes on. */
export async function accepted(world, { instructions = INSTRUCTIONS, beforeEachAnswer = null, ...options } = {}) {
  const scene = await requested(world, options);
  await beforeEachAnswer?.(scene);
  await acceptRequest(scene.nurse.ctx, scene);
  await beforeEachAnswer?.(scene);
  await saveCareInstructions(scene.family.ctx, { code: scene.code, ...instructions });
  return scene;
}

/** Opens the bank's page, or SnappPay's. `choose` presses one of its buttons; `comeBack` is the browser's return to the app. */
export async function atBank(world, scene, { inInstalments = false } = {}) {
  const wish = { code: scene.code, locale: "fa", inInstalments, wantsTwoNurses: true };
  const { bankUrl } = await startPayment(scene.family.ctx, wish);
  const handle = bankUrl.split("/").at(-1);
  const order = world.providers.orders.find(({ paymentToken }) => paymentToken === handle);
  return {
    order,
    choose: (choice) => fetch(bankUrl, { method: "POST", body: new URLSearchParams({ choice }), redirect: "manual" }),
    comeBack: (claim = "OK") =>
      receiveCallback(
        world.system,
        order
          ? {
              provider: "snapppay",
              fields: { transactionId: order.transactionId, state: claim, amount: String(order.amount) },
            }
          : { provider: "zarinpal", fields: { Authority: handle, Status: claim } },
      ),
  };
}

export async function booked(world, { inInstalments = false, choice = "pay", ...options } = {}) {
  const scene = await accepted(world, options);
  const bank = await atBank(world, scene, { inInstalments });
  await bank.choose(choice);
  await bank.comeBack();
  return { ...scene, order: bank.order, visits: (await familyBooking(scene.family.ctx, scene.code)).visits };
}

export const eventAt = (now, visit, deed) => ({ key: randomUUID(), visit: visit.code, at: now.getTime(), ...deed });

/** Something that a nurse does on her phone, with a signal. */
export const tap = async (nurse, visit, deed) =>
  recordVisitEvent(nurse.ctx, visitEvent.parse(eventAt(nurse.ctx.now, visit, deed)), null);
export const arrive = (nurse, visit, fix = AT_HOME, doorCode = null) =>
  tap(nurse, visit, { kind: "check_in", fix, doorCode });
export const leave = (nurse, visit, fix = AT_HOME) => tap(nurse, visit, { kind: "check_out", fix });

export async function deliver(world, nurse, visit, fix = AT_HOME) {
  await world.advanceTo(visit.startsAt);
  await arrive(nurse, visit, fix);
  await world.advanceTo(visit.endsAt);
  await leave(nurse, visit, fix);
}

/** Every visit delivered, and every dispute window closed. */
export async function payable(world, options = {}) {
  const scene = await booked(world, options);
  for (const visit of scene.visits) await deliver(world, scene.nurse, visit);
  await world.advance(72 * 60);
  return scene;
}

export async function approveWhatIsDue(world, finance) {
  const { code } = await draftBatchNow(finance);
  await approveBatch(finance, { code, shownTotalIrr: (await previewDraft(finance, 1)).totalIrr });
  await world.runtime.idle();
  return code;
}

export const openAlerts = (world) => world.column("select type from support_alerts where status = 'open' order by id");

/** A code as an SMS carries it. */
export const tokenOf = (code) => code.replace("-", "");

/** Every SMS of one template that the provider accepted. */
export async function texted(world, template) {
  await world.runtime.idle();
  return world.providers.sms.filter((sms) => sms.template === template);
}

/** A member of staff with a name and a number of their own. */
export async function aColleague(world, role, firstName) {
  const phone = newPhone();
  const ctx = await aStaff(world, role, phone);
  const [{ code }] =
    await world.sql`update users set first_name = ${firstName} where id = ${ctx.actor.userId} returning code`;
  return { ctx, phone, code };
}
