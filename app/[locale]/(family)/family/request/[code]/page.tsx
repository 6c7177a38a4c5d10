import { familyPage, titled } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { draftFrom } from "@/lib/booking/repeat-request";
import { requestTerms } from "@/lib/booking/request-terms";
import { holidaysBetween } from "@/lib/calendar/holidays";
import { listAddresses } from "@/lib/families/addresses";
import { listPatients } from "@/lib/families/patients";
import { addressChoices } from "@/lib/geography/address-choices";
import { tehranDay } from "@/lib/iran";
import { covers } from "@/lib/offerings/areas";
import { publicCode } from "@/lib/platform/fields";
import { CancellationTerms } from "../../_components/cancellation-terms";
import { RequestForm } from "./_components/request-form";

export const generateMetadata = titled((t) => t("request.title"));

export default familyPage(async ({ ctx, code, query, t, f }) => {
  const terms = await requestTerms(ctx, code);
  const { service, areas, settings, tiers, busy, earliestStart, lastDay, isCutShort, daysOff, ceilingIrr } = terms;
  const earlier = publicCode.safeParse(query.from).data;
  const [patients, addresses, places, holidays, draft] = await Promise.all([
    listPatients(ctx),
    listAddresses(ctx),
    addressChoices(ctx, (city) => areas.some((area) => area.city === city)),
    holidaysBetween(ctx, tehranDay(ctx.now), lastDay),
    earlier ? draftFrom(ctx, earlier, terms) : null,
  ]);
  const { priceIrr, priceUnit, durationMinutes, nurse } = service;

  return (
    <Screen
      back={earlier ? `/family/bookings/${earlier}` : `/nurses/${nurse.code}`}
      title={t("request.title")}
      subtitle={f.list([nurse.name, f.text(service.name)])}
    >
      {draft && (
        <Notice tone="good">
          {t("request.prefilled")}
          <Link href={`/nurses/${nurse.code}`} className="underline">
            {t("request.seeProfile", { nurse: nurse.name })}
          </Link>
        </Notice>
      )}
      {draft && !draft.patient && <Notice tone="waiting">{t("request.patientGone")}</Notice>}
      {draft && !draft.address && <Notice tone="waiting">{t("request.addressGone")}</Notice>}
      <RequestForm
        service={{ code, priceIrr, priceUnit, durationMinutes, ceilingIrr }}
        suggestedStart={service.isNightShift ? "20:00" : "08:00"}
        calendar={{ earliestStart, lastDay, isCutShort, holidays, busy, daysOff }}
        patients={patients.map(({ code, displayName, ageMonths, gender }) => ({
          code,
          displayName,
          ageMonths,
          gender,
        }))}
        addresses={addresses.map((address) => ({
          code: address.code,
          title: address.title,
          isCovered: covers(areas, address),
        }))}
        places={places}
        nurseGender={nurse.gender}
        draft={draft}
        minutesToPay={settings.booking_payment_deadline_minutes}
        terms={<CancellationTerms tiers={tiers} />}
      />
    </Screen>
  );
});
