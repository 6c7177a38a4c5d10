import { randomUUID } from "node:crypto";
import { subHours } from "date-fns";
import type { UserContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { approveRefund } from "@/lib/refunds/approve-refund";
import { cancelVisits, previewCancellation } from "@/lib/refunds/cancel-visits";
import { openDispute } from "@/lib/refunds/disputes";
import { proposeRefund } from "@/lib/refunds/propose-refund";
import { familyRefunds } from "@/lib/refunds/refund-queue";
import { flagConcern } from "@/lib/safety/flag-concern";
import { sendMessage } from "@/lib/support/messages";
import { askForHelp, coordinationTicketOf } from "@/lib/support/my-tickets";
import { familyBooking } from "@/lib/visits/family-visits";
import type { Cast } from "./cast";
import { type Episode, type Moment, type Parties, tap } from "./episode";
import { cycle } from "./nurses";
import { STORY_DAYS } from "./story";
import { anIncident } from "./support-desk";

// Every booking, review and message here is invented, and the reviews say so.

const sample = (rating: number, tags: string[], words?: string) => ({
  rating,
  tags,
  body: words ? `${words} (نظر نمونه)` : null,
});

const REVIEWS = [
  sample(5, ["punctual", "kind"], "سر وقت آمد و مادرم از همان بار اول با او راحت بود."),
  sample(5, ["skilled"]),
  undefined,
  sample(4, ["clear"], "کارش خوب بود و آخر کار همه‌چیز را برایمان توضیح داد."),
  sample(5, ["kind", "skilled"], "صبور و کاربلد. باز هم از خودش وقت می‌گیریم."),
];

/** How long ago each ordinary booking was made. They grow more frequent. */
const DAYS_AGO = [50, 46, 42, 39, 36, 33, 31, 29, 27, 25, 23, 22, 20, 19, 17, 16, 15, 13, 12, 11, 10, 9, 8];

const LATE_REFUND_IRR = 1_000_000n;

async function chat({ family, booking }: Parties, lines: [UserContext, string][]): Promise<void> {
  const ticket = await coordinationTicketOf(family, booking);
  if (ticket) for (const [sender, body] of lines) await sendMessage(sender, { code: ticket.code, body });
}

async function askForRefund({ family, booking }: Parties, { support }: Cast): Promise<void> {
  const { code } = await askForHelp(family, {
    topic: "refund",
    booking,
    body: "پرستار بیشتر وقت سرش در گوشی بود. بخشی از مبلغ برمی‌گردد؟",
  });
  await sendMessage(support, {
    code,
    body: "ورود و خروج درست ثبت شده است. پیش از پاسخ با پرستار هم صحبت کنیم.",
    isInternal: true,
  });
}

async function cancel({ family, booking }: Parties): Promise<void> {
  const { code, refundIrr } = found(await previewCancellation(family, booking));
  await cancelVisits(family, {
    code: booking,
    visits: [code],
    reason: "خواهرم از سفر برگشت.",
    shownRefundIrr: refundIrr,
  });
}

async function cancelAndRefund(parties: Parties, cast: Cast): Promise<void> {
  await cancel(parties);
  const { code, amountIrr } = found(await familyRefunds(parties.family, parties.booking));
  await approveRefund(cast.finance, { code, shownAmountIrr: amountIrr });
}

/** Her pay has left by now, so her part of it is taken from a later payout. */
async function refundAfterPayout({ family, booking }: Parties, { support, finance }: Cast): Promise<void> {
  const lines = [{ visit: found((await familyBooking(family, booking)).visits).code, amountIrr: LATE_REFUND_IRR }];
  const reason = "پرستار دو ساعت زودتر رفته بود. (بازپرداخت نمونه)";
  const { code } = await proposeRefund(support, { submissionKey: randomUUID(), code: booking, lines, reason });
  await approveRefund(finance, { code, shownAmountIrr: LATE_REFUND_IRR });
}

function dispute(reason: "poor_care" | "did_not_come", body: string) {
  return async ({ family, booking }: Parties) => {
    const { code } = found((await familyBooking(family, booking)).visits);
    await openDispute(family, { code, reason, body });
  };
}

export const EPISODES: Episode[] = [
  ...DAYS_AGO.map((bookedDaysAgo, serial) => ({
    bookedDaysAgo,
    family: 1 + (serial % 5),
    // The demo's own nurse has spent the last fortnight with the demo's own family.
    nurse: bookedDaysAgo > STORY_DAYS + 1 ? (serial % 3 === 0 ? 0 : serial) : 1 + (serial % 5),
    review: cycle(REVIEWS, serial),
  })),
  { bookedDaysAgo: 7, family: 0, nurse: 1 },
  {
    bookedDaysAgo: 6,
    family: 1,
    nurse: 2,
    review: { ...sample(5, ["skilled"], "پانسمان را تمیز و بی‌درد عوض کرد."), isWaiting: true },
  },
  {
    bookedDaysAgo: 5,
    family: 2,
    nurse: 4,
    review: { ...sample(2, ["inattentive"], "حواسش به بیمار نبود."), isWaiting: true },
    sequel: askForRefund,
  },
  {
    bookedDaysAgo: 5,
    family: 3,
    nurse: 5,
    sequel: ({ family, booking }) => flagConcern(family, { booking, topic: "concern_conduct" }),
  },
  {
    bookedDaysAgo: 14,
    noticeDays: 2,
    family: 2,
    nurse: 1,
    isUnrecorded: true,
    isSequelEarly: true,
    sequel: cancelAndRefund,
  },
  { bookedDaysAgo: 1, noticeDays: 3, family: 1, nurse: 4, sequel: cancel },
  {
    bookedDaysAgo: 3,
    family: 4,
    nurse: 1,
    meanwhile: anIncident("other", "آبگرمکن بو می‌دهد. پنجره را باز کردم. (گزارش نمونه)"),
    sequel: dispute("poor_care", "داروی شب را دو ساعت دیر دادند."),
  },
  {
    bookedDaysAgo: 2,
    family: 5,
    nurse: 2,
    isUnrecorded: true,
    sequel: (parties) =>
      tap(parties, {
        kind: "correction",
        reasonCode: "phone_failed",
        words: "گوشی‌ام خاموش شده بود. تمام ویزیت را آن‌جا بودم.",
      }),
  },
  {
    bookedDaysAgo: 1,
    noticeDays: 4,
    family: 4,
    nurse: 3,
    sequel: (parties) =>
      chat(parties, [
        [parties.family, "سلام. زنگ طبقهٔ دوم خراب است. رسیدید به ۰۹۹۹۰۰۰۹۹۹۹ زنگ بزنید."],
        [parties.nurse, "سلام. شماره نشان داده نمی‌شود؛ وقتی رسیدم همین‌جا پیام می‌دهم."],
      ]),
  },
  { bookedDaysAgo: 2, family: 0, nurse: 3, isHalfLate: true },
  { bookedDaysAgo: 2, family: 3, nurse: 5, isFarAway: true, sequel: dispute("did_not_come", "آن شب کسی نیامد.") },
  {
    bookedDaysAgo: 14,
    family: 1,
    nurse: 1,
    meanwhile: anIncident(
      "fall",
      "کنار تخت زمین خورد. هوشیار است و دردی ندارد. (گزارش نمونه)",
      "با پرستار و دخترش صحبت کردم. آسیبی ندیده است.",
    ),
  },
  { bookedDaysAgo: 1, startsInMinutes: -20, family: 1, nurse: 1 },
  { bookedDaysAgo: 1, startsInMinutes: -20, family: 2, nurse: 4, isUnrecorded: true },
  { bookedDaysAgo: 1, startsInMinutes: 110, family: 5, nurse: 5 },
  { bookedDaysAgo: 48, family: 3, nurse: 1, sequel: refundAfterPayout, sequelDays: 15 },
  {
    bookedDaysAgo: 21,
    noticeDays: 3,
    family: 4,
    nurse: 2,
    inInstalments: true,
    isUnrecorded: true,
    isSequelEarly: true,
    sequel: cancelAndRefund,
  },
];

export function openQuestions({ families, nurses }: Cast, present: Date): Moment[] {
  return [
    {
      at: subHours(present, 7),
      run: () =>
        askForHelp(cycle(nurses, 2).ctx, {
          topic: "account",
          body: "می‌خواهم شبای واریز را عوض کنم. تسویهٔ این هفته عقب می‌افتد؟",
        }),
    },
    {
      at: subHours(present, 1),
      run: () =>
        askForHelp(cycle(families, 5).ctx, {
          topic: "payment",
          body: "برای بیمهٔ تکمیلی رسید لازم دارم. از کجا بگیرم؟",
        }),
    },
  ];
}
