import { requestTerms } from "@/lib/booking/request-terms";
import { holidaysBetween } from "@/lib/calendar/holidays";
import { listAddresses } from "@/lib/families/addresses";
import { listPatients } from "@/lib/families/patients";
import { addressChoices } from "@/lib/geography/address-choices";
import { tehranDay } from "@/lib/iran";
import { covers } from "@/lib/offerings/areas";
import type { FamilyContext } from "@/lib/platform/context";

export type RequestChoices = Awaited<ReturnType<typeof requestChoices>>["choices"];

/** What a family can choose from when it asks for a service. */
export async function requestChoices(ctx: FamilyContext, code: string) {
  const terms = await requestTerms(ctx, code);
  const { service, areas, settings, busy, earliestStart, lastDay, isCutShort, daysOff, ceilingIrr } = terms;
  const [patients, addresses, places, holidays] = await Promise.all([
    listPatients(ctx),
    listAddresses(ctx),
    addressChoices(ctx, (city) => areas.some((area) => area.city === city)),
    holidaysBetween(ctx, tehranDay(ctx.now), lastDay),
  ]);
  const { priceIrr, priceUnit, durationMinutes, nurse } = service;
  const choices = {
    service: { code, priceIrr, priceUnit, durationMinutes, ceilingIrr },
    suggestedStart: service.isNightShift ? "20:00" : "08:00",
    calendar: { earliestStart, lastDay, isCutShort, holidays, busy, daysOff },
    patients: patients
      .filter(({ hasDied }) => !hasDied)
      .map(({ code, displayName, ageMonths, gender }) => ({ code, displayName, ageMonths, gender })),
    addresses: addresses.map((address) => ({
      code: address.code,
      title: address.title,
      isCovered: covers(areas, address),
    })),
    places,
    nurseGender: nurse.gender,
    minutesToPay: settings.booking_payment_deadline_minutes,
  };
  return { terms, choices };
}
