import type { Translation } from "@/lib/i18n/translation";

export const fa = {
  title: "مراقبت مداوم",
  everyDay: "هر روز",
  from: "از ساعت {time}، {length}",
  paid: {
    days7: "پرداخت هفتگی",
    days28: "پرداخت هر چهار هفته",
  },
  noHolidays: "به‌جز تعطیلات رسمی",
  acceptOnce:
    "تاریخ پایان ندارد و فقط یک بار می‌پذیرید. مبلغ‌ها مال دورهٔ اول است. هر دوره از پیش پرداخت می‌شود و هر دو طرف می‌توانند با اعلام قبلی تمامش کنند.",
  open: "دیدن و تغییر مراقبت مداوم",
  redrawn: "روزها یا قیمت این دوره عوض شده است. دورهٔ تازه را در صفحهٔ مراقبت مداوم ببینید.",
  periodDue: "دورهٔ بعدی مراقبت آمادهٔ پرداخت است",
  periodDueHelp:
    "وقت پرستار تا {deadline} برایتان نگه داشته شده است. اگر تا آن وقت پرداخت نشود، مراقبت مداوم تمام می‌شود.",
  days: "روزها",
  hours: "ساعت",
  nurse: "پرستار",
  payment: "پرداخت",
  perVisit: {
    family: "هزینهٔ هر ویزیت",
    nurse: "درآمد هر ویزیت",
  },
  periods: "دوره‌ها",
  payBy: "مهلت پرداخت: {deadline}",
  endsOn: "آخرین روز: {day}",
  ended: {
    family: "به خواست خانواده تمام شد.",
    nurse: "به خواست پرستار تمام شد.",
    never_began: "دورهٔ اول رزرو نشد و آغاز نشد.",
    unpaid: "یک دوره پرداخت نشد و تمام شد. ویزیت‌های پرداخت‌شده سر جایشان است.",
    nurse_unavailable: "پرستار دیگر نمی‌تواند بیاید و تمام شد.",
    death: "این مراقبت با درگذشت بیمار به پایان رسید. یادش گرامی.",
  },
  gaps: "در این روزها کسی نمی‌آید",
  gap: {
    clash: "پرستار کار دیگری دارد",
    licence: "مدارک پرستار معتبر نیست",
  },
  gapsHelp: {
    family: "برای این روزها چیزی نمی‌پردازید. می‌توانید پرستار دیگری درخواست کنید.",
    nurse: "اگر پیش از درخواست پرداخت، مدارک را تمدید یا وقتتان را آزاد کنید، این روزها برمی‌گردد.",
  },
  skip: {
    title: "کنار گذاشتن چند روز",
    help: "روزهای پرداخت‌نشده بی‌هزینه کنار گذاشته می‌شود. برای روزهای پرداخت‌شده «توقف موقت» را بزنید.",
    days: "این روزها نیاید",
    holidays: "تعطیلات رسمی نیاید",
    save: "ذخیره",
    skipped: "کنار گذاشته‌شده",
  },
  price: {
    title: "پیشنهاد قیمت تازه",
    help: "اگر خانواده بپذیرد، از دورهٔ {day} اجرا می‌شود. وگرنه قیمت فعلی، {price}، می‌ماند.",
    label: "قیمت تازه به تومان، {unit}",
    proposed: "قیمت تازه از {day}",
    now: "هر ویزیت، اکنون",
    after: "هر ویزیت، از آن روز",
    agreed: "پذیرفته شده است.",
    waiting: "تا خانواده نپذیرد چیزی عوض نمی‌شود. مهلت پاسخ: {deadline}",
  },
  end: {
    title: "پایان مراقبت مداوم",
    warning: "مراقبت تا {day} ادامه دارد و پس از آن تمام می‌شود.",
    cancels: "{count, number} ویزیت پرداخت‌شدهٔ پس از آن لغو می‌شود و {amount} به خانواده برمی‌گردد.",
  },
} as const;

export const en: Translation<typeof fa> = {
  title: "Ongoing care",
  everyDay: "Every day",
  from: "from {time}, for {length}",
  paid: {
    days7: "Paid by the week",
    days28: "Paid every four weeks",
  },
  noHolidays: "Not on public holidays",
  acceptOnce:
    "It has no end date, and you accept only once. The amounts are for the first period. Each period is paid ahead, and either side can end it with notice.",
  open: "See or change the ongoing care",
  redrawn: "This period’s days or price have changed. The new one is on the page of the ongoing care.",
  periodDue: "The next period is ready to be paid for",
  periodDueHelp: "The nurse’s time is held for you until {deadline}. If it is not paid by then, the ongoing care ends.",
  days: "Days",
  hours: "Hours",
  nurse: "Nurse",
  payment: "Payment",
  perVisit: {
    family: "Each visit costs",
    nurse: "Each visit earns",
  },
  periods: "Periods",
  payBy: "To be paid by {deadline}",
  endsOn: "Last day: {day}",
  ended: {
    family: "It was ended by the family.",
    nurse: "It was ended by the nurse.",
    never_began: "Its first period was not booked, so it never began.",
    unpaid: "A period went unpaid, so it has ended. Visits that were paid for stand.",
    nurse_unavailable: "It ended because the nurse can no longer come.",
    death: "This care came to an end with the patient’s death.",
  },
  gaps: "Nobody is coming on these days",
  gap: {
    clash: "the nurse has other work",
    licence: "the nurse’s credentials are not valid",
  },
  gapsHelp: {
    family: "You pay nothing for these days, and can request another nurse for them.",
    nurse: "Renew your credentials or free the time before the family is asked to pay, and these days come back.",
  },
  skip: {
    title: "Skip some days",
    help: "Days that are not yet paid for can be skipped at no cost. For paid ones, pause the care.",
    days: "No visit on these days",
    holidays: "No visit on public holidays",
    save: "Save",
    skipped: "Skipped",
  },
  price: {
    title: "Propose a new price",
    help: "If the family agrees, it starts with the period from {day}. Otherwise the present price, {price}, stands.",
    label: "New price in toman, {unit}",
    proposed: "A new price from {day}",
    now: "Each visit now",
    after: "Each visit from then",
    agreed: "It has been agreed.",
    waiting: "Nothing changes unless the family agrees. The answer is due by {deadline}.",
  },
  end: {
    title: "End the ongoing care",
    warning: "Care goes on until {day}, and then ends.",
    cancels:
      "{count, plural, one {# paid visit after that is} other {# paid visits after that are}} cancelled, and the family gets {amount} back.",
  },
};
