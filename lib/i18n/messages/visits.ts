import type { Translation } from "@/lib/i18n/translation";

export const fa = {
  title: "ویزیت",
  booked: "زمان رزروشده",
  original: "ثبت خود پرستار",
  family: "تأیید خانواده",
  confirmed: "گفته همه‌چیز خوب بود",
  notConfirmed: "چیزی نگفته است",
  awaitsDecision: "این ویزیت منتظر تصمیم شماست. تا آن وقت سهم پرستار و بازپرداختِ باز آن نگه داشته می‌شود.",
  fromPhone: "آنچه از گوشی پرستار رسیده",
  nothingSent: "چیزی نرسیده است.",
  noFix: "بدون موقعیت",
  distance: "{meters, number} متر از نشانی",
  withDoorCode: "با کد ویزیت",
  received: "به ما رسید: {when}",
  deviceClock: "ساعت گوشی: {when}",
  doubt: {
    check_in_not_open: "پیش از باز شدن ثبت ورود",
    visit_is_over: "پس از پایان ویزیت",
    visit_was_missed: "پس از مهلت رسیدن ثبت‌ها",
    visit_was_cancelled: "برای ویزیت لغوشده",
    not_checked_in: "بدون ورودِ پذیرفته‌شده",
    device_clock_wrong: "ساعت گوشی جابه‌جا شده",
    suspended: "پرستار تعلیق بود",
    access_ended: "پس از پایان دسترسی",
    correction_closed: "پس از مهلت اصلاح",
    credential_lapsed: "پس از پایان اعتبار مدرک",
  },
  decisions: "تصمیم‌های پشتیبانی",
  decisionTitle: "تصمیم",
  whatHappened: "چه اتفاقی افتاد؟",
  decision: {
    delivered: "ویزیت انجام شد",
    nurse_no_show: "پرستار نیامد",
    family_no_show: "کسی در خانه نبود",
    unchanged: "همین‌طور بماند",
    present: "پرستار آمده است",
    pro_rata: "بخشی از ویزیت انجام شد",
  },
  effect: {
    delivered:
      "این ساعت‌ها کنار ثبت پرستار می‌نشیند. بازپرداختِ باز ویزیت رد می‌شود و پرستار پس از مهلت اعتراض سهمش را می‌گیرد. اگر بازپرداخت تأیید شده باشد، پرداخت به او با واحد مالی است.",
    nurse_no_show: "بازپرداخت {price} برای تأیید مالی باز می‌شود و پرستار چیزی نمی‌گیرد.",
    family_no_show:
      "{percent, number}٪ از {price} به خانواده برمی‌گردد. پرستار سهمش از بقیه را پس از مهلت اعتراض می‌گیرد.",
    unchanged: "ویزیت و پولش دست نمی‌خورد و بررسی بسته می‌شود.",
    present:
      "حضورش تأیید می‌شود و ویزیت روال عادی را می‌رود. اگر خانواده به این بهانه رایگان لغو کرده باشد، لغوش با شرایط عادی حساب می‌شود.",
    pro_rata: "{missing} کم آمده است. {refund} از {price} به خانواده برمی‌گردد و پرستار سهمش از بقیه را می‌گیرد.",
  },
  day: {
    checkInAt: "روز ورود",
    checkOutAt: "روز خروج",
  },
  time: {
    checkInAt: "ساعت ورود",
    checkOutAt: "ساعت خروج",
  },
  reason: "علت",
  notes: "چطور معلوم شد؟",
  notesHint: "فقط همکاران می‌خوانند.",
  decide: "ثبت تصمیم",
  dispute: {
    empty: "اعتراضی این‌جا نیست",
    emptyHelp: "اعتراض خانواده‌ها به ویزیت‌ها، در مهلت هر ویزیت، این‌جا می‌آید.",
    answer: "پاسخ به خانواده",
    outcome: {
      none: "بدون بازپرداخت",
      part: "بخشی از مبلغ",
      full: "همهٔ مبلغ",
    },
    effect: {
      none: "سهم پرستار آزاد می‌شود.",
      part: "بازپرداخت به صف مالی می‌رود و به نسبت از سهم پرستار و کارمزد کم می‌شود.",
      full: "بازپرداخت {most} به صف مالی می‌رود و پرستار چیزی نمی‌گیرد.",
    },
  },
  denied: "می‌گوید پرستار نیامده",
  ringBoth:
    "پرستار ورودش را ثبت کرده و خانواده می‌گوید نیامده است. به هر دو زنگ بزنید. تا تصمیم شما سهم پرستار نگه داشته می‌شود و خانواده می‌تواند رایگان لغو کند.",
} as const;

export const en: Translation<typeof fa> = {
  title: "Visit",
  booked: "Booked for",
  original: "The nurse’s own record",
  family: "The family’s word",
  confirmed: "Said that all was well",
  notConfirmed: "None given",
  awaitsDecision: "This visit awaits your decision. Until then the nurse’s pay, and any open refund, are frozen.",
  fromPhone: "From the nurse’s phone",
  nothingSent: "Nothing has arrived.",
  noFix: "No location",
  distance: "{meters, number} m from the address",
  withDoorCode: "With the visit code",
  received: "Reached us {when}",
  deviceClock: "The phone’s clock said {when}",
  doubt: {
    check_in_not_open: "Before check-in opened",
    visit_is_over: "After the visit’s end",
    visit_was_missed: "Arrived after the visit counted as missed",
    visit_was_cancelled: "For a cancelled visit",
    not_checked_in: "With no accepted check-in",
    device_clock_wrong: "The phone’s clock was changed",
    suspended: "The nurse was suspended",
    access_ended: "After her access ended",
    correction_closed: "Too late for a correction",
    credential_lapsed: "After a credential ran out",
  },
  decisions: "Support’s decisions",
  decisionTitle: "Decision",
  whatHappened: "What happened?",
  decision: {
    delivered: "The visit was made",
    nurse_no_show: "The nurse did not come",
    family_no_show: "Nobody was home",
    unchanged: "Leave it as it is",
    present: "She did come",
    pro_rata: "Part of the visit was made",
  },
  effect: {
    delivered:
      "These times stand beside the nurse’s own. Any open refund is rejected, and she is paid after the dispute window. If a refund was already approved, finance decides whether she is paid.",
    nurse_no_show: "A refund of {price} opens for finance, and the nurse gets nothing.",
    family_no_show:
      "{percent, number}% of {price} goes back to the family. The nurse gets her share of the rest after the dispute window.",
    unchanged: "The visit and its money stay as they are, and the review closes.",
    present:
      "Her presence is confirmed, and the visit goes on as usual. What the family cancelled for free on this ground falls under the usual terms.",
    pro_rata:
      "{missing} is missing. {refund} of {price} goes back to the family, and the nurse gets her share of the rest.",
  },
  day: {
    checkInAt: "Day of arrival",
    checkOutAt: "Day of leaving",
  },
  time: {
    checkInAt: "Arrived at",
    checkOutAt: "Left at",
  },
  reason: "Reason",
  notes: "How do you know?",
  notesHint: "Only staff read it.",
  decide: "Record the decision",
  dispute: {
    empty: "No disputes here",
    emptyHelp: "Visits that families dispute within their window come here.",
    answer: "Answer to the family",
    outcome: {
      none: "No refund",
      part: "Part refund",
      full: "Full refund",
    },
    effect: {
      none: "The nurse’s pay is released.",
      part: "The refund goes to finance, and comes off the nurse’s pay and our commission in proportion.",
      full: "A refund of {most} goes to finance, and the nurse gets nothing.",
    },
  },
  denied: "Says that she did not come",
  ringBoth:
    "She has checked in, and the family says that she did not come. Ring both. Until you decide, her pay is held and the family may cancel at no cost.",
};
