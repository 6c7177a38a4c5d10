import { type Database, only } from "../client";
import { serviceCategories, serviceOptionGroups, serviceOptionValues } from "../schema";

const CATEGORIES = [
  {
    slug: "elderly-care",
    nameFa: "مراقبت از سالمند",
    nameEn: "Elderly care",
    descriptionFa: "کمک در کارهای روزانه، دارو دادن سر وقت و همراهی در شب.",
    descriptionEn: "Help with daily life, medicines on time and company through the night.",
  },
  {
    slug: "post-surgery",
    nameFa: "مراقبت پس از جراحی",
    nameEn: "Post-surgery care",
    descriptionFa: "پانسمان، تزریق و پایش بیمار در روزهای پس از ترخیص.",
    descriptionEn: "Dressings, injections and a watchful eye in the days after discharge.",
  },
  {
    slug: "infant-care",
    nameFa: "مراقبت از نوزاد",
    nameEn: "Infant care",
    descriptionFa: "رسیدگی به نوزاد و همراهی با مادر در هفته‌های نخست.",
    descriptionEn: "Care for the baby and support for the mother in the first weeks.",
  },
  {
    slug: "chronic-illness",
    nameFa: "مراقبت در بیماری مزمن",
    nameEn: "Chronic illness care",
    descriptionFa: "پیگیری منظم دیابت، بیماری قلبی و بیماری‌های تنفسی در خانه.",
    descriptionEn: "Regular follow-up of diabetes, heart and lung conditions at home.",
  },
];

type Named = [slug: string, nameFa: string, nameEn: string];

const GROUPS: { group: Named; category?: string; isRequired?: boolean; values: Named[] }[] = [
  {
    group: ["shift", "نوع شیفت", "Shift"],
    isRequired: true,
    values: [
      ["day-shift", "شیفت روز", "Day shift"],
      ["night-shift", "شیفت شب", "Night shift"],
      ["live-in", "شبانه‌روزی", "Live-in"],
      ["short-visit", "ویزیت کوتاه", "Short visit"],
    ],
  },
  {
    group: ["patient-count", "تعداد بیمار", "Patients"],
    values: [
      ["one-patient", "یک نفر", "One patient"],
      ["two-patients", "دو نفر", "Two patients"],
    ],
  },
  {
    group: ["mobility", "وضعیت حرکتی", "Mobility"],
    category: "elderly-care",
    values: [
      ["mobile", "توانا در حرکت", "Able to walk"],
      ["bedridden", "بستری در تخت", "Bedridden"],
    ],
  },
  {
    group: ["procedure", "نوع مراقبت", "Procedure"],
    category: "post-surgery",
    values: [
      ["wound-care", "پانسمان و زخم", "Wound care"],
      ["injections", "تزریق و سرم", "Injections and drips"],
    ],
  },
  {
    group: ["infant-stage", "وضعیت نوزاد", "The baby"],
    category: "infant-care",
    values: [
      ["full-term", "نوزاد رسیده", "Full-term"],
      ["premature", "نوزاد نارس", "Premature"],
    ],
  },
  {
    group: ["condition", "نوع بیماری", "Condition"],
    category: "chronic-illness",
    values: [
      ["diabetes", "دیابت", "Diabetes"],
      ["cardiac", "قلبی", "Heart"],
      ["respiratory", "تنفسی", "Respiratory"],
    ],
  },
];

const row = ([slug, nameFa, nameEn]: Named, sortOrder: number) => ({ slug, nameFa, nameEn, sortOrder });

export async function seedCatalog(db: Database): Promise<void> {
  const categories = await db
    .insert(serviceCategories)
    .values(CATEGORIES.map((category, sortOrder) => ({ ...category, sortOrder })))
    .returning();

  for (const [index, { group, category, isRequired, values }] of GROUPS.entries()) {
    const serviceCategoryId = categories.find(({ slug }) => slug === category)?.id;
    const { id } = only(
      await db
        .insert(serviceOptionGroups)
        .values({ ...row(group, index), serviceCategoryId, isRequired })
        .returning(),
    );
    await db
      .insert(serviceOptionValues)
      .values(values.map((value, order) => ({ ...row(value, order), optionGroupId: id })));
  }
}
