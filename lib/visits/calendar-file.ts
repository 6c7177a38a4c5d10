import ical, { ICalEventStatus } from "ical-generator";
import { createTranslator } from "next-intl";
import { type Locale, localePath } from "@/lib/i18n/locales";
import { messagesOf } from "@/lib/i18n/messages";
import type { FamilyContext } from "@/lib/platform/context";
import { familyBooking } from "./family-visits";

/** A booking as iCalendar text. Calendars are shared and synced abroad, so it holds no patient, address or visit code. */
export async function calendarFile(ctx: FamilyContext, code: string, locale: Locale): Promise<string> {
  const { visits } = await familyBooking(ctx, code);
  const t = createTranslator({ locale, messages: messagesOf(locale, ["family"]) });
  const events = visits.map(({ number, startsAt, endsAt, extraUntil, state, revision, nurse }) => {
    const isOff = state === "cancelled";
    return {
      // The same on every export, so that importing it again updates the visits instead of doubling them.
      id: `${code}-${number}@balinyaar`,
      sequence: revision + Number(isOff),
      stamp: ctx.now,
      start: startsAt,
      end: extraUntil ?? endsAt,
      status: isOff ? ICalEventStatus.CANCELLED : ICalEventStatus.CONFIRMED,
      summary: t("family.booking.calendarEntry", { nurse: nurse.name, number, count: visits.length }),
      url: ctx.runtime.env.APP_URL + localePath(locale, `/family/bookings/${code}`),
    };
  });
  return ical({
    prodId: { company: "Balinyaar", product: "Balinyaar", language: locale.toUpperCase() },
    events,
  }).toString();
}
