import { LARGEST_CITIES } from "@/db/seed/geography";
import { DEMO_ACCOUNTS } from "@/lib/identity/demo-accounts";
import type { PriceUnit } from "@/lib/money";
import type { NewVariant } from "@/lib/offerings/variants";
import type { Shift } from "@/lib/vocabulary/shifts";
import type { InventedNurse } from "./people";
import type { Stage } from "./verification";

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

const task = (name: string, toman: number, durationMinutes = 30) => ({
  ...offer("short-visits", ["short-visit", name], toman, "per_session"),
  durationMinutes,
});

const FIELDS = [
  {
    specializations: ["مراقبت آلزایمر", "زخم بستر"],
    bio: "سال‌ها در بخش داخلی با سالمندان کار کرده‌ام. برنامهٔ دارو و خواب را منظم نگه می‌دارم و خانواده را در جریان می‌گذارم.",
    offers: (extra: number) => [
      offer("elderly-care", ["night-shift"], 1_500_000 + extra, "per_day"),
      offer("elderly-care", ["live-in"], 2_800_000 + extra * 2, "per_24h"),
      offer("elderly-care", ["day-shift"], 210_000 + extra / 10, "per_hour"),
    ],
  },
  {
    specializations: ["پانسمان", "مراقبت ارتوپدی"],
    bio: "پرستار بخش جراحی هستم. پانسمان، کنترل درد و راه انداختن بیمار پس از عمل کار هر روز من است.",
    offers: (extra: number) => [
      offer("post-surgery", ["short-visit", "wound-care"], 450_000 + extra / 5, "per_session"),
      offer("post-surgery", ["day-shift"], 900_000 + extra, "per_half_day"),
      task("injection", 250_000 + extra / 5),
      task("dressing", 400_000 + extra / 5),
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
      task("drip", 450_000 + extra / 5, 60),
      task("catheter", 500_000 + extra / 5),
    ],
  },
];

const weekOf = (shifts: Shift[], daysOff: number[]) =>
  Array.from({ length: 7 }, (_, day) => (daysOff.includes(day) ? [] : shifts));

const WEEKS = [
  weekOf(["morning", "afternoon"], [6]),
  weekOf(["morning", "afternoon", "night"], []),
  weekOf(["night"], [1, 3, 5]),
  weekOf(["afternoon", "night"], [5, 6]),
  weekOf(["morning", "night"], [0, 2, 4]),
];

/** Each city's last few nurses take these in turn. */
const UNFINISHED: Stage[] = [
  "in_review",
  "signed_up",
  "face_unclear",
  "refused",
  "sim_not_owned",
  "expired",
  "suspended",
  "identified",
  "expiring",
  "in_review",
  "paused",
];

/** The list's item for `index`, going round. */
export const cycle = <Item>(items: Item[], index: number) => items[index % items.length] as Item;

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
  week: cycle(WEEKS, 1),
  variants: [
    offer("elderly-care", ["night-shift"], 1_800_000, "per_day"),
    offer("elderly-care", ["day-shift"], 250_000, "per_hour"),
    offer("elderly-care", ["live-in"], 3_200_000, "per_24h"),
    offer("post-surgery", ["short-visit", "wound-care"], 550_000, "per_session"),
    task("injection", 300_000),
  ],
};

function nurse(serial: number, city: string, rank: number, isLast: boolean): InventedNurse {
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
      holidaySurchargeRate: rank >= 8 && rank % 3 === 0 ? 2500 : 0,
    },
    area: {
      city,
      districts:
        rank < 8 || rank % 3 === 0
          ? []
          : [1, 2, 3, 4].map((step) => ((serial + step) % (city === "tehran" ? 22 : 8)) + 1),
    },
    variants: field.offers(extra),
    week: cycle(WEEKS, serial),
    stage: isLast ? cycle(UNFINISHED, serial) : "verified",
  };
}

export const OTHER_NURSES = LARGEST_CITIES.flatMap((city) => {
  const [verified, unfinished] = city === "tehran" ? [40, UNFINISHED.length] : [12, 2];
  return Array.from({ length: verified + unfinished }, (_, rank) => ({ city, rank, isLast: rank >= verified }));
}).map(({ city, rank, isLast }, serial) => nurse(serial, city, rank, isLast));
