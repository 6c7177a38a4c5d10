import { expect } from "vitest";
import { familyRequest } from "@/lib/booking/family-requests";
import { saveCategory, saveOptionGroup, saveOptionValue } from "@/lib/catalog/manage";
import { saveDistrict } from "@/lib/geography/manage";
import { nurseProfileInput } from "@/lib/identity/inputs";
import { setAccepting } from "@/lib/identity/my-nurse-profile";
import { publishedReviewsOf } from "@/lib/reviews/published";
import { myChecklist } from "@/lib/verification/checklist";
import { aNurse, aStaff, NIGHT_PRICE, payable, requested } from "@/test/scenes";
import { refusedAs, testWithNobody as test } from "@/test/world";
import { serviceAreasOf } from "./areas";
import { availabilityOf, setUsualWeek } from "./availability";
import { newVariantInput } from "./inputs";
import { addVariant, changeVariant, listMyVariants, setVariantActive } from "./variants";

const offer = (options, overrides = {}) => ({
  category: "elderly-care",
  options,
  priceIrr: 5_000_000n,
  priceUnit: "per_day",
  ...overrides,
});

test("each unit has its usual length, and 24 hours is always 24", async ({ world }) => {
  const variants = [
    offer(["day-shift"], { priceUnit: "per_hour" }),
    offer(["short-visit"], { priceUnit: "per_session" }),
    offer(["day-shift", "mobile"], { priceUnit: "per_half_day" }),
    offer(["night-shift"], { durationMinutes: 600 }),
    offer(["live-in"], { priceUnit: "per_24h", durationMinutes: 60 }),
  ];
  const nurse = await aNurse(world, { variants });
  expect((await listMyVariants(nurse.ctx)).map((variant) => variant.durationMinutes)).toEqual([
    180, 60, 360, 600, 1440,
  ]);
});

test("a name is made from the options in each language, until she writes her own", async ({ world }) => {
  const nurse = await aNurse(world, { variants: [offer(["bedridden", "night-shift"])] });
  const [variant] = await listMyVariants(nurse.ctx);
  expect(variant.name).toEqual({ fa: "شیفت شب، بستری در تخت", en: "Night shift, Bedridden" });
  await changeVariant(nurse.ctx, { ...variant, displayName: "شب آرام" });
  expect(await world.column("select service_name ->> 'en' from nurse_search_index")).toEqual(["شب آرام"]);
});

test("an option set must be whole, of this category, and new to her", async ({ world }) => {
  const nurse = await aNurse(world, { variants: [offer(["night-shift", "bedridden"])] });
  await refusedAs(
    addVariant(nurse.ctx, offer(["bedridden", "night-shift"], { priceUnit: "per_hour" })),
    "variant_exists",
  );
  for (const options of [[], ["day-shift", "night-shift"], ["day-shift", "premature"]]) {
    await refusedAs(addVariant(nurse.ctx, offer(options)), "options_incomplete");
  }
});

test("a new price, a retired service or a pause leaves earlier requests as they were", async ({ world }) => {
  const { family, nurse, code } = await requested(world);
  const variant = { code: nurse.variants[0], priceIrr: 30_000_000n, priceUnit: "per_day" };
  await refusedAs(changeVariant((await aNurse(world)).ctx, variant), "not_found");
  await changeVariant(nurse.ctx, variant);
  await refusedAs(requested(world, { nurse }), "price_changed");

  await setVariantActive(nurse.ctx, { ...variant, isActive: false });
  await refusedAs(requested(world, { nurse }), "service_unavailable");
  await setVariantActive(nurse.ctx, { ...variant, isActive: true });
  await setAccepting(nurse.ctx, { isAccepting: false });
  await refusedAs(requested(world, { nurse }), "service_unavailable");
  expect(await familyRequest(family.ctx, code)).toMatchObject({
    status: "pending_nurse_response",
    grossIrr: NIGHT_PRICE * 2n,
  });
});

test("a category, dimension and value that staff add can be offered at once", async ({ world }) => {
  const [admin, nurse] = [await aStaff(world, "admin"), await aNurse(world, { variants: [] })];
  const named = (nameEn) => ({ nameFa: "تازه", nameEn, isActive: true });
  await saveCategory(admin, { ...named("Palliative care"), descriptionFa: "…", descriptionEn: "…", requiredSteps: [] });
  await saveOptionGroup(admin, { ...named("Shift"), category: "palliative-care", isRequired: true });
  await saveOptionValue(admin, { ...named("Weekend"), group: "shift-2" });

  await refusedAs(addVariant(nurse.ctx, offer(["day-shift"], { category: "palliative-care" })), "options_incomplete");
  await addVariant(nurse.ctx, offer(["day-shift", "weekend"], { category: "palliative-care" }));
  await saveOptionValue(admin, { ...named("Fridays"), slug: "weekend", group: "shift-2" });
  expect(await world.column("select service_name ->> 'en' from nurse_search_index")).toEqual(["Day shift, Fridays"]);
  expect(
    await world.column(
      "select changed_fields_json from audit_logs where entity_type = 'service_option_values' and action = 'changed'",
    ),
  ).toEqual([{ nameEn: { from: "Weekend", to: "Fridays" } }]);
});

test("Friday night runs into Saturday morning without making Saturday a working day", async ({ world }) => {
  const nurse = await aNurse(world);
  const week = [[], [], [], [], [], [], ["morning", "night"]];
  await setUsualWeek(nurse.ctx, { week });
  expect((await availabilityOf(world.visitor(), nurse.ctx.actor.nurseId)).week).toEqual(week);
  expect(await world.column("select distinct weekdays from nurse_search_index")).toEqual([[6]]);
});

test("a price with its thousands left off, or public text with a phone number, is caught", () => {
  const typed = { category: "elderly-care", options: {}, priceUnit: "per_day", durationMinutes: 720 };
  const problemWith = (schema, input) => schema.safeParse(input).error?.issues[0].message;
  expect(problemWith(newVariantInput, { ...typed, priceIrr: "۱۸۰۰" })).toBe("price_range");
  expect(
    problemWith(newVariantInput, { ...typed, priceIrr: "۱٬۸۰۰٬۰۰۰", displayName: "زنگ بزنید ۰۹۱۲ ۳۴۵-۶۷۸۹" }),
  ).toBe("no_numbers");
  expect(
    problemWith(nurseProfileInput, {
      photo: [],
      educationLevel: "master",
      yearsOfExperience: 9,
      bio: "از ۱۳۹۵ تا ۱۴۰۴، و 1390-1394",
    }),
  ).toBeUndefined();
});

test("a profile shows a review only once it is published", async ({ world }) => {
  const { nurse } = await payable(world);
  await world.sql`insert into reviews (code, booking_id, customer_id, nurse_id, rating, body, status, created_at, updated_at)
    values ('RV-1', 1, 1, 1, 5, 'عالی', 'pending_moderation', now(), now())`;
  const shown = async () =>
    (await publishedReviewsOf(world.visitor(), nurse.code, 1)).items.map((review) => review.body);
  expect(await shown()).toEqual([]);
  await world.sql`update reviews set status = 'published'`;
  expect(await shown()).toEqual(["عالی"]);
});

test("a district that staff switch off leaves her areas, and never widens them to the whole city", async ({
  world,
}) => {
  const [nurse, admin] = [
    await aNurse(world, { area: { city: "tehran", districts: [3, 4] } }),
    await aStaff(world, "admin"),
  ];
  const switchOff = (number) =>
    saveDistrict(admin, {
      city: "tehran",
      number,
      nameFa: `منطقه ${number}`,
      nameEn: `District ${number}`,
      isActive: false,
      neighbourhoods: [],
    });
  const areas = () => serviceAreasOf(world.visitor(), nurse.ctx.actor.nurseId);

  await switchOff(3);
  expect(await areas()).toMatchObject([{ districts: [{ number: 4 }] }]);
  await switchOff(4);
  expect(await areas()).toEqual([]);
  expect(await myChecklist(nurse.ctx)).toMatchObject({ hasAreas: false, isInSearch: false });
  expect(await world.problems()).toEqual([]);
});
