import { DEMO_ACCOUNTS } from "@/lib/identity/demo-accounts";
import type { PriceUnit } from "@/lib/money";
import type { NewVariant } from "@/lib/offerings/variants";
import { LARGEST_CITIES } from "../geography";
import type { InventedNurse } from "./people";

// Every nurse here is invented. A name that matches a real person's does so by chance.

const WOMEN = [
  "زهرا",
  "نرگس",
  "فاطمه",
  "لیلا",
  "سمیرا",
  "الهام",
  "مینا",
  "شیرین",
  "پریسا",
  "معصومه",
  "آزاده",
  "نسرین",
  "هانیه",
];
const MEN = ["علی", "رضا", "مهدی", "حمید", "سعید", "امیر", "بهروز"];
const SURNAMES = [
  "کریمی",
  "موسوی",
  "صادقی",
  "نوری",
  "جعفری",
  "کاظمی",
  "رحیمی",
  "شریفی",
  "یزدانی",
  "توکلی",
  "فرهادی",
  "سلطانی",
  "بهرامی",
  "امینی",
  "قاسمی",
  "نیک‌پور",
  "حسن‌زاده",
];

const offer = (category: string, options: string[], toman: number, priceUnit: PriceUnit): NewVariant => ({
  category,
  options,
  priceIrr: BigInt(toman) * 10n,
  priceUnit,
});

const FIELDS = [
  {
    specializations: ["مراقبت آلزایمر", "زخم بستر"],
    bio: "سال‌ها در بخش داخلی با سالمندان کار کرده‌ام. برنامهٔ دارو و خواب را منظم نگه می‌دارم و خانواده را در جریان می‌گذارم.",
    offers: (extra: number) => [
      offer("elderly-care", ["night-shift"], 1_500_000 + extra, "per_day"),
      offer("elderly-care", ["live-in"], 2_800_000 + extra * 2, "per_24h"),
    ],
  },
  {
    specializations: ["پانسمان", "مراقبت ارتوپدی"],
    bio: "پرستار بخش جراحی هستم. پانسمان، کنترل درد و راه انداختن بیمار پس از عمل کار هر روز من است.",
    offers: (extra: number) => [
      offer("post-surgery", ["short-visit", "wound-care"], 450_000 + extra / 5, "per_session"),
      offer("post-surgery", ["day-shift"], 900_000 + extra, "per_half_day"),
    ],
  },
  {
    specializations: ["نوزاد نارس", "آموزش شیردهی"],
    bio: "در بخش مراقبت ویژهٔ نوزادان کار کرده‌ام و کمک می‌کنم هفته‌های اول برای پدر و مادر آرام‌تر بگذرد.",
    offers: (extra: number) => [
      offer("infant-care", ["night-shift"], 1_600_000 + extra, "per_day"),
      offer("infant-care", ["day-shift"], 200_000 + extra / 10, "per_hour"),
    ],
  },
  {
    specializations: ["دیابت", "نارسایی قلب"],
    bio: "قند و فشار را پیگیری می‌کنم و به بیمار و خانواده یاد می‌دهم بیشتر کارها را خودشان انجام دهند.",
    offers: (extra: number) => [
      offer("chronic-illness", ["short-visit", "diabetes"], 400_000 + extra / 5, "per_session"),
      offer("chronic-illness", ["day-shift"], 220_000 + extra / 10, "per_hour"),
    ],
  },
];

/** The list's item for `index`, going round. */
const cycle = <Item>(items: Item[], index: number) => items[index % items.length] as Item;

/** The nurse behind the demo's nurse account. */
export const DEMO_NURSE: InventedNurse = {
  phone: DEMO_ACCOUNTS.nurse,
  firstName: "مریم",
  lastName: "احمدی",
  gender: "female",
  profile: {
    yearsOfExperience: 11,
    educationLevel: "bachelor",
    specializationsJson: ["مراقبت آلزایمر"],
    bio: cycle(FIELDS, 0).bio,
  },
  area: { city: "tehran", districts: [] },
  variants: [
    offer("elderly-care", ["night-shift"], 1_800_000, "per_day"),
    offer("elderly-care", ["day-shift"], 250_000, "per_hour"),
    offer("elderly-care", ["live-in"], 3_200_000, "per_24h"),
    offer("post-surgery", ["short-visit", "wound-care"], 550_000, "per_session"),
  ],
};

function nurse(serial: number, city: string, rank: number): InventedNurse {
  // In each city, four women and then four men, so that every category has both.
  const gender = rank % 12 >= 4 && rank % 12 < 8 ? "male" : "female";
  const field = cycle(FIELDS, rank);
  const extra = ((serial * 7) % 9) * 50_000;
  return {
    phone: `+98999100${String(serial).padStart(4, "0")}`,
    firstName: cycle(gender === "male" ? MEN : WOMEN, serial),
    lastName: cycle(SURNAMES, serial),
    gender,
    profile: {
      yearsOfExperience: 2 + ((serial * 5) % 17),
      educationLevel: serial % 5 === 4 ? "master" : "bachelor",
      specializationsJson: field.specializations.slice(serial % 2),
      bio: field.bio,
    },
    area: { city, districts: rank < 8 ? [] : [1, 2, 3].map((step) => ((serial + step) % 8) + 1) },
    variants: field.offers(extra),
  };
}

export const OTHER_NURSES = LARGEST_CITIES.flatMap((city) =>
  Array.from({ length: city === "tehran" ? 16 : 8 }, (_, rank) => ({ city, rank })),
).map(({ city, rank }, serial) => nurse(serial, city, rank));
