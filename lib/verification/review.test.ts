import { describe, expect } from "vitest";
import { acceptRequest } from "@/lib/booking/answer-request";
import { saveCategory } from "@/lib/catalog/manage";
import { saveNurseProfile } from "@/lib/identity/my-nurse-profile";
import {
  anApplicant,
  approveNext,
  credential,
  identify,
  nextReview,
  PROFILE,
  sendDocument,
  stepOf,
  uploaded,
} from "@/test/onboarding";
import { accepted, aNurse, arrive, aStaff, atBank, booked, requested } from "@/test/scenes";
import { refusedAs, testWithNobody as test } from "@/test/world";
import { myChecklist } from "./checklist";
import { approveCredential, refuseSubmission } from "./decide-review";
import { publicProfile } from "./public-profile";
import { listReviewQueue, openReview, verificationBacklog } from "./review-queue";
import { saveStepType } from "./step-types";

const DOCUMENTS = ["moh_competency_license", "ino_membership", "criminal_record"];
const [LICENCE] = DOCUMENTS;

const statusOf = async (nurse) => (await myChecklist(nurse.ctx)).status;
const isInSearch = async (nurse) => (await myChecklist(nurse.ctx)).isInSearch;
const notified = (world, type) => world.column(`select data_json ->> 'code' from notifications where type = '${type}'`);

describe("documents", () => {
  test("wait for identity, then make her verified with the last approval, bank account or not", async ({ world }) => {
    const [nurse, admin] = [await anApplicant(world), await aStaff(world, "admin")];
    for (const step of DOCUMENTS) await sendDocument(nurse, step);
    expect((await verificationBacklog(admin)).count).toBe(0);
    await identify(nurse);
    expect([(await verificationBacklog(admin)).count, await statusOf(nurse)]).toEqual([3, "in_review"]);

    await approveNext(admin, { number: "۱۲۳-۴۵۶۷۸" });
    await approveNext(admin, { expiresAt: null });
    await refusedAs(publicProfile(world.visitor(), nurse.code), "not_found");
    await approveNext(admin);

    const profile = await publicProfile(world.visitor(), nurse.code);
    expect(profile.checks.map(({ code }) => code)).toEqual(["identity_kyc", "shahkar_match", ...DOCUMENTS]);
    expect(JSON.stringify(profile)).not.toMatch(/45678|\+98|00700/);
    expect(await world.column("select credential_type from nurse_credentials order by id")).toEqual(DOCUMENTS);
  });

  test("a refusal tells her why, and a verdict on an older submission is not applied", async ({ world }) => {
    const [nurse, admin] = [await aNurse(world, { stage: "identified" }), await aStaff(world, "admin")];
    await sendDocument(nurse, LICENCE);
    const stale = await nextReview(admin);
    await sendDocument(nurse, LICENCE);
    await refusedAs(approveCredential(admin, credential(stale)), "state_changed");

    const current = await nextReview(admin);
    await refuseSubmission(admin, { ...current, reason: "خوانا نیست" });
    expect(await stepOf(nurse, LICENCE)).toMatchObject({ state: "failed", staffNote: "خوانا نیست" });
    expect(await statusOf(nurse)).toBe("rejected");
    await refusedAs(approveCredential(admin, credential(current)), "state_changed");
  });

  test("an approval needs sane dates and a number that is no one else's", async ({ world }) => {
    const admin = await aStaff(world, "admin");
    for (let count = 0; count < 2; count++) await sendDocument(await aNurse(world, { stage: "identified" }), LICENCE);
    await approveNext(admin, { number: "۱۲۳-ab" });

    await refusedAs(approveNext(admin, { number: "123 AB" }), "credential_in_use");
    await refusedAs(approveNext(admin, { expiresAt: null }), "expiry_needed");
    await refusedAs(approveNext(admin, { expiresAt: "2026-12-19" }), "credential_has_expired");
    await refusedAs(approveNext(admin, { issuedAt: "2027-01-01" }), "issued_in_future");
  });

  test("only admins work the queue", async ({ world }) => {
    const nurse = await aNurse(world, { stage: "in_review" });
    const review = await nextReview(await aStaff(world, "admin"));
    for (const ctx of [nurse.ctx, await aStaff(world, "support"), await aStaff(world, "finance")]) {
      await refusedAs(listReviewQueue(ctx, 1), "forbidden");
      await refusedAs(openReview(ctx, review.code), "forbidden");
      await refusedAs(approveCredential(ctx, credential(review)), "forbidden");
    }
  });
});

describe("expiry", () => {
  /** `earlier` runs while her licence still reaches further. */
  async function licensedUntil(world, expiresAt, earlier = async (_nurse) => ({})) {
    const [nurse, admin] = [await aNurse(world), await aStaff(world, "admin")];
    const scene = await earlier(nurse);
    await sendDocument(nurse, LICENCE);
    await approveNext(admin, { expiresAt });
    return { ...scene, nurse, admin };
  }

  test("warns once at 30 days, and after the last day takes her out of search and lists her visits", async ({
    world,
  }) => {
    const book = (nurse) => booked(world, { nurse, days: ["2027-02-10"] });
    const { nurse, admin, code } = await licensedUntil(world, "2027-02-01", book);
    await world.advanceTo("2027-01-02T20:29:00Z");
    expect(await notified(world, "credential_expiring")).toEqual([]);
    await world.advance(1);
    await world.advanceTo("2027-02-01T20:29:00Z");
    expect(await notified(world, "credential_expiring")).toEqual([LICENCE]);
    expect([(await stepOf(nurse, LICENCE)).state, await isInSearch(nurse)]).toEqual(["expiring", true]);

    await world.advance(1);
    expect([await stepOf(nurse, LICENCE), await isInSearch(nurse)]).toMatchObject([
      { state: "pending", reason: "expired" },
      false,
    ]);
    expect(await world.column("select evidence_json -> 'visits' from support_alerts")).toEqual([
      [{ booking: code, startsAt: "2027-02-10T16:30:00.000Z" }],
    ]);
    expect(await notified(world, "nurse_unavailable")).toEqual([code]);

    await sendDocument(nurse, LICENCE);
    await approveNext(admin);
    expect(await isInSearch(nurse)).toBe(true);
    expect(await world.column("select status from support_alerts")).toEqual(["resolved"]);
  });

  test("stops acceptances at once, before the timer has run", async ({ world }) => {
    const request = await licensedUntil(world, "2026-12-21", (nurse) =>
      requested(world, { nurse, days: ["2026-12-25"] }),
    );
    await refusedAs(acceptRequest(request.nurse.ctx, request), "renew_to_accept");
    await world.sql`update verification_steps set expires_at = ${world.system.now} where expires_at < '2027-01-01'`;
    await refusedAs(acceptRequest(request.nurse.ctx, request), "not_verified");
  });

  test("requests stop at her last day, and she is asked once to renew", async ({ world }) => {
    const { nurse } = await licensedUntil(world, "2026-12-25");
    for (const days of [["2026-12-26"], ["2026-12-25", "2026-12-26"]])
      await refusedAs(requested(world, { nurse, days }), "after_licence_ends");
    expect(await notified(world, "renewal_wanted")).toHaveLength(1);
    expect((await booked(world, { nurse, days: ["2026-12-25"] })).visits).toHaveLength(1);
  });

  test("a request that she accepted cannot be paid once her last day comes before it", async ({ world }) => {
    const scene = await licensedUntil(world, "2026-12-25", (nurse) => accepted(world, { nurse, days: ["2026-12-26"] }));
    await refusedAs(atBank(world, scene), "after_licence_ends");
  });

  test("check-in looks at the date itself, with no timer run", async ({ world }) => {
    const book = (nurse) => booked(world, { nurse, days: ["2026-12-22"] });
    const { nurse, visits } = await licensedUntil(world, "2026-12-21", book);
    await world.skip((visits[0].startsAt - world.system.now) / 60_000);
    await refusedAs(arrive(nurse, visits[0]), "credential_lapsed");
  });

  test("a renewal, waiting or refused, costs her nothing", async ({ world }) => {
    const { nurse, admin } = await licensedUntil(world, "2027-01-10");
    await sendDocument(nurse, LICENCE);
    expect([(await stepOf(nurse, LICENCE)).state, await isInSearch(nurse)]).toEqual(["renewing", true]);
    await refuseSubmission(admin, { ...(await nextReview(admin)), reason: "خوانا نیست" });
    expect([(await stepOf(nurse, LICENCE)).staffNote, await isInSearch(nurse)]).toEqual(["خوانا نیست", true]);
  });
});

describe("a step type that staff add", () => {
  const INSURANCE = {
    nameFa: "بیمهٔ مسئولیت",
    nameEn: "Liability insurance",
    instructionsFa: "بیمه‌نامه",
    instructionsEn: "Policy",
    portalUrl: null,
    hasExpiry: true,
    isActive: true,
  };

  test("for everyone applies at once, and works like any other", async ({ world }) => {
    const [nurse, other, admin] = [await aNurse(world), await aNurse(world), await aStaff(world, "admin")];
    await saveStepType(admin, { ...INSURANCE, gates: "booking" });
    expect(await isInSearch(nurse)).toBe(false);
    expect(await notified(world, "verification_reopened")).toHaveLength(2);

    await sendDocument(nurse, "liability_insurance");
    await approveNext(admin);
    expect([await isInSearch(nurse), await isInSearch(other)]).toEqual([true, false]);
    await saveStepType(admin, { ...INSURANCE, code: "liability_insurance", gates: "booking", isActive: false });
    expect(await isInSearch(other)).toBe(true);
  });

  test("for one category closes only that category", async ({ world }) => {
    const offer = (category) => ({ category, options: ["day-shift"], priceIrr: 2_000_000n, priceUnit: "per_hour" });
    const nurse = await aNurse(world, { variants: [offer("elderly-care"), offer("infant-care")] });
    const [bystander, admin] = [await aNurse(world), await aStaff(world, "admin")];
    const offered = async () =>
      (await publicProfile(world.visitor(), nurse.code)).services.map((service) => service.categorySlug);
    await saveStepType(admin, { ...INSURANCE, gates: "category" });
    const names = { nameFa: "نوزاد", nameEn: "Infants", descriptionFa: "…", descriptionEn: "…", isActive: true };
    await saveCategory(admin, { slug: "infant-care", ...names, requiredSteps: ["liability_insurance"] });

    expect(await offered()).toEqual(["elderly-care"]);
    expect(await stepOf(bystander, "liability_insurance")).toBeUndefined();
    await sendDocument(nurse, "liability_insurance");
    await approveNext(admin);
    expect(await offered()).toEqual(["elderly-care", "infant-care"]);
  });

  test("does not let a built-in one be switched off", async ({ world }) => {
    await saveStepType(await aStaff(world, "admin"), {
      ...INSURANCE,
      code: LICENCE,
      gates: "category",
      isActive: false,
    });
    expect(
      await world.sql`select name_en, gates, is_active from verification_step_types where code = ${LICENCE}`,
    ).toEqual([{ name_en: "Liability insurance", gates: "booking", is_active: true }]);
  });
});

test("a document in another name needs the reviewer's express word", async ({ world }) => {
  const [nurse, admin] = [await anApplicant(world), await aStaff(world, "admin")];
  await identify(nurse);
  for (const step of DOCUMENTS.slice(0, 2)) await sendDocument(nurse, step);
  await refusedAs(approveNext(admin, { holderName: "حسن کریمی" }), "holder_differs");
  await approveNext(admin, { holderName: "مریم احمدی‌پور", acceptsOtherName: true });
  await approveNext(admin, { holderName: "مريم  احمدي" });
  expect(await verificationBacklog(admin)).toMatchObject({ count: 0 });
});

test("a verified nurse's new photo is put before staff", async ({ world }) => {
  const [applicant, nurse] = [await anApplicant(world), await aNurse(world)];
  for (const person of [applicant, nurse])
    await saveNurseProfile(person.ctx, { ...PROFILE, photo: [await uploaded(person, "photo")] });
  expect(await world.column("select type || ' ' || (evidence_json ->> 'code') from support_alerts")).toEqual([
    `photo_changed ${nurse.code}`,
  ]);
});
