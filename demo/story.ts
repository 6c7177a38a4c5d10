import { addDays, addMinutes, subDays, subMinutes } from "date-fns";
import { readPlan, savePlanItem } from "@/lib/care-plan/edit-plan";
import { planContent, type TypedContent } from "@/lib/care-plan/inputs";
import { inForce, medicineLabel } from "@/lib/care-rules/plan";
import { myAccount } from "@/lib/identity/users";
import { tehranTime } from "@/lib/iran";
import { markRead } from "@/lib/notifications/inbox";
import { bookableVariantsOf } from "@/lib/offerings/bookable-variants";
import { found } from "@/lib/platform/errors";
import { answerInvitation, myInvitations } from "@/lib/relatives/accept";
import { inviteAbroad, inviteRelative } from "@/lib/relatives/invitations";
import { familyBooking } from "@/lib/visits/family-visits";
import type { Deed } from "@/lib/visits/inputs";
import type { Cast } from "./cast";
import { book, CARE, type Moment, tapAt } from "./episode";
import { cycle } from "./nurses";
import { DEMO_HOME } from "./people";

// The demo's nurse has come to the demo family's mother daily for two weeks, and is there now, whatever the hour.
// The patient, her medicines and her readings are invented, and are no example to follow.

export const STORY_DAYS = 14;

const HALF_HOUR_MS = 30 * 60_000;
const MINUTES_INTO_SHIFT = 120;

/** Each is due this many minutes into a visit. The second is due as the demo opens. */
const MEDICINES = [
  { name: "متفورمین", strength: "۵۰۰ میلی‌گرم", advice: "همراه غذا", after: 30 },
  { name: "دونپزیل", strength: "۵ میلی‌گرم", advice: null, after: MINUTES_INTO_SHIFT },
  { name: "آملودیپین", strength: "۲٫۵ میلی‌گرم", advice: null, after: 360 },
];
const TURNING_AFTER = [60, 240];
const DOSE_CHANGED_DAYS_AGO = 4;

const NOTES = [
  "غذا را کامل خوردند و آرام بودند.",
  "کمی بی‌اشتها بودند، ولی مایعات خوب خوردند.",
  "با واکر تا بالکن رفتیم و سرحال بودند.",
];
const HANDOVERS = ["همهٔ داروها داده شد. پاشنهٔ چپ را روی بالش نگه دارید.", "خوب استراحت کردند. آب بیشتری لازم دارند."];

function readingOf(day: number): Deed {
  const wave = (size: number, pace: number) => Math.round(Math.sin(day * pace) * size);
  const vitals = {
    pressure: `${128 + wave(8, 1.1)}/${78 + wave(5, 0.9)}`,
    pulse: 74 + wave(6, 1.7),
    oxygenPercent: 97 + wave(1, 2.3),
    respiratoryRate: 16 + wave(2, 1.3),
    temperature: (368 + wave(3, 1.9)) / 10,
    glucose: day === STORY_DAYS - 1 ? 310 : 135 + wave(20, 0.8) + Math.max(0, day - 10) * 15,
  };
  return { kind: "reading", vitals: { ...vitals, onOxygen: false, consciousness: "alert" } };
}

export function theStory({ families, nurses }: Cast, present: Date): Moment[] {
  const [family, { ctx: nurse }] = [cycle(families, 0), cycle(nurses, 0)];
  const { patient } = family;
  const todaysStart = subMinutes(Math.floor(present.getTime() / HALF_HOUR_MS) * HALF_HOUR_MS, MINUTES_INTO_SHIFT);
  const firstStart = subDays(todaysStart, STORY_DAYS);
  const isByDay = tehranTime(todaysStart) >= "05:00" && tehranTime(todaysStart) < "16:00";
  const minutes = (isByDay ? 8 : 12) * 60;
  const timeAfter = (after: number) => tehranTime(addMinutes(todaysStart, after));
  let visits: string[] = [];

  const plan = async () => (await readPlan(family.ctx, patient)).plan;
  const add = (content: TypedContent, replaces?: string) =>
    savePlanItem(family.ctx, { patient, replaces, content: planContent.parse(content) });
  const orderOf = async (name: string) =>
    found(inForce(await plan(), "medicine").filter(({ content }) => content.name === name));
  const timed = ({ after, ...medicine }: (typeof MEDICINES)[number]): TypedContent => ({
    ...{ kind: "medicine", dose: "یک قرص", route: "oral", when: "timed", times: timeAfter(after) },
    ...medicine,
  });

  async function bookAndPlan() {
    const offered = await bookableVariantsOf(nurse, nurse.actor.nurseId);
    const { code: variant, priceIrr } = found(
      offered.filter(({ priceUnit }) => priceUnit === (isByDay ? "per_hour" : "per_day")),
    );
    const order = {
      variant,
      minutes,
      startsAt: firstStart,
      visits: STORY_DAYS + 2,
      visitIrr: isByDay ? priceIrr * 8n : priceIrr,
    };
    const booking = await book(family, nurse, order, { ...CARE, medications: null });
    visits = (await familyBooking(family.ctx, booking)).visits.map(({ code }) => code);

    for (const medicine of MEDICINES) await add(timed(medicine));
    await add({
      ...{
        kind: "medicine",
        name: "استامینوفن",
        strength: "۵۰۰ میلی‌گرم",
        dose: "یک قرص",
        route: "oral",
        advice: "برای درد",
      },
      ...{ when: "as_needed", gapHours: "6", mostInADay: "3" },
    });
    await add({ kind: "task", text: "تغییر وضعیت خوابیدن", times: TURNING_AFTER.map(timeAfter).join() });
    await add({ kind: "condition", text: "آلزایمر خفیف" });
    await add({ kind: "photo_consent" });

    const sister = cycle(families, 1).ctx;
    await inviteRelative(family.ctx, {
      patient,
      name: "بهار",
      phone: (await myAccount(sister)).phone,
      grants: ["follow", "money"],
    });
    await answerInvitation(sister, { code: found(await myInvitations(sister)).code, accepts: true });
  }

  async function changeDose() {
    const medicine = cycle(MEDICINES, 2);
    await add(timed({ ...medicine, strength: "۵ میلی‌گرم" }), (await orderOf(medicine.name)).code);
  }

  function visitOn(day: number): Moment[] {
    const startsAt = addDays(firstStart, day);
    const at = (after: number, deed: () => Promise<Deed> | Deed): Moment => ({
      at: addMinutes(startsAt, after),
      run: async () => tapAt(nurse, cycle(visits, day), await deed()),
    });
    const due = (after: number) => addMinutes(startsAt, after).getTime();
    const fix = { ...DEMO_HOME, accuracyMeters: 15 };
    const isToday = day === STORY_DAYS;
    return [
      at(-4, () => ({ kind: "check_in", fix })),
      at(5, async () => ({ kind: "plan_seen", revision: (await plan()).revision })),
      at(20, () => readingOf(day)),
      ...MEDICINES.filter(({ after }) => !isToday || after < MINUTES_INTO_SHIFT).map(({ name, after }, index) =>
        at(after + 3 + (day % 7), async () => {
          const { code: item, content } = await orderOf(name);
          const skipped = day === 6 && index === 2 ? "asleep" : undefined;
          return { kind: "dose", item, label: medicineLabel(content), due: due(after), skipped };
        }),
      ),
      ...TURNING_AFTER.filter(() => day >= STORY_DAYS - 1).map((after) =>
        at(after + 2, async () => {
          const { code: item, content } = found(inForce(await plan(), "task"));
          return { kind: "task", item, label: content.text, due: due(after) };
        }),
      ),
      ...(day % 6 === 0
        ? [
            at(45, () => ({
              kind: "wound",
              site: "پاشنهٔ چپ",
              type: "pressure",
              stage: "1",
              notes: "قرمزی کمتر شده است. (ثبت نمونه)",
            })),
          ]
        : []),
      at(90, () => ({ kind: "note", notes: `${cycle(NOTES, day + 1)} (یادداشت نمونه)` })),
      at(minutes - 2, () => ({ kind: "handover", notes: `${cycle(HANDOVERS, day + 1)} (یادداشت نمونه)` })),
      at(minutes, () => ({ kind: "check_out", fix })),
    ];
  }

  return [
    { at: subDays(firstStart, 1), run: bookAndPlan },
    { at: subMinutes(subDays(todaysStart, DOSE_CHANGED_DAYS_AGO), 300), run: changeDose },
    { at: subDays(present, 1), run: () => inviteAbroad(family.ctx, { patient, name: "نیما" }) },
    ...Array.from({ length: STORY_DAYS + 1 }, (_, day) => visitOn(day)).flat(),
    {
      at: subMinutes(todaysStart, 30),
      run: () => Promise.all([family.ctx, nurse].map((ctx) => markRead(ctx, { upToId: 2 ** 31 }))),
    },
    // Since she last read the plan, so that her screen has something new.
    { at: subMinutes(present, 10), run: () => add({ kind: "allergy", text: "لوزارتان" }) },
  ];
}
