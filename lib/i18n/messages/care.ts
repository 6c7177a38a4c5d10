import type { Translation } from "@/lib/i18n/translation";

export const fa = {
  history: "سابقهٔ مراقبت",
  ofVisit: "یادداشت‌های این ویزیت",
  empty: "هنوز یادداشتی نیست",
  emptyHelp: "آنچه پرستاران در هر ویزیت می‌نویسند این‌جا جمع می‌شود.",
  whoReads: "پرستارِ هر رزرو قطعیِ این بیمار، تا پایان آن رزرو، این سابقه را می‌بیند.",
  write: "نوشتن یادداشت",
  notes: "حال بیمار و کارهایی که کردید",
  notesHint: "خانواده و پرستاران بعدی می‌خوانند. پس از ثبت عوض نمی‌شود.",
  vitalsHint: "علائم حیاتی، هر کدام را که گرفتید",
  save: "ثبت یادداشت",
  vital: {
    systolic: "فشار سیستول",
    diastolic: "فشار دیاستول",
    pulse: "نبض",
    temperatureTenths: "دما",
    oxygenPercent: "اکسیژن خون",
    glucose: "قند خون",
  },
  unit: {
    systolic: "مثل ۱۲۰",
    diastolic: "مثل ۸۰",
    pulse: "در دقیقه",
    temperatureTenths: "مثل ۳۶٫۸",
    oxygenPercent: "درصد",
    glucose: "مثل ۱۱۰",
  },
} as const;

export const en: Translation<typeof fa> = {
  history: "Care history",
  ofVisit: "This visit’s notes",
  empty: "No notes yet",
  emptyHelp: "What nurses write at each visit gathers here.",
  whoReads: "The nurse of any confirmed booking for this patient can read this history until that booking ends.",
  write: "Write a note",
  notes: "How the patient was, and what you did",
  notesHint: "The family and later nurses read it. It cannot be changed once saved.",
  vitalsHint: "Vital signs, whichever you took",
  save: "Save the note",
  vital: {
    systolic: "Systolic",
    diastolic: "Diastolic",
    pulse: "Pulse",
    temperatureTenths: "Temperature",
    oxygenPercent: "Oxygen",
    glucose: "Glucose",
  },
  unit: {
    systolic: "mmHg",
    diastolic: "mmHg",
    pulse: "per minute",
    temperatureTenths: "°C",
    oxygenPercent: "%",
    glucose: "mg/dL",
  },
};
