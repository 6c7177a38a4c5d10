import fc from "fast-check";
import { expect } from "vitest";
import { SEARCH_INDEX_DRIFT } from "@/lib/books/search-index-drift";
import { saveCategory, saveOptionValue } from "@/lib/catalog/manage";
import { saveCity, saveDistrict } from "@/lib/geography/manage";
import { setAccepting } from "@/lib/identity/my-nurse-profile";
import { shiftDay, tehranDay } from "@/lib/iran";
import { removeServiceArea, setServiceArea } from "@/lib/offerings/areas";
import { setExceptions, setUsualWeek } from "@/lib/offerings/availability";
import { addVariant, changeVariant, listMyVariants, setVariantActive } from "@/lib/offerings/variants";
import { isAppError } from "@/lib/platform/errors";
import { reinstateNurse, suspendNurse } from "@/lib/safety/suspension";
import { approveCredential, refuseSubmission } from "@/lib/verification/decide-review";
import { listReviewQueue, openReview } from "@/lib/verification/review-queue";
import { saveStepType } from "@/lib/verification/step-types";
import { credential, sendDocument } from "@/test/onboarding";
import { aNurse, aStaff } from "@/test/scenes";
import { testWithNobody as test } from "@/test/world";

const CATEGORIES = ["elderly-care", "infant-care"];
const SHIFTS = ["day-shift", "night-shift", "live-in"];
const DOCUMENTS = ["moh_competency_license", "ino_membership", "criminal_record", "extra"];
const WORDING = {
  nameFa: "نام",
  nameEn: "Extra",
  instructionsFa: "…",
  instructionsEn: "…",
  portalUrl: null,
  hasExpiry: true,
};

const pick = (items, n) => items[n % items.length];
const oneVariantOf = async (nurse, n) => pick(await listMyVariants(nurse.ctx), n);

async function decideSome(admin, n, decide) {
  for (const { code } of (await listReviewQueue(admin, 1)).items.slice(0, 1 + (n % 4)))
    await decide(await openReview(admin, code));
}

/** Everything that can change what search should show. `n` picks the details. */
const CHANGES = {
  addVariant: ({ nurse, n }) =>
    addVariant(nurse.ctx, {
      category: pick(CATEGORIES, n),
      options: [pick(SHIFTS, n)],
      priceIrr: 1_000_000n,
      priceUnit: "per_day",
    }),
  reprice: async ({ nurse, n }) =>
    changeVariant(nurse.ctx, {
      ...(await oneVariantOf(nurse, n)),
      priceIrr: BigInt(n + 1) * 100_000n,
      priceUnit: pick(["per_hour", "per_24h"], n),
      displayName: pick([null, "نام من", null], n),
    }),
  switchVariant: async ({ nurse, n }) =>
    setVariantActive(nurse.ctx, { ...(await oneVariantOf(nurse, n)), isActive: n % 3 > 0 }),
  setArea: ({ nurse, n }) =>
    setServiceArea(nurse.ctx, { city: pick(["tehran", "qom"], n), districts: [1, 2, 3].slice(n % 5) }),
  removeArea: ({ nurse, n }) => removeServiceArea(nurse.ctx, { city: pick(["tehran", "qom", "shiraz"], n) }),
  setWeek: ({ nurse, n }) =>
    setUsualWeek(nurse.ctx, { week: [0, 1, 2, 3, 4, 5, 6].map((day) => ((n >> day) & 1 ? ["night"] : [])) }),
  setDays: ({ nurse, n }) =>
    setExceptions(nurse.ctx, { isAvailable: n % 2 === 0, days: [shiftDay(tehranDay(nurse.ctx.now), n % 3)] }),
  pause: ({ nurse, n }) => setAccepting(nurse.ctx, { isAccepting: n % 3 > 0 }),
  suspend: ({ nurse, admin }) => suspendNurse(admin, { code: nurse.code, reason: "…" }),
  reinstate: ({ nurses, admin }) =>
    Promise.any(nurses.map((nurse) => reinstateNurse(admin, nurse))).catch((all) => Promise.reject(all.errors[0])),
  send: async ({ nurse, n }) => {
    for (const step of DOCUMENTS.slice(n % 3)) await sendDocument(nurse, step);
  },
  approve: ({ admin, n }) =>
    decideSome(admin, n, (review) =>
      approveCredential(admin, credential(review, { expiresAt: shiftDay(tehranDay(admin.now), 10 + n * 3) })),
    ),
  refuse: ({ admin }) => decideSome(admin, 0, (review) => refuseSubmission(admin, { ...review, reason: "…" })),
  editCategory: ({ admin, n }) =>
    saveCategory(admin, {
      slug: pick(CATEGORIES, n),
      nameFa: "نام",
      nameEn: "Name",
      descriptionFa: "…",
      descriptionEn: "…",
      isActive: n % 5 > 0,
      requiredSteps: n % 3 ? [] : ["extra"],
    }),
  renameOption: ({ admin, n }) =>
    saveOptionValue(admin, {
      slug: pick(SHIFTS, n),
      group: "shift",
      nameFa: `نام ${n}`,
      nameEn: `Name ${n}`,
      isActive: true,
    }),
  switchCity: ({ admin, n }) =>
    saveCity(admin, { slug: "qom", province: "qom", nameFa: "قم", nameEn: "Qom", isActive: n % 3 > 0 }),
  switchDistrict: ({ admin, n }) =>
    saveDistrict(admin, {
      city: "tehran",
      number: 3,
      nameFa: "۳",
      nameEn: "3",
      neighbourhoods: [],
      isActive: n % 2 > 0,
    }),
  editStep: ({ admin, n }) =>
    saveStepType(admin, { ...WORDING, code: "extra", gates: n % 4 ? "category" : "booking", isActive: n % 5 > 0 }),
  wait: ({ world, n }) => world.advance((n % 20) * 24 * 60),
};

const change = fc.record({ kind: fc.constantFrom(...Object.keys(CHANGES)), who: fc.nat(2), n: fc.nat(127) });
/** The changes of one round happen at the same time. */
const rounds = fc.array(fc.array(change, { minLength: 1, maxLength: 3 }), { minLength: 25, maxLength: 25 });

test("after any sequence of edits, approvals, pauses and suspensions, the index equals the plain join", {
  timeout: 240_000,
}, async ({ world }) => {
  const admin = await aStaff(world, "admin");
  await saveStepType(admin, { ...WORDING, gates: "category", isActive: true });
  const succeeded = new Set();
  const indexSizes = new Set();

  const property = fc.asyncProperty(rounds, async (sequence) => {
    // The last sequence may have ended with their category switched off.
    await CHANGES.editCategory({ admin, n: 2 });
    const nurses = [
      await aNurse(world),
      await aNurse(world, { stage: "expiring" }),
      await aNurse(world, { stage: "in_review" }),
    ];
    for (const round of sequence) {
      await Promise.all(
        round.map(({ kind, who, n }) =>
          CHANGES[kind]({ world, admin, nurses, nurse: nurses[who], n }).then(
            () => succeeded.add(kind),
            (error) => expect(isAppError(error), error.cause?.message ?? error.stack).toBe(true),
          ),
        ),
      );
      expect(await world.column(SEARCH_INDEX_DRIFT)).toEqual([]);
      indexSizes.add((await world.column("select count(*) from nurse_search_index"))[0]);
    }
  });
  await fc.assert(property, { seed: 1405, numRuns: 12, endOnFailure: true });

  expect([...succeeded].sort()).toEqual(Object.keys(CHANGES).sort());
  expect(indexSizes.size).toBeGreaterThan(15);
});
